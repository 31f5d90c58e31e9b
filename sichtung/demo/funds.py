"""The demo's funds. One is so small that a few purchases take it over its budget."""

from django.utils import timezone

from acquisition.display import SUBJECT_GROUPS
from acquisition.funds.models import Fund

# Name, code, budget, subject numbers, and the first digits of its subject groups.
_FUNDS = [
    ("Geisteswissenschaften", "GEIST", 6000, ["12"], "124789BKS"),
    ("Sozialwissenschaften", "SOZ", 4000, ["20"], "3"),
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
