from harvest.marc.text import fold


def entry_key(kind: str, value: str) -> str:
    """The form in which a list's value is matched. Values with the same key are one entry."""
    return fold(value).replace(" ", "") if kind == "isbn_prefix" else fold(value)
