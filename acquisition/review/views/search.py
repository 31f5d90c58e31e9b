from django.db.models import Q
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import render
from django.utils import timezone

from acquisition import exports
from acquisition.query.search import search_filter
from acquisition.query.sql import among
from acquisition.review._cases_of import with_standings
from acquisition.review.finding import MOST_HITS, newest
from acquisition.review.listing import PAGE
from harvest.models import Title
from jobs.errors import Problem
from jobs.roles import Role, role_required

_IN_TABLE = (
    *("record_id", "title", "subtitle", "part", "people", "bodies", "publishers", "year", "host"),
    *("media_type", "online", "file_formats", "day", "withdrawn"),
)


@role_required(*Role)
def titles(request: HttpRequest) -> HttpResponseBase:
    """Searches all stored titles, also those that no rule took."""
    text = request.GET.get("q", "").replace("\0", "").strip()
    try:
        found = Title.objects.filter(search_filter(text) if text else Q())
    except Problem as problem:
        return render(request, "review/titles.html", {"text": text, "error": problem})
    if form := request.GET.get("download"):
        return exports.download(found, form, f"sichtung-{timezone.localdate()}")
    page, ids = newest(found, request.GET.get("page"), PAGE)
    shown = Title.objects.filter(among(ids)).only(*_IN_TABLE).order_by("-pk")
    context = {
        "text": text,
        "page": page,
        "titles": with_standings(list(shown)),
        "has_more": page.paginator.count == MOST_HITS,
        "formats": exports.FORMATS,
    }
    return render(request, "review/titles.html", context)
