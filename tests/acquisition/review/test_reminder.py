from datetime import timedelta

from django.utils import timezone

from acquisition.review.models import Profile
from tests.tools import free_port, run_now


def ask_for_mail(desk, days_ago=0):
    day = timezone.localdate() - timedelta(days_ago)
    desk.post("/preferences/", {"reminder_day": day.weekday()})


def test_the_mail_comes_once_on_its_day_and_says_how_many_wait(desk, offer, karl, smtp):
    offer(), offer(), offer(holdings="held"), offer(assignee=karl)
    ask_for_mail(desk)
    run_now("send_weekly_mails")
    run_now("send_weekly_mails")
    assert smtp.recipients == [["anna@library.example"]]
    assert smtp.messages[0]["Subject"] == "Sichtung: 2 titles are waiting"
    assert "2  330 Economics" in smtp.messages[0].get_content()


def test_no_mail_comes_on_other_days_or_when_nothing_waits(desk, offer, mailoutbox):
    ask_for_mail(desk)
    run_now("send_weekly_mails")
    offer()
    Profile.objects.update(reminded_on=None)
    ask_for_mail(desk, days_ago=1)
    run_now("send_weekly_mails")
    assert mailoutbox == []


def test_a_mail_that_failed_is_made_up_for(desk, offer, smtp, settings):
    offer()
    ask_for_mail(desk, days_ago=1)
    Profile.objects.update(reminded_on=timezone.localdate() - timedelta(8))
    port, settings.EMAIL_PORT = settings.EMAIL_PORT, free_port()
    assert "anna@library.example" in run_now("send_weekly_mails").error
    settings.EMAIL_PORT, settings.MAIL_TO = port, "staging@library.example"
    run_now("send_weekly_mails")
    assert smtp.recipients == [["staging@library.example"]]
