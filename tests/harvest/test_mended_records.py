"""Files and answers that are nearly right."""

from pathlib import Path

import pymarc
import pytest

from acquisition.exports import export
from acquisition.models import Case
from harvest.models import HarvestDay, Title
from sichtung.demo.server import Reply
from tests.factories import make_marcxml
from tests.harvest.servers import DAY, edit
from tests.tools import run_now

pytestmark = pytest.mark.django_db
RECORDS = Path(__file__).parent / "records"


def load(name):
    return run_now("import_records", paths=[str(RECORDS / name)])


def answer_with(server, name):
    body = (RECORDS / name).read_bytes().replace(b"2026-11-03", str(DAY).encode())
    server.trouble = lambda params, reply: Reply(body)
    run_now("harvest", first=str(DAY), last=str(DAY))


def mended():
    return ["repaired" in title.faults for title in Title.objects.order_by("record_id")]


def test_an_element_before_the_leader_is_passed_over():
    load("koha-identifier-first.xml")
    assert mended() == [False]


@pytest.mark.parametrize(
    ("name", "title"),
    [
        ("latin1.mrc", "Brücken über die Donau: größere Bauwerke"),
        ("marc8-leader-says-utf8.mrc", "Brücken am Main"),
    ],
)
def test_a_record_in_another_encoding_than_it_says(name, title):
    load(name)
    assert (Title.objects.get().title, mended()) == (title, [True])


def test_a_place_in_latin_1_is_claimed():
    load("latin1.mrc")
    case = Case.objects.get()
    assert (case.workflow.key, case.title.places) == ("deposit", ["Würzburg"])


def test_a_cut_letter_costs_no_record():
    load("utf8-one-bad-byte.mrc")
    assert mended() == [True]


def test_a_record_without_001_gets_the_same_id_each_time():
    load("no-001.xml")
    assert load("no-001.xml").counts["unchanged"] == 1
    title = Title.objects.get()
    assert (title.record.parse().control("001"), mended()) == (title.record_id, [True])


def test_different_records_without_001_stay_apart(tmp_path):
    path = tmp_path / "file"
    path.write_bytes(b"".join(make_marcxml(f"245 10 $a {n}", without=["001"]) for n in "AB"))
    assert run_now("import_records", paths=[str(path)]).counts["new"] == 2


def test_a_harvested_record_without_001_has_the_id_of_its_header(server):
    server.trouble = lambda params, reply: edit(b'tag="001">7<', b'tag="009">7<')(reply)
    run_now("harvest", first=str(DAY), last=str(DAY))
    assert Title.objects.get(faults__contains=["repaired"]).record_id == "7"


def test_one_bad_byte_in_an_answer_is_mended(server):
    answer_with(server, "oai-one-bad-byte.xml")
    assert mended() == [False, True]


def test_a_notice_after_the_answer_does_not_fail_the_day(server):
    answer_with(server, "oai-trailing-notice.xml")
    assert (Title.objects.count(), HarvestDay.objects.get().state) == (1, "done")
    assert len(server.requests) == 1


def test_local_fields_never_make_an_exported_record_too_long():
    load("oversize-9xx.xml.gz")
    records = list(pymarc.MARCReader(b"".join(export(Title.objects.all(), "iso2709"))))
    assert [bool(record.title) for record in records] == [True] * 3
    assert max(len(record.as_marc()) for record in records) <= 99_999


def test_a_set_and_its_volume_are_claimed_once():
    load("set-and-volume.xml")
    assert [case.title.record.parse().leader[19] for case in Case.objects.all()] != ["a"]
    assert (Title.objects.count(), Case.objects.count()) == (2, 1)


def test_an_announcement_is_not_due_before_it_is_published():
    load("announcement-263.xml")
    assert str(Case.objects.get().due_on) > "2028-03-31"
