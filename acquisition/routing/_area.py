"""Our districts, or else our whole state."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from acquisition.models import HomeArea, Region
from acquisition.query.regions import RegionTree


class Area:
    def __init__(self, tree: RegionTree) -> None:
        self._tree, self._own = tree, HomeArea.our_regions()
        self._inside = {part for region in self._own for part in tree.with_parts(region)}

    def overlaps(self, regions: Iterable[Region]) -> bool:
        return any(not self._inside.isdisjoint(self._tree.with_parts(each)) for each in regions)

    def doubt_about(self, region: Region | None) -> str:
        if region in self._inside:
            return ""
        names = ", ".join(each.name for each in self._own)
        return _("Nothing tells whether it is from %(area)s.") % {"area": names}
