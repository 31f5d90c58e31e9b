"""Which team gets a case."""

from acquisition.models import Region, Workflow
from acquisition.staff.team import Team


class Directory:
    """The teams and their regions, read once."""

    def __init__(self) -> None:
        self.workflows = Workflow.objects.in_bulk()
        self.regions = Region.objects.in_bulk()
        self._teams = Team.objects.select_related("workflow").prefetch_related("regions").in_bulk()
        self._responsible = {
            (team.workflow_id, region.pk): team
            for team in self._teams.values()
            for region in team.regions.all()
        }

    def destination(
        self, workflow_id: int, region_id: int | None, team_id: int | None
    ) -> tuple[Team | None, Region | None]:
        """A purchase names its team. A claim goes by its region, in a mail for that region."""
        workflow = self.workflows[workflow_id]
        fallback = self._teams.get(workflow.fallback_team_id or 0)
        if workflow.kind != Workflow.Kind.CLAIM:
            return self._teams.get(team_id or 0, fallback), None
        region = self.regions.get(region_id or 0)
        teams = (self._responsible.get((workflow_id, pk)) for pk in self.with_parents(region))
        return next(filter(None, teams), fallback), region

    def with_parents(self, region: Region | None) -> list[int]:
        found: list[int] = []
        while region and region.pk not in found:
            found.append(region.pk)
            region = self.regions.get(region.parent_id or 0)
        return found
