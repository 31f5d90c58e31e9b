"""The keys under which publishers, corporate bodies and ISBNs are looked up in lists.

A value gives one or more chains of keys, the most exact key first. Of each chain, the first key
that a list has decides. A key that starts with `DOUBT` is only a part of the name and proves
nothing by itself: "Springer" in "Springer & Jacoby".
"""

import re

from harvest.marc.text import fold

Chains = list[list[str]]

DOUBT = "?"
GND = "gnd:"
LONGEST_PART = 4  # Words.

_UMLAUT = re.compile(r"(?:(?<=[ao])|(?<=[^aeq]u)|(?<=^u))e")
_INITIALS = re.compile(r"(?<=\b[a-z]) (?=[a-z]\b)")
_LEGAL_FORMS = re.compile(
    r"\b(?:g?gmbh|g?mbh|gesmbh|ges mbh|g m b h|ag|kg|kgaa|ohg|gbr|ug|haftungsbeschrae?nkt|se|co|cie"
    r"|e v|ev|e k|ek|e kfr|e g|eg|adr|aoe?r|kdoe?r|ltd|inc|llc|und|u|and)\b"
)
_TRADE_WORDS = re.compile(
    r"\b(?:verl|verlage?|verlages|verlags\w*|buchverlage?|publ|publishing|publishers?)\b"
)
_NAME_BREAK = re.compile(
    r"[,;:/()\[\]|]| [-–] |\b(?:ein |an? )?imprint (?:der|des|von|of)\b|\b(?:in der|im|c/o)\b",
    re.IGNORECASE,
)
_UNIT_BREAK = re.compile(r"(?<=[^\W\d]{4})\. |(?<=\))\. |, | / |; | [-–] ")
_PARENT = re.compile(r" (?:der|des|im|beim) ")
# "Karl-May-Gesellschaft" is not the Karl-May-Verlag, nor an authority's union the authority.
_NAMED_AFTER = re.compile(
    r"\b(?:ges|gesellschaft|stiftung|museum|archiv|institut|schule|gymnasium|\w*verein|freunde\w*)\b"
)
_AFFILIATED = re.compile(
    r"(?i)verein\b|freunde|verband\b|gewerkschaft|personalrat|sozialwerk|\be\. ?V\b|GmbH"
)
_LONGEST_BODY = 10  # Words.
_GND_ID = re.compile(r"(?:^gnd:|\(GND )([\dXx-]+)\)?$")


def plain(text: str) -> str:
    """Folded so far that München and Munchen are the same. Too far for a key: Huber, Hueber."""
    return without_umlauts(fold(text))


def without_umlauts(folded: str) -> str:
    return _UMLAUT.sub("", folded)


def body_key(name: str) -> str:
    words = fold(name)
    return _tidy(_LEGAL_FORMS.sub("", words)) or words


def publisher_key(name: str) -> str:
    """Without legal form and trade words: "Verlag C.H. Beck oHG" gives "ch beck"."""
    words = body_key(name)
    return _tidy(_TRADE_WORDS.sub("", words)) or words


def isbn_key(prefix: str) -> str:
    digits = re.sub(r"\D", "", prefix)
    return digits if not digits or digits.startswith(("978", "979")) else "978" + digits


def publisher_chains(name: str) -> Chains:
    """The whole name, then an imprint and its house, then how these begin or end."""
    parts = [key for part in _NAME_BREAK.split(name) if (key := publisher_key(part))]
    # What follows "Verlag" is often the seat: "Piper Verlag München".
    house = _tidy(_TRADE_WORDS.split(body_key(name))[0])
    ends = [key for part in parts for key in _ends(part.split())]
    ends.sort(key=lambda key: -key.count(" "))
    return [chain(publisher_key(name), *parts, house, *ends)]


def body_chains(name: str) -> Chains:
    """The GND id, the whole name, then each higher body, then each unit on its own.

    Last come the shorter names that a long one holds: "Amt für Moore Passau", "Labor im Moorbüro".
    """
    gnd = _GND_ID.search(name)
    units = _UNIT_BREAK.split(name := _GND_ID.sub("", name))
    higher = [" ".join(units[:length]) for length in range(len(units) - 1, 0, -1)]
    # A short word after a comma is rather the seat: "Kunstverein, Hamburg".
    names = [name, *higher, *(unit for unit in units[1:] if len(unit) > 11)]
    unqualified = [re.sub(r"\(.*?\)", "", each) for each in names]
    keys = [*map(body_key, names + unqualified)]
    if not _AFFILIATED.search(name):
        keys += [short for each in unqualified for short in _shorter(body_key(each))]
    return [chain(GND + gnd[1].upper() if gnd else "", *keys)]


def isbn_chains(isbn: str) -> Chains:
    digits = isbn_key(isbn)
    return [chain(*(digits[:length] for length in range(13, 3, -1)))]


def chain(*keys: str) -> list[str]:
    return list(dict.fromkeys(key for key in keys if key.strip(DOUBT)))


def _ends(words: list[str]) -> list[str]:
    lengths = range(1, min(len(words), LONGEST_PART + 1))
    ends = [" ".join(end) for n in lengths for end in (words[:n], words[-n:])]
    is_namesake = _NAMED_AFTER.search(" ".join(words))
    return [end if " " in end and not is_namesake else DOUBT + end for end in ends]


def _shorter(key: str) -> list[str]:
    words = key.split()
    starts = [" ".join(words[:n]) for n in range(min(len(words) - 1, _LONGEST_BODY), 1, -1)]
    return starts + [key[found.end() :] for found in _PARENT.finditer(key)]


def _tidy(words: str) -> str:
    return _INITIALS.sub("", " ".join(words.split()))
