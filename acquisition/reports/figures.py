"""The funnel, the backlog and the purchases. None of them counts by person."""

from collections import Counter, defaultdict
from datetime import date, timedelta

from django.db.models import Count, OuterRef, Q
from django.utils.translation import gettext as _

from acquisition.display import subject_group_label
from acquisition.filters.effects import hidden
from acquisition.models import Case, Workflow
from acquisition.reports.table import Table
from harvest.models import Title
from holdings.models import Holdings

Period = tuple[date, date]


def harvested(period: Period) -> int:
    return Title.objects.filter(day__range=period).count()


def funnel(period: Period) -> Table:
    stages = {
        _("Routed"): Q(),
        _("Already held"): Q(holdings=Holdings.HELD, sent_at=None),
        _("Decided"): Q(decided_at__isnull=False) & ~Q(state__in=Case.UNDECIDED),
        _("Sent"): Q(sent_at__isnull=False),
    }
    cases = Case.objects.filter(title__day__range=period).values_list("workflow")
    found = cases.annotate(**_counts(list(stages.values())))
    by_workflow = {workflow: numbers for workflow, *numbers in found}
    workflows = Workflow.objects.filter(pk__in=by_workflow)
    return Table(
        _("From harvest to mail"),
        _("What has become of the titles that came in during the period."),
        [_("Stage"), *(workflow.name for workflow in workflows)],
        [
            [stage, *(by_workflow[workflow.pk][index] for workflow in workflows)]
            for index, stage in enumerate(stages)
        ],
    )


def backlog(today: date) -> Table:
    week, month, quarter = (today - timedelta(days) for days in (7, 30, 90))
    ages = {
        _("Up to 7 days"): Q(title__day__gte=week),
        _("8 to 30 days"): Q(title__day__lt=week, title__day__gte=month),
        _("31 to 90 days"): Q(title__day__lt=month, title__day__gte=quarter),
        _("Older"): Q(title__day__lt=quarter),
    }
    waiting = Case.objects.filter(workflow__kind=Workflow.Kind.SELECT, state__in=Case.UNDECIDED)
    waiting = waiting.exclude(hidden(OuterRef("assignee")))
    groups = waiting.exclude(holdings=Holdings.HELD).values_list("title__main_subject_group")
    found = sorted(groups.annotate(**_counts(list(ages.values()))))
    return Table(
        _("Backlog by subject group"),
        _("Titles that wait for a decision today, by the time since they came in."),
        [_("Subject group"), *ages],
        [[subject_group_label(group), *numbers] for group, *numbers in found],
        largest_first=True,
    )


def purchases(period: Period) -> Table:
    bought = Case.objects.filter(
        workflow__kind=Workflow.Kind.SELECT,
        state__in=[Case.State.BOUGHT, Case.State.SENT, Case.State.DELIVERED],
        decided_at__date__range=period,
    )
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    pairs = bought.values_list("title__main_subject_group", "team__name")
    for group, team, number in pairs.annotate(Count("pk")):
        counts[group][team or _("No team")] = number
    teams = sorted({team for by_team in counts.values() for team in by_team})
    return Table(
        _("Purchases by subject group and team"),
        _("Titles that were chosen during the period."),
        [_("Subject group"), *teams],
        [
            [subject_group_label(group), *(counts[group][t] for t in teams)]
            for group in sorted(counts)
        ],
    )


def _counts(conditions: list[Q]) -> dict[str, Count]:
    return {f"n{index}": Count("pk", filter=q or None) for index, q in enumerate(conditions)}
