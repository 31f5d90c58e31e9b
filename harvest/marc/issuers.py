"""Who issued a title, read from its corporate bodies and publishers."""

import re
from functools import lru_cache

# Relator codes that make a body answerable for a title, unlike `dgg` (it granted the degree) or
# `hnr` (it is honoured). A body without any code counts too.
_ISSUING_ROLES = {"aut", "cre", "isb", "pbl", "edt", "com", "enj", "ctg"}
_RANKS = (
    r"(?:Große Kreis|Landeshaupt|Bundes|Hanse|Universitäts|Wissenschafts|Kreis)stadt|Stadt|Markt"
    r"|(?:Markt|Verbands|Samt|Orts)gemeinde|Gemeinde|Verwaltungsgemeinschaft|Landratsamt"
    r"|(?:Stadt|Gemeinde|Kreis)verwaltung|Landkreis(?:es)?|Kreis|Regierungsbezirk|Bezirks?"
)
_RANK = re.compile(rf"^(?:{_RANKS}) ")
_AUTHORITY = re.compile(
    rf"(?:^|, |\b(?:der|des|vom) )(?:{_RANKS}) (?=[A-ZÄÖÜ])(?!St\. |Gottes|Christi)"
    r"([^,;:]+?)(?=$|[,;:]| [-–/] |(?<=\w{4})\. )"
)
# "Heimatverein der Gemeinde Au" is not the municipality, and a parish is a "Gemeinde" too.
_PRIVATE = re.compile(
    r"(?i:verein|freunde|gesellschaft|sparkasse|kirchen|evangel|kathol|pfarr)|\be\. ?V\b|GmbH"
)


def issuers(bodies: list[dict[str, str]], publishers: list[str]) -> list[str]:
    names = [
        f"{body['name']} (GND {body['gnd']})" if body["gnd"] else body["name"]
        for body in _issuing(bodies)
    ]
    return list(dict.fromkeys(names + publishers))


def jurisdictions(bodies: list[dict[str, str]], publishers: list[str]) -> list[str]:
    """The towns, districts and states among the issuers: "Stadt Passau" gives "Passau"."""
    issuing = _issuing(bodies)
    headings = [body["jurisdiction"] for body in issuing if body.get("jurisdiction")]
    names = [body["name"] for body in issuing] + publishers
    named = [place for name in names for place in _authorities_in(name)]
    return list(dict.fromkeys(_RANK.sub("", place) for place in headings + named))


@lru_cache(maxsize=5000)  # The same few publishers come again and again.
def _authorities_in(name: str) -> list[str]:
    return [] if _PRIVATE.search(name) else _AUTHORITY.findall(name.strip("[]"))


def _issuing(bodies: list[dict[str, str]]) -> list[dict[str, str]]:
    bodies = [body for body in bodies if body.get("kind") != "conference"]
    return [b for b in bodies if not b["role"] or _ISSUING_ROLES.intersection(b["role"].split())]
