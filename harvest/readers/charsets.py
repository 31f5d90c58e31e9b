"""Reads a record by what its bytes are, whatever it says of itself.

A record that is not plain UTF-8 is UTF-8 with damage, MARC-8, or in a code page. Whatever had to be
mended or guessed is reported, so that it is listed among the title's faults.
"""

import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress

from pymarc.marc8 import marc8_to_unicode
from pymarc.marc8_mapping import CODESETS

Decode = Callable[[bytes], str]

_ANSEL = CODESETS[0x45]
_ESCAPE = re.compile(rb"\x1b(?:[(,)-][2-4BENQS!]|\$[,)-]?1|[gbps])")
_REFERENCE = re.compile(r"&#x([0-9A-Fa-f]{4,5});")  # MARC-8 writes so what it has no code for.
_STRAY = re.compile("[\udc80-\udcff]")
_CUT_OFF = re.compile("[\udcc2\udcc3\udcc5\udccc\udce2][\udc80-\udcbf]?(?=[<\x1e\x1f\r\n]|$)")
_HIGH = re.compile(rb"(?<=(.))([\x80-\xff])(?=(.))", re.DOTALL)
_DOS_UMLAUT = re.compile(rb"[A-Za-z][\x81\x84\x94][a-z]")
_VOWELS = "aeiouyAEIOUY"
_WESTERN = "äöüßÄÖÜéèêáàâçîíóôúñÉ"
_USUAL = "äöüéèêëáàâíìîïóòôúùûçñãõåčšžřěňćśńźżąęőűýğşţșțāēīōūăů"
_AS_BYTES = {
    ord(bytes([byte]).decode("cp1252", "ignore") or chr(byte)): byte for byte in range(256)
}
_CONTINUATION = f"[\x80-\xbf{''.join(chr(code) for code in _AS_BYTES if code > 255)}]"
_TWICE = re.compile(f"[ÂÃÄÅÌ]{_CONTINUATION}|â{_CONTINUATION}{{2}}")


def decoder_for(raw: bytes, *, says_marc8: bool = False) -> tuple[Decode, bool]:
    """How to read the record's values, and whether that mends something."""
    text = raw.decode(errors="surrogateescape")
    if _ESCAPE.search(raw) and (raw.isascii() or _STRAY.search(text)):
        return _marc8, not says_marc8 or _loses_letters(raw)
    if not _STRAY.search(text):
        if is_encoded_twice(raw):
            return _once_more, True
        return (_with_references if says_marc8 else bytes.decode), says_marc8 and not raw.isascii()
    strays = len(_STRAY.findall(_CUT_OFF.sub("", text)))
    if strays <= len(re.findall("[^\0-\x7f\udc80-\udcff]", text)):
        return _damaged_utf8, True
    if _is_marc8(raw):
        return _marc8, not says_marc8
    code_page = "cp850" if _DOS_UMLAUT.search(raw) else "cp1252"
    return (lambda data: data.decode(code_page, "replace")), True


def is_encoded_twice(raw: bytes) -> bool:
    """UTF-8 that was read as a code page and saved again: "BrÃ¼cken"."""
    if b"\xc3\x83" not in raw and b"\xc3\x8c" not in raw:
        return False
    return bool(re.search(f"[ÃÌ]{_CONTINUATION}", raw.decode(errors="replace")))


def _once_more(data: bytes) -> str:
    def mend(found: re.Match[str]) -> str:
        with suppress(UnicodeError):
            return found[0].translate(_AS_BYTES).encode("latin-1").decode()
        return found[0]

    return _TWICE.sub(mend, data.decode())


def _damaged_utf8(data: bytes) -> str:
    """A letter cut off at the end goes. A stray byte is a Western letter, or shows as lost."""

    def stray(found: re.Match[str]) -> str:
        letter = chr(ord(found[0]) - 0xDC00)
        return letter if letter.islower() or letter in _WESTERN else "\ufffd"

    return _STRAY.sub(stray, _CUT_OFF.sub("", data.decode(errors="surrogateescape")))


def _marc8(data: bytes) -> str:
    return _resolved(marc8_to_unicode(data, hide_utf8_warnings=True))


def _with_references(data: bytes) -> str:
    return _resolved(data.decode())


def _resolved(text: str) -> str:
    def letter(found: re.Match[str]) -> str:
        code = int(found[1], 16)
        return found[0] if code < 32 or 0xD800 <= code < 0xE000 else chr(code)

    return _REFERENCE.sub(letter, text)


def _loses_letters(raw: bytes) -> bool:
    """pymarc writes a space for a code that it does not know."""
    values = re.split(rb"[\x1d-\x1f]", raw)
    with suppress(UnicodeError):
        return any(_marc8(value).count(" ") > value.count(b" ") for value in values)
    return True


def _is_marc8(raw: bytes) -> bool:
    """Many bytes are valid in both: E4 6E is "än" or "ñ". Their neighbours decide."""
    votes = 0
    for before, (byte,), after in _HIGH.findall(b" %b " % raw):
        if byte not in _ANSEL:
            return False
        votes += _vote(before.decode("latin-1"), byte, after.decode("latin-1"))
    return votes >= 0


def _vote(before: str, byte: int, after: str) -> int:
    code, combines = _ANSEL[byte]
    is_western = chr(byte) in _WESTERN
    if not combines:
        return -1 if is_western and after.islower() else 0
    if unicodedata.normalize("NFC", after + chr(code)).lower() not in _USUAL:
        return -1 if is_western and after.isascii() else 0
    lacks_vowel = before.isalpha() and before not in _VOWELS and after not in _VOWELS
    return -1 if lacks_vowel and is_western else 1
