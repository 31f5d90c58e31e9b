from collections.abc import Iterator
from datetime import datetime, time, timedelta

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from jobs import locks
from jobs.errors import Problem
from jobs.models import Run, Schedule
from jobs.registry import job
from jobs.troubles import watch
from sichtung.backup import write_backup

_OWN_FILES = "sichtung-????-??-??_??????.zip"


@job("backup", gettext_lazy("Back up"), at=time(1) if settings.BACKUP_FOLDER else None)
def backup(run: Run) -> None:
    """Old backups are removed only once the new one is verified."""
    folder = settings.BACKUP_FOLDER or settings.HOME / "backups"
    path = folder / f"sichtung-{timezone.localtime():%Y-%m-%d_%H%M%S}.zip"
    run.progress(_("Writing the backup"))
    try:
        with locks.lock("backup"):
            folder.mkdir(mode=0o700, exist_ok=True)
            run.count(rows=write_backup(path))
            run.note(_("%(file)s is written and verified.") % {"file": path})
            earlier = sorted(set(folder.glob(_OWN_FILES)) - {path}, reverse=True)
            for old in earlier[settings.BACKUPS_KEPT - 1 :]:
                old.unlink()
    except OSError as error:
        message = _("The backup folder %(folder)s cannot be used: %(cause)s.")
        raise Problem(message % {"folder": folder, "cause": error.strerror}) from error


@watch
def _old_backup(now: datetime) -> Iterator[tuple[str, str]]:
    """A schedule that is switched off says that backups are made by other means."""
    schedules = list(Schedule.objects.filter(kind="backup"))
    if schedules and not any(each.enabled for each in schedules):
        return
    is_daily = any(each.enabled and len(set(each.weekdays)) == 7 for each in schedules)
    runs = Run.objects.filter(kind="backup")
    latest = runs.filter(state=Run.State.DONE).first() or (runs.last() if schedules else None)
    if latest and (age := now - latest.created_at) > timedelta(days=3 if is_daily else 8):
        yield "backup", _("No backup has succeeded for %(days)d days.") % {"days": age.days}
