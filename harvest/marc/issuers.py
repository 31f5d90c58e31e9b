"""Who issued a title, read from its corporate bodies and publishers."""

import re

# Relator codes that make a body answerable for a title, unlike `dgg` (it granted the degree) or
# `hnr` (it is honoured). A body without any code counts too.
_ISSUING_ROLES = {"aut", "cre", "isb", "pbl", "edt", "com", "enj", "ctg", "orm", "his"}
_AUTHORITY = re.compile(
    r"(?:^|, |\b(?:der|des|vom) )(?:(?:Große Kreis|Landeshaupt|Hanse|Universitäts|Kreis)stadt"
    r"|(?:Markt|Verbands|Samt|Orts)gemeinde|(?:Stadt|Gemeinde|Kreis)verwaltung"
    r"|Verwaltungsgemeinschaft|Landratsamt|Landkreis(?:es)?|Stadt|Gemeinde|Markt|Kreis|Bezirk)"
    r" (?!(?:[a-zäöü]|&))([^,;:]+?)(?=$|[,;:]| [-–/] |(?<=\w{4})\. )"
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
    named = [place for name in names for place in _AUTHORITY.findall(name.strip("[]"))]
    return list(dict.fromkeys(headings + named))


def _issuing(bodies: list[dict[str, str]]) -> list[dict[str, str]]:
    return [b for b in bodies if not b["role"] or _ISSUING_ROLES.intersection(b["role"].split())]
