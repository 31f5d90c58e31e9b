"""A title as it is listed in the mail and in the TXT and RTF files."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from acquisition.display import FIELDS
from acquisition.display.links import is_web_address
from acquisition.exports.escape import one_line
from acquisition.exports.item import Item, Layout, decider, remarks
from acquisition.funds.wording import cost_text, fund_text
from holdings.models import Holdings

# They tell which publication is meant, and few titles have any but the last.
_ALWAYS = ("further_titles", "original_script", "run", "frequency", "zdb_id", "ismns", "record_id")


class Fact(NamedTuple):
    label: str
    text: str

    @property
    def is_link(self) -> bool:
        return is_web_address(self.text)


class Entry(NamedTuple):
    number: int
    title: str
    warnings: list[str]
    facts: list[Fact]


def grouped_entries(items: Iterable[Item], layout: Layout) -> Iterator[tuple[str, Iterator[Entry]]]:
    for group, members in groupby(enumerate(items, 1), lambda pair: pair[1].group):
        yield one_line(group), (_entry(number, item, layout) for number, item in members)


def _entry(number: int, item: Item, layout: Layout) -> Entry:
    found = [*_evidence(item), *_description(item, layout), *decision_facts(item), *item.facts]
    facts = [Fact(label, one_line(text)) for label, text in found if text]
    title = one_line(FIELDS["title"].text(item.title) or str(item.title))
    return Entry(number, title, [one_line(warning) for warning in item.warnings], facts)


def _evidence(item: Item) -> Iterator[Fact]:
    """Why the library may have the title already."""
    check = item.case.last_check if item.case else None
    if check and check.result == Holdings.POSSIBLY_HELD:
        compared = (row for row in check.evidence_rows() if row["tone"])
        identical = (f"{label}: " + _("identical") for label in check.identical_fields())
        yield Fact(_("Evidence"), "; ".join([*map(_comparison, compared), *identical]))
        yield Fact(_("Catalogue record"), check.record_url)


def _comparison(row: dict[str, Any]) -> str:
    verdict = f"{row['label']}: {row['agreement']}"
    return verdict if row["tone"] == "success" else f"{verdict} ({row['left']} / {row['right']})"


def _description(item: Item, layout: Layout) -> Iterator[Fact]:
    for key in dict.fromkeys([*layout.fields, *_ALWAYS]):
        if key == "links":
            for index, url in enumerate(FIELDS[key].values(item.title)):
                yield Fact("" if index else str(FIELDS[key].label), url)
        elif key in FIELDS and key != "title":
            yield Fact(str(FIELDS[key].label), FIELDS[key].text(item.title))
    if item.isbns != item.title.isbns:
        yield Fact(_("ISBN to claim"), "; ".join(item.isbns))


def decision_facts(item: Item) -> Iterator[Fact]:
    if bought := item.purchase:
        yield Fact(_("Copies"), str(bought.copies))
        yield Fact(_("Cost"), cost_text(bought))
        yield Fact(_("Fund"), fund_text(bought.fund) if bought.fund else "")
    if case := item.case:
        yield Fact(_("Subject number"), case.subject_number)
        yield Fact(_("Collection focus"), case.collection_focus)
        yield Fact(_("Remarks"), "; ".join(remarks(case)))
        yield Fact(_("Decided by"), decider(case))
        if case.library_id != case.workflow.library_id:
            yield Fact(_("Library"), str(case.library))
