"""A letter as RTF, in form B of DIN 5008. All measures are millimetres from the paper's edge.

The head is a table, because every word processor keeps a row's height and a cell's edges.
"""

import re
import textwrap
from collections.abc import Iterator

from acquisition.dispatch.correspondence import text
from acquisition.dispatch.correspondence.letter import Letter
from acquisition.exports import escape
from acquisition.exports.rtf import document, paragraph

_LEFT, _TOP, _RIGHT = 25, 20, 190  # The margins of every RTF document.
_WINDOW_TOP, _ADDRESS_TOP, _WINDOW_BOTTOM, _WINDOW_RIGHT = 45, 62.7, 90, 105
_INFORMATION_LEFT, _INFORMATION_TOP, _INFORMATION_RIGHT = 125, 50, 200
_MARKS = (105, 148.5, 210)  # Fold, punch, fold.
_LETTERHEAD_LINES = 4  # Below the name.
_ADDRESS_SIZES = {10: (39, 6), 9: (43, 7), 8: (49, 8), 7: (56, 9)}  # Points: letters, lines.
_RETURN_LETTERS = 66
_POSTCODE = re.compile(r"\b\d{4,5} +[^\W\d]")


def as_rtf(letter: Letter) -> bytes:
    return b"".join(document(_parts(letter)))


def _parts(letter: Letter) -> Iterator[str]:
    yield _row(-_twips(_WINDOW_TOP - _TOP), {_RIGHT: _letterhead(letter.sender)})
    cells = {
        _WINDOW_RIGHT: _window(letter),
        _INFORMATION_LEFT: [(r"\fs18", "")],
        _INFORMATION_RIGHT: _information(letter),
    }
    yield _row(_twips(_WINDOW_BOTTOM - _WINDOW_TOP), cells)
    yield rf"{{\pard\sl-{_twips(8.46)}\slmult0 {''.join(map(_mark, _MARKS))}\par}}"
    yield from (paragraph(*each) for each in text.body(letter))


def _letterhead(sender: list[str]) -> list[tuple[str, str]]:
    name, *lines = sender
    if len(lines) > _LETTERHEAD_LINES:
        lines = [" · ".join(lines)]
    return [(r"\b\fs28", name), *((r"\cf1\fs18", line) for line in lines)]


def _window(letter: Letter) -> list[tuple[str, str]]:
    """The return address ends where the address begins, which gets smaller until it fits."""
    lines = text.recipient(letter)
    size = next((size for size in _ADDRESS_SIZES if _fits(lines, size)), min(_ADDRESS_SIZES))
    height = _twips((_WINDOW_BOTTOM - _ADDRESS_TOP) / _ADDRESS_SIZES[size][1])
    above = _twips(_ADDRESS_TOP - _WINDOW_TOP - 4)
    sender = rf"\sb{above}\sa{_twips(1)}\sl-{_twips(3)}\slmult0\ul\fs12"
    address = rf"\sl-{height}\slmult0\fs{2 * size}"
    return [(sender, _return_address(letter.sender)), *((address, line) for line in lines)]


def _fits(lines: list[str], size: int) -> bool:
    letters, most = _ADDRESS_SIZES[size]
    return sum(len(textwrap.wrap(line, letters)) for line in lines) <= most


def _return_address(sender: list[str]) -> str:
    """The letterhead up to its postcode, on one line. Departments give way first."""
    end = next((n for n, line in enumerate(sender, 1) if _POSTCODE.search(line)), len(sender))
    parts = sender[:end]
    while len(parts) > 3 and len(" · ".join(parts)) > _RETURN_LETTERS:
        del parts[1]
    line = " · ".join(parts)
    if (excess := len(line) - _RETURN_LETTERS) > 0:
        parts[0] = parts[0][: -excess - 1] + "…"
    return " · ".join(parts)[:_RETURN_LETTERS]


def _information(letter: Letter) -> list[tuple[str, str]]:
    *facts, day = (f"{label}: {value}" for label, value in text.information(letter))
    first = rf"\sb{_twips(_INFORMATION_TOP - _WINDOW_TOP)}"
    lines = [(rf"{'' if n else first}\sa40\fs18", fact) for n, fact in enumerate(facts)]
    return [*lines, (r"\sb200\fs18", day)]


def _row(height: int, cells: dict[int, list[tuple[str, str]]]) -> str:
    """Cells by their right edge. A negative height is exact, any other the least."""
    edges = "".join(rf"\cellx{_twips(edge - _LEFT)}" for edge in cells)
    contents = "".join(map(_cell, cells.values()))
    return rf"\trowd\trgaph0\trleft0\trrh{height}{edges}{contents}\row"


def _cell(lines: list[tuple[str, str]]) -> str:
    paragraphs = (rf"\pard\intbl{{{style} {escape.rtf(line)}" for style, line in lines)
    return r"\par}".join(paragraphs) + r"\cell}"


def _mark(top: float) -> str:
    length = _twips(4)
    line = rf"\dpline\dpptx0\dppty0\dpptx{length}\dppty0"
    place = rf"\dpx{_twips(5)}\dpy{_twips(top)}\dpxsize{length}\dpysize0"
    return rf"{{\*\do\dobxpage\dobypage{line}{place}\dplinew5\dplinecor90\dplinecog90\dplinecob90}}"


def _twips(millimetres: float) -> int:
    return round(millimetres * 1440 / 25.4)
