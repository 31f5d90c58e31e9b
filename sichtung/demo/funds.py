"""The demo's funds. One is so small that a few purchases take it over its budget."""

import random
from decimal import Decimal

from django.utils import timezone

from acquisition.display import SUBJECT_GROUPS
from acquisition.funds.amounts import Money
from acquisition.funds.charging import Charge, charges
from acquisition.funds.models import Fund
from acquisition.funds.totals import purchases
from acquisition.models import Case
from sichtung.demo.titles import MADE_UP

# Name, code, budget, subject numbers, and the first digits of its subject groups.
_FUNDS = [
    ("Geisteswissenschaften", "GEIST", 1500, ["12"], "124789BKS"),
    ("Sozialwissenschaften", "SOZ", 2000, ["20"], "3"),
    ("Informatik und Medien", "INF", 150, ["30"], "0"),
    ("Natur und Technik", "MINT", 5000, ["40"], "56"),
]


def make_up_funds() -> None:
    year = timezone.localdate().year
    for name, code, budget, numbers, digits in _FUNDS:
        Fund.objects.create(
            name=name,
            code=code,
            budgets=f"{year}: {budget}",
            subject_numbers=numbers,
            subject_groups=[group for group in SUBJECT_GROUPS if group[0] in digits],
        )


def charge_past_purchases() -> None:
    """Those of the made-up history, which have no price. Nobody decided on them at the desk."""
    chance = random.Random(1)
    past = purchases().filter(title__notes__contains=[MADE_UP], fund=None, version=0)
    for case in past.order_by("pk"):
        asked = Charge(price=Money(Decimal(chance.randrange(14, 99)), "EUR"))
        Case.objects.filter(pk=case.pk).update(**charges([case], asked, "")[case.pk])
