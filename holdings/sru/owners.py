"""Which libraries a catalogue record names."""

import re
from dataclasses import dataclass

from harvest.marc.record import Field

ANY_CODE = "*"
_INVENTORY = {"AVA", "AVE"}
_ISIL = re.compile(r"(?:[A-Z]{2}|ZDB)-[\w/:-]{1,13}", re.IGNORECASE)
_PLACE = re.compile(r"(\w{3}[\w@]?)\$(\w)")
_ON_REQUEST = re.compile(r"(?<![A-Za-z])(?:PDA|DDA|EBA|EBS)(?![A-Za-z])")


@dataclass(frozen=True)
class Owners:
    certain: frozenset[str] = frozenset()
    on_request: frozenset[str] = frozenset()  # Readers can trigger a purchase, no more.
    unstated: bool = False  # A library's own Alma has the record, but sent no inventory.


def parse_places(text: str) -> list[tuple[str, str]]:
    """`049$a 924$b` gives the tags and subfield codes. Raises `ValueError` with what is wrong."""
    places = []
    for part in text.replace(" $", "$").replace(",", " ").split():
        if not (match := _PLACE.fullmatch(part)):
            raise ValueError(part)
        places.append((match[1], match[2]))
    return places


def parse_codes(text: str) -> dict[str, str]:
    """Lines such as `UBR01 = DE-355`. Raises `ValueError` with the line that is wrong."""
    codes = {}
    for line in filter(str.strip, text.splitlines()):
        code, _, isil = map(str.strip, line.partition("="))
        if not (code and isil):
            raise ValueError(line)
        codes[code] = isil
    return codes


def split_isils(text: str) -> list[str]:
    return re.findall(r"[^\s,;]+", text)


def parse_isils(text: str) -> list[str]:
    """Raises `ValueError` with the first that is no ISIL."""
    isils = split_isils(text)
    for isil in isils:
        if not _ISIL.fullmatch(isil):
            raise ValueError(isil)
    return isils


def owners_of(fields: list[Field], places: list[tuple[str, str]], codes: dict[str, str]) -> Owners:
    certain, on_request = set[str](), set[str]()
    for tag, code in places:
        for field in (each for each in fields if each.tag == tag):
            for value in field.values(code) or [""]:
                if isil := _isil(value, codes):
                    is_doubtful = _is_on_request(fields, field, value)
                    (on_request if is_doubtful else certain).add(isil)
    tags = {tag for tag, _code in places}
    is_named = certain or on_request or any(each.tag in tags & _INVENTORY for each in fields)
    unstated = bool(tags & _INVENTORY) and not is_named
    return Owners(frozenset(certain), frozenset(on_request - certain), unstated)


def _isil(value: str, codes: dict[str, str]) -> str:
    code = value.partition(";")[0].strip()  # KOBV appends its local record id.
    return codes.get(code) or (code if _ISIL.fullmatch(code) else codes.get(ANY_CODE, ""))


def _is_on_request(fields: list[Field], field: Field, owner: str) -> bool:
    """Whether all of the owner's access is patron-driven, or (in Alma) switched off."""
    if field.tag == "AVE":
        return field.first("e").lower() == "not available" or _is_marked(field, "m")
    links = [each for each in fields if each.tag == "966"]
    links = [link for link in links if owner in link.values("l")] or [
        link for link in links if not link.first("l")
    ]
    return bool(links) and all(_is_marked(link, "q") for link in links)


def _is_marked(field: Field, code: str) -> bool:
    return any(map(_ON_REQUEST.search, field.values(code)))
