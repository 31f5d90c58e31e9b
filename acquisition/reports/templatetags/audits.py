from django import template

from acquisition.reports.audit.judged import Comparison, compare
from acquisition.routing.evaluate import outcomes
from acquisition.routing.models import Rule
from acquisition.routing.preview import rules_with

register = template.Library()


@register.simple_tag
def judged_with(draft: Rule) -> Comparison | None:
    return compare(lambda titles: outcomes(titles, rules_with(draft)))
