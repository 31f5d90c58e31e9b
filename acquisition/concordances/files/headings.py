"""What the columns of a list's file are called, in English and German."""

import re

from acquisition.concordances.files.cells import IGNORE_WORDS
from harvest.marc.text import fold
from jobs.translation import gettext as _

# What a column of values is about. Where one is named like a kind of list, it is that kind's.
_SUBJECTS = {
    "value": "value, values, wert, werte, entry, eintrag",
    "name": "name, namen, names, bezeichnung",
    "place": """place, places, ort, orte, verlagsort, erscheinungsort, gemeinde, gemeinden, stadt,
        städte, ortschaft, kommune, sitz, verlagssitz, standort, municipality, city, cities, town,
        location, place of publication, publication place, stadt gemeinde, sitz des verlags""",
    "publisher": """publisher, publishers, verlag, verlage, verleger, imprint, firma, company,
        musikverlag, musikverlage, publishing house""",
    "isbn_prefix": """prefix, prefixes, präfix, präfixe, isbn, isbn prefix, isbn präfix,
        verlagsnummer, verlagspräfix, isbn verlagsnummer, isbn stamm, publisher prefix""",
    "body": """body, bodies, corporate body, körperschaft, körperschaften, behörde, behörden,
        agency, authority, amt, dienststelle, institution, einrichtung, organisation,
        organization, herausgeber""",
    "subject_group": "subject group, sachgruppe, sachgruppen, notation, ddc, ddc sachgruppe",
    "series": """series, reihe, reihen, serie, schriftenreihe, schriftenreihen, gesamttitel,
        fortsetzung, fortsetzungen, standing order, standing orders""",
    "term": "term, terms, begriff, begriffe, wort, wörter, word, words, schlagwort, stichwort",
    "title": "titel, title",
    "text_type": "text type, text types, textart, textarten, textsorte",
    "remark": """nr, no, nummer, number, lfd nr, id, plz, postleitzahl, zip, postcode, postal code,
        ags, gemeindeschlüssel, bestellnummer, kundennummer, ppn, issn, notiz, note, notes,
        bemerkung, bemerkungen, anmerkung, kommentar, comment, remark, datum, date, straße,
        street, adresse, address, anschrift, telefon, phone, e mail, email, url, homepage, website,
        kreis, landkreis, lieferant, ansprechpartner, einwohner, population, preis, price""",
}
_OTHER_ROLES = {
    "targets": """maps to, target, targets, ziel, ziele, zielwert, zuordnung, zugeordnet zu, region,
        regions, regionen, district, bezirk, regierungsbezirk, reg bez, paket, package""",
    "state": "state, bundesland, land",
    "ignore": ", ".join(IGNORE_WORDS),
    "gnd_id": "gnd id, gnd, gnd nummer, gnd nr",
    "origin": "origin, herkunft",
}
_NAMES = {
    fold(name): sense
    for sense, names in (_SUBJECTS | _OTHER_ROLES).items()
    for name in names.split(",")
}
# "Reihentitel", "publisher name", "Name des Verlags"
_NAME_OF = [
    re.compile(r"(\w+?)(?:s|e?n)? ?(?:namen?|titel|title|bezeichnung)"),
    re.compile(r"(?:name|titel|title|bezeichnung) (?:de[rs]|of(?: the)?) (\w+?)(?:e?s)?"),
]


def meanings() -> dict[str, str]:
    return {
        "value": _("Value"),
        "targets": _("Maps to"),
        "state": _("Federal state"),
        "ignore": _("Ignore"),
        "gnd_id": _("GND id"),
        "origin": _("Origin"),
    }


def sense_of(heading: str) -> str:
    """A subject or another role, if the whole cell says one. "Lahnufer Verlag" does not."""
    name = fold(heading)
    if name in _NAMES:
        return _NAMES[name]
    stems = (found[1] for pattern in _NAME_OF if (found := pattern.fullmatch(name)))
    return next((_NAMES[s + end] for s in stems for end in ("", "s") if s + end in _NAMES), "")


def role_of(heading: str) -> str:
    """One of `meanings()`, or empty."""
    sense = sense_of(heading)
    return "" if sense == "remark" else "value" if sense in _SUBJECTS else sense


def subjects_in(text: str) -> list[str]:
    """Those that a heading or a list's name mentions, such as "Verlag (alt)"."""
    words = fold(text).split()
    phrases = [" ".join(words[at : at + n]) for at in range(len(words)) for n in (2, 1)]
    return [sense for phrase in phrases if (sense := sense_of(phrase)) in _SUBJECTS]
