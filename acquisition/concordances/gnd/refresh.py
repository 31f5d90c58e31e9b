from collections.abc import Iterable, Iterator
from datetime import UTC, date, datetime, timedelta

from django.conf import settings
from django.db import transaction
from django.utils.translation import gettext as _

from acquisition.concordances import changes
from acquisition.concordances.gnd import notices
from acquisition.concordances.gnd.authority import Authority, read_authority
from acquisition.concordances.gnd.bodies import plan_body
from acquisition.concordances.models import Concordance, Entry
from acquisition.concordances.upkeep import AuthoritySet, Change
from harvest.oai import Client, list_records
from harvest.readers import Item, Unreadable, read_file
from jobs.errors import Problem
from jobs.models import Run

FIRST_PERIOD = timedelta(days=7)


class Refresh:
    """Picks the records of listed bodies out of many. `ids` grows with every redirect."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self.ids = set(Entry.objects.exclude(gnd_id="").values_list("gnd_id", flat=True))
        run.count(records=0, listed=0)

    def from_files(self, paths: list[str]) -> None:
        """All files are read before anything is stored, so that a broken one changes nothing."""
        found = [authority for path in paths for authority in self._listed_in(path)]
        targets = {each.successors[0] for each in found if each.is_redirect}
        if targets - {each.gnd_id for each in found}:  # They may have come before the redirect.
            self.run.counts.update(records=0)
            found = [authority for path in paths for authority in self._listed_in(path)]
        self._store(found)

    def _listed_in(self, path: str) -> list[Authority]:
        before = self.run.counts["records"]
        found = list(self._listed(read_file(path), path))
        if self.run.counts["records"] == before:
            raise Problem(_("%(file)s holds no GND authority record.") % {"file": path})
        return found

    def from_set(self, source: AuthoritySet, first: date | None) -> None:
        today = datetime.now(UTC).date()
        day = first or (source.read_until or today - FIRST_PERIOD) + timedelta(days=1)
        client = Client(settings.OAI_URL or source.url, source.metadata_prefix, source.oai_set)
        while day <= today and self.ids:
            self._store(list(self._listed(list_records(client, day, day), f"{source}, {day}")))
            is_next = not source.read_until or day == source.read_until + timedelta(days=1)
            if day < today and is_next:  # Today is not over, and is read again.
                source.read_until = day
                source.save(update_fields=["read_until"])
            day += timedelta(days=1)

    def _listed(self, items: Iterable[Item], step: str) -> Iterator[Authority]:
        for number, item in enumerate(items):
            self.run.progress(step, number)
            if authority := self._read(item):
                self.run.count(records=1)
                ids = {authority.gnd_id, *authority.former_ids}
                ids.update(authority.successors[:1] if authority.is_redirect else [])
                if not ids.isdisjoint(self.ids):
                    self.ids |= ids
                    yield authority

    def _read(self, item: Item) -> Authority | None:
        try:
            authority = read_authority(item.record)
        except Unreadable as error:
            if item.deleted:  # The header has only the DNB's number, which newer GND ids equal.
                return Authority(item.identifier.rpartition("/")[2], fate="deleted")
            self.run.count(unreadable=1)
            self.run.note(f"{item.origin}: {error}")
            return None
        if authority and item.deleted and not authority.fate:
            return Authority(authority.gnd_id, fate="deleted")
        return authority

    @transaction.atomic
    def _store(self, authorities: list[Authority]) -> None:
        lists = list(Concordance.objects.filter(entries__gnd_id__gt="").distinct())
        # Redirects first, so that their targets are listed when their names come.
        for authority in sorted(authorities, key=lambda each: not each.is_redirect):
            self.run.count(listed=1)
            for concordance in lists:
                self._apply(concordance, authority)

    def _apply(self, concordance: Concordance, authority: Authority) -> None:
        ids = [authority.gnd_id, *authority.former_ids]
        if authority.is_redirect:
            plan = plan_body(concordance, authority.successors[0], ids, [])
        elif authority.fate:
            self.run.count(for_the_worklist=notices.report(concordance, authority))
            return
        else:
            plan = plan_body(concordance, authority.gnd_id, ids, authority.names)
        changes.apply(plan, Change.Via.GND)
        self.run.count(added=len(plan.added), changed=len(plan.changed), removed=len(plan.removed))
