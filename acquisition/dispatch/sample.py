"""A team's mail with made-up titles, to try out texts before they are saved."""

from typing import NamedTuple

from django.utils import timezone, translation
from django.utils.translation import gettext as _

from acquisition.dispatch.compose import write_batch
from acquisition.dispatch.correspondence.letter import gather
from acquisition.dispatch.letters import letter_as_text
from acquisition.dispatch.models import Batch
from acquisition.dispatch.plan import Parcel
from acquisition.exports.item import Item
from acquisition.models import Case, Region
from acquisition.staff.team import Team
from harvest.models import Title


class Sample(NamedTuple):
    batch: Batch
    letters: list[str]


def sample_for(team: Team, region: Region | None) -> Sample:
    parcel = Parcel(team.workflow, team, region, 1, [])
    with translation.override(team.language):
        title = Title(
            record_id="1234567890",
            title=_("A made-up title"),
            publishers=[_("Example Press")],
            year=timezone.localdate().year,
            isbns=["9783161484100"],
            media_type="monograph",
        )
        case = Case(
            title=title, workflow=team.workflow, library=team.workflow.library, region=region
        )
        case.state = Case.State.SENT
        item = Item(title, [case], group=title.publishers[0] if parcel.is_claim else "")
        rounds = (1, 2) if parcel.is_claim else ()
        letters = [letter_as_text([item._replace(round=round)], team) for round in rounds]
        first = gather([item], team) if parcel.is_claim else []
        return Sample(write_batch(parcel, [item], first), letters)
