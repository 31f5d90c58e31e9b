"""Many records from the corpus's few. Each round of copies describes publications of its own.

Within a round, records stay related as their originals are: a volume names its set, and the forms
of a work share their title.
"""

import re
from functools import cache

from stdnum import ean, isbn

_ID = re.compile(rb'(?<=tag="001">)[^<]+|(?<=code="w">)[^<]+|(?<=\(DE-599\)DNB)[^<]+')
_ISBN = re.compile(rb"(?<!\d)97[89](?:-?\d){10}(?!\d)")
_NUMBER_FIELD = re.compile(rb'tag="(?:020|776)".*?</datafield', re.DOTALL)
_SHORT_ISBN = re.compile(rb'(?<=code="[az9]">)(?:\d-?){9}[\dX](?![\d-])')
_DOI_OR_URN = re.compile(rb"(?:\b10\.\d{4,9}/|urn:nbn:)[^<\s]+")
_TITLE = re.compile(rb'(tag="245"(?:(?!</datafield).)*?code="a">[^<]+)', re.DOTALL)
_LETTERS = bytes.maketrans(b"0123456789", b"bdfgklmnrs")


def distinct(xml: bytes, number: int) -> bytes:
    """With other ids, ISBNs, DOIs and URNs, and a further word in the title."""
    mark = b"%03d" % number
    xml = _marked(xml).replace(b"\1", mark).replace(b"\2", mark.translate(_LETTERS))
    return re.sub(rb"\x03([^\x04]+)\x04", lambda found: _other_isbn(found[1], number), xml)


@cache
def _marked(xml: bytes) -> bytes:
    """Control characters show the places to change, as finding them takes long."""
    xml = _ID.sub(b"\\g<0>\1", xml)
    xml = _NUMBER_FIELD.sub(lambda field: _SHORT_ISBN.sub(_long_isbn, field[0]), xml)
    xml = _ISBN.sub(b"\3\\g<0>\4", xml)
    xml = _DOI_OR_URN.sub(b"\\g<0>-\1", xml)
    return _TITLE.sub(b"\\g<0> A\2o", xml, count=1)


def _long_isbn(found: re.Match[bytes]) -> bytes:
    return (
        isbn.to_isbn13(found[0].decode()).encode() if isbn.is_valid(found[0].decode()) else found[0]
    )


def _other_isbn(long_isbn: bytes, number: int) -> bytes:
    """The beginning stays, as rules know publishers by it."""
    digits = long_isbn.replace(b"-", b"").decode()
    start = f"{digits[:9]}{(int(digits[9:12]) + 37 * number) % 1000:03}"
    return (start + ean.calc_check_digit(start)).encode()
