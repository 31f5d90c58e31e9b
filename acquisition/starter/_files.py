"""The starter's files, and the offer that they make to one library.

A file with `only_in: REGION` holds where the library collects from that region, one with
`only_for: ISIL` for that library, and one with `claims: WORKFLOW` where it claims in that workflow.
A name in braces, such as `{state}`, stands for that answer, and a county's key as an entry's target
for the region in which that county lies.
"""

import re
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

from acquisition.models import Region
from acquisition.models.counties import REGION_FIELDS, Counties
from acquisition.starter._deciding import decided_rows
from acquisition.starter._offers import Offer, is_row, offer_of
from acquisition.starter._places import Geography
from acquisition.starter.answers import Answers
from acquisition.starter.models import StarterState
from acquisition.starter.rows import Row, parse, rows_of

_PLACEHOLDER = re.compile(r"\{(state|isil|purchase_team)\}")
_Document = dict[str, Any]


def files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.iterdir() if path.is_file())


class Starter:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        paths = [path for path in files_in(folder) if path.suffix == ".yaml"]
        self._documents: list[_Document] = [parse(path.read_text("utf-8")) or {} for path in paths]

    @cached_property
    def ready_answers(self) -> list[Answers]:
        """The first holds until the set-up is run."""
        return [Answers(**each["answers"]) for each in self._documents if "answers" in each]

    @cached_property
    def districts(self) -> dict[str, str]:
        """The state of each."""
        regions = (row for each in self._documents for row in each.get("acquisition.region", []))
        return {row["name"]: row["parent"] for row in regions if "parent" in row}

    @cached_property
    def own_catalogues(self) -> list[str]:
        """The keys of those that serve one library only."""
        own = (each for each in self._documents if "only_for" in each)
        return [row["key"] for each in own for row in each.get("holdings.catalogue", [])]

    def offer(self, answers: Answers | None) -> Offer:
        if answers is None:
            rows = _rows(self._documents)
            return offer_of(rows, self._folder, Geography(_counties(rows), ""))
        rows = self._rows(answers)
        geography = Geography(_counties(rows), answers.state)
        offer = offer_of([*rows, *rows_of(decided_rows(answers, rows))], self._folder, geography)
        elsewhere = {
            name: state for name, state in self.districts.items() if state != answers.state
        }
        for name, values in offer.items():
            if "targets" in values and not is_row(name):
                lifted = (elsewhere.get(target, target) for target in values["targets"])
                values["targets"] = list(dict.fromkeys(lifted))
        return offer

    def _rows(self, answers: Answers) -> list[Row]:
        area = answers.districts or [d for d, s in self.districts.items() if s == answers.state]
        holding = [
            each
            for each in self._documents
            if each.get("only_in", answers.state) in (answers.state, *area)
            and each.get("only_for", answers.isil) == answers.isil
            and each.get("claims") in (None, *answers.claims)
        ]
        return [replace(row, values=_filled(row.values, answers)) for row in _rows(holding)]


def _rows(documents: list[_Document]) -> list[Row]:
    sections = ({label: rows for label, rows in each.items() if "." in label} for each in documents)
    return [row for each in sections for row in rows_of(each)]


def _counties(rows: list[Row]) -> Counties:
    """Where the library has drawn a region differently from the last offer, its drawing holds."""
    regions = {row.values["name"]: row.values for row in rows if row.model is Region}
    stored = Region.objects.exclude(counties="").order_by("pk").values(*REGION_FIELDS)
    last = stored and StarterState.objects.values_list("offered", flat=True).first()
    for drawn in stored:
        offered = (last or {}).get(str(Row(Region, {"name": drawn["name"]}, None, 0)), {})
        if drawn["counties"] != offered.get("counties"):
            regions.pop(drawn["name"], None)
            regions[drawn["name"]] = dict(drawn)
    return Counties(regions.values())


def _filled(values: dict[str, Any], answers: Answers) -> dict[str, Any]:
    def fill(text: str) -> str:
        return _PLACEHOLDER.sub(lambda found: getattr(answers, found[1]), text)

    return {name: fill(each) if isinstance(each, str) else each for name, each in values.items()}
