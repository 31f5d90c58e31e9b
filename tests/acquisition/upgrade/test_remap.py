"""Titles that an earlier mapping got wrong are put right from their originals."""

import io
import zlib

import pymarc
import pytest
from django.core.management import call_command

from acquisition.models import Case
from acquisition.routing.route import route_pending
from acquisition.upgrade import remap
from acquisition.upgrade.models import Remapping
from harvest.models import StoredRecord, Title, Unrouted
from jobs import runner
from jobs.models import Run
from tests.acquisition.dispatch.support import send
from tests.acquisition.routing.helpers import BAVARIA, PRINT, imprint, where
from tests.factories import make_marcxml, make_title
from tests.tools import run_now

pytestmark = pytest.mark.django_db


def misread(*lines, **wrong):
    """A Bavarian book whose place and state the earlier mapping missed."""
    wrong = {"states": [], "places": [], "place_keys": []} | wrong
    title = make_title(PRINT, BAVARIA, imprint("Passau"), *lines, **wrong)
    route_pending()
    return title


def upgrade():
    remap.queue_remapping("another starter")
    return runner.execute(Run.objects.get(kind="remap_titles", state=Run.State.QUEUED))


def test_fields_and_untouched_cases_are_corrected():
    title, right = misread(), make_title()
    route_pending()
    assert where(title) == [("purchase", "open", None)]

    run = upgrade()

    title.refresh_from_db()
    assert (title.places, where(title)) == (["Passau"], [("deposit", "open", "Niederbayern")])
    assert run.labelled_counts == [("title corrected", 1), ("changed case", 1)]
    assert (run.state, run.total, right.cases.get().events.count()) == ("done", 2, 0)


def test_a_touched_case_stays_while_its_title_is_corrected():
    title = misread()
    title.cases.update(touched=True)
    upgrade()
    title.refresh_from_db()
    assert (title.places, where(title)) == (["Passau"], [("purchase", "open", None)])


def test_an_old_title_without_a_case_gets_one_only_by_apply():
    title = misread(media_type="video")
    upgrade()
    route_pending()
    assert where(title) == []
    run_now("apply_rules", first=str(title.day), last=str(title.day))
    assert where(title) == [("deposit", "open", "Niederbayern")]


def test_a_title_that_waits_for_routing_still_gets_its_case():
    title = misread()
    Unrouted.objects.create(title=title)
    upgrade()
    assert Unrouted.objects.filter(title=title).exists()


def test_a_run_that_broke_off_goes_on_where_it_was(monkeypatch):
    titles = [misread(f"245 10 $a Buch {word}") for word in ("Amsel", "Drossel", "Fink")]
    monkeypatch.setattr(remap, "_BATCH", 1)
    remap.queue_remapping("another starter")
    first = Run.objects.get(kind="remap_titles")

    def stop_at_the_second(run):
        if run.done == 1:
            raise KeyboardInterrupt

    first.on_progress = stop_at_the_second
    with pytest.raises(KeyboardInterrupt):
        runner.execute(first)
    assert Remapping.objects.get().mapped_to == titles[0].pk
    Title.objects.filter(pk=titles[0].pk).update(summary="Not mapped a second time")

    second = runner.execute(Run.objects.get(pk=first.pk))

    assert (second.state, Title.objects.filter(places=["Passau"]).count()) == ("done", 3)
    assert Title.objects.get(pk=titles[0].pk).summary == "Not mapped a second time"


def test_the_job_is_queued_once_for_a_release_and_again_after_a_cancel():
    misread()
    runs = Run.objects.filter(kind="remap_titles")
    remap.queue_remapping("another starter")
    remap.queue_remapping("another starter")
    runner.cancel(runs.get())
    upgrade()
    remap.queue_remapping("another starter")
    assert [run.state for run in runs] == ["done", "cancelled"]


def test_originals_in_other_forms_are_read_and_an_unreadable_one_changes_nothing():
    titles = [misread(f"245 10 $a Buch {word}") for word in ("Amsel", "Drossel", "Fink")]
    xml = make_marcxml(f"001 {titles[0].record_id}", imprint("Hof"))
    aleph = f"000000001 001   L {titles[1].record_id}\n000000001 264 1 L $$aCham\n"
    originals = [pymarc.parse_xml_to_array(io.BytesIO(xml))[0].as_marc(), aleph.encode(), b"<rec"]
    for title, original in zip(titles, originals, strict=True):
        StoredRecord.objects.filter(title=title).update(original=zlib.compress(original))
    upgrade()
    assert [t.places for t in Title.objects.order_by("pk")] == [["Hof"], ["Cham"], []]
    assert StoredRecord.objects.get(title=titles[0]).parse().values("264", "a") == ["Hof"]


def test_no_mail_goes_out_before_the_cases_are_corrected(smtp):
    title = make_title(PRINT, states=["XA-DE-BY"])
    route_pending()
    assert Case.objects.get().workflow.key == "deposit"
    remap.queue_remapping("another starter")
    send(now=True)
    assert (where(title), smtp.messages) == ([("purchase", "open", None)], [])


def test_the_command_does_the_job_and_can_repeat_it(capsys):
    misread()
    call_command("remap_titles")
    assert "up to date" in capsys.readouterr().err
    call_command("remap_titles", again=True)
    assert "1 title corrected, 1 changed case" in capsys.readouterr().out
