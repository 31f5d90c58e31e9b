"""One library's list of places, from a register that gives each place its county and size."""

from collections.abc import Container, Iterator
from dataclasses import dataclass, replace

from acquisition.concordances.drafts import Draft
from acquisition.concordances.namesakes import Place, bearers_by_key, drafts_for
from acquisition.models.counties import Counties
from harvest.marc.places import place_key

_ABROAD = "Ausland"
_VILLAGE = 1000  # Inhabitants.


@dataclass
class Geography:
    counties: Counties
    home: str  # The state's name.

    def placed(self, draft: Draft) -> Draft:
        """A target that is a county's key stands for the region in which it lies."""
        if not any(map(str.isdecimal, draft.targets or [])):
            return draft
        regions = (self.counties.region(t) if t.isdecimal() else t for t in draft.targets or [])
        return replace(draft, targets=list(dict.fromkeys(regions)))

    def drafts(
        self, register: list[dict[str, str]], stated: Container[str]
    ) -> Iterator[tuple[str, Draft]]:
        """With their keys. Not those that are `stated` elsewhere, nor names only found abroad."""
        counties = {row["county"] for row in register}
        ours = {county for county in counties if self.counties.state(county) == self.home}
        home = set(map(self.counties.region, ours))
        for key, bearers in bearers_by_key(self._places(register, ours)).items():
            german = [(size, name) for name, region, size in bearers if region != _ABROAD]
            if not german or key in stated:
                continue
            name = max(german)[1]
            if len(bearers) == 1:  # Only saves time.
                yield key, Draft(name, [bearers[0].region])
                continue
            for draft in drafts_for([each._replace(name=name) for each in bearers], home):
                if draft.value == name or draft.targets != [_ABROAD]:
                    yield place_key(draft.value), draft

    def _places(self, register: list[dict[str, str]], ours: set[str]) -> Iterator[Place]:
        """Of the German places below a village's size, only ours and their namesakes."""
        rows = [(row["place"], row["county"], int(row["inhabitants"])) for row in register]
        wanted = {name for name, county, size in rows if county in ours and size < _VILLAGE}
        for name, county, size in rows:
            if size >= _VILLAGE or name in wanted or not county:
                # Without a size, one of ours is taken for a village, and any other for a hamlet.
                guess = _VILLAGE if county in ours else 1
                yield Place(name, self.counties.region(county) or _ABROAD, size or guess)
