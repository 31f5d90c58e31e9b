from django.db.models import Prefetch, Q
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import render
from django.utils import timezone

from acquisition import exports
from acquisition.models import Case
from acquisition.query.search import search_filter
from acquisition.review.finding import MOST_HITS, newest
from acquisition.review.listing import PAGE
from harvest.models import Title
from jobs.errors import Problem
from jobs.roles import Role, role_required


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
    cases = Prefetch("cases", Case.objects.select_related("workflow").order_by("pk"))
    context = {
        "text": text,
        "page": page,
        "titles": Title.objects.filter(pk__in=ids).order_by("-pk").prefetch_related(cases),
        "has_more": page.paginator.count == MOST_HITS,
        "formats": exports.FORMATS,
    }
    return render(request, "review/titles.html", context)
