import re

import pytest
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone

from acquisition.dispatch import decisions
from acquisition.dispatch.correspondence import posting
from acquisition.dispatch.models import Batch, Line
from acquisition.dispatch.recovery.marking import record_numbers
from acquisition.dispatch.recovery.pausing import pause_after_restore
from acquisition.models import Case
from jobs import runner
from jobs.alerts import tell_admins
from jobs.errors import Problem
from jobs.models import Pause, Run
from tests.acquisition.dispatch.support import (
    ISAR,
    bought,
    claim,
    let_pass,
    once_each,
    registered,
    send,
    text_of,
    times_mailed,
)
from tests.factories import make_user
from tests.fixtures.browser import accessibility_violations
from tests.tools import run_now

pytestmark = pytest.mark.usefixtures("teams")
PAGE = reverse("dispatch:resume")


def restored():
    pause_after_restore(timezone.now())


def waiting(moody):
    moody.replies["DATA"] = "451 Try later"
    case = bought(team="Team Inland 2")
    send()
    moody.replies.clear()
    return case


def forget_the_mails():
    """As a restore does with those that were sent after the backup."""
    Batch.objects.all().delete()
    for kind, state in (("claim", "open"), ("select", "bought")):
        Case.objects.filter(workflow__kind=kind).update(state=state, sent_at=None)
    restored()


def test_a_pause_closes_every_way_out(moody, as_role):
    registered(claim(ISAR), email="verlag@isar.example")
    send()
    sent, line, user = Batch.objects.get(), Line.objects.get(), make_user()
    waiting(moody)
    Batch.objects.update(next_try_at=timezone.now())
    let_pass(50)
    due = bought()
    Pause.objects.create(reason="restore")

    for kind in (
        "send_batches",
        "deliver_mails",
        "send_weekly_mails",
    ):
        assert "Sending is paused" in run_now(kind).error
        assert runner.execute(Run.objects.create(kind=kind, origin="schedule")).idle
    with pytest.raises(Problem, match="Sending is paused"):
        decisions.send_again(sent.pk, decisions.stamp(sent), user)
    with pytest.raises(Problem, match="Sending is paused"):
        posting.email_letter(line, posting.fingerprint(posting.open_letter(line)), user)
    page = as_role("librarian").get(reverse("dispatch:send")).text

    assert "Sending is paused" in page
    assert "mail now" not in page
    assert (len(moody.messages), Batch.objects.count()) == (1, 2)
    assert Case.objects.get(pk=due.pk).state == "bought"


def test_a_pause_lets_alerts_and_password_resets_out(moody, client):
    admin = make_user("admin")
    admin.set_password("forgotten")
    admin.save()
    restored()
    tell_admins(timezone.now())
    client.post(reverse("password_reset"), {"email": admin.email})
    alert, _reset = moody.messages
    assert "Sending is paused" in text_of(alert)


@pytest.mark.exhaustive
def test_the_page_works_in_a_browser(open_page, moody):
    waiting(moody), bought(), claim(), claim(region="Schwaben")
    restored()
    page = open_page(make_user("admin"))
    page.goto(reverse("dispatch:outbox"))
    page.get_by_role("link", name="Resume sending").click()
    page.get_by_role("link", name="Tick all").click()
    page.get_by_label("Team Inland 1").uncheck()
    assert accessibility_violations(page) == []
    page.get_by_role("button", name="The teams have the ticked mails").click()
    page.get_by_role("button", name="Resume sending").click()
    page.get_by_text("Sending is resumed.").wait_for()
    assert send().counts == {"mails_sent": 1, "titles": 1}


def test_an_admin_ticks_what_the_teams_have_and_the_rest_goes_out(moody, as_role):
    waiting(moody)
    had, missing = claim(holdings="unchecked"), bought()
    restored()
    admin = as_role("admin")
    assert PAGE in admin.get(reverse("start")).text
    boxes = re.findall(r'name="(mail|cases)" value="([\d ]+)"', admin.get(PAGE).text)
    assert len(boxes) == 3
    late = claim()  # It would share the ticked mail, but the admin has not seen it.

    ticked = {name: value for name, value in boxes if (name, value) != ("cases", str(missing.pk))}
    assert "2 titles are marked" in admin.post(PAGE, ticked, follow=True).text
    assert "0 titles are marked" in admin.post(PAGE, ticked, follow=True).text
    admin.post(PAGE, {"resume": ""})

    assert send().state == "done"
    assert times_mailed(moody.messages) == once_each([missing, late])
    assert had.lines.get().batch.state == "confirmed"
    assert "not paused" in admin.post(PAGE, {"cases": bought().pk}, follow=True).text
    assert Case.objects.filter(state="bought").count() == 1


@pytest.mark.parametrize("language", ["de", "en"])
def test_pasted_mails_mark_exactly_their_titles(moody, as_role, teams, language):
    teams.update(language=language)
    *_had, undecided = claim(due_on=timezone.localdate().replace(year=2999)), bought(), bought()
    send(now=True)
    text = "\n".join(map(text_of, moody.messages))
    moody.messages.clear()
    forget_the_mails()
    Case.objects.filter(pk=undecided.pk).update(state="open")
    teams.update(language="en")
    missing, admin = [claim(), bought()], as_role("admin")

    assert "names no record" in admin.post(PAGE, {"text": "Dear all"}, follow=True).text
    page = admin.post(PAGE, {"text": text}, follow=True).text
    call_command("resume_sending")
    send(now=True)

    assert "2 titles are marked" in page
    assert f"not due (1): {undecided.title.record_id}." in page
    assert times_mailed(moody.messages) == once_each(missing)


@pytest.mark.parametrize("gap", [":  ", "\t", " ", "\r\n\r\n", ":\xa0"])
def test_record_numbers_are_found_however_a_mail_program_copies_them(gap):
    text = f"1. Of 1234 things\nISBN 9783161484100\n> Record number{gap}134983012X\r\n5678"
    assert record_numbers(text) == {"134983012X"}


def test_the_commands_list_mark_and_resume(moody, tmp_path, capsys):
    bought()
    send()
    (tmp_path / "got.eml").write_bytes(moody.messages.pop().as_bytes())
    forget_the_mails()
    listed, _whole, missing = bought(), claim(), bought()
    (tmp_path / "got.txt").write_text(f"{listed.title.record_id}\r\n", "utf-16")
    (tmp_path / "empty").touch()

    for arguments, cause in (
        ([], "either files"),
        (["--mail", "PV"], "No such mail"),
        ([tmp_path / "got.eml", tmp_path / "empty"], "names no record numbers"),
        ([tmp_path], "cannot be read"),
    ):
        with pytest.raises(Problem, match=cause):
            call_command("mark_received", *arguments)
    call_command("mark_received", tmp_path / "got.eml", tmp_path / "got.txt")
    assert "received: 2" in capsys.readouterr().out
    call_command("resume_sending", "--dry-run")
    (key,) = re.findall(r"(?m)^(\S+)\tdue\t1\t.*Oberbayern$", capsys.readouterr().out)
    call_command("mark_received", "--mail", key)
    call_command("resume_sending")

    assert send().state == "done"
    assert times_mailed(moody.messages) == once_each([missing])


@pytest.mark.parametrize("options", [[], ["--send-unknown"]])
def test_a_mail_that_was_waiting_goes_out_only_on_request(moody, options):
    case = waiting(moody)
    restored()
    call_command("resume_sending", *options)
    assert ("is unknown" in send().error) == (not options)
    assert times_mailed(moody.messages) == once_each([case] if options else [])


@pytest.mark.exhaustive
@pytest.mark.parametrize("is_planned", [False, True])
def test_a_restore_mails_no_title_again(sichtung, new_installation, moody, tmp_path, is_planned):
    cases = [waiting(moody), bought(), claim()]
    assert sichtung.run("backup", tmp_path / "backup").returncode == 0
    new_installation.variables["EMAIL_URL"] = moody.url
    if is_planned:
        new_installation.run("restore", tmp_path / "backup", "--resume")
    else:
        send()
        assert "Sending is paused" in new_installation.run("restore", tmp_path / "backup").stderr
        refused = new_installation.run("send_batches", "--now")
        assert (refused.returncode, "Sending is paused" in refused.stderr) == (1, True)
        assert "received: 3" in new_installation.run("mark_received", "--all").stdout
        assert new_installation.run("resume_sending").returncode == 0

    assert new_installation.run("send_batches").returncode == 0
    assert times_mailed(moody.messages) == once_each(cases)
