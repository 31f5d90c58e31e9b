from django import template
from django.contrib.auth.models import User

from acquisition.models import Case
from acquisition.ranking.lessons import Reason
from acquisition.ranking.models import Score
from acquisition.ranking.reasons import in_words

register = template.Library()


@register.filter
def why_ranked(case: Case, reader: User) -> str:
    """The counts are figures about a person, so colleagues get only the words."""
    score: Score | None = getattr(case, "score", None)
    if score is None:
        return ""
    reasons = [Reason(*fields) for fields in score.reasons]
    return " · ".join(in_words(reasons, with_counts=score.made_for_id in (None, reader.pk)))
