"""Brings the cases of a look-up's rule in line with what is known. Needs no network.

A document has one claim, and its other records are merged into that. A case that a person has
settled, or that was sent, keeps its state and is the claim for every record that comes later.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.utils import translation
from django.utils.translation import gettext as _

from acquisition.lookups.documents import attach, siblings_without_page, with_titles
from acquisition.lookups.models import IS_JUDGED, Document, Edition, PageLookup
from acquisition.lookups.verdict import Judge, Verdict, print_isbns
from acquisition.models import Case, Event
from acquisition.query.sql import among, update_rows
from holdings.models import Holdings

State = Case.State
_BATCH = 500


def judge_new_cases() -> None:
    """Those that routing has added, or whose record or state has changed since they were judged."""
    for lookup in PageLookup.objects.all():
        cases = Case.objects.filter(~IS_JUDGED, rule=lookup.rule_id)
        judge_cases(lookup, cases)


def judge_cases(lookup: PageLookup, cases: QuerySet[Case]) -> None:
    """Ties the cases to their documents and judges those, with all of their records."""
    ids = list(cases.order_by("pk").values_list("pk", flat=True))
    for start in range(0, len(ids), _BATCH):
        batch = Case.objects.filter(among(ids[start : start + _BATCH]))
        with _locked(lookup):  # Until they are judged they count as new, so a crash loses nothing.
            chosen = list(with_titles(batch).select_related("edition"))
            attach(lookup, chosen + siblings_without_page(lookup, chosen))
    for documents in _document_batches(ids):
        with _locked(lookup):
            _judge_documents(Judge(lookup), Document.objects.filter(among(documents)))


@contextmanager
def _locked(lookup: PageLookup) -> Iterator[None]:
    with transaction.atomic(), translation.override(settings.STAFF_LANGUAGE):  # For the reasons.
        PageLookup.objects.select_for_update(no_key=True).get(pk=lookup.pk)
        yield


def _document_batches(case_ids: list[int]) -> Iterator[set[int]]:
    """Each document comes once, however many of the cases it has."""
    editions = Edition.objects.filter(among(case_ids)).order_by("document_id")
    documents = list(editions.values_list("document", flat=True))
    done: set[int] = set()
    for start in range(0, len(documents), _BATCH):
        if batch := set(documents[start : start + _BATCH]) - done:
            yield batch
            done |= batch


def _judge_documents(judge: Judge, documents: QuerySet[Document]) -> None:
    cases = Case.objects.filter(edition__document__in=documents).order_by("pk")
    groups = defaultdict(list)
    for case in (
        with_titles(cases).select_related("edition__document").select_for_update(of=["self"])
    ):
        if case.rule_id == judge.lookup.rule_id or case.touched:
            groups[case.edition.document].append(case)
    writes = _Writes()
    for document, group in groups.items():
        _judge_document(judge, document, group, writes)
    writes.save(case for group in groups.values() for case in group)


def _judge_document(judge: Judge, document: Document, group: list[Case], writes: "_Writes") -> None:
    titles = [case.title for case in group]
    isbns = print_isbns(document, titles)
    candidates = [case for case in group if case.state != State.WITHDRAWN]
    if not candidates:
        return
    claim = min(candidates, key=_rank)
    covered = _("Record %(id)s is the claim for this document.") % {"id": claim.title.record_id}
    for case in candidates:
        if _is_ours(case) and case is claim:
            writes.set_verdict(case, judge.verdict(document, titles), None)
        elif _is_ours(case):
            writes.set_verdict(case, Verdict(State.MERGED, covered), claim)
        writes.set_isbns(case, isbns)


def _is_ours(case: Case) -> bool:
    """A remark on an unclear case touches it, but does not settle it."""
    if case.state in (State.OPEN, State.NOT_OWED):
        return not case.touched
    return case.state in (State.UNCLEAR, State.MERGED)


def _rank(case: Case) -> tuple[bool, ...]:
    """The claim is the case that was sent, or else settled, or else has been the claim so far."""
    is_new = case.edition.seen_record == ""
    return case.sent_at is None, case.state == State.MERGED, _is_ours(case), is_new


@dataclass
class _Writes:
    cases: set[Case] = field(default_factory=set)
    events: list[Event] = field(default_factory=list)

    def set_verdict(self, case: Case, verdict: Verdict, claim: Case | None) -> None:
        wanted = (*verdict, claim and claim.pk)
        if (case.state, case.reason, case.merged_into_id) == wanted:
            return
        action = Event.Action.MERGED if claim else Event.Action.LOOKED_UP
        self.events.append(Event(case=case, action=action, note=verdict.reason))
        case.version += case.state != verdict.state
        case.state, case.reason, case.merged_into = verdict.state, verdict.reason, claim
        self.cases.add(case)

    def set_isbns(self, case: Case, isbns: list[str]) -> None:
        if not case.wants_print or set(isbns) <= set(case.print_isbns):
            return
        case.print_isbns = sorted({*case.print_isbns, *isbns})
        if not (case.sent_at or case.holdings_settled or case.holdings == Holdings.HELD):
            case.holdings, case.checked_at = Holdings.UNCHECKED, None  # It lacked this number.
        self.cases.add(case)

    def save(self, seen: Iterable[Case]) -> None:
        columns = ["state", "reason", "merged_into_id", "version", "print_isbns", "holdings"]
        update_rows(self.cases, *columns, "checked_at")
        Event.objects.bulk_create(self.events)
        editions = []
        for case in seen:
            case.edition.seen_state, case.edition.seen_record = case.state, case.title.content_hash
            editions.append(case.edition)
        update_rows(editions, "seen_state", "seen_record")
