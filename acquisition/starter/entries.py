"""The `entries` of a concordance's row, in the forms that a configuration file may use."""

import csv
import json
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.db import connection
from django.utils.translation import gettext as _

from acquisition.concordances.changes import FIELDS, state_of
from acquisition.concordances.drafts import Draft, merged, split_targets
from acquisition.concordances.files import cells
from acquisition.concordances.models import Concordance, Entry
from acquisition.models import Region
from acquisition.models.counties import REGION_FIELDS, Counties
from acquisition.starter._places import Geography
from harvest.marc.text import clean


def inline_drafts(entries: Any) -> list[Draft]:
    """From `{value: targets}`, or from a list of values and of `{value: …, targets: …}`."""
    if isinstance(entries, dict):
        return [_draft({"value": value, "targets": targets}) for value, targets in entries.items()]
    return [_draft(entry if isinstance(entry, dict) else {"value": entry}) for entry in entries]


def starter_entries(
    concordance: Concordance, entries: Any, folder: Path, geography: Geography | None = None
) -> dict[str, Draft]:
    """The starter's long lists are TSV files, which load much faster than YAML.

    One with the column `county` is a register of places, and yields to the other entries.
    """
    geography = geography or Geography(Counties(Region.objects.values(*REGION_FIELDS)), "")
    drafts, register = [], []
    for part in entries if isinstance(entries, list) else [entries]:
        if isinstance(part, str) and part.endswith(".tsv"):
            rows = _table(folder / part)
            register += [row for row in rows if "county" in row]
            drafts += [_table_draft(row) for row in rows if "county" not in row]
        else:
            drafts += inline_drafts([part] if isinstance(entries, list) else part)
    stated = merged(concordance.kind, map(geography.placed, drafts))
    return dict(geography.drafts(register, stated)) | stated


def insert_missing(concordance: Concordance, drafts: dict[str, Draft]) -> None:
    """In one statement from JSON, as `bulk_create` would take most of a first start."""
    blank = state_of(Entry()) | {"concordance_id": concordance.pk}
    rows = [blank | draft.stated() | {"key": key} for key, draft in drafts.items()]
    table, columns = Entry._meta.db_table, ", ".join([*blank, "key"])
    with connection.cursor() as cursor:
        cursor.execute(
            f"INSERT INTO {table} ({columns}) SELECT {columns}"
            f" FROM json_populate_recordset(NULL::{table}, %s) ON CONFLICT DO NOTHING",
            [json.dumps(rows)],
        )


def _draft(fields: dict[str, Any]) -> Draft:
    targets = fields.get("targets") or []
    return Draft(
        value=clean(str(fields["value"])),
        targets=[str(target) for target in (targets if isinstance(targets, list) else [targets])],
        ignore=bool(fields.get("ignore")),
        gnd_id=str(fields.get("gnd_id") or ""),
        origin=Entry.Origin(fields.get("origin", Entry.Origin.LOCAL)).value,
    )


def _table(path: Path) -> list[dict[str, str]]:
    lines = (line for line in path.read_text("utf-8").splitlines() if not line.startswith("#"))
    return list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))


def _table_draft(row: dict[str, str]) -> Draft:
    return Draft(
        value=clean(row["value"]),
        targets=split_targets(row.get("maps to") or ""),
        ignore=bool(row.get("ignore")),
        gnd_id=row.get("gnd id") or "",
    )


def checked_drafts(concordance: Concordance, entries: Any) -> list[Draft]:
    """For a file that a person may have edited. Raises `ValidationError`."""
    if not isinstance(entries, list | dict):
        raise ValidationError(_("The entries are not a list."))
    for number, entry in enumerate(entries if isinstance(entries, list) else [], 1):
        fields = entry if isinstance(entry, dict) else {"value": entry}
        is_named = isinstance(fields.get("value"), str | int)
        is_flag = isinstance(fields.get("ignore"), bool | None)
        if not (is_named and is_flag and fields.keys() <= set(FIELDS)):
            message = _(
                "Entry %(number)s needs a value, and may have only these fields: %(names)s."
            )
            raise ValidationError(message % {"number": number, "names": ", ".join(FIELDS)})
    drafts = inline_drafts(entries)
    for draft in drafts:
        try:
            cells.read_value("text", draft.value)
        except cells.CellError as error:
            raise ValidationError(str(error)) from error
    return drafts
