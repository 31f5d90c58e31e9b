from django.core.paginator import Paginator
from django.db.models import Prefetch, Q
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import render
from django.utils import timezone

from acquisition.dispatch import exports
from acquisition.models import Case
from acquisition.query.search import search_filter
from acquisition.review.listing import PAGE
from harvest.models import Title
from jobs.errors import Problem
from jobs.roles import Role, role_required

MOST_HITS = 1000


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
    ids = list(found.order_by("-pk").values_list("pk", flat=True)[: MOST_HITS + 1])
    page = Paginator(ids[:MOST_HITS], PAGE).get_page(request.GET.get("page"))
    cases = Prefetch("cases", Case.objects.select_related("workflow").order_by("pk"))
    context = {
        "text": text,
        "page": page,
        "titles": Title.objects.filter(pk__in=list(page)).order_by("-pk").prefetch_related(cases),
        "has_more": len(ids) > MOST_HITS,
        "formats": exports.FORMATS,
    }
    return render(request, "review/titles.html", context)
