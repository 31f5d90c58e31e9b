"""Amounts of money as people type and read them. Currencies are never converted."""

import re
from decimal import Decimal
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.utils.formats import number_format
from django.utils.translation import gettext as _

USUAL_CURRENCY = "EUR"
_SIGNS = {"€": "EUR", "$": "USD", "£": "GBP"}
_CURRENCY = r"[A-Za-z]{3}|[€$£]"
_TYPED = re.compile(
    rf"(?P<before>{_CURRENCY})? ?"
    r"(?P<whole>[0-9]{1,9}|[1-9][0-9]{0,2}(?P<gap>[.,' ])[0-9]{3}(?:(?P=gap)[0-9]{3})?)"
    r"(?:(?!(?P=gap))[.,](?:(?P<cents>[0-9]{1,2})|[-–]))?"
    rf"(?(before)| ?(?P<after>{_CURRENCY})?)"
)


class Money(NamedTuple):
    amount: Decimal
    currency: str  # Empty if it was typed without one.

    def __str__(self) -> str:
        return f"{number_format(self.amount, 2, force_grouping=True)} {self.currency}".strip()

    def times(self, number: int) -> "Money":
        return Money(self.amount * number, self.currency)


def read_money(text: str) -> Money:
    """Takes a decimal comma or point in any language: three digits after one are thousands."""
    found = _TYPED.fullmatch(" ".join(text.split()))
    if not found:
        message = _("“%(text)s” is no amount. Write it like 24.90 or 30 CHF.")
        raise ValidationError(message, params={"text": text})
    named = (found["before"] or found["after"] or "").upper()
    if currency := _SIGNS.get(named, named):
        validate_currency(currency)
    whole, cents = re.sub(r"\D", "", found["whole"]), found["cents"] or ""
    return Money(Decimal(f"{whole}.{cents:0<2}"), currency)


def validate_currency(code: str) -> None:
    from babel.numbers import is_currency  # Slow to import, and seldom needed.

    if not is_currency(code):
        message = _("“%(code)s” is no currency. Give its code, such as EUR or CHF.")
        raise ValidationError(message, params={"code": code})
