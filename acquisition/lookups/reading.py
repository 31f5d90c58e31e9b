"""Reads the pages of the documents that are still in doubt."""

from django.conf import settings
from django.db.models import F, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from acquisition.lookups import pages
from acquisition.lookups.documents import number_in, page_of
from acquisition.lookups.judging import judge_cases
from acquisition.lookups.models import Document, PageLookup
from acquisition.lookups.visitor import NotRead, Visitor, is_listed
from acquisition.models import Case
from harvest.marc import numbers
from harvest.models import Title
from jobs.models import Run

Status = Document.Status
FAILURES_IN_A_ROW = 3  # Then the publisher is left in peace until the next run.
_WORTH_ASKING = [Status.WAITING, Status.UNREACHABLE]
_LOOPBACK = ("localhost", "127.0.0.1")


def unread_documents(lookup: PageLookup, statuses: list[Status]) -> list[Document]:
    """Those that lack the text type or the print ISBN, and whose page may be asked for."""
    lacks_isbn = Q(state=Case.State.OPEN, wants_print=True, print_isbns=[])
    cases = Case.objects.filter(Q(state=Case.State.UNCLEAR) | lacks_isbn, rule=lookup.rule_id)
    documents = lookup.documents.filter(
        pk__in=cases.values("edition__document"), status__in=statuses
    ).order_by(F("tried_at").asc(nulls_first=True), "pk")
    hosts = _open_hosts(lookup)
    return [each for each in documents if is_listed(each.url, hosts)] if hosts else []


def _open_hosts(lookup: PageLookup) -> list[str]:
    hosts = lookup.hosts if lookup.enabled else []
    return [host for host in hosts if not settings.OFFLINE or host.split(":")[0] in _LOOPBACK]


def read_pages(lookup: PageLookup, run: Run, *, again: bool) -> int:
    """Returns the number of pages that are left for the next run."""
    documents = unread_documents(lookup, list(Status) if again else _WORTH_ASKING)
    visitor = Visitor(_open_hosts(lookup), lookup.seconds_between, lookup.largest_page * 1000)
    left, failures = len(documents), 0
    with visitor.session:
        for done, document in enumerate(documents):
            run.progress(_("Reading pages: %(name)s") % {"name": lookup}, done, len(documents))
            _read_any_address(lookup, visitor, document)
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


def _read_any_address(lookup: PageLookup, visitor: Visitor, document: Document) -> None:
    """One record may have an old address that is gone, and its sibling the present one."""
    titles = Title.objects.filter(cases__edition__document=document).order_by("pk")
    for url in dict.fromkeys([document.url, *(page_of(lookup, title) for title in titles)]):
        if is_listed(url, visitor.hosts):
            document.url = url
            _read(lookup, visitor, document)
            if document.status in (Status.READ, Status.UNREACHABLE):
                return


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
