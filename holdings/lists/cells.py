"""The ISBNs, ISSNs, DOIs and URNs in a list's cells."""

import re
from urllib.parse import unquote

from harvest.marc.numbers import isbn13, issn_of
from holdings.matching.description import labelled

ROUNDED = re.compile(r"\b(?:9[.,]\d+E\+?12|\d[.,]\d+E\+0?[89]|1E\+13)\b", re.IGNORECASE)
_DASHES = dict.fromkeys(map(ord, "‐‑‒–—―−﹣－"), "-")
_SEPARATOR = re.compile(r"\s*[;,|]\s*|\s+(?=97[89])|\s+/\s*|(?<=[\dXx]{4})/(?=97[89]|\d-)")
_ISSN = re.compile(r"(?:[ep]?-?issn\W*)?\d{4}-?\d{3}[\dX](?: \(.*\))?", re.IGNORECASE)
# Control numbers have the length of an ISBN-10, and a PPN even its check digit.
_OTHER_NUMBER = re.compile(r"\(?(?:oclc|ocolc|ppn|idn|lccn|dnb|mms|de-\d)", re.IGNORECASE)
_DOI = re.compile(r"(10\.\d{4,9}/[^/\s?#&]+)([^\s?#&]*)")
_FILE_TYPE = re.compile(r"\.(?:pdf|epub|html?|xml)$", re.IGNORECASE)


def numbers_in(cells: list[str]) -> list[str]:
    """The valid ones, with their scheme in front."""
    found: list[str] = []
    for cell in cells:
        text = cell if cell.isascii() else cell.translate(_DASHES)
        for part in [text] if text.replace("-", "").isdigit() else _SEPARATOR.split(text):
            found += _plain_number(part)
        if "/" in text or ":" in text:
            found += doi_in(text) + labelled("urn", [text])
    return list(dict.fromkeys(found))


def doi_in(text: str) -> list[str]:
    """A publisher's address goes on after the DOI, with "/html" or the words of the title."""
    if "10." not in text:
        return []
    if "://" not in text:
        return labelled("doi", [text])
    address = unquote(text)
    if "doi.org/" in address:
        return labelled("doi", [re.split("[?#]", address)[0].rstrip("/")])
    if not (found := _DOI.search(address)):
        return []
    doi = found[1]
    for segment in found[2].split("/")[1:]:
        # Some have a slash of their own, before a number: 10.1093/oso/9780198829195.001.0001.
        if isbn13(doi.partition("/")[2]) or not re.match(r"[a-z]{0,4}\d", segment, re.IGNORECASE):
            break
        doi += f"/{segment}"
    return labelled("doi", [_FILE_TYPE.sub("", doi)])


def _plain_number(part: str) -> list[str]:
    if "/" in part or "urn:" in part.lower() or _OTHER_NUMBER.match(part):
        return []
    if _ISSN.fullmatch(part):
        return [f"issn:{issn}"] if (issn := issn_of(part)) else []
    # A spreadsheet takes an ISBN-10 for a number and drops its leading zeros.
    isbn = isbn13(part.zfill(10) if len(part) == 9 and part.isdigit() else part)
    return [f"isbn:{isbn}"] if isbn else []
