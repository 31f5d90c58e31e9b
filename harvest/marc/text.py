"""Cleaning text for storage, and folding it for comparison."""

import re
import unicodedata

_SPELLED_OUT = {"ä": "ae", "ö": "oe", "ü": "ue", "æ": "ae", "ø": "oe", "ł": "l"}
_UMLAUTS = [(unicodedata.normalize("NFD", umlaut), umlaut) for umlaut in "äöüÄÖÜ"]
_UNWANTED = re.compile("[\0-\x08\x0e-\x1b\x98\x9c\ufffe\uffff]")
_MARKS = re.compile("[\u0300-\u036f]")
_WORD = re.compile(r"[^\W_]+")
_ASCII_WORDS = bytes(code if chr(code).isalnum() else 32 for code in range(256))


def clean(value: str) -> str:
    """NFC on one line, without control characters or the marks around non-sorting words."""
    if "\u0308" in value:  # With the umlauts composed, most text passes the quick check for NFC.
        for decomposed, umlaut in _UMLAUTS:
            value = value.replace(decomposed, umlaut)
    if not value.isprintable():
        value = _UNWANTED.sub("", value)
    elif "  " not in value:  # Printable text has no other white space.
        return unicodedata.normalize("NFC", value).strip()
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
    if text.isascii():
        return b" ".join(text.encode().translate(_ASCII_WORDS).split()).decode()
    text = _MARKS.sub("", unicodedata.normalize("NFKD", text))
    return " ".join(_WORD.findall(text))
