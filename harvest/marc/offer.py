"""On what terms a title is sold. Its record may also price its set, or another binding."""

import re
from typing import NamedTuple

from harvest.marc import numbers
from harvest.marc.prices import Price, Statement, read_statement
from harvest.marc.record import Field, Record

_MUSIC = "cdij"
_WHOLE_SET = re.compile(r"(?i)(?:^|\()(?:gesamt\w*|set|k(?:om)?pl(?:ett)?)\b")


class Offer(NamedTuple):
    isbn: str
    binding: str
    text: str
    prices: list[Price]


class _Terms(NamedTuple):
    isbn: str
    statement: Statement
    is_for_set: bool


def offer(record: Record, level: str, online: bool) -> Offer:
    if not (record.values("020", "cq") or record.has("365") or record.leader[6] in _MUSIC):
        isbns = numbers.isbns(record.values("020", "a"))
        if len(isbns) < 2:  # As in most records of online publications.
            return Offer("".join(isbns), "", "", [])
    own = _own_terms(record, level, online)
    chosen = own[0] if own else _Terms("", Statement(), False)
    binding = chosen.statement.binding
    # A co-publisher's or printer's ISBN for the same binding may be the one that has the price.
    for terms in own:
        stated = terms.statement.binding
        if terms.statement.text and (not stated or binding in ("", stated)):
            chosen, binding = terms, stated or binding
            break
    statements = [chosen.statement, *map(_trade_price, record.get("365"))]
    prices = [price for each in statements for price in each.prices]
    if level != "set":
        prices = [price for price in prices if not _WHOLE_SET.search(price.note)]
    text = chosen.statement.text or ", ".join(filter(None, (each.text for each in statements)))
    binding = next(filter(None, [binding, *(each.binding for each in statements)]), "")
    return Offer(chosen.isbn, binding, text, prices)


def _own_terms(record: Record, level: str, online: bool) -> list[_Terms]:
    fields = record.get("020")
    if online or any(field.first("a") for field in fields):  # Then $z is of another edition.
        fields = [field for field in fields if field.first("a") or not field.first("z")]
    terms = [_terms(field) for field in fields]
    if level != "set":
        terms = _without_set(terms, level)
    if record.leader[6] in _MUSIC:  # Music has its price at the ISMN or EAN.
        priced = filter(None, record.values("024", "c"))
        terms += [_Terms("", read_statement(text), False) for text in priced]
    return terms


def _without_set(terms: list[_Terms], level: str) -> list[_Terms]:
    if len({each.isbn for each in terms}) < 2 and not level:
        return terms
    if any(each.is_for_set for each in terms):
        return [each for each in terms if not each.is_for_set]
    if level == "dependent":  # The DNB repeats the set's 020 before the volume's own.
        others = [each for each in terms if each.isbn != terms[0].isbn]
        return others or [each for each in terms[1:] if any(each.statement)] or terms
    return terms


def _terms(field: Field) -> _Terms:
    number, text = field.first("a"), field.first("c")
    statement = read_statement(text)
    remarks = (number, field.first("q"), statement.binding)
    return _Terms(numbers.isbn13(number) or "", statement, any(map(_WHOLE_SET.search, remarks)))


def _trade_price(field: Field) -> Statement:
    """365 has amount, currency and country apart. The ZDB writes free text into $b instead."""
    amount, currency = field.first("b"), field.first("c")
    if not currency or not amount[:1].isdecimal():
        return read_statement(amount)
    remarks = "".join(f" ({remark})" for remark in field.values("j") + field.values("e"))
    return read_statement(f"{currency} {re.sub(r'^0+(?=[0-9])', '', amount)}{remarks}")
