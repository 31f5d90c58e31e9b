import re
from collections.abc import Iterator

from django import template
from django.contrib.auth.models import User
from django.contrib.humanize.templatetags.humanize import intcomma
from django.http import QueryDict

from acquisition.display import fields, links, subject_group_label, words
from acquisition.display.marks import marks_of
from acquisition.filters import effects
from acquisition.filters.models import Filter
from acquisition.models import Case
from acquisition.query.indexes import BY_NAME
from acquisition.review import notes, wording
from acquisition.review._row import TONES, row_texts
from acquisition.review._row import byline as byline
from acquisition.review.actions import Action, Decision
from acquisition.routing.explain import Finding
from acquisition.staff import people
from harvest.models import Title

register = template.Library()
register.filter("name", people.name_of)
register.filter("event_text", wording.event_text)
register.filter("signed_event_text", wording.signed_event_text)
register.filter("full_title", fields.full_title)
register.filter("form_name", words.form_name)
register.filter("marks", marks_of)
register.filter("subject_group", subject_group_label)
register.filter("is_web_address", links.is_web_address)
register.filter("byline", byline)
register.simple_tag(row_texts)


@register.filter
def tone(case: Case) -> str:
    return TONES.get(case.state, "")


@register.filter
def count_text(number: int) -> str:
    return str(number) if number < 1000 else intcomma(number)  # It is slow for 200 counts.


@register.filter
def is_urgent(decision: Decision) -> bool:
    may_buy = decision.action in (Action.BUY, Action.NOTE)
    return may_buy and notes.is_urgent(decision.remark or "", *decision.stock_remarks)


@register.filter
def values_in_words(finding: Finding) -> list[str]:
    """What the title has under the index that the clause starts with."""
    index = BY_NAME.get(re.split(r"\W", finding.text.lower().removeprefix("dnb."))[0])
    column = index.kind.columns[0] if index and index.kind.columns else ""
    return [words.code_name(column, value) for value in finding.values or []]


@register.filter
def hiding_filters(case: Case, user: User) -> list[Filter]:
    if Filter.Effect.HIDE not in effects.effects_of(user):
        return []
    hidden = Case.objects.filter(effects.hidden(user), pk=case.pk).values("title")
    found = effects.matches_of(user, Filter.Effect.HIDE).filter(title__in=hidden)
    return [match.filter for match in found.select_related("filter")]


@register.filter
def form_label(title: Title) -> str:
    """Enough to choose between the forms of a work."""
    number = f"ISBN {title.isbns[0]}" if title.isbns else title.record_id
    return " · ".join(filter(None, (words.form_name(title), title.price, number)))


@register.filter
def volume_label(volume: Title, whole: Title) -> str:
    name = volume.part if volume.title == whole.title else volume.title
    parts = [name] if name.startswith(volume.volume) else [volume.volume, name]
    return ": ".join(filter(None, parts)) or str(volume)


@register.filter
def merged(offered: list[str], entered: dict[str, list[str]] | None) -> list[str]:
    """A stock remark that a case has stays on offer after it has left the list."""
    return list(dict.fromkeys(offered + (entered["stock_remarks"] if entered else [])))


@register.filter
def without(params: QueryDict, names: str) -> Iterator[tuple[str, str]]:
    """The rest of an address, for the hidden fields of a form that changes a part of it."""
    for name, values in params.lists():
        if name not in names.split():
            yield from ((name, value) for value in values)
