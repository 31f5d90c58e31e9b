import io
import re
import zipfile
from datetime import date, timedelta

import pytest
from django.core.management import call_command
from django.db import IntegrityError
from django.utils import timezone

from acquisition.dispatch.batches import create_batch
from acquisition.dispatch.due import Scope
from acquisition.dispatch.models import Batch, Line, Team
from acquisition.dispatch.plan import make_plan
from acquisition.lookups.models import PageLookup
from acquisition.models import Case, Event, Region, Workflow
from acquisition.routing.route import route_pending
from jobs.errors import Problem
from jobs.models import Run
from sichtung.demo.server import Reply
from tests.acquisition.dispatch.support import (
    bought,
    claim,
    files_of,
    once_each,
    send,
    text_of,
    times_mailed,
)
from tests.factories import make_title
from tests.holdings.catalogues import catalogued

pytestmark = pytest.mark.usefixtures("teams")
YESTERDAY = timezone.now() - timedelta(days=1)


def test_each_team_and_region_gets_one_mail_and_each_title_goes_once(smtp):
    cases = [bought(), bought(), bought(team="Team Inland 2"), claim(region="Schwaben"), claim()]
    cases += [claim(day=date(2019, 5, 22)), claim(workflow="official", region="Hessen")]

    assert [send().state, send(now=True).state] == ["done", "done"]

    assert len(smtp.messages) == 5
    assert times_mailed(smtp.messages) == once_each(cases)
    assert set(Case.objects.values_list("state", "touched", "version")) == {("sent", True, 1)}
    assert Event.objects.filter(action="sent").count() == len(cases)
    name = "PV_obb_2019-05-21_2019-05-22.txt"
    (upper,) = [message for message in smtp.messages if name in message["Subject"]]
    assert files_of(upper)[name].startswith(b"\xef\xbb\xbfPflichtexemplare: Oberbayern\r\n")
    assert "Märkte im Wandel" in upper.get_body(["html"]).get_content()


def test_nothing_due_sends_nothing(smtp):
    for state in ("unclear", "merged", "withdrawn", "not_owed", "moved", "delivered"):
        claim(state=state)
    claim(holdings="held")
    claim(flagged=True)
    claim(rule=PageLookup.objects.first().rule)  # Routed, but not looked up yet.
    claim(workflow="purchase")

    assert send(now=True).state == "done"
    assert not smtp.messages
    assert not Batch.objects.exists()


def test_only_now_skips_the_grace_period_and_the_weekdays(smtp, teams):
    today = timezone.localdate()
    teams.filter(workflow__key="purchase").update(weekdays=[today.isoweekday() % 7 + 1])
    cases = [claim(day=today), bought()]

    assert send().state == "done"
    assert not smtp.messages
    send(now=True)
    assert times_mailed(smtp.messages) == once_each(cases)


def test_a_workflow_and_a_period_can_be_chosen(smtp):
    cases = [claim(day=date(2019, 5, day)) for day in (20, 21, 22, 23)]
    claim(workflow="official")

    call_command("send_batches", "--workflow=deposit", "--from=2019-05-21", "--until=2019-05-22")

    assert times_mailed(smtp.messages) == once_each(cases[1:3])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--workflow=nope"], "purchase, deposit, official"),
        (["--from=gestern"], "not a day"),
        (["--from=2020-01-02", "--until=2020-01-01"], "after its end"),
    ],
)
def test_bad_arguments_are_named(arguments, cause):
    with pytest.raises(Problem, match=cause):
        call_command("send_batches", *arguments)


def test_urgent_titles_come_first(smtp):
    bought()
    bought("245 10 $a Hat Zeit", team="Team Inland 2")
    bought("245 10 $a Sofort", team="Team Inland 2", urgent=True, stock_remarks=["eilt"])

    send()

    first = smtp.messages[0]
    assert first["Subject"].startswith("Urgent: KAUF_team-inland-2_")
    assert text_of(first).index("Sofort") < text_of(first).index("Hat Zeit")
    assert "eilt" in text_of(first)


def test_a_bought_title_that_was_deleted_is_marked_in_every_file(smtp, teams):
    teams.update(formats=["txt", "rtf", "csv", "ris", "marcxml", "iso2709"])
    bought(flagged=True)

    send()

    contents = [text_of(smtp.messages[0]).encode(), *files_of(smtp.messages[0]).values()]
    assert [b"has deleted this record" in content for content in contents] == [True] * 7


def test_claims_are_checked_just_before_they_go(smtp, sru):
    missing = claim("245 10 $a Fehlt noch", checked_at=YESTERDAY)
    arrived = claim("245 10 $a Ist da", checked_at=YESTERDAY)
    similar = claim(holdings="unchecked", checked_at=None)
    sru.add(catalogued("245 10 $a Ist da", f"020 __ $a {arrived.title.isbns[0]}"))
    sru.add(catalogued("001 BV77", without=["264", "008", "300"]))

    assert send().state == "done"

    assert times_mailed(smtp.messages) == once_each([missing, similar])
    for evidence in ("!! Possibly held", "BV77", "Title: identical"):
        assert evidence in text_of(smtp.messages[0])


def test_a_claim_waits_while_its_check_fails(smtp, sru):
    waiting, other = claim(checked_at=YESTERDAY), bought()
    sru.meddle = lambda params: Reply(b"Bad gateway", 502)

    error = send().error
    assert error.startswith(f"{waiting.workflow}: 1 claim waits for its holdings check: ")
    assert "HTTP 502" in error
    assert times_mailed(smtp.messages) == once_each([other])
    del sru.meddle
    assert send().state == "done"
    assert times_mailed(smtp.messages) == once_each([other, waiting])


def test_a_claim_goes_to_the_team_of_its_region_then_its_state_then_the_fallback(smtp):
    official = Workflow.objects.get(key="official")
    for name in ("Bayern", "Schwaben"):
        team = Team.objects.create(name=name, workflow=official, addresses=["a@library.example"])
        team.regions.add(Region.objects.get(name=name))
    for region in ("Schwaben", "Oberpfalz", "Bayern", None):
        claim(workflow="official", region=region)

    send()

    assert {batch.name.split("_")[1]: batch.team.name for batch in Batch.objects.all()} == {
        "schw": "Schwaben",
        "opf": "Bayern",
        "by": "Bayern",
        "unknown": "Amtliche Veröffentlichungen",
    }


def test_a_missing_fallback_team_is_named(smtp):
    Workflow.objects.update(fallback_team=None)
    claim(region=None)
    assert "“Pflichtexemplare” needs a fallback team" in send().error


def test_a_team_without_an_address_blocks_only_itself(smtp, teams, settings):
    teams.filter(name="Team Inland 1").update(addresses=[])
    blocked, other = bought(), bought(team="Team Inland 2")

    assert send().error.startswith("“Team Inland 1” has no e-mail address")
    assert times_mailed(smtp.messages) == once_each([other])
    assert Case.objects.get(pk=blocked.pk).state == "bought"

    settings.MAIL_TO = "staging@library.example"
    bought(team="Team Inland 2")
    assert send().state == "done"
    assert smtp.recipients[1:] == [["staging@library.example"]] * 2


def test_a_large_batch_is_split_between_publishers(smtp, teams):
    teams.update(most_titles=3)
    cases = [
        claim(f"264 _1 $a München $b {name}") for name in ["Alpha", "Beta"] * 2 + ["Gamma"] * 4
    ]

    send()

    assert times_mailed(smtp.messages) == once_each(cases)
    batches = Batch.objects.order_by("pk")
    assert [batch.title_count for batch in batches] == [2, 2, 3, 1]
    assert len({batch.name for batch in batches}) == 4


def test_each_publisher_gets_one_letter_without_internal_remarks(smtp):
    claim("245 10 $a Erstes", "264 _1 $a München $b Isar Verlag", remark="säumig")
    claim("245 10 $a Fremdes", "264 _1 $a München $b Alpenpresse")
    claim("245 10 $a Zweites", "264 _1 $a München $b Isar Verlag GmbH")

    send()

    letters = [data for name, data in files_of(smtp.messages[0]).items() if "_letter-" in name]
    listed = [[t for t in (b"Erstes", b"Zweites", b"Fremdes") if t in data] for data in letters]
    assert listed == [[b"Fremdes"], [b"Erstes", b"Zweites"]]
    assert b"umig" not in letters[1]
    text = text_of(smtp.messages[0])
    assert text.index("Fremdes") < text.index("Isar Verlag\r\n---") < text.index("Erstes")


def test_an_official_publication_is_claimed_from_its_body(smtp):
    claim("110 2_ $a Landesamt für Wege $4 isb", workflow="official")
    send()
    assert any(name.endswith("_landesamt-fuer-wege.rtf") for name in files_of(smtp.messages[0]))


def test_a_title_printed_on_demand_is_claimed_with_its_print_isbn(smtp, sru):
    make_title(
        "020 __ $a 9783000000010",
        "264 _1 $a München $b GRIN Verlag",
        "502 __ $b Dissertation",
        "776 08 $n Druck-Ausgabe $z 9783161484100",
        "925 r_ $a pd",
    )
    route_pending()

    assert send(now=True).state == "done"

    (letter,) = [data for name, data in files_of(smtp.messages[0]).items() if "_letter-" in name]
    assert re.findall(rb"ISBN ([\d-]+)", letter) == [b"978-3-16-148410-0"]
    assert "The printed edition is owed." in text_of(smtp.messages[0])


def test_many_letters_come_as_one_archive(smtp, monkeypatch):
    monkeypatch.setattr("acquisition.dispatch.letters.MOST_SINGLE_FILES", 2)
    for name in ("Alpha", "Beta", "Gamma"):
        claim(f"264 _1 $b {name}")

    send()

    archive = files_of(smtp.messages[0])["PV_obb_2019-05-21_2019-05-21_letters.zip"]
    assert len(zipfile.ZipFile(io.BytesIO(archive)).namelist()) == 3


def test_the_team_chooses_language_and_fields(smtp, teams):
    teams.update(language="de", sent_fields=["languages"], text="Ab {first_day}")
    claim()

    send()

    text = text_of(smtp.messages[0])
    assert text.startswith("Ab 21.05.2019")
    assert "Deutsch" in text
    assert "Muster, Erika" not in text


def test_texts_and_records_stay_text(smtp, teams):
    teams.update(subject="{file}\r\nBcc: x@library.example", text=".\n{{ 7|add:1 }} {team.pk}")
    bought("245 10 $a <script>{count}", "856 4_ $u javascript:x", remark="eins\r\n.\r\nzwei")

    send()

    (message,) = smtp.messages
    assert message["Bcc"] is None
    assert text_of(message).startswith(".\r\n{{ 7|add:1 }} {team.pk}")
    assert "eins . zwei" in text_of(message)
    html = message.get_body(["html"]).get_content()
    assert "&lt;script&gt;{count}" in html
    assert "javascript:" not in html


def test_a_dry_run_shows_every_mail_and_changes_nothing(smtp, sru, capsys):
    cases = [bought(), claim(holdings="unchecked")]
    before = list(Case.objects.order_by("pk").values())

    call_command("send_batches", "--dry-run")

    shown = capsys.readouterr()
    assert all(case.title.record_id in shown.out for case in cases)
    assert "Subject: PV_obb_2019-05-21_2019-05-21.txt" in shown.out
    assert "checked first" in shown.err
    assert list(Case.objects.order_by("pk").values()) == before
    assert not (smtp.messages or sru.requests or Batch.objects.exists() or Run.objects.exists())


def test_a_decision_changed_after_the_plan_is_left_out():
    kept, undone, moved = bought(), bought(), bought()
    (parcel,) = make_plan(Scope()).parcels
    Case.objects.filter(pk=undone.pk).update(state="open")
    Case.objects.filter(pk=moved.pk).update(team=Team.objects.get(name="Team Inland 2"))
    run = Run.objects.create(kind="send_batches")

    assert [line.case for line in create_batch(parcel, Scope(), run).lines.all()] == [kept]
    assert create_batch(parcel, Scope(), run) is None


def test_the_database_refuses_a_second_first_mail(smtp):
    case = bought()
    send()
    other = Batch.objects.get()
    other.pk, other.message_id = None, "<other@localhost>"
    other.save()

    with pytest.raises(IntegrityError, match="each_title_once"):
        Line.objects.create(batch=other, case=case, round=1)
