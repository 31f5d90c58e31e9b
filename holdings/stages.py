"""The stages of a search in one catalogue: numbers in batches, then title and creator."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from holdings.connection import Connection, Reply
from holdings.controls import Controls
from holdings.matching.description import SCHEMES, of_scheme
from holdings.models import Finding
from holdings.question import Gap, Question
from holdings.sru import cql
from holdings.sru.errors import Garbled, Refused
from holdings.titles import TitleSearch

MOST_REFUSALS = 8  # In a row. After that, smaller batches are not expected to help.


def search(connection: Connection, questions: list[Question], tick: Callable[[], None]) -> None:
    """Adds to each question what the catalogue says. `tick` is called after each query."""
    name, controls = connection.catalogue.name, Controls(connection)
    questions = [each for each in questions if _can_be_named(connection, each)]
    unproven = _Pass(connection, controls, tick).run(questions)
    if unproven and controls:  # There was none yet when they were asked.
        unproven = _Pass(connection, controls, tick).run(unproven)
    for question in unproven if controls.missing else []:
        question.gaps.append(Gap(Finding.REFUSED, name, f"no hit for {controls.missing[0]}"))
    for question in _not_held(questions):
        if name not in question.asked:
            question.gaps.append(Gap(Finding.UNSEARCHABLE, name))


def _can_be_named(connection: Connection, question: Question) -> bool:
    if connection.catalogue.codes_only and not question.library.is_among(connection.codes.values()):
        question.gaps.append(Gap(Finding.NO_CODE, connection.catalogue.name, question.library.isil))
        return False
    return True


def _not_held(questions: list[Question]) -> list[Question]:
    return [each for each in questions if not each.has(Finding.OWNED)]


class _Pass:
    """All stages, once."""

    def __init__(self, connection: Connection, controls: Controls, tick: Callable[[], None]):
        self.catalogue, self.controls, self.tick = connection.catalogue, controls, tick
        self.unproven: set[Question] = set()

    def run(self, questions: list[Question]) -> list[Question]:
        """Gives the questions whose answer would rest on a plain 0 without a control."""
        for scheme in SCHEMES:
            # Union catalogues have duplicates, so a record of other owners does not end the cheap
            # search by ISBN or ISSN.
            is_thorough = scheme in ("isbn", "issn")
            pending = _not_held(questions) if is_thorough else self._not_found(questions)
            # Nothing says that the index of ISBNs also holds ISSNs.
            is_shared = scheme == "issn" and self.catalogue.issn_index == self.catalogue.isbn_index
            self._by_number(scheme, {q: q.wanted.numbers for q in pending}, not is_shared)
        for scheme in ("isbn", "issn"):
            other_forms = (Finding.HELD_IN_PRINT, Finding.HELD_ONLINE)
            pending = [each for each in _not_held(questions) if not each.has(*other_forms)]
            linked = {each: each.wanted.linked for each in pending if not each.failure}
            self._by_number(scheme, linked, is_conclusive=False)
        self._by_title([each for each in self._not_found(questions) if not each.failure])
        return [q for q in _not_held(questions) if q in self.unproven and not q.failure]

    def _not_found(self, questions: list[Question]) -> list[Question]:
        return [q for q in _not_held(questions) if not q.is_found_in(self.catalogue.name)]

    def _by_number(
        self, scheme: str, numbers: dict[Question, list[str]], is_conclusive: bool
    ) -> None:
        if not self.catalogue.index_for(scheme):
            return
        askers: dict[str, list[Question]] = defaultdict(list)
        for question, its_numbers in numbers.items():
            for number in of_scheme(scheme, its_numbers):
                askers[number].append(question)
        for batch, reply in self._batches(scheme, list(askers)):
            for hit in reply.hits:
                named = of_scheme(scheme, hit.description.numbers + hit.description.linked)
                for question in {each for number in named for each in askers.get(number, [])}:
                    question.consider(hit)
            self.controls.learn_numbers(scheme, batch, reply.hits)
            self._note({each for number in batch for each in askers[number]}, reply, is_conclusive)
        self.controls.adopt()

    def _batches(self, scheme: str, numbers: list[str]) -> Iterator[tuple[list[str], Reply]]:
        """A refused batch is halved: it may be too long, or one number in it may be at fault."""
        size, refusals = self.catalogue.batch_size, 0
        while numbers:
            batch = numbers[:size]
            ask = self.controls.ask if len(batch) > 1 else self.controls.ask_shortest
            reply, _ = ask(
                scheme, cql.number_query(self.catalogue.index_for(scheme), scheme, batch)
            )
            refusals = refusals + 1 if isinstance(reply.error, Refused | Garbled) else 0
            if 0 < refusals < MOST_REFUSALS and len(batch) > 1:
                size = len(batch) // 2
                continue
            if refusals:
                size = self.catalogue.batch_size
            yield batch, reply
            numbers = numbers[len(batch) :]

    def _by_title(self, questions: list[Question]) -> None:
        indexes = [self.catalogue.index_for(name) for name in ("title", "creator", "body")]
        askers: dict[tuple[cql.Step, ...], list[Question]] = defaultdict(list)
        for question in questions if self.catalogue.title_index else []:
            if steps := cql.title_steps(question.wanted, *indexes):
                askers[steps].append(question)
        for steps, concerned in askers.items():
            reply = TitleSearch(self.catalogue, self.controls, concerned).run(steps)
            self._note(set(concerned), reply, is_conclusive=True)
            self.controls.adopt()

    def _note(self, questions: set[Question], reply: Reply, is_conclusive: bool) -> None:
        """A search for the other form alone does not show that a title is missing."""
        name = self.catalogue.name
        for question in questions:
            if reply.error:
                question.gaps.append(Gap(Finding(reply.error.kind), name, str(reply.error)))
            elif is_conclusive:
                question.asked.append(name)
        if reply.is_unproven:
            self.unproven |= questions
        self.tick()
