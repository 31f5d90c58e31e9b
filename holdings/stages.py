"""The stages of a search in one catalogue: numbers in batches, then title and creator."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from holdings.connection import Connection, Reply
from holdings.matching.description import SCHEMES, labelled, of_scheme
from holdings.models import Finding
from holdings.question import Gap, Question
from holdings.sru import cql
from holdings.sru.errors import Garbled, Refused

MOST_REFUSALS = 8  # In a row. After that, smaller batches are not expected to help.


def search(connection: Connection, questions: list[Question], tick: Callable[[], None]) -> None:
    """Adds to each question what the catalogue says. `tick` is called after each query."""
    catalogue = connection.catalogue
    questions = [each for each in questions if _can_be_named(connection, each)]
    for scheme in SCHEMES:
        # Union catalogues have duplicates, so a record of other owners does not end the cheap
        # search by ISBN or ISSN.
        is_thorough = scheme in ("isbn", "issn")
        pending = _not_held(questions) if is_thorough else _not_found(connection, questions)
        _by_number(connection, scheme, {q: q.wanted.numbers for q in pending}, tick)
    for scheme in ("isbn", "issn"):
        other_forms = (Finding.HELD_IN_PRINT, Finding.HELD_ONLINE)
        pending = [each for each in _not_held(questions) if not each.has(*other_forms)]
        linked = {each: each.wanted.linked for each in pending if not each.failure}
        _by_number(connection, scheme, linked, tick, is_conclusive=False)
    _by_title(connection, [q for q in _not_found(connection, questions) if not q.failure], tick)
    for question in _not_held(questions):
        if catalogue.name not in question.asked:
            question.gaps.append(Gap(Finding.UNSEARCHABLE, catalogue.name))


def _can_be_named(connection: Connection, question: Question) -> bool:
    if connection.catalogue.codes_only and question.library.isil not in connection.codes.values():
        question.gaps.append(Gap(Finding.NO_CODE, connection.catalogue.name, question.library.isil))
        return False
    return True


def _not_held(questions: list[Question]) -> list[Question]:
    return [each for each in questions if not each.has(Finding.OWNED)]


def _not_found(connection: Connection, questions: list[Question]) -> list[Question]:
    return [q for q in _not_held(questions) if not q.is_found_in(connection.catalogue.name)]


def _by_number(
    connection: Connection,
    scheme: str,
    numbers: dict[Question, list[str]],
    tick: Callable[[], None],
    is_conclusive: bool = True,
) -> None:
    if not connection.catalogue.index_for(scheme):
        return
    askers: dict[str, list[Question]] = defaultdict(list)
    for question, its_numbers in numbers.items():
        for number in of_scheme(scheme, its_numbers):
            askers[number].append(question)
    for batch, reply in _batches(connection, scheme, list(askers)):
        for hit in reply.hits:
            named = of_scheme(scheme, hit.description.numbers + hit.description.linked)
            for question in {each for number in named for each in askers.get(number, [])}:
                question.consider(hit)
        concerned = {each for number in batch for each in askers[number]}
        _note(connection, concerned, reply, is_conclusive)
        tick()


def _batches(
    connection: Connection, scheme: str, numbers: list[str]
) -> Iterator[tuple[list[str], Reply]]:
    """A refused batch is halved: it may be too long, or one number in it may be at fault."""
    size, refusals = connection.catalogue.batch_size, 0
    while numbers:
        batch = numbers[:size]
        reply = _ask_for(connection, scheme, batch)
        refusals = refusals + 1 if isinstance(reply.error, Refused | Garbled) else 0
        if 0 < refusals < MOST_REFUSALS and len(batch) > 1:
            size = len(batch) // 2
            continue
        if refusals:
            size = connection.catalogue.batch_size
        yield batch, reply
        numbers = numbers[len(batch) :]


def _ask_for(connection: Connection, scheme: str, batch: list[str]) -> Reply:
    """Some servers answer a query that they cannot read with a plain 0. The control shows that."""
    index = connection.catalogue.index_for(scheme)
    control = labelled("isbn", [connection.catalogue.control_isbn]) if scheme == "isbn" else []
    reply = connection.search(
        index, cql.number_query(index, scheme, batch + of_scheme(scheme, control))
    )
    found = {number for hit in reply.hits for number in hit.description.numbers}
    if not reply.error and not found.issuperset(control):
        reply.error = Refused(f"no hit for {control[0]}")
    return reply


def _by_title(connection: Connection, questions: list[Question], tick: Callable[[], None]) -> None:
    catalogue = connection.catalogue
    if not catalogue.title_index:
        return
    askers: dict[tuple[str, ...], list[Question]] = defaultdict(list)
    for question in questions:
        queries = cql.title_queries(question.wanted, catalogue.title_index, catalogue.creator_index)
        if queries:
            askers[tuple(queries)].append(question)
    for chain, concerned in askers.items():
        reply = connection.search(catalogue.title_index, *chain)
        for question in concerned:
            for hit in reply.hits:
                question.consider(hit)
        _note(connection, set(concerned), reply, is_conclusive=True)
        tick()


def _note(
    connection: Connection, questions: set[Question], reply: Reply, is_conclusive: bool
) -> None:
    """A search for the other form alone does not show that a title is missing."""
    name = connection.catalogue.name
    for question in questions:
        if reply.error:
            question.gaps.append(Gap(Finding(reply.error.kind), name, str(reply.error)))
        elif is_conclusive:
            question.asked.append(name)
