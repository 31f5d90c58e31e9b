"""Finds the letter data for claims."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, fields

from acquisition.dispatch.models import LetterTerms
from acquisition.dispatch.teams import Directory
from acquisition.models import Case
from acquisition.query.compile import QueryError, compile_node, parse_query
from harvest.models import Title

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Terms:
    letterhead: str = ""
    heading: str = ""
    legal_basis: str = ""
    copies: int | None = None
    delivery_address: str = ""
    deadline_days: int | None = None
    contact: str = ""
    reply_address: str = ""
    needs_legal_basis: bool = False


def terms_for(cases: Sequence[Case]) -> list[Terms]:
    """The narrowest region decides each value, and within a region a row with a query."""
    rows = LetterTerms.objects.filter(workflow__in={case.workflow_id for case in cases})
    ranked = sorted(rows, key=lambda row: not row.query)
    matching = {row: _matching(row, cases) for row in ranked if row.query}
    directory = Directory()

    def rows_of(case: Case) -> list[LetterTerms]:
        areas = [*directory.with_parents(directory.regions.get(case.region_id or 0)), None]
        return [
            row
            for area in areas
            for row in ranked
            if (row.workflow_id, row.library_id) == (case.workflow_id, case.library_id)
            and row.region_id == area
            and (not row.query or case.title_id in matching[row])
        ]

    return [_merged(rows_of(case)) for case in cases]


def _matching(row: LetterTerms, cases: Sequence[Case]) -> set[int | None]:
    """A "perhaps" is not enough to cite a law. A made-up title has no id, and always matches."""
    try:
        condition = compile_node(parse_query(row.query), certain=True)
    except QueryError as error:  # A list that it names is gone. The mail will say what is lacking.
        logger.warning("The query of the letter data “%s” is faulty: %s", row, error)
        return set()
    titles = Title.objects.filter(condition, pk__in=[case.title_id for case in cases])
    return {None, *titles.values_list("pk", flat=True)}


def _merged(rows: list[LetterTerms]) -> Terms:
    names = [each.name for each in fields(Terms)]
    return Terms(**{n: getattr(row, n) for row in reversed(rows) for n in names if getattr(row, n)})
