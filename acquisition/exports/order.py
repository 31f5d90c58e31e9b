"""The decision as a local MARC field."""

from collections.abc import Callable, Iterator
from functools import lru_cache

import pymarc
from django.utils import timezone

from acquisition.concordances.matching import lookup
from acquisition.concordances.models import Concordance
from acquisition.exports.escape import one_line
from acquisition.exports.item import Item, remarks
from acquisition.exports.models import OrderField, OrderSubfield
from acquisition.funds.amounts import Money
from acquisition.models import Case, Workflow
from harvest.marc.text import fold


def _decision(case: Case) -> str:
    """The same before and after the mail has gone out."""
    if case.state != Case.State.SENT:
        return case.state
    return "claimed" if case.workflow.kind == Workflow.Kind.CLAIM else Case.State.BOUGHT


def _isbn(item: Item) -> list[str]:
    """The one that the price is for."""
    return [item.title.own_isbn] if item.title.own_isbn in item.isbns else item.isbns[:1]


def _price(item: Item) -> list[Money]:
    """An e-book's price is not that of the printed edition which is wanted instead."""
    return [item.price] if item.price and item.isbns == item.title.isbns else []


CONTENTS: dict[str, Callable[[Item, Case], list[str]]] = {
    "workflow": lambda item, case: [case.workflow.key],
    "decision": lambda item, case: [_decision(case)],
    "team": lambda item, case: [str(case.team or "")],
    "library": lambda item, case: [case.library.isil],
    "region": lambda item, case: [str(case.region or "")],
    "subject_number": lambda item, case: [case.subject_number],
    "collection_focus": lambda item, case: [case.collection_focus],
    "remarks": lambda item, case: remarks(case),
    "urgent": lambda item, case: ["true"] if case.urgent else [],
    "decided_by": lambda item, case: [case.decided_by.username] if case.decided_by else [],
    "decided_on": lambda item, case: (
        [f"{timezone.localdate(case.decided_at):%Y%m%d}"] if case.decided_at else []
    ),
    "subject_group": lambda item, case: [item.title.main_subject_group],
    "media_type": lambda item, case: [item.title.media_type],
    "isbn": lambda item, case: _isbn(item),
    "price": lambda item, case: [str(price.amount) for price in _price(item)],
    "currency": lambda item, case: [price.currency for price in _price(item)],
    "fund": lambda item, case: [case.fund.code or case.fund.name] if case.fund else [],
    "copies": lambda item, case: [str(case.copies)] if item.purchase else [],
    "cost": lambda item, case: [str(item.cost.amount)] if item.cost else [],
    "warnings": lambda item, case: item.warnings,
}


class OrderWriter:
    """Reads the configuration once, for one file."""

    def __init__(self) -> None:
        fields = OrderField.objects.prefetch_related("subfields__concordance")
        self._fields = {field.pk: field for field in fields}
        self._usual = next(iter(self._fields.values()), None)
        self._translated = lru_cache(maxsize=10_000)(_translated)

    def fields(self, item: Item) -> Iterator[pymarc.Field]:
        for case in item.cases:
            chosen = case.team.order_field_id if case.team else None
            if field := self._fields.get(chosen or 0, self._usual):
                subfields = list(self._subfields(field, item._replace(cases=[case]), case))
                if subfields:
                    yield pymarc.Field(field.tag, pymarc.Indicators(" ", " "), subfields)

    def _subfields(self, field: OrderField, item: Item, case: Case) -> Iterator[pymarc.Subfield]:
        for subfield in field.subfields.all():
            read = CONTENTS.get(subfield.content)
            for value in filter(None, read(item, case) if read else [subfield.text]):
                yield pymarc.Subfield(subfield.code, one_line(self._translated(subfield, value)))


def _translated(subfield: OrderSubfield, value: str) -> str:
    concordance = subfield.concordance
    entry = lookup(concordance, value) if concordance else None
    if not concordance or not entry or not entry.targets or entry.ignore:
        return value
    # A list of texts also finds its phrases inside a value, but "nicht eilt" is not "eilt".
    is_whole = concordance.kind != Concordance.Kind.TEXT or entry.key == fold(value)
    return entry.targets[0] if is_whole else value
