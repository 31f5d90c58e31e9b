from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from acquisition.register.addressees import named
from acquisition.register.duplicates import duplicates
from acquisition.register.models import Party, Spelling
from acquisition.register.seats import seats_of
from acquisition.register.views import keepers
from harvest.marc.text import clean

_FILTERS = {
    "": (_("All"), Q()),
    "no_address": (_("No address"), Q(address="", exemption="")),
    "ruled": (_("Settled for good"), Q(seat_decides=True) | ~Q(exemption="")),
}


def search(text: str) -> QuerySet[Party]:
    text = clean(text)
    spelled = Q(value__icontains=text) | Q(key__contains=named(text).key or text)
    in_name = Q(pk__in=Spelling.objects.filter(spelled).values("party"))
    return Party.objects.filter(in_name | Q(address__icontains=text) | Q(email__icontains=text))


@keepers
def parties(request: HttpRequest) -> HttpResponse:
    shown = request.GET.get("show", "") if request.GET.get("show") in _FILTERS else ""
    found = search(request.GET.get("q", "")).filter(_FILTERS[shown][1])
    page = Paginator(found, 50).get_page(request.GET.get("page"))
    seats = seats_of(list(page))
    context = {
        "page": page,
        "rows": [(party, seats[party.pk]) for party in page],
        "filters": [(key, label) for key, (label, _condition) in _FILTERS.items()],
        "shown": shown,
    }
    return render(request, "register/parties.html", context)


@keepers
def suggestions(request: HttpRequest) -> HttpResponse:
    page = Paginator(duplicates(), 50).get_page(request.GET.get("page"))
    return render(request, "register/duplicates.html", {"page": page})
