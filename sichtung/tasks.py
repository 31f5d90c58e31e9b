from datetime import time

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from jobs import locks
from jobs.errors import Problem
from jobs.models import Run
from jobs.registry import job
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
