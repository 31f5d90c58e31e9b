"""Reads the book trade's free text, such as "Broschur : circa EUR 18.00 (DE), EUR 18.50 (AT)"."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

_CODES = "EUR CHF USD GBP AUD BGN BRL CAD CNY CZK DKK HUF ILS INR JPY NOK NZD PLN RON RUB SEK TRY"
_CURRENCIES = {code.lower(): code for code in [*_CODES.split(), "UAH", "ZAR", "DEM", "ATS"]} | {
    **{"€": "EUR", "euro": "EUR", "sfr": "CHF", "fr": "CHF", "£": "GBP", "$": "USD", "us$": "USD"},
    **{"us-$": "USD", "dm": "DEM", "s": "ATS", "ös": "ATS", "ffr": "FRF", "hfl": "NLG"},
}
_COUNTRIES = {"D": "DE", "A": "AT", "UK": "GB"}
_CURRENCY = "|".join(map(re.escape, sorted(_CURRENCIES, key=len, reverse=True)))
_COUNTRY = r"(?-i: ?[(\[]([A-Z]{2}|[DA])[)\]])?"
_AMOUNT = r"(?:\d{1,3}(?:[.,' ]\d{3}){1,2}|\d{1,9}|-(?=[.,]\d))(?:[.,](?:\d\d?|[-–]-?))?"
_PRICE = re.compile(
    rf"(?:(?:circa|ca\.?|etwa|je) )?(?<![\w$])(?:({_CURRENCY})\.?{_COUNTRY} ?)?"
    rf"(?<![\d.,/-])({_AMOUNT})(?![.,/-]?\d)(?(1)|(?: ?((?!s\b)(?:{_CURRENCY}))(?!\w| ?\d))?)"
    rf"{_COUNTRY}((?: ?\([^()]*\))*)",
    re.IGNORECASE,
)
_CENTS = re.compile(r"[.,](\d\d?|[-–]-?)$")
_FOR_SOME = re.compile(r"(?i)sonder|subskr|mitgl|abnahme|forts|stud|vorzug|einführ|ausland|abonn")


class Price(NamedTuple):
    amount: Decimal
    currency: str
    country: str | None = None
    note: str = ""


class Statement(NamedTuple):
    binding: str = ""  # With any terms that are no amount: "Broschur (kostenfrei)".
    text: str = ""  # From the first amount on. Old records name no currency, and have only this.
    prices: tuple[Price, ...] = ()


@lru_cache(maxsize=2000)
def read_statement(text: str) -> Statement:
    text = text[:1000]
    start: int | None = None
    prices: list[Price] = []
    for found in _PRICE.finditer(text):
        before, early_country, amount, after, late_country, note = found.groups()
        country = early_country or late_country
        currency = _CURRENCIES.get((before or after or "").lower(), "")
        if not currency and country and prices:  # "EUR 16.00 (DE), 16.50 (AT)"
            currency = prices[-1].currency
        if start is None and (currency or _CENTS.search(amount)):
            start = found.start()
        if currency:
            prices.append(Price(_decimal(amount), currency, _COUNTRIES.get(country, country), note))
    if start and (colon := text.rfind(": ", max(start - 8, 0), start)) >= 0:
        start = colon + 2  # With a currency that we do not know: "Lw. : M 9.00".
    binding, rest = text[:start], "" if start is None else text[start:]
    if binding.count("(") > binding.count(")"):  # "(Gewebe : DM 38.00)"
        binding, rest = "".join(binding.rsplit("(", 1)), rest.removesuffix(")")
    binding = binding.strip(" :;,") if any(map(str.isalpha, binding)) else ""
    return Statement(binding, rest, tuple(prices))


def price_to_pay(prices: list[Price]) -> Price | None:
    """The regular price in euros for Germany, or the nearest to it. Of a serial, a year's."""
    return min(prices, key=_distance) if prices else None


def _distance(price: Price) -> tuple[bool, ...]:
    return (
        bool(_FOR_SOME.search(price.note)),
        price.currency != "EUR",
        price.country not in ("DE", None),
        "jährl" not in price.note,
        price.country is None,
    )


def _decimal(amount: str) -> Decimal:
    cents = _CENTS.search(amount)
    whole = re.sub(r"\D", "", amount[: cents.start()] if cents else amount)
    return Decimal(f"0{whole}.{(cents[1].strip('-–') if cents else '').ljust(2, '0')}")
