"""Joins groups in memory, and stores the result with few statements."""

from collections import defaultdict
from collections.abc import Iterable
from uuid import UUID

from django.db.models import Case, Value, When

from acquisition.publications.models import Member


class Sorting:
    """No join ever brings together two titles that a person has set apart."""

    def __init__(self, members: Iterable[Member]) -> None:
        self.members = {member.pk: member for member in members}
        self._joined: dict[UUID, UUID] = {}  # A label, and the one that it has become.
        self._stored = {each.work for each in self.members.values() if not each._state.adding}
        self._apart: dict[UUID, dict[int, list[int]]] = defaultdict(dict)
        for member in [*self.members.values(), *self._with_objections()]:
            if member.apart:
                self._apart[member.work][member.pk] = member.apart

    def publication_of(self, title_id: int) -> UUID:
        return self._label(self.members[title_id].publication)

    def join(self, title_id: int, other_id: int, *, as_one_publication: bool) -> None:
        """The group of the first title takes the labels of the second."""
        one, other = self.members[title_id], self.members[other_id]
        ours, theirs = self._label(one.work), self._label(other.work)
        if ours != theirs:
            objections = {pk for apart in self._apart[ours].values() for pk in apart}
            if not objections.isdisjoint(self._apart[theirs]):
                return
            self._joined[ours] = theirs
            self._apart[theirs] |= self._apart.pop(ours)
        ours, theirs = self._label(one.publication), self._label(other.publication)
        if as_one_publication and ours != theirs:
            self._joined[ours] = theirs

    def save(self) -> None:
        stored = [member for member in self.members.values() if not member._state.adding]
        for column in ("publication", "work"):
            moved = {getattr(member, column) for member in stored}.intersection(self._joined)
            labels = [When(**{column: old}, then=Value(self._label(old))) for old in moved]
            if labels:
                rows = Member.objects.filter(work__in=self._stored).filter(
                    **{f"{column}__in": moved}
                )
                rows.update(**{column: Case(*labels)})
        new = [member for member in self.members.values() if member._state.adding]
        for member in new:
            member.publication, member.work = map(self._label, (member.publication, member.work))
        Member.objects.bulk_create(
            new,
            update_conflicts=True,
            unique_fields=["title"],
            update_fields=["digest", "publication", "work"],
        )

    def _label(self, label: UUID) -> UUID:
        while label in self._joined:
            label = self._joined[label]
        return label

    def _with_objections(self) -> list[Member]:
        members = Member.objects.filter(work__in=self._stored).exclude(apart=[])
        return [member for member in members if member.pk not in self.members]
