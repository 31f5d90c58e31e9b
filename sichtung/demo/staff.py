"""The demo's accounts, and made-up addresses for teams and publishers."""

from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import Group, User
from django.db import transaction
from django.utils.text import slugify

from acquisition.dispatch.models import Batch, LetterTerms
from acquisition.display import SUBJECT_GROUPS
from acquisition.models import Case, Workflow
from acquisition.register.parties import parties_for
from acquisition.staff.profile import Profile
from acquisition.staff.team import Team
from holdings.models import Catalogue
from jobs.roles import Role
from sichtung.demo.funds import make_up_funds
from sichtung.demo.titles import MADE_UP

PASSWORD = "demo"
ACCOUNTS = {
    "librarian": (Role.LIBRARIAN, "humanities, social sciences and computing"),
    "science": (Role.LIBRARIAN, "science, medicine and technology"),
    "claims": (Role.CLAIMS, "legal deposit and official publications"),
    "keeper": (Role.LIST_KEEPER, "rules and concordances"),
    "admin": (Role.ADMIN, "everything"),
}


@transaction.atomic
def set_up_library() -> None:
    """Only on the first start, so that later ones keep what the visitor has changed."""
    if User.objects.exists():
        return
    Catalogue.objects.update(pause_ms=0)
    Workflow.objects.update(grace_days=0)  # So that the claims are due on the first day.
    for team in Team.objects.all():
        team.addresses = [f"{slugify(team.name)}@library.example"]
        team.save()
    LetterTerms.objects.filter(region=None).update(contact="Auskunft\nTelefon 089 00000-0")
    make_up_funds()
    password = make_password(PASSWORD)
    for name, (role, _duty) in ACCOUNTS.items():
        _create_user(name, role, password)


def make_up_addresses() -> None:
    """Before the first mails, and only for made-up titles. Every fifth letter stays without one."""
    if Batch.objects.exists():
        return
    cases = Case.objects.filter(title__notes__contains=[MADE_UP]).select_related("title")
    parties = parties_for(cases)
    places = {party: case.title.places for case in cases if (party := parties[case.pk])}
    for number, party in enumerate(sorted(places, key=str), 1):
        if number % 5:
            party.address = (
                f"Musterstraße {number}\n00000 {next(iter(places[party]), 'Musterstadt')}"
            )
            party.email = f"post@{slugify(party.name)[:60]}.example" if number % 2 else ""
            party.save()


def _create_user(name: str, role: Role, password: str) -> None:
    user = User.objects.create(
        username=name,
        email=f"{name}@library.example",
        password=password,
        is_superuser=role == Role.ADMIN,
    )
    user.groups.set(Group.objects.filter(name=role))
    profile = Profile(user=user, short_name=name[:3])
    if role == Role.LIBRARIAN:
        wants_science = name == "science"
        profile.subject_groups = [g for g in SUBJECT_GROUPS if _is_science(g) == wants_science]
        profile.usual_team = Team.objects.filter(workflow__kind=Workflow.Kind.SELECT).first()
    profile.save()


def _is_science(group: str) -> bool:
    return "500" <= group < "650"
