"""Whether two records are one publication, two forms of one work, or neither."""

from acquisition.publications._profiles import Profile
from holdings.matching.compare import (
    DIFFERENT,
    OTHER_EDITION,
    OTHER_VOLUME,
    Comparison,
    compare,
)
from holdings.matching.compare import SAME as MATCHES

SAME, FORM = "same", "form"


class Kinship:
    """Remembers its answers, as a delivery can bring the same description many times."""

    def __init__(self) -> None:
        self._known: dict[tuple[str, str, bool], str] = {}

    def of(self, one: Profile, other: Profile) -> str:
        if one.replaced & other.names or other.replaced & one.names:
            return SAME
        is_linked = bool(
            one.other_forms & (other.names | other.other_forms) or other.other_forms & one.names
        )
        question = one.look, other.look, is_linked
        if question not in self._known:
            self._known[question] = _kinship(one, other, is_linked)
        return self._known[question]


def _kinship(one: Profile, other: Profile, is_linked: bool) -> str:
    shares_number = bool(one.own & other.own)
    is_tied = shares_number or is_linked
    may_be_forms = _may_be_forms(one, other, is_tied)
    if not (shares_number or may_be_forms):
        return ""
    comparison = compare(one.description, other.description)
    if shares_number and comparison.verdict == MATCHES:
        return SAME
    return FORM if may_be_forms and _are_one_work(comparison, is_tied) else ""


def _may_be_forms(one: Profile, other: Profile, is_tied: bool) -> bool:
    """Two printed books that look alike are more often two books than two bindings."""
    left, right = one.row, other.row
    if not (left.online or right.online) or left.media_type != right.media_type:
        return False
    if (left.level == "set") != (right.level == "set"):
        return False
    if is_tied:
        return True
    differ = (left.online, left.file_formats) != (right.online, right.file_formats)
    has_own_number = bool(left.isbns and right.isbns) or (
        differ and bool(left.isbns or right.isbns)
    )
    return has_own_number and _are_near(left.year, right.year)


def _are_near(year: int | None, other: int | None) -> bool:
    return year is not None and other is not None and abs(year - other) <= 1


def _are_one_work(comparison: Comparison, is_tied: bool) -> bool:
    """Without a number or link between them, everything but the form must agree."""
    if comparison.relation in (OTHER_EDITION, OTHER_VOLUME) or comparison.verdict == DIFFERENT:
        return False
    agreements = {row.field: row.agreement for row in comparison.evidence}
    if "different" in map(agreements.get, ("title", "edition")):
        return False
    if agreements.get("volume") in ("similar", "different"):
        return False
    must_agree = () if is_tied else ("creator", "publisher")
    return all(agreements.get(name) == "same" for name in must_agree) and (
        is_tied or _has_one_title(comparison, agreements)
    )


def _has_one_title(comparison: Comparison, agreements: dict[str, str]) -> bool:
    """E-books often lack the subtitle, but another subtitle makes another book."""
    row = next((row for row in comparison.evidence if row.field == "title"), None)
    if row is None:
        return False
    shorter, longer = sorted((row.left.casefold(), row.right.casefold()), key=len)
    return agreements["title"] == "same" or longer.startswith(shorter)
