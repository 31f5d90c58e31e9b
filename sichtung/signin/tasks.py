from django.utils.translation import gettext_lazy as _

from jobs.errors import Problem
from jobs.models import Run
from jobs.registry import job
from sichtung.signin.models import OutsideAccount
from sichtung.signin.person import Unavailable
from sichtung.signin.recheck import configured_sources, recheck


@job("check_accounts", _("Check outside accounts"), every_minutes=60)
def check_accounts(run: Run) -> None:
    failures = []
    for name, source in configured_sources().items():
        try:
            source.check()
        except Unavailable as error:
            failures.append(str(error))
            continue
        for account in OutsideAccount.objects.filter(source=name, user__is_active=True):
            try:
                if recheck(account):
                    run.count(accounts_changed=1)
            except Unavailable as error:
                failures.append(str(error))
    if failures:
        raise Problem(" ".join(dict.fromkeys(failures)))
