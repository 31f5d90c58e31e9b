"""Cleaning text for storage, and folding it for comparison."""

import re
import unicodedata

_SPELLED_OUT = {"ä": "ae", "ö": "oe", "ü": "ue", "æ": "ae", "ø": "oe", "ł": "l"}
_UNWANTED = re.compile("[\0-\x08\x0e-\x1b\x98\x9c\ufffe\uffff]")
_MARKS = re.compile("[\u0300-\u036f]")
_WORD = re.compile(r"[^\W_]+")


def clean(value: str) -> str:
    """NFC on one line, without control characters or the marks around non-sorting words."""
    if not value.isprintable():
        value = _UNWANTED.sub("", value)
    return " ".join(unicodedata.normalize("NFC", value).split())


def trim(value: str) -> str:
    """Drops the ISBD punctuation that some deliverers leave at the end of a subfield."""
    while value.endswith((" /", " :", " ;", " =", ",")):
        value = value[:-1].rstrip()
    return value


def fold(text: str) -> str:
    """Lower-case words without accents or punctuation: "[MÜNCHEN]" gives "muenchen"."""
    text = text.casefold()
    if not text.isascii():
        text = unicodedata.normalize("NFC", text)
        for letter, spelling in _SPELLED_OUT.items():
            text = text.replace(letter, spelling)
        text = _MARKS.sub("", unicodedata.normalize("NFKD", text))
    return " ".join(_WORD.findall(text))
