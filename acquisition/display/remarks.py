"""Finds a stock remark in what a librarian has typed."""

import re

_DENIAL = r"(?:nicht|kein\w*|nie|not|no)"
_FILLER = r"(?:aber|also|doch|es|gar|noch|so|überhaupt|wirklich|very)"


def says(remark: str, phrase: str) -> bool:
    """In whole words, and not denied: "eilt sehr" says "eilt", and "eilt gar nicht" does not."""
    words = r"\s+".join(map(re.escape, phrase.strip(" .!").casefold().split()))
    denied_before = rf"\b{_DENIAL}\s+(?:{_FILLER}\s+)*"
    denied_after = rf"\s+(?:{_FILLER}\s+)*{_DENIAL}\b"
    pattern = rf"({denied_before})?(?<!\w){words}(?!\w)({denied_after})?"
    return bool(words) and any(not any(f.groups()) for f in re.finditer(pattern, remark.casefold()))
