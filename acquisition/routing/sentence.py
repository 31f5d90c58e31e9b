"""The answer to "Why here?" in one sentence, without any query language."""

from django.utils.translation import gettext as _

from acquisition.models import Case, Workflow
from acquisition.query.indexes import index_of
from acquisition.query.syntax import clauses
from acquisition.routing.explain import Finding, Step
from acquisition.routing.plan import Plan
from acquisition.staff.people import name_of
from harvest.models import Title

State = Case.State
_CLOSED = (State.NOT_OWED, State.MOVED)


def in_a_sentence(title: Title, cases: list[Case], steps: list[Step]) -> str:
    case = min(cases, key=lambda c: (c.workflow.additional, c.state in _CLOSED), default=None)
    because = _why_here(case, cases, steps) if case else _why_nowhere(title, steps)
    if case is None:
        sentence = _("This title goes to nobody, because %(because)s.")
    elif case.state == State.NOT_OWED:
        sentence = _("This title is not claimed, because %(because)s.")
    elif case.state == State.UNCLEAR:
        sentence = _("This title waits for a person in “%(workflow)s”, because %(because)s.")
    elif case.region:
        sentence = _("This title is in “%(workflow)s” for %(region)s, because %(because)s.")
    else:
        sentence = _("This title is in “%(workflow)s”, because %(because)s.")
    where = {"workflow": case.workflow, "region": case.region} if case else {}
    return sentence % (where | {"because": because})


def _why_nowhere(title: Title, steps: list[Step]) -> str:
    if title.withdrawn:
        return _("the source has deleted it")
    if hasattr(title, "unrouted"):
        return _("it has not been routed yet")
    taking = next((step for step in steps if step.verdict == "takes"), None)
    if taking and taking.outcome:
        return _("no rule took it when it was routed")
    if taking:
        return _("the rule “%(rule)s” sets it aside") % {"rule": taking.rule}
    if said := _by_register(steps):
        return _("%(because)s, and no later rule takes it") % {"because": said}
    return _("no rule takes it")


def _why_here(case: Case, cases: list[Case], steps: list[Step]) -> str:
    step = next((step for step in steps if step.rule == case.rule and step.outcome), None)
    if case.state == State.NOT_OWED:
        return _("it was set aside (%(reason)s)") % {"reason": case.reason.rstrip(".")}
    if case.state == State.UNCLEAR:
        return _("the rules cannot tell (%(reason)s)") % {"reason": case.reason.rstrip(".")}
    if case.rule and case.touched and any(each.state == State.NOT_OWED for each in cases):
        return _("it is not from our state, and the next rule, “%(rule)s”, takes it") % {
            "rule": case.rule
        }
    if case.passed_by and not case.rule:
        return _("%(name)s has moved it there") % {"name": name_of(case.passed_by)}
    is_claim = case.workflow.kind == Workflow.Kind.CLAIM
    if is_claim and case.decided_by:
        return _("%(name)s has settled that it is owed") % {"name": name_of(case.decided_by)}
    if step is None:
        return _("the rules took it there when it was routed")
    fits = _("the rule “%(rule)s” is the first that fits it") % {"rule": step.rule}
    return _by_register(steps) or (is_claim and _evidence(step)) or fits


def _by_register(steps: list[Step]) -> str:
    ruling = next((step.ruling for step in steps if step.ruling), None)
    if ruling is None or ruling.exemption:
        return ""
    if ruling.region:
        return _("the register says that %(party)s sits there") % {"party": ruling.party}
    return _("the register says that %(party)s is not from our state") % {"party": ruling.party}


def _evidence(step: Step) -> str:
    """The first clause that tells who published the title, or where."""
    indexes = {clause.text: index_of(clause) for clause in clauses(Plan(step.rule).tree)}
    for finding in step.deciding_clauses():
        if finding.text in indexes and (said := _said(finding, indexes[finding.text].name)):
            return said
    return ""


def _said(finding: Finding, index: str) -> str:
    if finding.matches:
        match = finding.matches[0]
        value = match.value.partition(" (GND ")[0]
        return _("“%(value)s” is in the list “%(list)s”") % {
            "value": value,
            "list": match.entry.concordance,
        }
    words = {
        "state": _("its state code is %(values)s"),
        "publisher": _("its publisher is %(values)s"),
        "issuer": _("it was issued by %(values)s"),
        "jurisdiction": _("it was issued by an authority of %(values)s"),
    }
    values = [value.partition(" (GND ")[0] for value in finding.values or []]
    is_telling = index in words and values and not finding.text.startswith("state any")
    return words[index] % {"values": "; ".join(values[:3])} if is_telling else ""
