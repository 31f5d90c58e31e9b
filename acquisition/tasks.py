from datetime import time, timedelta

from django.core.management import call_command
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from acquisition.dispatch.retention import drop_old_attachments
from acquisition.models import Retention
from acquisition.signals import cleaning_up
from harvest.models import Title
from harvest.retention import prune_titles
from jobs.models import Run
from jobs.registry import job


@job("clean_up", _("Clean-up"), at=time(2, 0))
def clean_up(run: Run) -> None:
    """Cases, their events and titles, harvested days and sent mails are never removed."""
    periods = Retention.objects.exclude(days=None).values_list("kind", "days")
    before = {kind: timezone.now() - timedelta(days or 0) for kind, days in periods}
    if moment := before.get(Retention.Kind.TITLES):
        run.progress(str(Retention.Kind.TITLES.label))
        unused = Title.objects.filter(cases=None, judgements=None, unrouted=None)
        run.count(titles_removed=prune_titles(unused.filter(day__lt=moment.date())))
    if moment := before.get(Retention.Kind.ATTACHMENTS):
        run.count(attachments_removed=drop_old_attachments(moment))
    if moment := before.get(Retention.Kind.IDLE_RUNS):
        Run.objects.filter(idle=True, created_at__lt=moment).delete()
    cleaning_up.send(None, before=before)
    call_command("clearsessions")
