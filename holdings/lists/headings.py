"""What a column of a local list can mean, and the English and German headings that say so."""

import re

from harvest.marc.text import fold
from holdings.matching.words import word_set
from jobs.translation import gettext as _

NUMBERS = ("number", "online_number", "print_number")
_HEADINGS = {
    "title": "publication title, title, titel, haupttitel, buchtitel, kurztitel, zeitschrift, "
    "book title, item title, journal title, main title, product title, sachtitel, hauptsachtitel, "
    "zeitschriftentitel, werktitel, titelangabe, journal",
    "subtitle": "subtitle, sub title, book subtitle, untertitel, titelzusatz, zusatz",
    "creator": "first author, first editor, author, authors, editor, editors, creator, autor, "
    "autorin, autor in, autoren, autor innen, verfasser, verfasserin, verfasser in, herausgeber, "
    "hrsg, urheber, author editor, autor herausgeber, autor hrsg",
    "year": "date monograph published print, date monograph published online, year, "
    "publication year, copyright year, publication date, creation date, date of publication, "
    "year of publication, pub year, jahr, erscheinungsjahr, erscheinungsdatum, ersch jahr, ej",
    "publisher": "publisher name, publisher, verlag, verlagsname",
    "edition": "monograph edition, edition, auflage, aufl, ausgabe",
    "volume": "monograph volume, volume, band, bd, bandnummer, band nr, bandzaehlung",
    "url": "title url, url, link",
    "id": "title id",
    "type": "publication type",
    "online_number": "online identifier",
    "print_number": "print identifier",
    "access_start": "access start date, zugriff ab, lizenzbeginn",
    "access_end": "access end date, zugriff bis, lizenzende",
    "status": "status, title status",
    "depth": "coverage depth",
    "first_issue": "date first issue online",
    "last_issue": "date last issue online",
    "embargo": "embargo info",
}
_ROLES = {name: role for role, names in _HEADINGS.items() for name in names.split(", ")}
_NUMBER_WORDS = word_set("isbn issn ean gtin doi urn eisbn eissn pisbn pissn isbnnummer isbnnr")
_ONLINE_WORDS = word_set("eisbn eissn e online ebook electronic digital pdf epub onlineausgabe")
_PRINT_WORDS = word_set(
    """pisbn pissn p print printed druck hardcover softcover hardback paperback gebunden
    broschur taschenbuch druckausgabe printausgabe papier"""
)
# Such a column is about another publication.
_RELATED = word_set(
    """parent preceding previous succeeding related serie reihe schriftenreihe set gesamtwerk
    vorauflage vorgaenger nachfolger original"""
)
_BRACKETS = re.compile(r"\(.*?\)|\[.*?\]")


def meanings() -> dict[str, str]:
    return {
        "number": _("ISBN, ISSN or DOI"),
        "online_number": _("Number of the online edition"),
        "print_number": _("Number of the printed edition"),
        "title": _("Title"),
        "subtitle": _("Subtitle"),
        "creator": _("Creator"),
        "year": _("Year"),
        "publisher": _("Publisher"),
        "edition": _("Edition"),
        "volume": _("Volume"),
        "url": "URL",
        "id": _("Publisher's id"),
        "type": _("Monograph or serial"),
        "access_start": _("Start of access"),
        "access_end": _("End of access"),
        "status": _("Status in the package"),
        "depth": _("Full text or abstracts"),
        "first_issue": _("First issue"),
        "last_issue": _("Last issue"),
        "embargo": _("Embargo"),
    }


def role_of(heading: str) -> str:
    """Empty if the heading does not tell."""
    name = fold(heading.replace("#", " nr"))
    if name in _ROLES or is_about_another(heading):
        return _ROLES.get(name, "")
    if _words(heading) & _NUMBER_WORDS:
        return number_role(heading)
    return _ROLES.get(fold(_BRACKETS.sub("", heading.replace("#", " nr"))), "")


def is_exact(heading: str) -> bool:
    return fold(heading) in _ROLES


def is_about_another(heading: str) -> bool:
    return bool(_words(heading) & _RELATED)


def number_role(heading: str) -> str:
    words = _words(heading)
    is_online = words & _ONLINE_WORDS or any(word.startswith("elektron") for word in words)
    is_printed = words & _PRINT_WORDS or any(word.startswith("gedruckt") for word in words)
    if bool(is_online) == bool(is_printed):
        return "number"
    return "online_number" if is_online else "print_number"


def _words(heading: str) -> set[str]:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=ISBN|ISSN)(?=[A-Z][a-z])", " ", heading)
    words = fold(spaced).split()
    return {*words, *(word.rstrip("0123456789s") for word in words)}
