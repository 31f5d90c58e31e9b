from datetime import time
from typing import Any

from django.dispatch import receiver
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from acquisition.lookups.judging import judge_cases, judge_new_cases
from acquisition.lookups.models import Document, PageLookup
from acquisition.lookups.reading import read_pages, unread_documents
from acquisition.models import Case
from acquisition.signals import cases_routed
from jobs import locks
from jobs.errors import Problem
from jobs.models import Run
from jobs.registry import job
from jobs.runner import enqueue


@job("look_up_pages", _("Read publishers' pages"), at=time(5, 15))
def look_up_pages(run: Run, again: bool = False, keys: list[str] | None = None) -> None:
    """`again` judges all cases by the present settings, and reads every unclear page once more."""
    left = 0
    with locks.lock("look_up_pages"):  # Two runs at once would double the rate of requests.
        judge_new_cases()
        for lookup in PageLookup.objects.filter(**{"key__in": keys} if keys else {}):
            cases = Case.objects.filter(rule=lookup.rule_id)
            unclear = cases.filter(state=Case.State.UNCLEAR)
            judge_cases(lookup, cases if again else unclear)  # The list may know more by now.
            left += read_pages(lookup, run, again=again)
            run.count(unclear=unclear.count())
    if left:
        message = ngettext(
            "%(count)s page could not be reached, and is tried again with the next run.",
            "%(count)s pages could not be reached, and are tried again with the next run.",
            left,
        )
        raise Problem(message % {"count": left})


@receiver(cases_routed)
def hold_new_cases(**kwargs: Any) -> None:
    judge_new_cases()
    if any(unread_documents(each, [Document.Status.WAITING]) for each in PageLookup.objects.all()):
        enqueue("look_up_pages")
