from acquisition.routing.models import Rule
from acquisition.routing.route import route_pending
from tests.factories import make_title

PRINT = "007 tu"
BAVARIA = "044 __ $c XA-DE-BY"
GERMANY = "044 __ $c XA-DE"


def imprint(place, publisher="Kleiner Verlag"):
    return f"264 _1 $a {place} $b {publisher} $c 2026"


def leader(kind):
    return f"LDR 00000n{kind} a2200000uc 4500"


def routed(*lines, **options):
    title = make_title(*lines, **options)
    route_pending()
    return title


def changed(title, *lines, **options):
    """The same record again, with these lines."""
    return routed(f"001 {title.record_id}", "005 20260401120000.0", *lines, **options)


def where(title):
    rows = title.cases.order_by("workflow").values_list("rule__key", "state", "region__name")
    return list(rows)


def edit_rule(key, **values):
    Rule.objects.filter(key=key).update(**values)
