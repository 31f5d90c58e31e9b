"""The title statement, the titles of further works, and what stands in the original script."""

from harvest.marc.record import Field, Record
from harvest.marc.text import trim

_IN_ORIGINAL = {"245": "abnp", "249": "a", "250": "a", "260": "ab", "264": "ab", "490": "a"}
_IN_ORIGINAL |= dict.fromkeys(("100", "110", "111", "700", "710", "711"), "ab")


def subtitle(record: Record) -> str:
    """A parallel title starts with "= ", wherever the record has put that sign."""
    if not record.values("245", "b") and not record.has("246"):
        return ""
    subfields = [subfield for field in record.get("245") for subfield in field.subfields]
    text = before = ""
    for code, value in subfields:
        if code == "b":
            sign = "= " if before.endswith(" =") and not value.startswith("=") else ""
            text = join_title(text, sign + trim(value).removeprefix(": "))
        before = value
    if parallel := [field.first("a") for field in record.get("246") if field.indicators[1] == "1"]:
        stated = " ".join(value for _code, value in subfields)
        for title in parallel if "=" not in stated else ():
            text = text if title in stated else join_title(text, f"= {title}")
    return text


def join_title(title: str, addition: str) -> str:
    if not title or not addition:
        return title or addition
    return f"{title} {addition}" if addition.startswith(("=", "; ")) else f"{title} : {addition}"


def further_titles(record: Record) -> list[str]:
    """249, in which German records name the other works of a volume without a collective title."""
    titles: list[str] = []
    for field in record.get("249"):
        for code, value in field.subfields:
            if code == "a" and value:
                titles.append(trim(value))
            elif code in "bcv" and value and titles:
                titles[-1] += f" / {trim(value)}"
    return titles


def original_script(record: Record) -> list[str]:
    """The title first, then names, edition, imprint and series."""
    if not record.has("880"):
        return []
    fields = sorted(record.get("880"), key=lambda field: not field.first("6").startswith("245"))
    return list(dict.fromkeys(filter(None, map(_original, fields))))


def _original(field: Field) -> str:
    text = ""
    for value in field.values(_IN_ORIGINAL.get(field.first("6")[:3], "")):
        text = join_title(text, trim(value))
    return text
