"""Folded forms of a title's text, stored with it so that PostgreSQL can search and match them."""

import functools
from collections.abc import Callable
from typing import NamedTuple

from harvest.marc.fields import TitleFields
from harvest.marc.issuers import issuers, jurisdictions
from harvest.marc.names import Chains, body_chains, isbn_chains, publisher_chains
from harvest.marc.places import place_chains
from harvest.marc.text import fold


class Keys(NamedTuple):
    """Each element of the chain columns is one chain of `names`, joined with "|"."""

    words: str
    issuer_names: list[str]
    series_keys: list[str]
    place_keys: list[str]
    publisher_keys: list[str]
    body_keys: list[str]
    jurisdiction_keys: list[str]
    isbn_keys: list[str]


def keys_of(fields: TitleFields) -> Keys:
    agents = [agent["name"] for agent in fields.people + fields.bodies]
    names = [*agents, *fields.publishers, *fields.series_titles]
    text = [fields.title, fields.subtitle, fields.part, *names, *fields.subjects, *fields.keywords]
    text += fields.further_titles + fields.original_script
    issued_by = issuers(fields.bodies, fields.publishers)
    return Keys(
        words=fold(" ".join(text)),
        issuer_names=[_folded(name) for name in issued_by],
        series_keys=[_folded(series) for series in fields.series_titles],
        place_keys=_column(place_chains, fields.places),
        publisher_keys=_column(publisher_chains, fields.publishers),
        body_keys=_column(body_chains, issued_by),
        jurisdiction_keys=_column(place_chains, jurisdictions(fields.bodies, fields.publishers)),
        isbn_keys=list(map(_isbn_chain, fields.isbns)),
    )


def _isbn_chain(isbn: str) -> str:
    """Its starts, down to four digits. The shorter ones are the same for a whole publisher."""
    shorter = _joined(isbn_chains, isbn[:8])[0]
    return f"{isbn}|{isbn[:12]}|{isbn[:11]}|{isbn[:10]}|{isbn[:9]}|{shorter}"


def _column(chains_of: Callable[[str], Chains], values: list[str]) -> list[str]:
    return [chain for value in values for chain in _joined(chains_of, value)]


# The same few places and publishers come again and again.
_folded = functools.lru_cache(maxsize=5_000)(fold)


@functools.lru_cache(maxsize=10_000)
def _joined(chains_of: Callable[[str], Chains], value: str) -> tuple[str, ...]:
    return tuple("|".join(chain) for chain in chains_of(value) if chain)
