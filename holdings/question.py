"""Whether a library has a publication: what was found, and the result that follows from it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from holdings.matching import compare as matching
from holdings.matching.description import ONLINE, Description
from holdings.matching.fields import is_set
from holdings.models import Check, Finding, Holdings, Library
from holdings.sru.owners import Owners

_RESULTS = {
    Finding.OWNED: Holdings.HELD,
    Finding.ON_REQUEST: Holdings.POSSIBLY_HELD,
    Finding.LIMITED: Holdings.POSSIBLY_HELD,
    Finding.NO_INVENTORY: Holdings.POSSIBLY_HELD,
    Finding.SIMILAR: Holdings.POSSIBLY_HELD,
    Finding.SET_ONLY: Holdings.POSSIBLY_HELD,
}
# Gaps that another run would not close.
_LASTING = (Finding.UNSEARCHABLE, Finding.INCONCLUSIVE)
# The first that applies is shown.
_RANKS = [
    *_RESULTS,
    Finding.HELD_IN_PRINT,
    Finding.HELD_ONLINE,
    Finding.OTHER_EDITION,
    Finding.NOT_OWNER,
    Finding.OTHER_VOLUME,
]


class Hit(NamedTuple):
    """A record in a catalogue, or an entry of a local list."""

    source: str
    description: Description
    owners: Owners
    record_id: str = ""
    url: str = ""
    limit: str = ""  # Why its owners may lack access all the same.


class Match(NamedTuple):
    finding: Finding
    hit: Hit
    comparison: matching.Comparison


class Gap(NamedTuple):
    """Why a catalogue has left the question open."""

    finding: Finding
    source: str
    detail: str = ""


@dataclass(eq=False)
class Question:
    wanted: Description
    library: Library
    matches: list[Match] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    asked: list[str] = field(default_factory=list)

    @property
    def failure(self) -> Gap | None:
        return next((gap for gap in self.gaps if gap.finding not in _LASTING), None)

    def consider(self, hit: Hit) -> None:
        comparison = matching.compare(self.wanted, hit.description, self.library.limits)
        if finding := self._finding(hit, comparison):
            self.matches.append(Match(finding, hit, comparison))

    def has(self, *findings: Finding) -> bool:
        return any(match.finding in findings for match in self.matches)

    def is_found_in(self, source: str) -> bool:
        return any(match.hit.source == source for match in self._identical())

    def answer(self) -> Check:
        """Unsaved, and without a title. Only "held" stands if a catalogue has failed."""
        best = min(self._telling(), key=_rank, default=None)
        check = self._check_from(best) if best else self._check_without_match()
        if self.failure and check.result != Holdings.HELD:
            check = Check(result=Holdings.FAILED, **self.failure._asdict())
        elif check.result == Holdings.NOT_HELD and (doubt := self._doubt()):
            check = Check(result=Holdings.POSSIBLY_HELD, **doubt._asdict())
        check.library = self.library
        sure = [match for match in self._identical() if not match.hit.limit]
        owners = {isil for match in sure for isil in match.hit.owners.certain}
        check.other_libraries = sorted(isil for isil in owners if not self._is_among({isil}))
        return check

    def _identical(self) -> list[Match]:
        same = (match for match in self.matches if match.comparison.verdict == matching.SAME)
        return [match for match in same if match.finding != Finding.SET_ONLY]

    def _telling(self) -> list[Match]:
        """A set without owners leaves no doubt if the volume has a record of its own."""
        is_answered = self.has(Finding.NOT_OWNER) and not is_set(self.wanted)
        return [m for m in self.matches if not (is_answered and m.finding == Finding.SET_ONLY)]

    def _doubt(self) -> Gap | None:
        """A catalogue that lacks the index does not matter if another could be asked."""
        doubts = (g for g in self.gaps if g.finding == Finding.INCONCLUSIVE or not self.asked)
        return next(doubts, None)

    def _is_among(self, isils: set[str] | frozenset[str]) -> bool:
        return self.library.is_among(isils)

    def _finding(self, hit: Hit, comparison: matching.Comparison) -> Finding | None:
        is_listed = self._is_among(hit.owners.certain)
        is_owner = is_listed and not hit.limit
        has_access = is_listed or self._is_among(hit.owners.on_request)
        if hit.limit and is_listed and comparison.verdict == matching.SAME:
            return Finding.LIMITED
        if self._is_set_without_owners(hit, comparison):
            return Finding.SET_ONLY
        if comparison.verdict == matching.SAME:
            if is_owner or hit.owners.unstated:
                return Finding.OWNED if is_owner else Finding.NO_INVENTORY
            return Finding.ON_REQUEST if has_access else Finding.NOT_OWNER
        if comparison.relation == matching.OTHER_FORM:
            other = Finding.HELD_IN_PRINT if self.wanted.form == ONLINE else Finding.HELD_ONLINE
            return other if is_owner else None
        if comparison.verdict == matching.POSSIBLE:
            return Finding.SIMILAR if has_access or hit.owners.unstated else None
        return Finding(comparison.relation) if comparison.relation and is_owner else None

    def _is_set_without_owners(self, hit: Hit, comparison: matching.Comparison) -> bool:
        """Union catalogues name the owners in the records of the volumes."""
        if hit.owners != Owners() or not is_set(hit.description) or comparison.relation:
            return False
        is_meant = comparison.by_number or is_set(self.wanted)
        return comparison.verdict == matching.SAME or (
            comparison.verdict == matching.POSSIBLE and is_meant
        )

    def _check_from(self, match: Match) -> Check:
        return Check(
            result=_RESULTS.get(match.finding, Holdings.NOT_HELD),
            finding=match.finding,
            source=match.hit.source,
            detail=match.hit.limit,
            record_id=match.hit.record_id,
            record_url=match.hit.url,
            score=None if match.comparison.by_number else match.comparison.score,
            evidence=[row._asdict() for row in match.comparison.evidence],
        )

    def _check_without_match(self) -> Check:
        source = ", ".join(dict.fromkeys(self.asked))
        return Check(result=Holdings.NOT_HELD, finding=Finding.NOT_FOUND, source=source)


def _rank(match: Match) -> tuple[int, int]:
    return _RANKS.index(match.finding), -match.comparison.score
