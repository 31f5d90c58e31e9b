"""Finds the document that a case's record belongs to."""

from collections.abc import Iterable
from urllib.parse import urlsplit

from django.db.models import Q, QuerySet

from acquisition.lookups.models import Document, Edition, PageLookup
from acquisition.lookups.pages import find
from acquisition.lookups.visitor import is_listed
from acquisition.models import Case
from harvest.models import Title

_ISBNS = ("isbns", "print_isbns", "online_isbns")
_READ = {"id", "namespace", "record_id", "content_hash", "links", "thesis", "notes", *_ISBNS}
_READ |= {"online", "product_form", "file_formats"}


def number_in(lookup: PageLookup, url: str) -> str:
    return next(iter(find(lookup.number_patterns, url)), "")


def with_titles(cases: QuerySet[Case]) -> QuerySet[Case]:
    """With the few columns of the title that a look-up reads."""
    unused = (field.name for field in Title._meta.concrete_fields if field.name not in _READ)
    return cases.select_related("title").defer(*(f"title__{name}" for name in unused))


def attach(lookup: PageLookup, cases: Iterable[Case]) -> None:
    """Ties each case to its document, which is created if it is the first record of it."""
    urls = {case: page_of(lookup, case.title) for case in cases}
    numbers = {case: number_in(lookup, url) or _place(url) for case, url in urls.items() if url}
    first_urls = {number: urls[case] for case, number in reversed(numbers.items())}
    new = [Document(lookup=lookup, number=number, url=url) for number, url in first_urls.items()]
    Document.objects.bulk_create(new, ignore_conflicts=True)
    ids = dict(lookup.documents.filter(number__in=numbers.values()).values_list("number", "pk"))
    joined = [ids[number] for case, number in numbers.items() if not hasattr(case, "edition")]
    failed = Document.objects.filter(pk__in=joined).exclude(status=Document.Status.READ)
    failed.update(status=Document.Status.WAITING, detail="")  # The new record's address may work.
    Edition.objects.bulk_create(
        [Edition(case_id=case.pk, document_id=ids[number]) for case, number in numbers.items()],
        update_conflicts=True,
        unique_fields=["case"],
        update_fields=["document", "seen_state"],
    )
    for case in urls:
        if case not in numbers:
            values = {"document": _document_by_isbn(lookup, case), "seen_state": ""}
            Edition.objects.update_or_create(values, case_id=case.pk)


def siblings_without_page(lookup: PageLookup, cases: Iterable[Case]) -> list[Case]:
    """They may have come first, and now belong to the document of one of these cases."""
    siblings = _siblings(lookup, cases).filter(edition__document__url="")
    return list(with_titles(siblings))


def _siblings(lookup: PageLookup, cases: Iterable[Case]) -> QuerySet[Case]:
    isbns = [*{isbn for case in cases for name in _ISBNS for isbn in getattr(case.title, name)}]
    names_one = Q(*((f"title__{name}__overlap", isbns) for name in _ISBNS), _connector=Q.OR)
    return Case.objects.filter(names_one, edition__document__lookup=lookup)


def page_of(lookup: PageLookup, title: Title) -> str:
    urls = [link["url"] for link in title.links if is_listed(link["url"], lookup.hosts)]
    return max(urls, key=lambda url: bool(number_in(lookup, url)), default="")


def _place(url: str) -> str:
    return urlsplit(url)._replace(scheme="", fragment="").geturl()[:1000]


def _document_by_isbn(lookup: PageLookup, case: Case) -> Document:
    """For a record without a page: its sibling's document, or one of its own."""
    siblings = _siblings(lookup, [case]).values("edition__document")
    if shared := lookup.documents.filter(pk__in=siblings).order_by("-url", "pk").first():
        return shared
    number = f"record {case.title.namespace} {case.title.record_id}"
    return lookup.documents.get_or_create(number=number, status=Document.Status.NO_ADDRESS)[0]
