"""Joins groups in memory, and stores the result with few statements."""

from collections import defaultdict
from collections.abc import Iterable
from uuid import UUID

from acquisition.publications.models import Member
from acquisition.query.sql import update_rows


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
        if works := {each.work for each in stored if self._has_moved(each)}:
            moved = list(Member.objects.filter(work__in=works).only("publication", "work"))
            update_rows([self._relabel(member) for member in moved], "publication", "work")
        new = [self._relabel(member) for member in self.members.values() if member._state.adding]
        Member.objects.bulk_create(
            new,
            update_conflicts=True,
            unique_fields=["title"],
            update_fields=["digest", "publication", "work"],
        )

    def _has_moved(self, member: Member) -> bool:
        return member.work in self._joined or member.publication in self._joined

    def _relabel(self, member: Member) -> Member:
        member.publication, member.work = map(self._label, (member.publication, member.work))
        return member

    def _label(self, label: UUID) -> UUID:
        while label in self._joined:
            label = self._joined[label]
        return label

    def _with_objections(self) -> list[Member]:
        members = Member.objects.filter(work__in=self._stored).exclude(apart=[])
        return [member for member in members if member.pk not in self.members]
