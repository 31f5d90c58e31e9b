"""Draws the sample and sums up its judgements."""

import random
from collections import defaultdict

from django.db import transaction
from django.db.models import Count, Q, QuerySet
from django.utils.translation import gettext as _

from acquisition.reports.audit.estimate import Estimate, Tally, estimate
from acquisition.reports.audit.judged import routing_of
from acquisition.reports.models import Audit, Judgement, Stratum
from acquisition.routing.evaluate import Outcome, first_of, outcomes
from acquisition.routing.plan import Plan, plans_of
from harvest.models import Title
from jobs.errors import Problem


@transaction.atomic
def draw(audit: Audit) -> None:
    """Saves the audit with its sample. The same titles, rules and seed give the same sample."""
    plans = plans_of()
    titles = Title.objects.filter(day__range=(audit.first_day, audit.last_day), withdrawn=False)
    strata = _by_first_rule(titles, plans)
    if not strata:
        raise Problem(_("No titles came in during this period."))
    audit.save()
    chance = random.Random(audit.seed)
    for number, ids in sorted(strata.items()):
        name = plans[number].rule.name if number < len(plans) else ""
        stratum = audit.strata.create(rule_name=name, population=len(ids))
        chosen = chance.sample(ids, min(audit.per_stratum, len(ids)))
        routed = outcomes(Title.objects.filter(pk__in=chosen))
        Judgement.objects.bulk_create(_to_judge(stratum, pk, routed.get(pk, [])) for pk in chosen)


def tallies(audit: Audit) -> dict[Stratum, Tally]:
    strata = audit.strata.order_by("id").annotate(
        judged=Count("judgements__right"),
        wrong=Count("judgements", filter=Q(judgements__right=False)),
    )
    return {each: Tally(each.population, each.judged, each.wrong) for each in strata}


def error_rate(audit: Audit) -> Estimate | None:
    return estimate(list(tallies(audit).values()))


def _by_first_rule(titles: QuerySet[Title], plans: list[Plan]) -> dict[int, list[int]]:
    """Title ids by the number of the first rule that fits. "No rule" gets the last number."""
    first_rule = first_of(enumerate(plan.takes for plan in plans))
    strata = defaultdict(list)
    for pk, number in titles.order_by("record_id", "namespace").values_list("pk", first_rule):
        strata[len(plans) if number is None else number].append(pk)
    return strata


def _to_judge(stratum: Stratum, title_id: int, routed: list[Outcome]) -> Judgement:
    names = (" · ".join(map(str, filter(None, (each.workflow, each.region)))) for each in routed)
    return Judgement(
        stratum=stratum,
        title_id=title_id,
        routing=routing_of(routed),
        routing_text=", ".join(names),
    )
