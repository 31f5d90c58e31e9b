"""Some servers answer a query that they cannot read with a plain 0. A control shows that.

A control is an earlier hit. It is OR-ed to a query, whose answer counts only if it has that hit.
"""

from collections import Counter
from typing import NamedTuple

from holdings.connection import Connection, Reply
from holdings.matching.description import labelled, of_scheme
from holdings.models import Catalogue
from holdings.question import Hit
from holdings.sru import cql
from holdings.sru.errors import CutOff, Garbled, Refused, TooMany

TITLE = "title"  # Stands where the other indexes have the scheme of their numbers.
_KEPT_FOR_AN_INDEX = 2
_FEW_HITS = 3  # They come along with every answer.


class Control(NamedTuple):
    scheme: str
    number: str
    title: str

    def __str__(self) -> str:
        return f"{self.scheme}:{self.number or self.title}"

    def finds(self, hit: Hit) -> bool:
        if self.scheme == TITLE:
            return cql.has_title_words(hit.description, self.title)
        return str(self) in hit.description.numbers


class Controls:
    """Those of one catalogue during a search. One that stays away is kept, and makes a plain 0 a
    failure, until something shows that its record has gone while the catalogue still works."""

    def __init__(self, connection: Connection) -> None:
        self._connection, self._catalogue = connection, connection.catalogue
        isbns = of_scheme("isbn", labelled("isbn", [self._catalogue.control_isbn]))
        self._given = [Control("isbn", isbn, "") for isbn in isbns]
        stored = [Control(*each) for each in self._catalogue.controls]
        self._usable = [c for c in self._given + stored if self._catalogue.index_for(c.scheme)]
        self._learnt: list[Control] = []
        self._deaf: set[str] = set()  # Indexes that miss a record which is still there.
        self.missing: list[Control] = []

    def __bool__(self) -> bool:
        return bool(self._usable)

    def ask(self, scheme: str, query: str, most: int | None = None) -> tuple[Reply, Control | None]:
        """The answer, and the control that was asked for with it."""
        index = self._catalogue.index_for(scheme)
        while control := self._choose(scheme):
            reply = self._connection.look(index, f"{query} or {self._query(control)}", most)
            if reply.error:
                return reply, control
            if any(map(control.finds, reply.hits)):
                self._forget_the_gone(control.scheme)
                return reply, control
            if (control in self._given and scheme == "isbn") or self._answers_alone(control):
                reply.error = _Lost(f"no hit for {control}")
                return reply, control
        reply = self._connection.look(index, query, most)
        reply.is_unproven = not (reply.hits or reply.error)
        return reply, None

    def ask_shortest(
        self, scheme: str, query: str, most: int | None = None
    ) -> tuple[Reply, Control | None]:
        """For a query that cannot be halved: the control may be what makes it too long."""
        reply, control = self.ask(scheme, query, most)
        is_refused = isinstance(reply.error, Refused | Garbled)
        if control and is_refused and not isinstance(reply.error, TooMany | CutOff):
            bare = self._connection.look(self._catalogue.index_for(scheme), query, most)
            if bare.hits or not isinstance(reply.error, _Lost):
                return bare, None
        return reply, control

    def learn_numbers(self, scheme: str, numbers: list[str], hits: list[Hit]) -> None:
        found = [(n, hit) for hit in hits for n in of_scheme(scheme, hit.description.numbers)]
        counts = Counter(number for number, _hit in found)
        self._learnt += [
            Control(scheme, number, hit.description.title)
            for number, hit in found
            if number in numbers and counts[number] <= _FEW_HITS
        ]

    def learn_title(self, title: str, reply: Reply) -> None:
        control = Control(TITLE, "", title)
        if not reply.error and len(reply.hits) <= _FEW_HITS and any(map(control.finds, reply.hits)):
            self._learnt.append(control)

    def adopt(self) -> None:
        """Puts what was learnt to use, in this run and in later ones."""
        for control in self._learnt:
            self._forget_the_gone(control.scheme)
            alike = [each for each in self._usable if each.scheme == control.scheme]
            if len(alike) < _KEPT_FOR_AN_INDEX and str(control) not in map(str, alike):
                self._usable.append(control)
        self._learnt = []
        kept = [list(each) for each in self._usable + self.missing if each not in self._given]
        if kept != self._catalogue.controls:
            self._catalogue.controls = kept
            Catalogue.objects.filter(pk=self._catalogue.pk).update(controls=kept)

    def _choose(self, scheme: str) -> Control | None:
        """That of another index shows at least that the query was read."""
        own = [each for each in self._given + self._usable if each.scheme == scheme]
        return next(iter(own if own or scheme in self._deaf else self._usable), None)

    def _query(self, control: Control) -> str:
        index = self._catalogue.index_for(control.scheme)
        if control.scheme == TITLE:
            return f"({cql.title_query(index, control.title)})"
        return cql.number_query(index, control.scheme, [control.number])

    def _answers_alone(self, control: Control) -> bool:
        """If not, it is set aside. An error says nothing against it."""
        index, query = self._catalogue.index_for(control.scheme), self._query(control)
        alone = self._connection.look(index, query)
        if alone.error or any(map(control.finds, alone.hits)):
            return True
        self._usable.remove(control)
        self.missing.append(control)
        if self._is_found_by_title(control):
            self._deaf.add(control.scheme)
        elif not self._usable and self._rejects(index, f"{query} and"):
            self._forget_the_gone()
        return False

    def _rejects(self, index: str, unfinished_query: str) -> bool:
        """A server that complains about a query which it cannot read means it when it says 0."""
        return isinstance(self._connection.look(index, unfinished_query).error, Refused)

    def _is_found_by_title(self, control: Control) -> bool:
        index = self._catalogue.title_index
        if control.scheme == TITLE or not (
            query := index and cql.title_query(index, control.title)
        ):
            return False
        reply = self._connection.look(index, query, self._catalogue.page_size)
        return any(map(control.finds, reply.hits))

    def _forget_the_gone(self, working_scheme: str = "") -> None:
        self._deaf.discard(working_scheme)
        self.missing = [each for each in self.missing if each.scheme in self._deaf]


class _Lost(Refused):
    """The answer lacks its control."""
