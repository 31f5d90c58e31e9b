from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import cache_control

from acquisition.models import Event
from acquisition.review import family, sheet
from harvest.models import StoredRecord, Title
from jobs.roles import Role, role_required, signed_in

any_role = role_required(*Role)


@any_role
@cache_control(private=True, no_cache=True)
def case(request: HttpRequest, pk: int) -> HttpResponse:
    if not (found := sheet.sheet_case(pk)):
        raise Http404
    context = sheet.case_sheet(found, signed_in(request))
    is_part = request.GET.get("part") == "sheet"
    return render(request, "review/sheet.html" if is_part else "review/case.html", context)


@any_role
def title(request: HttpRequest, pk: int) -> HttpResponse:
    title = get_object_or_404(Title, pk=pk)
    cases = {"other_cases": title.cases.select_related("workflow"), "heir": family.heir_of(title)}
    return render(request, "review/title.html", sheet.title_sheet(title) | cases)


@any_role
def record(request: HttpRequest, pk: int) -> HttpResponse:
    stored = get_object_or_404(StoredRecord.objects.select_related("title"), pk=pk)
    return render(request, "review/record.html", {"title": stored.title, "record": stored.parse()})


@any_role
def history(request: HttpRequest, pk: int) -> HttpResponse:
    title = get_object_or_404(Title.objects.select_related("source"), pk=pk)
    context = {
        "title": title,
        "cases": title.cases.select_related("workflow", "rule").order_by("pk"),
        "events": Event.objects.filter(case__title=title).select_related("user", "case__workflow"),
    }
    return render(request, "review/history.html", context)
