"""Mails that nobody has: written to a file, too large, or refused."""

import pytest
from aiosmtpd.controller import Controller
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone

from acquisition.dispatch import decisions
from acquisition.dispatch.models import Batch, Line
from acquisition.models import Case
from jobs.alerts import tell_admins
from jobs.errors import Problem
from jobs.troubles import find_troubles
from tests.acquisition.dispatch.support import (
    bought,
    claim,
    let_pass,
    once_each,
    send,
    text_of,
    times_mailed,
)
from tests.factories import make_user
from tests.tools import free_port, run_now

pytestmark = pytest.mark.usefixtures("teams")


@pytest.fixture
def decide(as_role):
    admin = as_role("admin")

    def post(batch, **buttons):
        entered = {"stamp": decisions.stamp(batch), **buttons}
        page = admin.post(reverse("dispatch:decide", args=[batch.pk]), entered, follow=True)
        run_now("deliver_mails")
        return page.text

    return post


@pytest.fixture
def written(moody, settings, tmp_path):
    """A purchase and a claim, sent before there was a server."""
    server = settings.EMAIL_URL, settings.EMAIL_BACKEND
    settings.EMAIL_URL, settings.EMAIL_BACKEND = "", "sichtung.mail.FolderBackend"
    settings.OUTBOX_FOLDER, cases = tmp_path, [bought(), claim()]
    run = send()
    assert (run.state, run.counts["mails_sent"], run.counts["written_to_a_file"]) == ("done", 0, 2)
    with pytest.raises(Problem, match="No mail server"):
        call_command("send_batches", "--written")
    settings.EMAIL_URL, settings.EMAIL_BACKEND = server
    return cases


def test_a_written_mail_is_not_sent_until_a_person_asks(written, moody, as_role):
    let_pass(100)
    send()
    assert set(Batch.objects.values_list("state", "sent_at", "round")) == {("written", None, 1)}

    librarian = as_role("librarian")
    assert "1 mail was only written" in librarian.get(reverse("dispatch:outbox")).text
    librarian.post(reverse("dispatch:send_written"))
    run_now("deliver_mails")
    assert times_mailed(moody.messages) == once_each(written[:1])

    call_command("send_batches", "--written")
    assert times_mailed(moody.messages) == once_each(written)


def test_written_mails_can_be_decided_one_by_one(written, moody, decide):
    decide(written[0].lines.get().batch)
    decide(written[1].lines.get().batch, confirm="")
    assert times_mailed(moody.messages) == once_each(written[:1])
    assert set(Batch.objects.values_list("state", flat=True)) == {"sent", "confirmed"}


@pytest.mark.exhaustive
def test_the_command_says_that_it_only_wrote_a_file(sichtung, moody):
    case = bought()
    assert "1 written to a file" in sichtung.run("send_batches").stdout
    assert sichtung.run("send_batches", "--written", EMAIL_URL=moody.url).returncode == 0
    assert times_mailed(moody.messages) == once_each([case])


def test_a_batch_is_split_by_bytes(moody, settings, teams):
    teams.update(most_titles=6, formats=["txt"])
    settings.EMAIL_MOST_BYTES = 40_000
    cases = [bought(remark="Grüße " * 300) for _ in range(9)]

    assert send().state == "done"

    count = len(moody.messages)
    assert count > 2
    assert max(len(message.as_bytes()) for message in moody.messages) < 40_000
    assert times_mailed(moody.messages) == once_each(cases)
    assert f"Part {count} of {count}" in Batch.objects.first().text


def test_a_single_title_goes_out_whatever_its_size(moody, settings):
    settings.EMAIL_MOST_BYTES, cases = 1, [claim(), claim()]
    assert send().counts["mails_sent"] == 2
    assert times_mailed(moody.messages) == once_each(cases)


def test_a_mail_above_the_servers_limit_can_be_split(moody, settings, teams, decide):
    teams.update(formats=["txt"])
    settings.EMAIL_PORT = free_port()
    strict = Controller(moody, "127.0.0.1", settings.EMAIL_PORT, data_size_limit=45_000)
    strict.start()
    try:
        cases = [bought(remark="Grüße " * 300) for _ in range(6)]
        assert "size limit is 45000" in send().error
        refused = Batch.objects.get()
        assert "between 2 and 6 parts" in decide(refused, split="", parts="²")
        assert "Split into" in decide(refused, split="", parts="3")
        decide(refused, split="", parts="3")
        decide(refused)
        assert send().error == ""
    finally:
        strict.stop()

    assert len(moody.messages) == 3
    assert times_mailed(moody.messages) == once_each(cases)


def test_returned_titles_are_due_again(moody, decide):
    moody.replies["DATA"], cases = "552 5.3.4 Message too big", [bought(), claim()]
    send()
    moody.replies.clear()

    for batch in Batch.objects.all():
        assert "Its titles were returned" in decide(batch, take_back="")

    assert set(Case.objects.values_list("state", "sent_at")) == {("bought", None), ("open", None)}
    assert send().state == "done"
    assert times_mailed(moody.messages) == once_each(cases)


def test_titles_stay_sent_if_the_mail_or_a_letter_may_be_out(moody, decide):
    moody.drop = "unanswered"
    bought(), bought()
    send()
    moody.drop, moody.replies["DATA"] = None, "552 Too big"
    claim()
    send()
    Line.objects.update(printed_at=timezone.now())

    decide(Batch.objects.get(state="unknown"), take_back="")
    decide(Batch.objects.get(state="unknown"), split="", parts="2")
    assert "cannot be returned" in decide(Batch.objects.get(state="refused"), take_back="")

    assert Case.objects.filter(state="sent").count() == Line.objects.count() == 3
    assert Batch.objects.count() == 2


def test_a_recipient_refused_for_good_is_an_alert_until_that_is_put_right(moody, teams):
    make_user("admin")
    teams.update(addresses=["anna@library.example", "gone@library.example"])
    moody.replies["gone@library.example"] = "550 5.1.1 Unknown"
    for _ in range(2):
        team = bought().team
        send()
        tell_admins(timezone.now())

    _first, alert, _second = moody.messages
    assert "gone@library.example: 550 5.1.1 Unknown" in text_of(alert)
    assert list(find_troubles(timezone.now())) == [f"recipient:{team.pk}"]
    teams.update(addresses=["anna@library.example"])
    assert not find_troubles(timezone.now())
