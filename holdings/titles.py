"""The search by title in one catalogue, and what it proves if it had to be narrowed."""

from holdings.connection import Reply
from holdings.controls import TITLE, Controls
from holdings.models import Catalogue
from holdings.question import Question
from holdings.sru import cql
from holdings.sru.errors import Inconclusive, TooMany


class TitleSearch:
    """One for all questions that have the same steps."""

    def __init__(self, catalogue: Catalogue, controls: Controls, questions: list[Question]) -> None:
        self._catalogue, self._controls, self._questions = catalogue, controls, questions
        self._title = cql.searched_title(questions[0].wanted)

    def run(self, steps: tuple[cql.Step, ...]) -> Reply:
        """The questions get all hits. The reply is the one that the result rests on."""
        totals: dict[cql.Step, int] = {}
        for step in steps:
            reply = self._ask(step, None if step == steps[-1] else 2 * self._catalogue.page_size)
            if step == steps[0]:
                self._controls.learn_title(self._title, reply)
            totals[step] = reply.total
            if not isinstance(reply.error, TooMany):
                break
        if reply.error and not isinstance(reply.error, TooMany):
            return reply
        if not reply.error and (step == steps[0] or self._is_found()):
            return reply
        return self._proof(totals, step, reply)

    def _proof(self, totals: dict[cql.Step, int], last: cql.Step, reply: Reply) -> Reply:
        """Narrowing may have dropped the title, so the widest step that can be read is read."""
        for step, total in totals.items():
            if step.is_proof and total <= self._catalogue.most_hits:
                return reply if step == last else self._ask(step, None)
        if reply.error and not self._questions[0].wanted.bodies:
            return reply
        # A "Jahresbericht" will have as many hits in the next run, so a person has to look.
        return Reply(error=Inconclusive(str(max(totals.values()))))

    def _is_found(self) -> bool:
        return all(each.is_found_in(self._catalogue.name) for each in self._questions)

    def _ask(self, step: cql.Step, most: int | None) -> Reply:
        reply, control = self._controls.ask_shortest(TITLE, step.query, most)
        reply.hits = [
            hit
            for hit in reply.hits
            if not (control and control.finds(hit))
            or cql.has_title_words(hit.description, self._title)
        ]
        for question in self._questions:
            for hit in reply.hits:
                question.consider(hit)
        return reply
