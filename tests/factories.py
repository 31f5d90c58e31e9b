"""Made-up records, titles, cases and users."""

import itertools
from datetime import timedelta

from django.contrib.auth.models import Group, User
from stdnum import ean

from acquisition.models import Case, Region, Workflow
from acquisition.review.models import Profile
from harvest.marc.build import marcxml
from harvest.marc.xml import parse_xml, record_from_element
from harvest.models import Source, Title, Unrouted
from harvest.store import store_record
from jobs.roles import Role

_numbers = itertools.count(9_000_000_001)

# A paid PDF e-book from Berlin, which the starter configuration offers for purchase.
EBOOK = [
    "LDR 00000nam a2200000uc 4500",
    "003 DE-101",
    "005 20260302120000.0",
    "007 cr||||||||||||",
    "008 260302s2026    gw |||||o|||| 00||||ger  ",
    "015 __ $a 26,O03 $2 dnb",
    "044 __ $c XA-DE-BE",
    "082 74 $a 330 $2 23sdnb",
    "100 1_ $a Muster, Erika $4 aut",
    "245 10 $a Märkte im Wandel",
    "264 _1 $a Berlin $b Spreebogen Verlag $c 2026",
    "300 __ $a Online-Ressource, 240 Seiten",
    "856 4_ $q application/pdf $u https://verlag.example/titel $x Verlag",
]


def make_isbn(number, prefix="978300"):
    start = f"{prefix}{number:0{12 - len(prefix)}d}"
    return start + ean.calc_check_digit(start)


def make_marcxml(*lines, without=()):
    """EBOOK with a new id. The lines given replace all of its lines with the same tag."""
    replaced = {line[:3] for line in lines} | set(without)
    kept = [line for line in [*EBOOK, f"001 {next(_numbers)}"] if line[:3] not in replaced]
    ordered = sorted([*kept, *lines], key=lambda line: line[:3].replace("LDR", "000"))
    return marcxml("\n".join(ordered))


def make_record(*lines, without=()):
    return record_from_element(parse_xml(make_marcxml(*lines, without=without)))


def make_title(*lines, without=(), **columns):
    """A stored title that is not routed yet."""
    xml = make_marcxml(*lines, without=without)
    title = store_record(Source.objects.get(key="O"), record_from_element(parse_xml(xml)), xml)
    if columns:
        Title.objects.filter(pk=title.pk).update(**columns)
        title.refresh_from_db()
    return title


def make_case(title=None, workflow="purchase", region=None, **columns):
    """A case made without the rules. The workflow is a key, the region a name."""
    title = title or make_title()
    Unrouted.objects.filter(title=title).delete()
    workflow = Workflow.objects.get(key=workflow)
    defaults = {"library": workflow.library, "due_on": title.day + timedelta(workflow.grace_days)}
    region = region and Region.objects.get(name=region)
    return Case.objects.create(title=title, workflow=workflow, region=region, **defaults | columns)


def make_user(role=Role.LIBRARIAN, name=None, **profile):
    name = name or f"{role}{next(_numbers)}"
    is_admin = role == Role.ADMIN
    user = User.objects.create_user(name, f"{name}@library.example", is_superuser=is_admin)
    user.groups.set(Group.objects.filter(name=role))
    Profile.objects.create(user=user, **profile)
    return user
