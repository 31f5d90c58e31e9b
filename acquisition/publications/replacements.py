"""A record that replaces another (889) takes over its cases, with their decisions and mails."""

from collections.abc import Collection

from django.db.models import F
from django.utils.translation import gettext as _

from acquisition.models import Case, Event
from acquisition.query.sql import among
from harvest.models import Title
from harvest.sql import find
from holdings.models import Check


def inherit(title_ids: Collection[int]) -> set[int]:
    """Returns the titles that have given up a case.

    Where both records have one and nobody has worked on the older, that is only covered.
    """
    heirs = Title.objects.filter(among(title_ids), withdrawn=False).exclude(replaced_ids=[])
    by_namespace: dict[str, dict[str, int]] = {}
    for pk, namespace, replaced_ids in heirs.values_list("pk", "namespace", "replaced_ids"):
        by_namespace.setdefault(namespace, {}).update(dict.fromkeys(replaced_ids, pk))
    heir_of = {
        pk: named[record_id]
        for namespace, named in by_namespace.items()
        for record_id, pk in find(Title, ["id"], namespace, list(named))
        if pk != named[record_id]
    }
    cases = Case.objects.filter(among(heir_of, "title")).select_related("title", "workflow")
    locked = cases.select_for_update(of=["self"], no_key=True).order_by("-touched", "pk")
    return {case.title_id for case in locked if _hand_over(case, heir_of[case.title_id])}


def _hand_over(case: Case, heir_id: int) -> bool:
    lane = {"workflow": case.workflow} if case.workflow.additional else {"workflow__additional": 0}
    rivals = list(Case.objects.filter(title=heir_id, **lane).select_for_update(of=["self"]))
    if case.state == Case.State.MOVED or any(rival.touched for rival in rivals):
        return False
    if rivals and not case.touched:
        return False
    Case.objects.filter(pk__in=[rival.pk for rival in rivals]).delete()
    Case.objects.filter(pk=case.pk).update(title=heir_id, flagged=False, version=F("version") + 1)
    Check.objects.filter(pk=case.last_check_id or 0).update(title=heir_id)
    note = _("It replaces record %(id)s.") % {"id": case.title.record_id}
    details = {"from_title": case.title_id}
    Event.objects.create(case=case, action=Event.Action.INHERITED, note=note, details=details)
    return True
