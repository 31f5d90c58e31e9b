"""Brings the cases of a look-up's rule in line with what is known. Needs no network.

The records of a document are one publication, so one case covers the others. It gets the verdict,
unless a person has settled it or it was sent.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from django.conf import settings
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import translation

from acquisition.lookups.documents import attach, siblings_without_page, with_titles
from acquisition.lookups.models import IS_JUDGED, Document, Edition, PageLookup
from acquisition.lookups.verdict import Judge, Verdict, print_isbns
from acquisition.models import Case, Event
from acquisition.publications import covering, groups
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
        groups.hold()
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
    is_ours = Q(rule=judge.lookup.rule_id) | Q(touched=True)
    cases = Case.objects.filter(is_ours, edition__document__in=documents).order_by("pk")
    _make_one_claim(cases)
    by_document = defaultdict(list)
    for case in (
        with_titles(cases).select_related("edition__document").select_for_update(of=["self"])
    ):
        by_document[case.edition.document].append(case)
    writes = _Writes()
    for document, group in by_document.items():
        _judge_document(judge, document, group, writes)
    writes.save(case for group in by_document.values() for case in group)


def _make_one_claim(cases: QuerySet[Case]) -> None:
    titles = defaultdict(list)
    for document, title in cases.values_list("edition__document", "title"):
        titles[document].append(title)
    if shared := [ids for ids in titles.values() if len(ids) > 1]:
        groups.join(shared)
        covering.cover([pk for ids in shared for pk in ids])


def _judge_document(judge: Judge, document: Document, group: list[Case], writes: "_Writes") -> None:
    titles = [case.title for case in group]
    isbns = print_isbns(document, titles)
    for case in group:
        if _awaits_verdict(case):
            writes.set_verdict(case, judge.verdict(document, titles))
        if case.state != State.WITHDRAWN:
            writes.set_isbns(case, isbns)


def _awaits_verdict(case: Case) -> bool:
    """A remark on an unclear case touches it, but does not settle it."""
    if case.state in (State.OPEN, State.NOT_OWED):
        return not (case.touched or case.is_exempt)
    return case.state == State.UNCLEAR


@dataclass
class _Writes:
    cases: set[Case] = field(default_factory=set)
    events: list[Event] = field(default_factory=list)

    def set_verdict(self, case: Case, verdict: Verdict) -> None:
        if (case.state, case.reason) == verdict:
            return
        self.events.append(Event(case=case, action=Event.Action.LOOKED_UP, note=verdict.reason))
        case.version += case.state != verdict.state
        case.state, case.reason = verdict
        self.cases.add(case)

    def set_isbns(self, case: Case, isbns: list[str]) -> None:
        if not case.wants_print or set(isbns) <= set(case.print_isbns):
            return
        case.print_isbns = sorted({*case.print_isbns, *isbns})
        if not (case.sent_at or case.holdings_settled or case.holdings == Holdings.HELD):
            case.holdings, case.checked_at = Holdings.UNCHECKED, None  # It lacked this number.
        self.cases.add(case)

    def save(self, seen: Iterable[Case]) -> None:
        columns = ["state", "reason", "version", "print_isbns", "holdings", "checked_at"]
        update_rows(self.cases, *columns)
        Event.objects.bulk_create(self.events)
        editions = []
        for case in seen:
            case.edition.seen_state, case.edition.seen_record = case.state, case.title.content_hash
            editions.append(case.edition)
        update_rows(editions, "seen_state", "seen_record")
