from hashlib import sha256
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from acquisition.concordances.matching import lookup_many
from acquisition.concordances.models import Concordance
from acquisition.models import Case
from acquisition.publications.groups import hold
from acquisition.query.sql import among
from acquisition.register import merging
from acquisition.register.addressees import named
from acquisition.register.duplicates import duplicates
from acquisition.register.forms import PartyForm
from acquisition.register.models import Party
from acquisition.register.parties import claims_of
from acquisition.register.seats import PREFIX, Seat, entries_of
from acquisition.register.signals import standing_changed
from acquisition.register.views import keepers
from acquisition.register.views.listing import search
from jobs.errors import Problem
from jobs.roles import signed_in


@keepers
def party(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    """The form changes its instance even if it is invalid, so the page reads the party anew."""
    if request.method == "POST":
        form, is_saved = _save(request, pk)
        if is_saved:
            messages.success(request, _("Saved."))
            return redirect(form.instance)
    else:
        form = PartyForm(instance=_stored(pk))
    context = {"form": form, "seen": _digest(form)}
    context |= _about(request, _stored(pk)) if pk else {}
    return render(request, "register/party.html", context)


@keepers
@require_POST
def merge(request: HttpRequest, pk: int) -> HttpResponse:
    """Takes the other party into this one, or notes that they differ."""
    kept, other = _stored(pk), _number(request, "other")
    if "distinct" in request.POST:
        kept.distinct_from.add(*Party.objects.filter(pk=other).exclude(pk=pk))
    else:
        try:
            merging.merge(pk, other, signed_in(request))
            messages.success(request, _("Merged into %(party)s.") % {"party": kept})
        except Problem as problem:
            messages.error(request, str(problem))
    return redirect("register:duplicates") if "suggested" in request.POST else redirect(kept)


@keepers
@require_POST
def split(request: HttpRequest, pk: int) -> HttpResponse:
    former = _stored(pk)
    try:
        new = merging.split(pk, _number(request, "spelling"), signed_in(request))
    except Problem as problem:
        messages.error(request, str(problem))
        return redirect(former)
    messages.success(request, _("Split off from %(party)s.") % {"party": former})
    return redirect(new)


@transaction.atomic
def _save(request: HttpRequest, pk: int | None) -> tuple[PartyForm, bool]:
    hold()
    form = PartyForm(request.POST, instance=_stored(pk))
    if request.POST.get("seen", _digest(form)) != _digest(form):
        changed = _("Somebody has changed this entry meanwhile. Saving again overwrites that.")
        form.add_error(None, changed)
    try:
        with transaction.atomic():
            if form.is_valid() and form.store(signed_in(request)):
                standing_changed.send(Party, parties=[form.instance], user=signed_in(request))
    except Problem as problem:
        form.add_error(None, str(problem))
    return form, form.is_valid()


def _about(request: HttpRequest, party: Party) -> dict[str, Any]:
    claims = Case.objects.filter(among(claims_of([party], Case.objects.all())))
    rows = claims.select_related("title", "workflow", "region").order_by("-due_on", "-pk")
    page = Paginator(rows, 50).get_page(request.GET.get("page"))
    isbns = [isbn for case in page for isbn in case.title.isbns]
    entries = entries_of([party])[party.pk]
    for prefixes in Concordance.objects.filter(kind=PREFIX):
        entries += lookup_many(prefixes, isbns).values()
    wanted = request.GET.get("q", "")
    return {
        "party": party,
        "page": page,
        "entries": [(entry, Seat.of(entry)) for entry in dict.fromkeys(entries)],
        "spellings": party.spellings.exclude(key=named(party.name).key),
        "alike": search(wanted).exclude(pk=party.pk)[:10]
        if wanted
        else [other for _party, other in duplicates(party)],
    }


def _stored(pk: int | None) -> Party:
    return get_object_or_404(Party, pk=pk) if pk else Party()


def _digest(form: PartyForm) -> str:
    return sha256(repr(sorted(form.initial.items())).encode()).hexdigest()[:16]


def _number(request: HttpRequest, name: str) -> int:
    text = request.POST.get(name, "")
    return int(text) if text.isdecimal() and len(text) < 18 else 0
