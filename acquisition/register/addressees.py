"""The debtor's name in full: there is a "Landratsamt" in every district."""

import re
from functools import lru_cache
from typing import Any

from acquisition.register.debtors import Debtor, debtor_of
from harvest.marc.text import fold

_LONGEST = 500
_SELF = re.compile(r"(?:im )?(?:selbst|eigen)verl\w*(?: de[rs] \w+)?|privatdruck|self published")
_OFFICE = (
    r"\w*(?:amt|ministerium|verwaltung|archiv|museum|museen|bibliothek|buecherei|verein|anstalt"
    r"|zentrale|kammer|rechnungshof|regierung|praesidium|kanzlei|ausschuss|behoerde|direktion"
    r"|schule|gymnasium|sparkasse|werke|gemeinde|buergermeister(?:in)?|landesbeauftragter?"
    r"|landesbetrieb|landesinstitut|sammlungen)|(?:landeshaupt|kreis)?stadt|markt|(?:land)?kreis"
    r"|bezirk|landtag|landrat|landraetin|senat|magistrat|univ|universitaet|galerie|referat"
)
# An office, perhaps with an adjective before it and its subject after it.
_GENERIC = re.compile(
    r"(?:(?:der|die|das|\w+(?:isch|lich)e[sr]?|\w+ und) )*"
    rf"(?:{_OFFICE})(?: (?:fuer|f|des|der|zur|zum) .*)?"
)
_NOWHERE = re.compile(r"(?i)ermittelbar|identified|s\.l\.")
_RANKED = re.compile(r"(?i)\[?(?:große )?\w*(?:stadt|gemeinde|markt|kreis|bezirk)(?:verwaltung)? ")
_SAYS_WHOSE = re.compile(
    r"bundes|deutsch|\b(?:landes|freistaate?s?|\w*stadt|\w*kreise?s?|gemeinde|bezirks?) (?!und)\w"
    r"|baden|bayer|berlin|brandenburg|bremen|hamburg|hess[ei]|mecklenburg|sachsen|saechs"
    r"|westfalen|nrw|pfalz|saarl|holstein|thuering"
)


def addressee_of(
    publishers: list[str],
    bodies: list[dict[str, Any]],
    places: list[str],
    author: str | None,
    prefer_body: bool,
) -> Debtor:
    debtor = debtor_of(publishers, bodies, prefer_body)
    words = fold(debtor.name)
    if _SELF.fullmatch(words):
        if not author and bodies:
            return addressee_of([], bodies, places, None, prefer_body)
        person = " ".join(reversed(author.split(", ", 1))) if author else ""
        return named(person or f"{debtor.name} {_place(places)}")
    if _GENERIC.fullmatch(words) and not _SAYS_WHOSE.search(words):
        own = (b.get("jurisdiction") for b in bodies if words in fold(b["name"]) or _is_area(b))
        whose = next(filter(None, own), _place(places))
        if fold(whose) not in words:
            return named(f"{debtor.name}{', ' if words.count(' ') > 1 else ' '}{whose}")
    if any(_is_area(body) and body["name"] == debtor.name for body in bodies):
        # The heading is "Passau", and the imprint "Stadt Passau".
        fuller = (name for name in publishers if fold(name).endswith(f" {words}"))
        return named(next(filter(_RANKED.match, fuller), debtor.name))
    return named(debtor.name)


@lru_cache(maxsize=50_000)
def named(name: str) -> Debtor:
    """The key under which the register finds a name. The name that it returns has the same key."""
    debtor = debtor_of([name.strip()[:_LONGEST]], [], prefer_body=False)
    return debtor if debtor.name == name else named(debtor.name)


def _is_area(body: dict[str, Any]) -> bool:
    return str(body.get("jurisdiction", "")).partition(" (")[0] == str(body["name"])


def _place(places: list[str]) -> str:
    known = (place for place in places if not _NOWHERE.search(place))
    return re.sub(r"[\[\]?]", "", next(known, ""))
