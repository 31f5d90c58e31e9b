"""What new answers change. All else that the library has edited stays as it is."""

from collections import Counter
from contextlib import suppress
from dataclasses import asdict
from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.db.models import Max, Min
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from acquisition.concordances.models import Concordance
from acquisition.dispatch.models import Batch
from acquisition.models import HomeArea, Region
from acquisition.routing.route import route_period
from acquisition.starter._files import Starter
from acquisition.starter._following import follow_entries
from acquisition.starter._offers import Offer, differences, rows_in
from acquisition.starter._versions import deviations, in_words
from acquisition.starter.answers import Answers
from acquisition.starter.export import fields_of
from acquisition.starter.models import Correction, StarterState
from acquisition.starter.rows import Row
from acquisition.starter.setup._present import present_answers
from harvest.models import Title


class Difference(NamedTuple):
    subject: str
    before: str
    after: str


def is_live() -> bool:
    return Batch.objects.exists()


class Changes:
    def __init__(self, starter: Starter, answers: Answers) -> None:
        self._answers, self._present = answers, present_answers(starter)
        self._offered: Offer = StarterState.objects.get().offered
        self._before, self._after = starter.offer(self._present), starter.offer(answers)
        self._written = [row for row in map(self._to_write, rows_in(self._after)) if row]
        gone = [row for row in rows_in(self._offered | self._before) if str(row) not in self._after]
        self._gone = [stored for row in reversed(gone) if (stored := row.stored())]

    def differences(self) -> list[Difference]:
        found = []
        if (before := _area(self._present)) != (after := _area(self._answers)):
            found.append(Difference(capfirst(_("home state")), before, after))
        for row in self._written:
            if (stored := row.stored()) is None:
                name = row.values.get("name") or next(iter(row.values.values()))
                found.append(Difference(_named(row.model, name), "", _("added")))
                continue
            for field, values in deviations(stored, row.values).items():
                subject = f"{_named(row.model, stored)}: {field.verbose_name}"
                found.append(Difference(subject, *map(in_words, values)))
        found += [Difference(_named(type(each), each), "", _("removed")) for each in self._gone]
        entries = differences(self._offered, self._after, rows=False)
        counts = Counter(name.partition(": ")[0] for name in entries)
        for each in Concordance.objects.filter(key__in=counts):
            text = _("entries that change: %(count)d") % {"count": counts[each.key]}
            found.append(Difference(_named(Concordance, each), "", text))
        return found

    @transaction.atomic
    def apply(self, user: User | None = None) -> list[str]:
        """Returns what had to stay. Until the first mail, stored titles are routed anew."""
        state = StarterState.objects.select_for_update().get()
        self._write(user)
        home, _is_new = HomeArea.objects.update_or_create(
            defaults={"state": Region.objects.get(name=self._answers.state)}
        )
        home.districts.set(Region.objects.filter(name__in=self._answers.districts))
        follow_entries(self._offered, self._after, is_first=False)
        Correction.objects.filter(name__in=self._offered.keys() - self._after.keys()).delete()
        needed = [each for each in self._gone if not _remove(each, user)]
        days = Title.objects.aggregate(first=Min("day"), last=Max("day"))
        if days["first"] and not is_live():
            route_period(**days)
        state.offered, state.answers, state.replaced = self._after, asdict(self._answers), False
        state.save()
        return [_named(type(each), each) for each in needed if not _remove(each, user)]

    def _to_write(self, row: Row) -> Row | None:
        """A missing row whole, unless the library deleted it. Otherwise the fields that differ."""
        before = self._before.get(str(row))
        if row.stored() is None:
            was_deleted = before == row.values and str(row) in self._offered
            return None if was_deleted and not StarterState.objects.get().replaced else row
        names = [each.name for each in fields_of(row.model)]
        differing = [name for name in names if (before or {}).get(name) != row.values.get(name)]
        values = {name: row.values.get(name) for name in [names[0], *differing]}
        return Row(row.model, values, None, row.repeat) if differing else None

    def _write(self, user: User | None) -> None:
        written = []
        for row in self._written:
            instance = row.stored() or row.model()
            instance.changed_by = user  # A rule keeps a history.
            row.fill(instance)
            instance.save()
            written.append((row, instance))
        for row, instance in written:
            row.link(instance)


def _remove(instance: Any, user: User | None) -> bool:
    instance.changed_by = user
    with suppress(IntegrityError), transaction.atomic():
        instance.delete()
        return True
    return False


def _named(model: Any, name: object) -> str:
    return _("%(kind)s “%(name)s”") % {"kind": capfirst(model._meta.verbose_name), "name": name}


def _area(answers: Answers) -> str:
    districts = ", ".join(sorted(answers.districts))
    return f"{answers.state} ({districts})" if districts else answers.state
