import email
from datetime import timedelta

import pytest
from django.utils import timezone

from acquisition.dispatch import decisions
from acquisition.dispatch.models import Attachment, Batch
from acquisition.dispatch.retention import drop_old_attachments
from jobs.errors import Problem
from tests.acquisition.dispatch.support import (
    bought,
    claim,
    files_of,
    once_each,
    send,
    times_mailed,
)
from tests.factories import make_user
from tests.tools import free_port, run_now

pytestmark = pytest.mark.usefixtures("teams")
ANNA, BEN = "anna@library.example", "ben@library.example"


def send_again(batch):
    again = decisions.send_again(batch.pk, decisions.stamp(batch), make_user())
    run_now("deliver_mails")
    return again


def test_without_a_server_the_mail_is_a_file(settings, tmp_path):
    settings.EMAIL_BACKEND, settings.OUTBOX_FOLDER = "sichtung.mail.FolderBackend", tmp_path
    bought()

    assert send().state == "done"

    (file,) = tmp_path.glob("*.eml")
    assert (
        email.message_from_bytes(file.read_bytes())["Message-ID"] == Batch.objects.get().message_id
    )


def test_a_server_that_is_down_loses_nothing(moody, settings):
    cases = [bought(), claim()]
    port, settings.EMAIL_PORT = settings.EMAIL_PORT, free_port()

    run = send()

    assert (run.state, run.log) == ("failed", "")
    assert "Connection refused" in run.error
    assert set(Batch.objects.values_list("state", "attempts")) == {("waiting", 1)}
    settings.EMAIL_PORT = port
    assert send().state == "done"
    assert times_mailed(moody.messages) == once_each(cases)


@pytest.mark.parametrize("step", ["MAIL", ANNA, "DATA"])
def test_a_temporary_refusal_is_retried_with_growing_pauses(moody, teams, step):
    teams.update(addresses=[ANNA])
    case, pauses = bought(), []
    moody.replies[step] = "451 Try later"

    assert "451 Try later" in send().error
    for _ in range(3):
        assert "waits in the outbox" in run_now("deliver_mails").error  # Too early for a retry.
        pauses.append(round((Batch.objects.get().next_try_at - timezone.now()) / timedelta(0, 60)))
        Batch.objects.update(next_try_at=timezone.now())
        run_now("deliver_mails")
    moody.replies.clear()
    Batch.objects.update(next_try_at=timezone.now())

    assert run_now("deliver_mails").state == "done"
    assert pauses == [5, 10, 20]
    assert times_mailed(moody.messages) == once_each([case])
    assert moody.messages[0]["Message-ID"] == Batch.objects.get().message_id


@pytest.mark.parametrize("step", ["MAIL", ANNA, "DATA"])
def test_a_permanent_refusal_waits_for_a_person(moody, teams, step):
    teams.update(addresses=[ANNA])
    case = bought()
    moody.replies[step] = "550 Not here"

    assert "550 Not here" in send().error
    moody.replies.clear()
    teams.update(addresses=[BEN])
    assert "550 Not here" in send().error
    assert not moody.messages

    send_again(Batch.objects.get(state="refused"))
    assert times_mailed(moody.messages) == once_each([case])
    assert moody.recipients == [[BEN]]
    assert send().state == "done"


def test_a_refused_mail_holds_up_no_other(moody, teams):
    teams.filter(name="Team Inland 1").update(addresses=[ANNA])
    moody.replies[ANNA] = "550 Not here"
    bought()
    other = bought(team="Team Inland 2")

    send()

    assert times_mailed(moody.messages) == once_each([other])


def test_each_recipient_gets_the_mail_once_or_is_shown_as_refused(moody, teams):
    teams.update(addresses=[ANNA, BEN, "gone@library.example"])
    moody.replies |= {BEN: "452 Mailbox full", "gone@library.example": "550 Unknown"}
    bought()

    send()
    del moody.replies[BEN]
    run = send()

    assert moody.recipients == [[ANNA], [BEN]]
    assert "did not reach every recipient (gone@library.example: 550 Unknown)" in run.error
    assert Batch.objects.get().refused == {"gone@library.example": "550 Unknown"}


def test_a_line_that_drops_early_is_simply_tried_again(moody):
    case, moody.drop = bought(), "before"
    assert send().state == "failed"
    moody.drop = None
    assert send().state == "done"
    assert times_mailed(moody.messages) == once_each([case])


def test_a_line_that_drops_at_the_end_leaves_the_decision_to_a_person(moody):
    case, moody.drop = bought(), "unanswered"

    assert "is unknown" in send().error
    moody.drop = None
    assert "is unknown" in send().error

    batch = Batch.objects.get(state="unknown")
    decisions.confirm_receipt(batch.pk, decisions.stamp(batch), make_user())
    assert send().state == "done"
    assert times_mailed(moody.messages) == once_each([case])


def test_a_copy_is_marked_and_a_double_click_makes_only_one(moody):
    bought()
    send()
    batch = Batch.objects.get()
    seen = decisions.stamp(batch)

    send_again(batch)
    with pytest.raises(Problem, match="in the meantime"):
        decisions.send_again(batch.pk, seen, make_user())

    first, copy = moody.messages
    assert copy["Subject"] == f"Copy: {first['Subject']}"
    assert copy["Message-ID"] != first["Message-ID"]
    assert files_of(copy) == files_of(first)


def test_old_attachments_are_dropped_only_from_mails_that_arrived(moody):
    bought()
    send()
    moody.replies["DATA"] = "451 Try later"
    bought()
    send()
    sent = Batch.objects.get(state="sent")

    assert drop_old_attachments(timezone.now() - timedelta(days=1)) == 0
    assert drop_old_attachments(timezone.now()) == sent.attachments.count() == 3
    assert Attachment.objects.exclude(content=None).count() == 3
    assert sent.lines.count() == 1
    with pytest.raises(Problem, match="attachments were deleted"):
        send_again(sent)
