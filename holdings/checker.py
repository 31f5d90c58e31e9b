"""Answers questions from the local lists and the catalogues of their libraries."""

from collections import defaultdict
from collections.abc import Callable

from holdings import stages
from holdings.connection import Connection
from holdings.lists.search import search_lists
from holdings.models import Catalogue, Finding
from holdings.question import Gap, Question


class Checker:
    """Keeps one connection to each catalogue, and stops asking one that is down."""

    def __init__(self) -> None:
        self._connections: dict[Catalogue, Connection] = {}

    def close(self) -> None:
        for connection in self._connections.values():
            connection.close()

    @property
    def has_outage(self) -> bool:
        return any(connection.outages for connection in self._connections.values())

    def ask(self, questions: list[Question], tick: Callable[[], None] = lambda: None) -> None:
        """Afterwards each question has its `answer()`."""
        search_lists(questions)
        askers: dict[Catalogue, list[Question]] = defaultdict(list)
        for question in questions:
            catalogues = question.library.catalogues_for(serial=question.wanted.serial)
            if not catalogues:
                question.gaps.append(Gap(Finding.NO_CATALOGUE, str(question.library)))
            for catalogue in catalogues:
                askers[catalogue].append(question)
        for catalogue, concerned in askers.items():
            if catalogue not in self._connections:
                self._connections[catalogue] = Connection(catalogue)
            stages.search(self._connections[catalogue], concerned, tick)
