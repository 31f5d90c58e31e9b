"""Words for the codes in a record. A code without a known word stays as it is."""

from functools import cache, lru_cache

from babel import Locale
from babel.core import get_global
from babel.numbers import format_currency
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _

from harvest.models import Access, Level, MediaType, Title

ROLES = {
    "edt": _("editor"),
    "trl": _("translator"),
    "ill": _("illustrator"),
    "art": _("artist"),
    "pht": _("photographer"),
    "cmp": _("composer"),
    "arr": _("arranger"),
    "lyr": _("lyricist"),
    "prf": _("performer"),
    "nrt": _("narrator"),
    "drt": _("director"),
    "ctg": _("cartographer"),
    "com": _("compiler"),
    "ctb": _("contributor"),
    "oth": _("contributor"),
    "aui": _("foreword"),
    "wpr": _("foreword"),
    "win": _("introduction"),
    "wst": _("contributor"),
    "wat": _("contributor"),
    "aft": _("afterword"),
    "hnr": _("honouree"),
    "dgs": _("supervisor"),
    "dgg": _("degree-granting institution"),
    "isb": _("issuing body"),
    "orm": _("organiser"),
    "his": _("host institution"),
    "pbl": _("publisher"),
}
_FREQUENCIES = {
    "annual": _("annual"),
    "bimonthly": _("bimonthly"),
    "semiweekly": _("semiweekly"),
    "daily": _("daily"),
    "biweekly": _("biweekly"),
    "semiannual": _("semiannual"),
    "biennial": _("biennial"),
    "triennial": _("triennial"),
    "three times a week": _("three times a week"),
    "three times a month": _("three times a month"),
    "continuously updated": _("continuously updated"),
    "monthly": _("monthly"),
    "quarterly": _("quarterly"),
    "semimonthly": _("semimonthly"),
    "three times a year": _("three times a year"),
    "weekly": _("weekly"),
}
GERMAN_STATES = {
    "BW": _("Baden-Württemberg"),
    "BY": _("Bavaria"),
    "BE": _("Berlin"),
    "BB": _("Brandenburg"),
    "HB": _("Bremen"),
    "HH": _("Hamburg"),
    "HE": _("Hesse"),
    "MV": _("Mecklenburg-Western Pomerania"),
    "NI": _("Lower Saxony"),
    "NW": _("North Rhine-Westphalia"),
    "RP": _("Rhineland-Palatinate"),
    "SL": _("Saarland"),
    "SN": _("Saxony"),
    "ST": _("Saxony-Anhalt"),
    "SH": _("Schleswig-Holstein"),
    "TH": _("Thuringia"),
}
_CODES = {"access": Access.choices, "media_type": MediaType.choices, "level": Level.choices}
_ANSWERS = {"yes": _("yes"), "no": _("no")}
# The book trade's product forms come in English, whatever the language of the record.
_PRODUCT_FORMS = {
    "book": _("Book"),
    "hardback": _("Hardback"),
    "paperback / softback": _("Paperback"),
    "paperback": _("Paperback"),
    "pamphlet": _("Pamphlet"),
    "spiral bound": _("Spiral binding"),
    "loose-leaf": _("Loose-leaf edition"),
    "board book": _("Board book"),
    "leather / fine binding": _("Fine binding"),
    "other book format": _("Book"),
    "big book": _("Book"),
    "novelty book": _("Book"),
    "slide bound": _("Book"),
    "postcard book or pack": _("Postcards"),
    "audio": _("Sound recording"),
    "other audio format": _("Sound recording"),
    "downloadable audio file": _("Sound recording"),
    "electronic book text": _("E-book"),
    "calendar": _("Calendar"),
    "sheet map": _("Map"),
    "sheet map, folded": _("Map"),
    "sheet music": _("Sheet music"),
    "cd-audio": _("Audio CD"),
    "multiple-item retail product": _("Several items"),
    "multiple-component retail product": _("Several items"),
    "mixed media product": _("Several items"),
}


_parse_locale = cache(Locale.parse)
_format_currency = lru_cache(4000)(format_currency)


def locale() -> Locale:
    return _parse_locale((get_language() or "en")[:2])


def language_name(code: str) -> str:
    """For a MARC language code, such as `ger`."""
    short = get_global("language_aliases").get(code, code).partition("_")[0]
    return str(locale().languages.get(short, code))


def state_name(code: str) -> str:
    """For a code of continent, country and perhaps state, such as `XA-DE-BY`."""
    country, state = [*code.split("-"), "", ""][1:3]
    if country == "DE" and state in GERMAN_STATES:
        return str(GERMAN_STATES[state])
    return str(locale().territories.get(country, code))


def frequency_name(frequency: str) -> str:
    return str(_FREQUENCIES.get(frequency, frequency))


def agent_name(agent: dict[str, str]) -> str:
    """A person or body with their roles. That of author goes without saying."""
    roles = dict.fromkeys(str(ROLES[code]) for code in agent["role"].split() if code in ROLES)
    return f"{agent['name']} ({', '.join(roles)})" if roles else agent["name"]


def form_name(title: Title) -> str:
    """The short form that tells editions of one work apart: "PDF", "Online", "Print"."""
    if title.online:
        return ", ".join(name.upper() for name in title.file_formats) or gettext("Online")
    if title.media_type in ("audiobook", "music_recording", "video", "other"):
        return gettext("Physical medium")
    return gettext("Print")


def code_name(column: str, code: str) -> str:
    """For the value of a title's column, such as `paid` under `access`."""
    return str(dict(_CODES.get(column, _ANSWERS.items())).get(code, code))


def product_form_name(form: str) -> str:
    """One without a translation is shown only to those who read English."""
    return str(_PRODUCT_FORMS.get(form.casefold(), form if locale().language == "en" else ""))


def price_of(title: Title) -> str:
    """The price to pay, if the record tells it."""
    if title.price_amount is None:
        return ""
    return _format_currency(title.price_amount, title.price_currency, locale=locale())
