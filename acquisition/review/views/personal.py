"""What each person sets up for themselves."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from acquisition.display import subject_group_label
from acquisition.review.forms import PreferencesForm
from acquisition.review.views.posted import posted_listing, posted_number, posts_only
from acquisition.staff import people
from jobs.roles import Role, role_required, signed_in


@role_required(Role.LIBRARIAN)
def preferences(request: HttpRequest) -> HttpResponse:
    profile = people.profile_of(signed_in(request))
    form = PreferencesForm(request.POST if request.method == "POST" else None, instance=profile)
    if form.is_valid():
        profile.language = get_language() or ""
        form.save()
        messages.success(request, _("Your preferences are saved."))
        return redirect("review:preferences")
    context = {
        "form": form,
        "profile": profile,
        "groups": [subject_group_label(code) for code in profile.subject_groups],
    }
    return render(request, "review/preferences.html", context)


@role_required(Role.LIBRARIAN)
@posts_only
def stand_in(request: HttpRequest) -> HttpResponse:
    colleagues = people.profile_of(signed_in(request)).stands_in_for
    if ended := posted_number(request, "end"):
        colleagues.remove(ended)
    else:
        colleagues.add(get_object_or_404(people.librarians(), pk=posted_number(request, "begin")))
    return redirect("review:desk")


@role_required(Role.LIBRARIAN, Role.CLAIMS)
@posts_only
def searches(request: HttpRequest) -> HttpResponse:
    listing = posted_listing(request)
    saved = listing.user.searches
    if forgotten := posted_number(request, "forget"):
        saved.filter(pk=forgotten).delete()
        return redirect(listing.url())
    try:
        name = forms.CharField(max_length=80).clean(request.POST.get("name"))
    except forms.ValidationError:
        messages.error(request, _("Please give the search a name of up to 80 characters."))
    else:
        params = {"params": listing.params.urlencode()}
        saved.update_or_create(desk=listing.desk.name, name=name, defaults=params)
    return redirect(listing.url())
