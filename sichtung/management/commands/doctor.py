from typing import Any

from django.core.management.base import BaseCommand
from django.utils import timezone

from jobs.errors import Problem
from jobs.troubles import find_troubles
from sichtung import checklist, doctor


class Command(BaseCommand):
    help = "Tries the database, broker, mail server, sources and catalogues, and says what to fix."

    def handle(self, *args: Any, **options: Any) -> None:
        failed = []
        for subject, remark, advice in doctor.examine():
            self.stdout.write(f"{'FAIL' if advice else 'ok':5} {subject}: {remark}")
            if advice:
                self.stdout.write(f"      {advice}")
                failed.append(subject)
        if "Database" not in failed:
            todo = [f"{gap.text} {gap.advice.rstrip('.')}." for gap in checklist.gaps()]
            for sentence in [*todo, *find_troubles(timezone.now()).values()]:
                self.stdout.write(f"todo  {sentence}")
        if failed:
            raise Problem(f"Not working: {', '.join(failed)}.")
