import gzip
import zlib

import pytest
from django.db import connection
from lxml import etree

from harvest import intake, prepare, workers
from harvest.marc.fields import map_record
from harvest.models import SetAside, Source, Title
from tests.factories import make_marcxml, make_record
from tests.harvest.forms import collection, iso2709, zipped
from tests.tools import run_now

pytestmark = pytest.mark.django_db


@pytest.fixture
def load(tmp_path):
    def import_bytes(*contents, **params):
        paths = [tmp_path / f"file{number}" for number in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            path.write_bytes(content)
        return run_now("import_records", paths=list(map(str, paths)), **params)

    return import_bytes


def row_versions():
    with connection.cursor() as cursor:
        cursor.execute("SELECT id, ctid FROM harvest_title ORDER BY id")
        return cursor.fetchall()


def test_every_column_and_the_original_survive_storing(load):
    odd = "a\\b \"c\" {d}, NULL \\N 'e' %s"
    lines = ["001 1", f"245 10 $a {odd}", f"100 1_ $a {odd}", f"653 __ $a {odd} $a NULL"]
    lines += ["520 __ $a one", "520 __ $a two"]
    load(collection(make_marcxml(*lines)))
    title, expected = Title.objects.get(), vars(map_record(make_record(*lines)))
    assert {name: getattr(title, name) for name in expected} == expected
    assert zlib.decompress(title.record.original) == make_marcxml(*lines)
    assert title.record.parse().fields == make_record(*lines).fields
    assert title.cases.count() == 1


def test_importing_twice_changes_nothing(load):
    versions = collection(*(make_marcxml("001 1", f"245 10 $a {word}") for word in "AB"))
    load(versions)
    before = row_versions()
    run = load(gzip.compress(versions), iso2709(make_record("001 1", "245 10 $a B")))
    assert (run.counts["received"], run.counts["unchanged"]) == (3, 3)
    assert row_versions() == before


def test_an_older_version_never_replaces_a_newer_one(load):
    old, new = (
        make_marcxml("001 1", f"005 {y}0101120000.0", f"245 10 $a {y}") for y in (2024, 2025)
    )
    load(new, old)
    assert Title.objects.get().title == "2025"


def test_a_file_that_is_cut_off_stores_nothing_and_its_neighbour_all(load, monkeypatch):
    monkeypatch.setattr(prepare, "BATCH_BYTES", 1)
    cut_off = collection(*(make_marcxml("003 Vendor") for _ in range(5)))[:-100]
    run = load(cut_off, make_marcxml("001 1"))
    assert run.state == "failed"
    assert run.error.endswith("file0 cannot be read: its XML is cut off or broken at the end.")
    assert (run.counts["received"], Title.objects.get().cases.count()) == (1, 1)
    assert not Source.objects.filter(marc_code="Vendor").exists()


def test_a_missing_file_is_named():
    run = run_now("import_records", paths=["nowhere.xml"])
    assert run.error == "nowhere.xml cannot be read: No such file or directory."


def test_a_file_of_records_that_are_not_marc_is_refused(load):
    run = load(b"<records><record><title>Faust</title></record></records>")
    assert "none of its records is usable (It holds no MARC record)" in run.error
    assert not SetAside.objects.exists()


def test_a_record_without_id_and_title_is_set_aside_and_holdings_are_passed_over(load):
    holdings = make_marcxml("LDR 00000ny  a2200000un 4500")
    run = load(
        zipped(
            {
                "a": collection(make_marcxml(without=["001", "245"]), holdings, make_marcxml()),
                "read.me": b"Hallo",
            }
        )
    )
    assert (run.counts["received"], run.counts["new"], run.counts["set_aside"]) == (2, 1, 1)
    assert "file0 #1 was set aside. It has no usable id in field 001." in run.log
    assert "read.me in the archive is not MARC" in run.log


def test_ids_of_vendors_collide_neither_with_the_dnb_nor_with_each_other(load):
    nameless = make_marcxml("001 1", without=["003"])
    load(make_marcxml("001 1"), make_marcxml("001 1", "003 DE-He213"), nameless)
    load(nameless, source="Müller")
    load(nameless, source="Muller")
    assert load(nameless, source="müller").counts["unchanged"] == 1
    assert Title.objects.filter(record_id="1").count() == 5
    assert Title.objects.get(namespace="dnb").source.key == "dnb-files"


def test_a_dnb_record_without_003_is_known_by_its_number(load):
    load(make_marcxml("001 1", "016 7_ $2 DE-101 $a 1", without=["003"]))
    assert Title.objects.get().namespace == "dnb"


def test_values_too_long_for_an_index_do_not_fail_the_file(load):
    noise = "".join(f"{number * 7919:x}" for number in range(5000))
    words = " ".join(f"w{number}" for number in range(200_000))
    lines = [f"264 _1 $b {noise}", f"490 0_ $a {noise}", f"776 08 $w (DE-101){noise}"]
    run = load(collection(make_marcxml(*lines, f"245 10 $a {words}"), make_marcxml(f"001 {noise}")))
    assert (run.counts["new"], run.counts["set_aside"]) == (1, 1)


@pytest.mark.parametrize("python", ["works", "fails"])
def test_helper_processes_give_the_same_titles_and_are_not_needed(load, monkeypatch, python):
    monkeypatch.setattr(workers, "WORTH_A_PROCESS", 0)
    monkeypatch.setattr(workers, "PROCESSES", 2)
    monkeypatch.setattr(prepare, "BATCH_BYTES", 1)
    if python == "fails":
        monkeypatch.setattr("sys.executable", "false")
    else:
        monkeypatch.delattr(prepare, "map_record")
    load(collection(*(make_marcxml(f"001 {number}") for number in range(9))))
    assert [title.record_id for title in Title.objects.order_by("pk")] == list("012345678")


def test_the_planner_learns_of_a_large_import_before_it_is_routed(load, monkeypatch):
    monkeypatch.setattr(intake, "MANY_TITLES", 3)
    load(collection(*(make_marcxml() for _ in range(3))))
    with connection.cursor() as cursor:
        cursor.execute("SELECT reltuples FROM pg_class WHERE relname = 'harvest_unrouted'")
        assert cursor.fetchone() == (3,)


def test_real_xml_files_give_a_title_for_each_distinct_id(dnb_xml_files):
    ids = {
        leader.getparent().findtext("{*}controlfield[@tag='001']")
        for path in dnb_xml_files
        for leader in etree.parse(path).iter("{*}leader")
        if leader.text[6] not in "uvxyz"
    }
    run = run_now("import_records", paths=list(map(str, dnb_xml_files)))
    assert (run.state, run.counts["set_aside"], run.counts["new"]) == ("done", 0, len(ids))
    assert set(Title.objects.values_list("record_id", flat=True)) == ids


def test_every_other_real_title_file_imports_with_nothing_set_aside(corpus):
    deliveries = sorted((corpus / "dnb" / "iso2709").iterdir())
    others = [*corpus.glob("dnb/zdb/*"), *corpus.glob("dnb/oai/*marc21*")]
    run = run_now("import_records", paths=[str(path) for path in deliveries + others])
    assert (run.state, run.counts["set_aside"]) == ("done", 0)
    assert run.counts["received"] == sum(p.read_bytes().count(b"\x1d") for p in deliveries) + 51
