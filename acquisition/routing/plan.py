"""A rule, compiled."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from django.db.models import Q
from django.utils.translation import gettext as _

from acquisition.models import Workflow
from acquisition.query._once import compiling
from acquisition.query.compile import compile_node, compile_query, parse_query
from acquisition.query.membership import Membership, is_membership
from acquisition.query.syntax import Clause, clauses
from acquisition.routing.models import Rule
from holdings.models import Library
from jobs.errors import Problem

T = TypeVar("T")


class BrokenRule(Problem):
    def __init__(self, rule: Rule, field: str, cause: str) -> None:
        self.field, self.cause = field, cause
        message = _("Titles wait until the rule “%(rule)s” is mended. %(cause)s")
        super().__init__(message % {"rule": rule, "cause": cause})


class Plan:
    """Raises `BrokenRule`, for instance when a list that the rule names is gone."""

    def __init__(self, rule: Rule) -> None:
        self.rule = rule
        self.tree = self._read("query", parse_query)
        self.takes = self._read("query", lambda _text: compile_node(self.tree))
        if rule.starts_on:
            self.takes = Q(day__gte=rule.starts_on) & self.takes
        asked = (Membership.of(each) for each in clauses(self.tree) if is_membership(each))
        self.lists = [each for each in asked if each.can_doubt]
        self.certain = compile_node(self.tree, certain=True) if self.lists else None
        self.region_sources = self._read("region_sources", _region_sources)
        self.library_exceptions = self._read("library_exceptions", _library_exceptions)

    def _read(self, field: str, read: Callable[[str], T]) -> T:
        try:
            return read(getattr(self.rule, field))
        except Problem as problem:
            raise BrokenRule(self.rule, field, str(problem)) from None


@compiling()
def plans_of(rules: Iterable[Rule] | None = None) -> list[Plan]:
    """The rules that are switched on, in order. By default, the stored ones."""
    if rules is None:
        rules = Rule.objects.select_related("workflow", "region", "assignee")
    return [Plan(rule) for rule in in_order(rules)]


def in_order(rules: Iterable[Rule]) -> list[Rule]:
    enabled = (rule for rule in rules if rule.enabled)
    return sorted(enabled, key=lambda rule: (rule.position, rule.pk is None, rule.pk))


def lanes_of(plans: list[Plan]) -> dict[int | None, list[Plan]]:
    """In each lane the first rule that fits wins.

    A workflow that takes titles in addition has a lane of its own, under its id. The other
    workflows share the lane `None`. A rule without a workflow stands in every lane.
    """
    own = [lane_of(plan.rule.workflow) for plan in plans if plan.rule.workflow]
    return {lane: [plan for plan in plans if _is_in(plan.rule, lane)] for lane in [None, *own]}


def lane_of(workflow: Workflow) -> int | None:
    return workflow.pk if workflow.additional else None


def _is_in(rule: Rule, lane: int | None) -> bool:
    return rule.workflow is None or lane_of(rule.workflow) == lane


def _region_sources(text: str) -> list[Membership | None]:
    """`None` stands for the state code."""
    return [None if line.lower() == "state" else _list_source(line) for line in _lines(text)]


def _list_source(line: str) -> Membership:
    clause = parse_query(line)
    if not (isinstance(clause, Clause) and is_membership(clause)):
        message = _("“%(line)s” is neither “state” nor of the form “place within places”.")
        raise Problem(message % {"line": line})
    return Membership.of(clause)


def _library_exceptions(text: str) -> list[tuple[int, Q]]:
    exceptions = []
    for line in _lines(text):
        isil, _colon, query = line.partition(": ")
        if not (library := Library.objects.filter(isil__iexact=isil.strip()).first()):
            message = _("“%(line)s” does not start with a known library's ISIL and a colon.")
            raise Problem(message % {"line": line})
        exceptions.append((library.pk, compile_query(query)))
    return exceptions


def _lines(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]
