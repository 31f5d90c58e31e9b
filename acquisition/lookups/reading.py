"""Reads the pages of the documents that are still in doubt."""

from urllib.parse import urlsplit

from django.conf import settings
from django.db.models import F, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.lookups import pages
from acquisition.lookups.documents import number_in
from acquisition.lookups.judging import judge_cases
from acquisition.lookups.models import Document, PageLookup
from acquisition.lookups.visitor import NotRead, Visitor
from acquisition.models import Case
from harvest.marc import numbers
from jobs.models import Run

Status = Document.Status
FAILURES_IN_A_ROW = 3  # Then the publisher is left in peace until the next run.


def unread_documents(lookup: PageLookup, *, again: bool = False) -> QuerySet[Document]:
    """Those that lack the text type, or the print ISBN. `again` includes the pages tried before."""
    in_doubt = Q(state=Case.State.UNCLEAR) | Q(
        state=Case.State.OPEN, wants_print=True, print_isbns=[]
    )
    cases = Case.objects.filter(in_doubt, rule=lookup.rule_id)
    documents = lookup.documents.filter(pk__in=cases.values("edition__document")).exclude(url="")
    if not again:
        documents = documents.filter(status__in=[Status.WAITING, Status.UNREACHABLE])
    return documents.order_by(F("tried_at").asc(nulls_first=True), "pk")


def may_read(lookup: PageLookup) -> bool:
    hosts = {urlsplit(f"//{host}").hostname for host in lookup.hosts}
    return lookup.enabled and (not settings.OFFLINE or hosts <= {"localhost", "127.0.0.1"})


def read_pages(lookup: PageLookup, run: Run, *, again: bool) -> int:
    """Returns the number of pages that are left for the next run."""
    documents = list(unread_documents(lookup, again=again))
    visitor = Visitor(lookup.hosts, lookup.seconds_between, lookup.largest_page * 1000)
    left, failures = len(documents), 0
    with visitor.session:
        for done, document in enumerate(documents):
            run.progress(_("Reading pages: %(name)s") % {"name": lookup}, done, len(documents))
            _read(lookup, visitor, document)
            judge_cases(
                lookup, Case.objects.filter(edition__document=document, rule=lookup.rule_id)
            )
            if document.status == Status.READ:
                run.count(pages_read=1)
            else:
                run.count(pages_not_read=1)
                run.note(f"{document.url}: {document.get_status_display()} {document.detail}")
            failures = failures + 1 if document.status == Status.UNREACHABLE else 0
            left -= not failures
            if failures == FAILURES_IN_A_ROW:
                break
    return left


def _read(lookup: PageLookup, visitor: Visitor, document: Document) -> None:
    try:
        page = visitor.fetch(document.url)
        # The page of a title that is gone tends to redirect to a shop window full of others.
        if number_in(lookup, document.url) not in ("", number_in(lookup, page.url)):
            raise NotRead(Status.ELSEWHERE, page.url)
        text = pages.page_text(page.body, page.charset, lookup.area)
        document.wordings, document.print_isbns = findings(lookup, text)
        document.status, document.detail = Status.READ, ""
    except NotRead as failure:
        document.status, document.detail = failure.status, failure.detail.replace("\0", "")[:200]
    document.tried_at = timezone.now()
    document.save()


def findings(lookup: PageLookup, text: str) -> tuple[list[str], list[str]]:
    """The wordings of the text type, and the print ISBN."""
    isbns = numbers.isbns(pages.find(lookup.isbn_patterns, text))
    return pages.find(lookup.type_patterns, text)[:50], isbns[:1]
