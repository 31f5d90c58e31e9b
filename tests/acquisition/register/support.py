from acquisition.concordances.matching import lookup
from acquisition.concordances.models import Concordance
from acquisition.models import Case
from acquisition.register.parties import parties_for
from acquisition.routing.route import route_pending
from tests.factories import make_title

PRINTED = ["007 tu", "008 260302s2026    gw ||||| |||| 00||||ger  ", "300 __ $a 240 Seiten"]
_names = (f"Buch {number}" for number in range(10**6))


def printed(publisher, place="Passau", *lines, state="XA-DE-BY"):
    """The case that the rules make of a printed book."""
    imprint = f"264 _1 $a {place} $b {publisher} $c 2026"
    name = f"245 10 $a {next(_names)}"
    title = make_title(*PRINTED, name, imprint, f"044 __ $c {state}", *lines, without=["856"])
    route_pending()
    return Case.objects.filter(title=title).first()


def party_of(case):
    return parties_for([case])[case.pk]


def standing(case):
    """Where the case's title is now."""
    cases = Case.objects.filter(title=case.title_id).order_by("pk")
    return [(each.workflow.key, each.state, each.region and each.region.name) for each in cases]


def edit(client, party, **changes):
    page = client.get(party.get_absolute_url()).context
    data = page["form"].initial | {"seen": page["seen"]} | changes
    return client.post(party.get_absolute_url(), {k: v for k, v in data.items() if v})


def listed(key, value):
    entry = lookup(Concordance.objects.get(key=key), value)
    return entry and ("ignore" if entry.ignore else entry.targets)
