from typing import Any

from django.http import HttpRequest, HttpResponseBase, JsonResponse
from django.shortcuts import render
from django.utils import timezone

from acquisition import exports
from acquisition.review import sheet, wording
from acquisition.review.actions import ACTIONS_OF_KIND
from acquisition.review.desks import CLAIMS, SELECTION, Desk
from acquisition.review.listing import PAGE, Listing
from acquisition.review.sidebar import sidebar
from acquisition.review.views.answers import row_of
from harvest.models import Title
from jobs._prepared import asking_once
from jobs.roles import Role, role_required, signed_in


@role_required(Role.LIBRARIAN)
def desk(request: HttpRequest) -> HttpResponseBase:
    return _show(request, SELECTION)


@role_required(Role.CLAIMS)
def claims(request: HttpRequest) -> HttpResponseBase:
    return _show(request, CLAIMS)


@asking_once()
def _show(request: HttpRequest, desk: Desk) -> HttpResponseBase:
    listing = Listing(desk, signed_in(request), request.GET)
    if form := request.GET.get("download"):
        titles = Title.objects.filter(pk__in=listing.cases().values("title"))
        return exports.download(titles, form, f"sichtung-{timezone.localdate()}")
    context: dict[str, Any] = {"listing": listing, "view": listing.params.urlencode()}
    if request.GET.get("part") not in ("row", "rows"):
        listing.search_once()
    match request.GET.get("part"):
        case "rows":
            return render(request, "review/rows.html", context | _rows(listing))
        case "row":
            return JsonResponse(row_of(listing, listing.asked.get("case", 0)))
        case "counts":
            return render(request, "review/counts.html", context | sidebar(listing))
    context |= {"seen_at": timezone.now().isoformat()} | _rows(listing) | sidebar(listing)
    context |= _pane(listing, [case.pk for case in context["rows"]]) | _tools(listing)
    return render(request, "review/desk.html", context)


def _rows(listing: Listing) -> dict[str, Any]:
    rows = listing.page()
    return {
        "rows": rows[:PAGE],
        "more_url": listing.url(start=listing.start + PAGE) if len(rows) > PAGE else "",
        "row_url": listing.url(start=listing.start or None, case=""),
    }


def _pane(listing: Listing, ids: list[int]) -> dict[str, Any]:
    wanted = filter(None, [listing.asked.get("case"), *ids[:1]])
    cases = filter(None, map(sheet.sheet_case, wanted))
    case = next((each for each in cases if each.workflow.kind == listing.desk.kind), None)
    if not case:
        return {"choices": sheet.choices(listing.desk)}
    following = ids[ids.index(case.pk) + 1 :] if case.pk in ids else []
    return sheet.case_sheet(case, listing.user) | {"following": next(iter(following), "")}


def _tools(listing: Listing) -> dict[str, Any]:
    done = listing.asked.get("done")
    return {
        "orders": [
            (name, label, listing.url(sort=name)) for name, (label, _) in listing.orders.items()
        ],
        "downloads": [(f.label, listing.url(download=name)) for name, f in exports.FORMATS.items()],
        "folder": listing.folders[listing.state],
        "bulk_actions": ACTIONS_OF_KIND[listing.desk.kind],
        "done": done,
        "done_text": wording.group_text(done) if done else "",
    }
