import difflib
from collections.abc import Iterable

from django.utils.translation import gettext as _

from acquisition.query.syntax import MAX_DEPTH, MAX_LENGTH, Malformed
from jobs.errors import Problem


class QueryError(Problem):
    """`position` counts the query's characters from 1."""

    def __init__(self, cause: str, at: int) -> None:
        self.cause, self.position = cause, at + 1
        message = _("Query error at position %(position)d: %(cause)s")
        super().__init__(message % {"position": self.position, "cause": cause})


def unknown(message: str, name: str, known: Iterable[str], at: int) -> QueryError:
    """`message` names `name` and `nearest`."""
    by_spelling = {each.lower(): each for each in known}
    typed = name.lower()[:50]
    # To difflib, swapped letters are no nearer than a wrong one: "hgs" would give "hss".
    swapped = [each for each in by_spelling if sorted(each) == sorted(typed)]
    nearest = difflib.get_close_matches(typed, swapped or by_spelling, n=1, cutoff=0)
    values = {"name": name[:50], "nearest": by_spelling[nearest[0]] if nearest else "…"}
    return QueryError(message % values, at)


def from_malformed(error: Malformed) -> QueryError:
    causes = {
        "too_long": _("a query can have at most %(length)d characters."),
        "too_deep": _("a query can be nested at most %(depth)d levels deep."),
        "open_quote": _("this quotation mark is not closed."),
        "open_bracket": _("a closing bracket is missing."),
        "stray_bracket": _("this bracket was not opened."),
        "ends_early": _("the query ends where a search term should follow."),
        "clause_missing": _("a search term is missing before “%(found)s”."),
        "value_missing": _("a value is missing before “%(found)s”."),
        "operator_missing": _(
            "AND, OR or NOT is missing before “%(found)s”; several words go in quotation marks."
        ),
    }
    values = {"length": MAX_LENGTH, "depth": MAX_DEPTH, "found": error.found[:50]}
    return QueryError(causes[error.fault] % values, error.at)
