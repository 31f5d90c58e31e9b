from collections.abc import Iterable

from acquisition.models import Region


class RegionTree:
    """All regions, read once."""

    def __init__(self) -> None:
        regions = list(Region.objects.all())
        self.by_id = {region.pk: region for region in regions}
        self._by_name = {region.name.casefold(): region for region in regions}
        self._paths = {region.pk: self._path(region) for region in regions}
        self._by_state: dict[str, list[str]] = {}
        for region in regions:
            self._by_state.setdefault(region.state_code, []).append(region.name)

    def named(self, name: str) -> Region | None:
        return self._by_name.get(name.casefold())

    def names_of_state(self, code: str) -> list[str]:
        return self._by_state.get(code, [])

    def with_parts(self, region: Region) -> list[Region]:
        return [part for part in self.by_id.values() if region in self._paths[part.pk]]

    def around(self, regions: Iterable[Region]) -> Region | None:
        """The smallest region that holds them all."""
        paths = [self._paths[region.pk] for region in regions]
        shared = (region for region in paths[0] if all(region in path for path in paths))
        return next(shared, None)

    def _path(self, region: Region) -> list[Region]:
        path = [region]
        while (above := path[-1].parent_id) and self.by_id[above] not in path:
            path.append(self.by_id[above])
        return path
