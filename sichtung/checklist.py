"""What is still missing before Sichtung can do its work."""

from collections.abc import Iterator
from typing import NamedTuple

from django.conf import settings
from django.contrib.auth.models import User
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from acquisition.dispatch.recovery.pausing import restore_pause
from acquisition.models import Workflow
from acquisition.staff.team import Team
from acquisition.starter.corrections import open_corrections
from acquisition.starter.setup.status import is_set_up, trial
from harvest.models import Title
from jobs.roles import Role


class Gap(NamedTuple):
    text: str
    advice: str
    url: str = ""


def gaps() -> list[Gap]:
    return [*_set_up(), *_pause(), *_mail(), *_teams(), *_people(), *_titles(), *_corrections()]


def _set_up() -> Iterator[Gap]:
    if not (is_set_up() or Title.objects.exists()):
        text = _("Sichtung has not been set up for your library yet.")
        yield Gap(text, _("Answer a few questions"), reverse("starter:questions"))
    for pause in trial():
        yield Gap(str(pause), _("Go live"), reverse("starter:trial"))


def _pause() -> Iterator[Gap]:
    for pause in restore_pause():
        yield Gap(str(pause), _("Resume sending"), reverse("dispatch:resume"))


def _mail() -> Iterator[Gap]:
    if not settings.EMAIL_URL:
        yield Gap(
            _("No mail server is set, so mails are only written to files."),
            _("Set the variables EMAIL_URL and SICHTUNG_MAIL_FROM, then restart Sichtung."),
        )
    elif "@localhost" in settings.DEFAULT_FROM_EMAIL:
        yield Gap(
            _("Mails have no real sender address."),
            _("Set the variable SICHTUNG_MAIL_FROM, then restart Sichtung."),
        )


def _teams() -> Iterator[Gap]:
    if names := [team.name for team in Team.objects.all() if not team.recipients]:
        yield Gap(
            _("These teams have no address: %(names)s.") % {"names": ", ".join(names)},
            _("Enter the teams' addresses"),
            reverse("admin:dispatch_team_changelist"),
        )


def _people() -> Iterator[Gap]:
    users = reverse("admin:auth_user_changelist")
    active = User.objects.filter(is_active=True)
    if not active.filter(is_superuser=True).exclude(email="").exists():
        yield Gap(_("No admin has an address for alerts."), _("Enter an admin's address"), users)
    has_subjects = Q(profile__subject_groups__len__gt=0) | Q(profile__media_types__len__gt=0)
    librarians = active.filter(Q(groups__name=Role.LIBRARIAN) | Q(is_superuser=True), has_subjects)
    if Workflow.objects.filter(kind=Workflow.Kind.SELECT).exists() and not librarians.exists():
        yield Gap(
            _("No librarian has subject groups or media types."),
            _("Add the librarians and their subjects"),
            users,
        )


def _titles() -> Iterator[Gap]:
    if not Title.objects.exists():
        yield Gap(
            _("There are no titles yet."),
            _("Harvest now, or import a file"),
            reverse("harvest:calendar"),
        )


def _corrections() -> Iterator[Gap]:
    if count := len(open_corrections()):
        text = ngettext(
            "This release corrects %(count)d setting that you have changed.",
            "This release corrects %(count)d settings that you have changed.",
            count,
        )
        advice = _("Compare both versions")
        yield Gap(text % {"count": count}, advice, reverse("starter:corrections"))
