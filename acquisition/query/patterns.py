"""Turns search terms with masks (`*`, `?`) into PostgreSQL's regular expressions and tsqueries.

Letters are spelled out, because `\\w` and case folding depend on the database's locale.
"""

import functools
import re

from harvest.marc.text import fold

_LETTERS = "0-9A-Za-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u1fff\u3040-\ud7ff"
_LETTER = f"[{_LETTERS}]"
_EDGE = f"[^{_LETTERS}]"
_MASKED_WORD = re.compile(r"(?:[^\W_]|[*?])+")
_TOKEN = re.compile(r"ae|oe|ue|ss|.")
_CODE_TOKEN = re.compile(r"\\.|.", re.DOTALL)

# What lies between two words of one value. Values end at a line break or a subfield mark.
GAP = f"[^{_LETTERS}\n\x1f]"


def words_of(term: str) -> list[str]:
    """The folded words of a term, with their masks."""
    words = _MASKED_WORD.findall(re.sub(r"\\\W", " ", term))
    folded = (re.sub(r"[^*?]+", lambda piece: fold(piece[0]), word) for word in words)
    return re.sub(r"\*+", "*", " ".join(folded)).split()


def phrase(words: list[str], *, folded: bool = False) -> str:
    """These words in a row, in text as it was written or in folded text."""
    return f"{GAP}+".join(
        "".join(_spelled(token, folded) for token in _TOKEN.findall(word)) for word in words
    )


def as_words(pattern: str) -> str:
    return f"(?:^|{_EDGE})(?:{pattern})(?:$|{_EDGE})"


def as_value(pattern: str) -> str:
    return f"(?:^|\n){GAP}*(?:{pattern}){GAP}*(?:$|\n)"


def tsquery(words: list[str]) -> str:
    """What the word index can tell: all the words, each as far as it is not masked."""
    stems = [(re.split(r"[*?]", word)[0][:200], word) for word in words]
    return " & ".join(f"'{stem}'" + ":*" * (stem != word) for stem, word in stems if stem)


def is_masked(code: str) -> bool:
    return any(token in "*?" for token in _CODE_TOKEN.findall(code))


def code_pattern(code: str) -> str:
    masks = {"*": "[^\n]*", "?": "[^\n]"}
    tokens = _CODE_TOKEN.findall(re.sub(r"(?<!\\)\*+", "*", code))
    return "".join(masks.get(token) or re.escape(token[-1]) for token in tokens)


def unescaped(code: str) -> str:
    return re.sub(r"\\(.)", r"\1", code)


def _spelled(token: str, folded: bool) -> str:
    if token == "*":
        return f"{_LETTER}*"
    if token == "?":
        return f"(?:[aou]e|ss|{_LETTER})"
    if folded:
        return token
    if len(token) == 2:
        return f"(?:{_spelled(token[0], False)}{_spelled(token[1], False)}|[{_forms()[token]}])"
    return f"[{token}{token.upper()[0]}{_forms().get(token, '')}]"


@functools.cache
def _forms() -> dict[str, str]:
    """For each folded letter, the letters that fold to it."""
    forms: dict[str, str] = {}
    for letter in map(chr, [*range(0xC0, 0x530), *range(0x1E00, 0x1F00)]):
        forms[fold(letter)] = forms.get(fold(letter), "") + letter
    return forms
