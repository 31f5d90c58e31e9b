"""Who issued a title, read from its corporate bodies and publishers."""

import re
from functools import lru_cache

# Relator codes that make a body answerable for a title, unlike `dgg` (it granted the degree),
# `enj` (it enacted the law) or `spn` (it paid). A body without any code counts too.
_ISSUING_ROLES = {"aut", "cre", "isb", "pbl", "edt", "com", "ctg"}
_RANKS = (
    r"(?:Große Kreis|Landeshaupt|Bundes|Hanse|Universitäts|Wissenschafts|Kreis)stadt|Stadt|Markt"
    r"|(?:Markt|Verbands|Samt|Orts)gemeinde|Gemeinde|Verwaltungsgemeinschaft|Landratsamt"
    r"|(?:Stadt|Gemeinde|Kreis)verwaltung|Land[kK]reis(?:es)?|Kreis|Regierungsbezirk|Bezirks?"
)
_RANK = re.compile(rf"^(?:{_RANKS}) ")
_AUTHORITY = re.compile(
    rf"(?:^|, |[-–/:] |[/(]|\b(?:der|des|vom) |(?i:amt|referat|museum|archiv|bücherei) )"
    rf"(?:{_RANKS}) (?=[A-ZÄÖÜ])(?!St\. |Gottes|Christi)"
    r"((?:[^,;:()]|\([^()]*\))+?)(?=$|[,;:)]| [-–/] |(?<=\w{4})\. )"
)
# "Heimatverein der Gemeinde Au" is not the municipality, and a parish is a "Gemeinde" too.
_PRIVATE = re.compile(
    r"(?i)verein|freunde|gesellschaft|sparkasse|\bkirche\b|kirchen(?:gem|kreis|bez|vorst|amt)"
    r"|evang|\bev\.|kathol|\bkath\.|pfarr(?!kirchen|weisach)"
)
_COMPANY = re.compile(r"\be\. ?V\b|GmbH")
# Whoever is named after these words does not publish.
_SPONSOR = re.compile(
    r"(?i)(?<=\S)[ ,;:(\[]+(?:im Auftr|i\. ?A\. |gefördert|mit (?:\w+ )?(?:Unterstützung|Förderung)"
    r"|on behalf of|c/o).*"
)


def issuers(bodies: list[dict[str, str]], publishers: list[str]) -> list[str]:
    names = [
        f"{body['name']} (GND {body['gnd']})" if body["gnd"] else body["name"]
        for body in _issuing(bodies)
    ]
    return list(dict.fromkeys(names + _without_sponsors(publishers)))


def jurisdictions(bodies: list[dict[str, str]], publishers: list[str]) -> list[str]:
    """The towns, districts and states among the issuers: "Stadt Passau" gives "Passau"."""
    issuing = _issuing(bodies)
    headings = [body["jurisdiction"] for body in issuing if body.get("jurisdiction")]
    names = [body["name"] for body in issuing] + _without_sponsors(publishers)
    named = [place for name in names for place in _places_named(name.strip("[]"))]
    return list(dict.fromkeys(_RANK.sub("", place) for place in headings + named))


@lru_cache(maxsize=5000)  # The same few publishers come again and again.
def _places_named(name: str) -> list[str]:
    """What follows the place is a department: "Stadt Au, Amt für Vereine"."""
    found = [] if _COMPANY.search(name) else _AUTHORITY.finditer(name)
    return [each[1] for each in found if not _PRIVATE.search(name[: each.end()])]


def _without_sponsors(publishers: list[str]) -> list[str]:
    return [*map(_without_sponsor, publishers)]


@lru_cache(maxsize=5000)
def _without_sponsor(publisher: str) -> str:
    return _SPONSOR.sub("", publisher)


def _issuing(bodies: list[dict[str, str]]) -> list[dict[str, str]]:
    bodies = [body for body in bodies if body.get("kind") != "conference"]
    return [b for b in bodies if not b["role"] or _ISSUING_ROLES.intersection(b["role"].split())]
