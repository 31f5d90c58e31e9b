"""Finds the region of the titles that a rule took, and words the doubts about them."""

from collections.abc import Iterable, Iterator

from babel import Locale
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from acquisition.concordances.matching import Match, find_matches
from acquisition.models import Region
from acquisition.query.membership import Membership
from acquisition.query.regions import RegionTree
from acquisition.query.values import Row, columns_for, values_of
from acquisition.routing.plan import Plan
from harvest.marc.places import SMALLER


class Matches:
    """What some titles match in one list."""

    def __init__(self, membership: Membership, rows: Iterable[Row]) -> None:
        self.membership = membership
        everything = (value for row in rows for value in values_of(membership.index, row))
        self._found = find_matches(membership.concordance, everything)

    def of(self, row: Row) -> list[Match]:
        values = values_of(self.membership.index, row)
        return [match for value in values for match in self._found[value]]

    def doubtful(self, row: Row) -> list[Match]:
        member = self.membership
        return [m for m in self.of(row) if member.is_possible(m) and not member.is_certain(m)]


class Locator:
    """Each source narrows the regions that are still possible, unless it contradicts them.

    If the state code is a source, a place that it rules out is a namesake, and does not count.
    """

    def __init__(self, plan: Plan, rows: list[Row], regions: RegionTree) -> None:
        self.start, self.regions = plan.rule.region, regions
        self.sources = [Matches(source, rows) if source else None for source in plan.region_sources]
        self._heeds_code = None in self.sources
        self._known: dict[tuple[tuple[str, ...], ...], Region | None] = {}

    def region(self, row: Row) -> Region | None:
        steps = self.steps(row)
        if steps not in self._known:
            self._known[steps] = self._narrow(steps)
        return self._known[steps]

    def candidates(self, row: Row) -> set[Region]:
        """The regions that remain possible."""
        return self._possible(self.steps(row))

    def steps(self, row: Row) -> tuple[tuple[str, ...], ...]:
        """The regions' names that each value points to, in the order of trust."""
        whole: list[list[str]] = []
        partial: list[list[str]] = []
        for source in self.sources:
            if source is None:
                whole += [self.regions.names_of_state(code) for code in row["states"]]
                continue
            codes = self._codes(row) if source.membership.concordance.kind == "place" else []
            for match in sorted(source.of(row), key=lambda match: len(match.entry.targets)):
                if source.membership.is_possible(match):
                    best = self._left(match.entry.targets, codes)
                    (partial if match.partial else whole).append(best)
                    partial += [self._left(names, codes) for names in self._outranked(match)]
        return tuple(tuple(names) for names in whole + partial if names)

    def ambiguous(self, row: Row) -> list[Match]:
        matches = (match for source in self.sources if source for match in source.of(row))
        return [match for match in matches if len(match.entry.targets) > 1]

    def conflict(self, row: Row, region: Region | None) -> str:
        """Both sides in words, if the state code rules the region out."""
        codes = self._codes(row)
        if region is None or _allows(codes, region):
            return ""
        matches = [m for each in self.sources if each for m in each.of(row)]
        speaking = [m for m in matches if self._names_state_of(region, m)]
        values = {"state": ", ".join(map(self._name_of, codes)), "region": region.name}
        if not speaking:
            return _("The state code says %(state)s, but the rule is for %(region)s.") % values
        match = min(speaking, key=lambda m: (m.entry.concordance.kind == "place", m.partial))
        sentence = _(
            "The state code says %(state)s, but “%(value)s” points to %(region)s"
            " (entry “%(entry)s” in the list “%(list)s”)."
        )
        entry = match.entry
        return sentence % (
            values | {"value": match.value, "entry": entry, "list": entry.concordance}
        )

    def _codes(self, row: Row) -> list[str]:
        """The most exact ones: beside XA-DE-HE, XA-DE does not speak for the other states."""
        codes = [code for code in row["states"] if code[:1] == "X"] if self._heeds_code else []
        return [code for code in codes if not any(c.startswith(f"{code}-") for c in codes)]

    def _outranked(self, match: Match) -> Iterator[list[str]]:
        """Small namesakes stand in for their name's entry, and never choose among its regions."""
        larger = {f"{e.key} {SMALLER.lower()}": e.targets for e in [match.entry, *match.outranked]}
        for entry in (entry for entry in match.outranked if not entry.ignore):
            if match.entry.key == f"bad {entry.key}":  # Bad Nauheim is far from Nauheim.
                continue
            covered = set(map(self._state_of, larger.get(entry.key, [])))
            yield [name for name in entry.targets if self._state_of(name) not in covered]

    def _state_of(self, name: str) -> str:
        return region.state_code if (region := self.regions.named(name)) else ""

    def _left(self, names: list[str], codes: list[str]) -> list[str]:
        return [n for n in names if not (region := self.regions.named(n)) or _allows(codes, region)]

    def _names_state_of(self, region: Region, match: Match) -> bool:
        states = map(self._state_of, match.entry.targets)
        return not match.entry.ignore and region.state_code in states

    def _name_of(self, code: str) -> str:
        states = (
            r for r in self.regions.by_id.values() if r.state_code == code and not r.parent_id
        )
        countries = Locale((get_language() or "en")[:2]).territories
        name = next(states, None) or countries.get(code[3:5] if code[5:6] in ("", "-") else "")
        return f"{name} ({code})" if name else code

    def _narrow(self, steps: Iterable[Iterable[str]]) -> Region | None:
        return self.regions.around(possible) if (possible := self._possible(steps)) else None

    def _possible(self, steps: Iterable[Iterable[str]]) -> set[Region]:
        possible = set(self.regions.with_parts(self.start)) if self.start else set()
        for names in steps:
            named = filter(None, map(self.regions.named, names))
            offered = {part for region in named for part in self.regions.with_parts(region)}
            possible = possible & offered or possible or offered
        return possible


def _allows(codes: list[str], region: Region) -> bool:
    if not (codes and region.state_code):
        return True
    return any(f"{region.state_code}-".startswith(f"{code}-") for code in codes)


def columns_needed(memberships: Iterable[Membership | None]) -> Iterator[str]:
    for membership in memberships:
        yield from columns_for(membership.index) if membership else ["states"]


def doubt(matches: list[Match]) -> str:
    sentences = dict.fromkeys(map(_doubt_about, matches))
    return " ".join(sentences) or _("A list cannot tell whether the rule holds.")


def _doubt_about(match: Match) -> str:
    if match.partial:
        sentence = _("“%(value)s” only resembles the entry “%(entry)s” (%(targets)s).")
    else:
        sentence = _("“%(value)s” is ambiguous: %(targets)s.")
    targets = ", ".join(match.entry.targets) or match.entry.concordance.name
    return sentence % {"value": match.value, "entry": match.entry, "targets": targets}
