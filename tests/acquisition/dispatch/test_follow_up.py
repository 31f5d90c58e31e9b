import pytest
from django.utils import timezone

from acquisition.dispatch.ledger import accounts
from acquisition.dispatch.models import Batch
from acquisition.models import Case, Workflow
from sichtung.demo.server import Reply
from tests.acquisition.dispatch.support import (
    bought,
    claim,
    files_of,
    let_pass,
    once_each,
    send,
    times_mailed,
)
from tests.holdings.catalogues import catalogued
from tests.tools import run_now

pytestmark = pytest.mark.usefixtures("teams")


def deliver(sru, case):
    sru.add(catalogued(f"020 __ $a {case.title.isbns[0]}"))


def test_a_claim_is_checked_weekly_and_closed_when_it_arrives(smtp, sru):
    arriving, missing = claim(), claim("245 10 $a Fehlt noch")
    send()
    deliver(sru, arriving)

    run_now("follow_up_claims")
    assert not sru.requests
    let_pass(8)
    assert run_now("follow_up_claims").counts["delivered"] == 1

    assert Case.objects.get(state="delivered", delivered_at__isnull=False) == arriving
    assert arriving.events.last().action == "delivered"
    assert Case.objects.get(state="sent") == missing


def test_a_failed_check_closes_nothing_and_shows(smtp, sru):
    claim()
    send()
    sru.meddle = lambda params: Reply(b"", 502)

    assert "failed for 1 claimed title" in run_now("follow_up_claims", now=True).error
    assert Case.objects.get().state == "sent"


def test_the_rest_comes_as_a_first_and_second_reminder_and_no_more(smtp, sru):
    arriving, missing = claim(), claim("245 10 $a Fehlt noch")
    bought()
    send()
    smtp.messages.clear()
    deliver(sru, arriving)

    counts = []
    for days in (41, 2, 0, 41, 2, 100):
        let_pass(days)
        assert send(now=True).state == "done"
        counts.append(len(smtp.messages))

    assert counts == [0, 1, 1, 1, 2, 2]
    for message, mark in zip(smtp.messages, ("First reminder", "Second reminder"), strict=True):
        assert message["Subject"].startswith(f"{mark}: PV_obb_")
        assert all(mark.encode() in content for content in files_of(message).values())
        assert times_mailed([message]) == once_each([missing])
    assert Case.objects.get(pk=arriving.pk).state == "delivered"
    assert [event.action for event in missing.events.all()] == ["sent", "reminded", "reminded"]


def test_no_reminder_follows_a_mail_that_never_arrived(moody, sru):
    claim()
    moody.replies["DATA"] = "554 No"
    send()
    let_pass(100)
    send()
    assert Batch.objects.count() == 1


def test_reminders_can_be_switched_off(smtp, sru, teams):
    teams.update(reminder_days=None)
    claim()
    send()
    let_pass(1000)
    send()
    assert len(smtp.messages) == 1


def test_a_publisher_has_one_account_for_all_its_spellings():
    isar, company = "264 _1 $b Isar Verlag", "264 _1 $b Isar Verlag GmbH"
    claim(isar, day=timezone.localdate())
    claim(company)
    claim(isar, state="sent")
    claim(isar, state="delivered", holdings="held")
    claim(isar, holdings="held")
    claim(isar, state="not_owed")
    claim("264 _1 $a München")

    found = accounts(Workflow.objects.get(key="deposit"))

    assert [(a.name, a.owed, a.overdue, a.claimed, a.delivered) for a in found] == [
        ("Isar Verlag", 3, 2, 1, 2),
        ("No publisher named", 1, 1, 0, 0),
    ]
