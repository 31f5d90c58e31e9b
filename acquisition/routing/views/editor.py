from typing import Any

from django.contrib import messages
from django.db.models import Max
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from acquisition.query.compile import QueryError, compile_query
from acquisition.query.syntax import normalise
from acquisition.query.warnings import warnings_about
from acquisition.routing._earlier import earlier_takers
from acquisition.routing.forms import EditorForm, PeriodForm
from acquisition.routing.models import Rule
from acquisition.routing.plan import BrokenRule
from acquisition.routing.preview import preview
from acquisition.routing.usage import criteria_in
from acquisition.routing.views.help import reference
from acquisition.routing.views.rules import apply_rules, period_form
from harvest.models import Title, Unrouted
from jobs.roles import Role, role_required, signed_in
from jobs.runner import enqueue


@role_required(Role.LIST_KEEPER)
def edit(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    rule = get_object_or_404(Rule, pk=pk) if pk else _new_rule()
    context: dict[str, Any] = {"name": rule.name, "pk": pk, **reference()}
    posted, action = request.POST.copy(), request.POST.get("action")
    if "move_to" in posted:
        posted["position"] = request.POST.get("move_to", "")
    saves = action in ("save", "apply")
    form, period = EditorForm(posted or None, instance=rule, needs_name=saves), period_form(request)
    if form.is_valid() and period.is_valid():
        if saves:
            _save(request, rule)
            return apply_rules(request, period) if action == "apply" else redirect("routing:rules")
        context |= _preview(rule, period)
    if "query" in form.errors:
        context["marked"] = _marked(request.POST.get("query", ""))
    revisions = rule.revisions.select_related("user")[:10] if pk else []
    context |= {"form": form, "period": period, "revisions": revisions}
    query = form["query"].value() or ""
    context |= {"warnings": warnings_about(query), "used": criteria_in(query)}
    return render(request, "routing/editor.html", context)


def _new_rule() -> Rule:
    return Rule(position=(Rule.objects.aggregate(last=Max("position"))["last"] or 0) + 10)


def _save(request: HttpRequest, rule: Rule) -> None:
    rule.changed_by = signed_in(request)
    rule.save()
    messages.success(request, _("The rule “%(rule)s” is saved.") % {"rule": rule})
    for warning in warnings_about(rule.query):
        messages.warning(request, warning)
    if Unrouted.objects.exists():
        enqueue("route_titles", user=rule.changed_by)


def _preview(rule: Rule, period: PeriodForm) -> dict[str, Any]:
    first, last = period.cleaned_data["first"], period.cleaned_data["last"]
    titles = Title.objects.filter(day__range=(first, last))
    try:
        result = preview(rule, titles)
        earlier = [] if result.affected and rule.pk else earlier_takers(rule, titles)
    except BrokenRule as broken:
        return {"problem": str(broken)}
    labels = {
        "enter": _("Enter"),
        "leave": _("Leave"),
        "region": _("Change region"),
        "assignee": _("Change assignee"),
        "library": _("Change library"),
        "certainty": _("Change certainty"),
    }
    kinds = [(label, result.count(kind), result.moves[kind]) for kind, label in labels.items()]
    starts_later = rule.starts_on and rule.starts_on > last
    notices = {"starts_later": starts_later, "earlier": earlier}
    return {"preview": result, "kinds": kinds, "draft": rule, **notices}


def _marked(query: str) -> tuple[str, str, str] | None:
    """The line with the error: before, at and after its position."""
    text = normalise(query.strip().replace("\r\n", "\n"))
    try:
        compile_query(text)
    except QueryError as error:
        before, rest = text[: error.position - 1], text[error.position - 1 :].split("\n")[0]
        word, space, after = rest.partition(" ")
        return before.split("\n")[-1][-80:], word[:40] or " ", (space + after)[:80]
    return None
