"""What every format is written from."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.db.models import Prefetch, QuerySet
from django.utils.translation import gettext as _

from acquisition.display.marks import marks_of
from acquisition.display.remarks import says
from acquisition.funds.amounts import Money
from acquisition.funds.charging import is_purchase, listed_price, price_of
from acquisition.funds.wording import price_change
from acquisition.models import Case
from acquisition.staff.people import name_of
from acquisition.staff.wording import reminder_name
from harvest.models import Title
from holdings.models import Holdings

CASE_RELATIONS = (
    *("workflow", "rule", "library", "region", "team", "decided_by", "last_check", "fund"),
)
USUAL_FIELDS = (
    *("people", "bodies", "imprint", "edition", "extent", "series", "host", "price", "format"),
    *("subject_groups", "isbns", "print_isbns", "issns", "links"),
)


class Layout(NamedTuple):
    """For the formats that people read."""

    heading: str = ""
    fields: Sequence[str] = USUAL_FIELDS
    totals: Sequence[str] = ()  # Lines under the heading.


class Item(NamedTuple):
    title: Title
    cases: list[Case]  # In a mail only the case that is sent, else all cases of the title.
    round: int = 1
    group: str = ""  # In a mail of claims, who owes the title.
    facts: tuple[tuple[str, str], ...] = ()  # What only a mail adds, each with its label.

    @property
    def case(self) -> Case | None:
        return self.cases[0] if self.cases else None

    @property
    def purchase(self) -> Case | None:
        return self.case if self.case and is_purchase(self.case) else None

    @property
    def price(self) -> Money | None:
        """Of one copy: as it was decided, or else the record's."""
        return price_of(self.purchase) if self.purchase else listed_price(self.title)

    @property
    def cost(self) -> Money | None:
        """Of all copies that are bought."""
        return self.price.times(self.purchase.copies) if self.purchase and self.price else None

    @property
    def isbns(self) -> list[str]:
        """Those of the edition that is wanted."""
        if self.case and self.case.wants_print and self.title.online:
            return self.case.print_isbns or self.title.print_isbns
        return self.title.isbns

    @property
    def warnings(self) -> list[str]:
        """What the reader must know before ordering or claiming. Every format carries these."""
        case = self.case
        found = [_("Urgent") if case and case.urgent else "", reminder_name(self.round)]
        if self.title.withdrawn or (case and case.flagged):
            found.append(_("The source has deleted this record. Check that the title exists."))
        if case and case.second_form:
            found.append(_("Another form of this work is bought too. Both are wanted."))
        if self.purchase:
            found.append(price_change(self.purchase))
        found += marks_of(self.title)
        if case and case.holdings in (Holdings.HELD, Holdings.POSSIBLY_HELD):
            found.append(_holdings(case))
        if case and case.wants_print and self.title.online:
            found.append(_("The printed edition is owed."))
        return list(filter(None, found))


def _holdings(case: Case) -> str:
    check = case.last_check
    is_evidence = check and check.result == case.holdings
    return check.summary() if check and is_evidence else case.get_holdings_display()


def remarks(case: Case) -> list[str]:
    ticked = [text for text in case.stock_remarks if not says(case.remark, text)]
    return [remark for remark in (*ticked, case.remark) if remark]


def decider(case: Case) -> str:
    return name_of(case.decided_by) if case.decided_by else ""


def items_of(titles: QuerySet[Title], with_records: bool) -> Iterator[Item]:
    """Reads a few hundred titles at a time, so any number of them fits in memory."""
    cases = Case.objects.prefetch_related(*CASE_RELATIONS).order_by("workflow__additional", "pk")
    titles = titles.defer(None).prefetch_related(None).prefetch_related(Prefetch("cases", cases))
    if with_records:
        titles = titles.prefetch_related("record")
    for title in titles.iterator(chunk_size=500):
        yield Item(title, list(title.cases.all()))
