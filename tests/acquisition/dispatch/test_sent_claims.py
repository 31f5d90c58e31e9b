from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from acquisition.dispatch import decisions
from acquisition.dispatch.models import Batch, Promise
from acquisition.models import Case
from acquisition.register.models import Party
from jobs.roles import Role
from tests.acquisition.dispatch.support import (
    ISAR,
    claim,
    day_in,
    let_pass,
    letters_of,
    registered,
    send,
    text_of,
    words_in,
)
from tests.tools import run_now

pytestmark = pytest.mark.usefixtures("teams", "sru")
PUBLISHER = "post@isar.example"


@pytest.fixture
def clerk(as_role):
    return as_role(Role.CLAIMS)


@pytest.fixture
def case(moody, teams):
    case = claim(ISAR)
    registered(case, email=PUBLISHER)
    send()
    return case


def letter_url(case, round=1):
    return reverse("dispatch:letter", args=[case.pk, round])


def read(client, case):
    return client.get(letter_url(case)).context["seen"]


def press(client, case, button, seen):
    response = client.post(letter_url(case), {button: "", "seen": seen}, follow=True)
    run_now("deliver_mails")
    return response


def answer(client, case, **data):
    return client.post(reverse("dispatch:answer", args=[case.pk]), data, follow=True).text


def decide(client, button):
    batch = Batch.objects.exclude(to="").first()
    data = {button: "", "stamp": decisions.stamp(batch)}
    page = client.post(reverse("dispatch:decide", args=[batch.pk]), data, follow=True).text
    run_now("deliver_mails")
    return page


def reminders_after(days):
    let_pass(days)
    send()
    return Batch.objects.filter(round__gt=1).count()


def test_nothing_goes_to_a_publisher_without_a_person(moody, case, clerk):
    assert letter_url(case) in text_of(moody.messages[0]).partition("e-mail them")[2]
    read(clerk, case)
    assert reminders_after(50) == 1
    run_now("deliver_mails")
    assert [PUBLISHER] not in moody.recipients


def test_a_clerk_reads_a_letter_and_e_mails_it_once(moody, case, clerk, teams):
    page = clerk.get(letter_url(case))
    assert "Pflichtstückegesetz" in page.text

    press(clerk, case, "email", page.context["seen"])
    assert "sent or changed since" in press(clerk, case, "email", page.context["seen"]).text
    assert "only once" in decide(clerk, "again")

    assert moody.recipients[1:] == [[PUBLISHER]]
    mail = moody.messages[1]
    assert mail["Subject"] == f"Anforderung von Pflichtexemplaren (PV-{case.pk})"
    assert [mail["Reply-To"]] == teams.get(name="Pflichtstelle").addresses
    assert text_of(mail).splitlines() == page.context["words"].splitlines()
    assert PUBLISHER in clerk.get(reverse("review:case", args=[case.pk])).text
    assert case.events.last().user


def test_a_letter_that_changed_after_it_was_read_stays_in(moody, case, clerk):
    seen = read(clerk, case)
    Party.objects.update(email="other@isar.example")
    press(clerk, case, "email", seen)
    Party.objects.update(email="")
    assert "no e-mail address" in press(clerk, case, "email", read(clerk, case)).text
    assert len(moody.messages) == 1


def test_on_staging_a_letter_does_not_reach_the_publisher(moody, case, clerk, settings):
    settings.MAIL_TO = "staging@library.example"
    press(clerk, case, "email", read(clerk, case))
    assert moody.recipients[1:] == [["staging@library.example"]]


def test_a_refused_letter_holds_the_reminder_and_can_go_to_another_address(moody, case, clerk):
    moody.replies[PUBLISHER] = "550 Unknown"
    press(clerk, case, "email", read(clerk, case))
    assert reminders_after(50) == 0

    decide(clerk, "take_back")
    del moody.replies[PUBLISHER]
    decide(clerk, "again")
    Party.objects.update(email="neu@isar.example")
    press(clerk, case, "email", read(clerk, case))

    assert moody.recipients[1:] == [["neu@isar.example"]]
    assert [reminders_after(41), reminders_after(2)] == [0, 1]


def test_a_letter_printed_anew_has_the_new_address_and_dates_the_reminder(moody, case, clerk):
    let_pass(30)
    Party.objects.update(address="Neue Gasse 3\n80001 München")

    assert "Neue Gasse 3" in words_in(press(clerk, case, "print", read(clerk, case)).content)

    assert [reminders_after(41), reminders_after(2)] == [0, 1]
    assert f"letter of {day_in(-43)}" in letters_of(moody.messages[-1])[0]


def test_a_letter_leaves_out_what_has_arrived_since(moody, clerk):
    missing, arrived = claim(ISAR, "245 10 $a Fehlt noch"), claim(ISAR, "245 10 $a Ist da")
    send()
    answer(clerk, arrived, action="delivered")

    for page in (clerk.get(letter_url(case)) for case in (missing, arrived)):
        assert ("Fehlt noch" in page.context["words"], "Ist da" in page.context["words"]) == (
            True,
            False,
        )
    assert "“Ist da” is no longer in this letter" in page.text


def test_a_sent_claim_shows_its_letters_and_takes_a_note(case, clerk, as_role):
    reminders_after(50)
    assert "type a note" in answer(clerk, case, note=" ")

    page = answer(clerk, case, note="<b>Nachdruck</b> läuft")

    for part in ("First letter", "First reminder", letter_url(case, 2), "&lt;b&gt;Nachdruck"):
        assert part in page
    assert "no longer to be sent" in clerk.get(letter_url(case, 1)).text
    page = as_role(Role.LIBRARIAN).get(reverse("review:case", args=[case.pk])).text
    assert ("First reminder" in page, "Mark as delivered" in page) == (True, False)


def test_a_promise_holds_reminders_until_its_day_is_over(case, clerk):
    today = timezone.localdate()
    assert "already over" in answer(clerk, case, action="promise", day=today - timedelta(1))
    assert "choose a day" in answer(clerk, case, action="promise", day="bald")
    assert "No reminder goes out" in answer(clerk, case, action="promise", day=today)
    assert reminders_after(100) == 0
    Promise.objects.update(day=today - timedelta(1))
    assert reminders_after(0) == 1


def test_a_promise_can_be_removed(case, clerk):
    answer(clerk, case, action="promise", day="2999-01-01")
    answer(clerk, case, action="promise", day="")
    assert reminders_after(50) == 1


def test_delivered_ends_the_reminders_and_can_be_taken_back(case, clerk):
    url = reverse("dispatch:answer", args=[case.pk])
    response = clerk.post(url, {"action": "delivered"}, headers={"HX-Request": "true"})
    assert response["HX-Refresh"]
    assert "not possible" in answer(clerk, case, action="delivered")
    assert Case.objects.get(state="delivered").delivered_at
    assert reminders_after(50) == 0

    answer(clerk, case, action="outstanding")
    assert reminders_after(0) == 1
