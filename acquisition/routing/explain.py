"""Why the rules take a title or pass it by, clause by clause."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.db.models import Q

from acquisition.concordances.matching import Match
from acquisition.models import Workflow
from acquisition.query.compile import compile_node
from acquisition.query.indexes import index_of
from acquisition.query.kinds import Number
from acquisition.query.membership import Membership, is_membership
from acquisition.query.syntax import Clause, Node, clauses
from acquisition.query.values import Row, values_of
from acquisition.routing.evaluate import Evaluator, Outcome, first_of
from acquisition.routing.locate import Matches
from acquisition.routing.models import Rule
from acquisition.routing.overrule import claim_of, ruled
from acquisition.routing.plan import BrokenRule, Plan, lanes_of
from acquisition.routing.rulings import Ruling, claims_at_home, rulings_on
from harvest.models import Title

NO, PERHAPS, YES = 0, 1, 2


class Finding(NamedTuple):
    """A clause, or an operator with the findings for its operands."""

    answer: int
    text: str
    parts: list["Finding"]
    values: list[str] | None = None  # What the title has under the clause's index.
    matches: tuple[Match, ...] = ()


@dataclass
class Step:
    rule: Rule
    # takes, overruled, left_out, fails, too_early, not_reached, off or broken.
    verdict: str
    finding: Finding | None = None
    problem: str = ""
    outcome: Outcome | None = None
    region_matches: list[Match] = field(default_factory=list)
    ruling: Ruling | None = None

    def deciding_clauses(self) -> list[Finding]:
        return _causes(self.finding, self.finding.answer) if self.finding else []


def explain(title: Title) -> list[Step]:
    """A step for each rule, in order."""
    steps = {
        rule: Step(rule, "not_reached" if rule.enabled else "off") for rule in Rule.objects.all()
    }
    plans = []
    for rule in [rule for rule in steps if rule.enabled]:
        try:
            plans.append(Plan(rule))
        except BrokenRule as broken:
            steps[rule] = Step(rule, "broken", problem=broken.cause)
    for lane in lanes_of(plans).values():
        steps |= {step.rule: step for step in _lane(title, lane)}
    return list(steps.values())


def _lane(title: Title, lane: list[Plan]) -> Iterator[Step]:
    left: list[Workflow] = []  # Where the register has said that the title is not ours.
    for plan in lane:
        if left and (plan.rule.workflow in left or claims_at_home(plan.rule)):
            yield Step(plan.rule, "left_out")
            continue
        step = _step(title, plan)
        if step.outcome and step.outcome.workflow.kind == Workflow.Kind.CLAIM and not left:
            claim = claim_of(title.pk, step.outcome)
            if ruling := rulings_on([claim]).get(claim):
                left += [step.outcome.workflow] * ruling.passes_on
                step.ruling, step.outcome = ruling, ruled(step.outcome, ruling)
                step.verdict = "takes" if step.outcome else "overruled"
        yield step
        if step.verdict == "takes":
            return


def _step(title: Title, plan: Plan) -> Step:
    finding = _finding(plan.tree, title, _answers(title, clauses(plan.tree)))
    only = Title.objects.filter(pk=title.pk)
    if not only.filter(plan.takes).exists():
        return Step(plan.rule, "too_early" if finding.answer else "fails", finding)
    outcome = Evaluator().in_lanes(only, [plan])[0][title.pk]
    if plan.rule.workflow and outcome is None:
        return Step(plan.rule, "left_out", finding)
    row = vars(title)
    matches = [
        m for source in plan.region_sources if source for m in Matches(source, [row]).of(row)
    ]
    return Step(plan.rule, "takes", finding, outcome=outcome, region_matches=matches)


def _answers(title: Title, asked: list[Clause]) -> dict[Clause, int]:
    """PostgreSQL answers each clause, with the very conditions that routing uses."""

    def answer(clause: Clause) -> Any:
        possible: list[tuple[int, Q]] = [(PERHAPS, compile_node(clause))]
        return first_of([(YES, compile_node(clause, certain=True)), *possible], default=NO)

    answers: list[int] = []
    for start in range(0, len(asked), 500):  # A row has room for 1,664 columns.
        columns = map(answer, asked[start : start + 500])
        answers += Title.objects.filter(pk=title.pk).values_list(*columns).get()
    return dict(zip(asked, answers, strict=True))


def _finding(node: Node, title: Title, answers: dict[Clause, int]) -> Finding:
    if isinstance(node, Clause):
        return Finding(answers[node], node.text, [], _values(node, title), _matches(node, title))
    parts = [_finding(operand, title, answers) for operand in node.operands]
    if node.operator == "not" and not parts[0].parts:
        return _negated(parts[0])
    found = [part.answer for part in parts]
    answer = {"and": min(found), "or": max(found), "not": YES - found[0]}[node.operator]
    return Finding(answer, node.operator, parts)


def _causes(finding: Finding, answer: int) -> list[Finding]:
    """The clauses that gave the finding this answer."""
    if not finding.parts:
        return [finding]
    if finding.text == "not":
        inner = _causes(finding.parts[0], YES - answer)
        return [_negated(cause) for cause in inner]
    return [c for part in finding.parts if part.answer == answer for c in _causes(part, answer)]


def _negated(clause: Finding) -> Finding:
    text = clause.text[4:] if clause.text.startswith("NOT ") else f"NOT {clause.text}"
    return clause._replace(answer=YES - clause.answer, text=text)


def _values(clause: Clause, title: Title) -> list[str] | None:
    index = index_of(clause)
    if isinstance(index.kind, Number):
        number = Title.objects.filter(pk=title.pk).values_list(index.kind.expression).get()[0]
        return [] if number is None else [str(number)]
    return values_of(index, vars(title)) if index.kind.columns else None


def _matches(clause: Clause, title: Title) -> tuple[Match, ...]:
    row: Row = vars(title)
    return tuple(Matches(Membership.of(clause), [row]).of(row)) if is_membership(clause) else ()
