"""Keeps text from records and users text, whatever file it goes into."""

import re

UNFIT_FOR_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_RTF_SPECIAL = re.compile(r"[\\{}]|[^ -~]")


def one_line(text: str) -> str:
    return " ".join(_UNPRINTABLE.sub(" ", text).split())


def csv_cell(text: str) -> str:
    """Spreadsheets would run a cell that starts like a formula."""
    text = one_line(text)
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text


def rtf(text: str) -> str:
    return _RTF_SPECIAL.sub(_rtf_character, _UNPRINTABLE.sub(" ", text))


def _rtf_character(found: re.Match[str]) -> str:
    if found[0] in "\\{}":
        return "\\" + found[0]
    if found[0] <= "\xff":  # Here the file's code page, Windows-1252, equals Unicode.
        return f"\\'{ord(found[0]):02x}"
    units = memoryview(found[0].encode("utf-16")).cast("h")[1:]  # Signed, after the order mark.
    return "".join(f"\\u{unit}?" for unit in units)
