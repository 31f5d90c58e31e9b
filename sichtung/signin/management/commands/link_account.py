from typing import Any

from django.contrib.auth.models import User
from django.core.management.base import BaseCommand, CommandParser
from django.db import transaction

from acquisition.review.handover import hand_on
from acquisition.review.people import roles_of
from jobs.errors import Problem
from sichtung.signin import accounts, log
from sichtung.signin.models import OutsideAccount, local_admins
from sichtung.signin.person import Person


class Command(BaseCommand):
    help = "Lets someone's outside sign-in open the local account that they have worked with."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("local", help="the account to keep; it loses its password")
        parser.add_argument("outside", help="the account that their first outside sign-in made")

    @transaction.atomic
    def handle(self, *args: Any, local: str, outside: str, **options: Any) -> None:
        kept = User.objects.filter(username=local, outside=None).first()
        account = OutsideAccount.objects.filter(user__username=outside).first()
        if not kept:
            raise Problem(f"There is no local account named {local}.")
        if not account:
            raise Problem(f"There is no outside account named {outside}.")
        if list(local_admins()) == [kept]:
            raise Problem(f"{local} is the only local admin; make another one first.")
        spare = account.user
        person = Person(account.subject, roles=frozenset(roles_of(spare)), ticket=account.ticket)
        User.objects.filter(pk=spare.pk).update(is_active=False)
        hand_on(spare, kept)
        account.user = kept
        kept.set_unusable_password()
        kept.save()
        log.record(log.Kind.LINKED, kept, detail=f"in place of {outside}", by="link_account")
        accounts.follow(account, person)
        self.stdout.write(f"{local} now signs in through {account.source}; {outside} is off.")
