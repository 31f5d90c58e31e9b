from typing import Any

from django import template

from acquisition.dispatch.models import Promise
from acquisition.models import Case, Event

register = template.Library()


@register.simple_tag
def claim_file(case: Case) -> dict[str, Any]:
    """The letters, the promise and the notes of a sent claim."""
    lines = case.lines.select_related("batch", "mailed_in").order_by("round")
    notes = case.events.filter(action=Event.Action.NOTED, at__gte=case.sent_at).exclude(note="")
    return {
        "lines": lines.defer("batch__text", "batch__html"),
        "promise": Promise.objects.filter(case=case).first(),
        "notes": notes.select_related("user"),
    }
