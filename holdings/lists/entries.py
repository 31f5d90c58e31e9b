"""From a row of a table to an entry of a local list."""

import re
from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from harvest.marc.markup import plain_text
from harvest.marc.text import trim
from harvest.tables import Row
from holdings.lists import access
from holdings.lists.cells import doi_in, numbers_in
from holdings.lists.columns import Columns
from holdings.matching.description import ONLINE, Description, years_in

_GROUPED = re.compile(r"^(\d)[.,' ](?=\d{3}$)")  # A year with a thousands separator.


class Entry(NamedTuple):
    description: Description
    url: str = ""
    terms: Mapping[str, str] = MappingProxyType({})  # See `holdings.lists.access`.


def entry_from(row: Row, columns: Columns) -> Entry:
    description, url = _describe(row, columns), columns.text(row, "url")
    names = access.TERMS + access.SERIAL_TERMS if description.serial else access.TERMS
    terms = {name: term for name in names if access.is_notable(term := columns.text(row, name))}
    return Entry(description, url if url.startswith(("http://", "https://")) else "", terms)


def _describe(row: Row, columns: Columns) -> Description:
    plain = numbers_in(columns.cells(row, "number"))
    online = numbers_in(columns.cells(row, "online_number"))
    printed = numbers_in(columns.cells(row, "print_number"))
    if columns.is_kbart:  # A package gives access to the online edition, and to no other.
        plain += doi_in(columns.text(row, "id")) or doi_in(columns.text(row, "url"))
    own = list(dict.fromkeys(plain + online + ([] if columns.is_kbart or online else printed)))
    schemes = {number[:4] for number in own + printed}
    kind = columns.text(row, "type").lower()
    serial = kind == "serial" or (
        "issn" in schemes and "isbn" not in schemes and kind != "monograph"
    )
    title = trim(plain_text(columns.text(row, "title")))
    subtitle = plain_text(columns.text(row, "subtitle"))
    if not subtitle and not serial:
        title, _colon, subtitle = title.partition(": ")
    volume = columns.text(row, "volume")
    return Description(
        numbers=[number for number in own if serial or not number.startswith("issn:")],
        linked=[number for number in printed if number not in own],
        title=title.strip(),
        subtitle=subtitle,
        part_number="" if volume == "0" else volume,
        people=[name.strip() for cell in columns.cells(row, "creator") for name in cell.split(";")],
        years=years_in(" ".join(_GROUPED.sub(r"\1", cell) for cell in columns.cells(row, "year"))),
        publishers=[cell.rpartition(" : ")[2] for cell in columns.cells(row, "publisher")],
        edition=columns.text(row, "edition"),
        form=ONLINE if columns.is_kbart or online else "",
        serial=serial,
    )
