"""The `entries` of a concordance's row, in the forms that a configuration file may use."""

import csv
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from acquisition.concordances.changes import FIELDS
from acquisition.concordances.drafts import Draft, merged, split_targets
from acquisition.concordances.files import cells
from acquisition.concordances.models import Concordance, Entry


def inline_drafts(entries: Any) -> list[Draft]:
    """From `{value: targets}`, or from a list of values and of `{value: …, targets: …}`."""
    if isinstance(entries, dict):
        return [_draft({"value": value, "targets": targets}) for value, targets in entries.items()]
    return [_draft(entry if isinstance(entry, dict) else {"value": entry}) for entry in entries]


def starter_entries(concordance: Concordance, entries: Any, folder: Path) -> list[Entry]:
    """The starter's long lists are TSV files, which load much faster than YAML."""
    drafts = []
    for part in entries if isinstance(entries, list) else [entries]:
        if isinstance(part, str) and part.endswith(".tsv"):
            drafts += _table_drafts(folder / part)
        else:
            drafts += inline_drafts([part] if isinstance(entries, list) else part)
    return [
        Entry(concordance_id=concordance.pk, key=key, **draft.stated())
        for key, draft in merged(concordance.kind, drafts).items()
    ]


def _draft(fields: dict[str, Any]) -> Draft:
    targets = fields.get("targets") or []
    return Draft(
        value=str(fields["value"]),
        targets=[str(target) for target in (targets if isinstance(targets, list) else [targets])],
        ignore=bool(fields.get("ignore")),
        gnd_id=str(fields.get("gnd_id") or ""),
        origin=Entry.Origin(fields.get("origin", Entry.Origin.LOCAL)).value,
    )


def _table_drafts(path: Path) -> list[Draft]:
    lines = (line for line in path.read_text("utf-8").splitlines() if not line.startswith("#"))
    return [
        Draft(
            value=row["value"],
            targets=split_targets(row.get("maps to") or ""),
            ignore=bool(row.get("ignore")),
            gnd_id=row.get("gnd id") or "",
        )
        for row in csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE)
    ]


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
            raise ValidationError(_(str(error)) % {"cell": draft.value[:80]}) from error
    return drafts
