import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from openpyxl import Workbook

from acquisition.ranking.models import PastOrder, Score
from jobs import runner
from jobs.errors import Problem
from jobs.models import Run
from jobs.roles import Role
from tests.acquisition.ranking.support import newsletter, offer, rank, rows, study
from tests.factories import make_isbn, make_marcxml, make_title, make_user

MARC = b"<collection>%b</collection>" % b"".join(make_marcxml(*study(n)) for n in range(12))
ISBNS = [make_isbn(n, "9783161") for n in range(12)]


@pytest.fixture
def load(db, tmp_path):
    def load(content, name="orders"):
        (tmp_path / name).write_bytes(content)
        call_command("import_past_orders", str(tmp_path / name))

    return load


@pytest.mark.parametrize("content", [MARC, "\r\n".join(ISBNS).encode()], ids=["marc", "isbns"])
def test_past_orders_alone_are_enough_to_start(anna, desk, load, content):
    wanted = offer(anna, study(50))
    for number in range(3):
        offer(anna, newsletter(number))
    load(content)
    assert rank() == 4
    first, text = next(iter(rows(desk, "?sort=likely").items()))
    assert first == wanted.pk
    assert "in 12 past orders" in text


def test_orders_in_other_subjects_are_not_learnt_from(karl, load):
    offer(karl, study(50))
    load(MARC)
    assert rank() == 0


def test_a_listed_isbn_takes_the_description_of_a_stored_title(load, tmp_path):
    make_title(*study(0))
    book = Workbook()
    for row in (["ISBN"], [ISBNS[0]], [ISBNS[1]], [ISBNS[1]]):
        book.active.append(row)
    book.save(tmp_path / "saved.xlsx")
    load((tmp_path / "saved.xlsx").read_bytes())
    stored = PastOrder.objects.values_list("is_described", "subject_group")
    assert sorted(stored) == [(False, ""), (True, "330")]


@pytest.mark.parametrize("content", [MARC[:-400], b"Title\nWithout a number\n", b"", b"\0\1\2"])
def test_a_bad_file_leaves_the_earlier_one_of_its_name(load, content):
    load(MARC)
    load(MARC)
    with pytest.raises(Problem):
        load(content)
    assert PastOrder.objects.count() == 12


def test_a_list_keeper_uploads_and_removes_a_file(anna, signed_in):
    offer(anna, study(50))
    keeper = signed_in(make_user(Role.LIST_KEEPER))
    keeper.post("/past-orders/", {"file": SimpleUploadedFile("2025.xml", MARC)})
    for kind in ("import_past_orders", "rank_titles"):
        assert runner.execute(Run.objects.get(kind=kind)).error == ""
    assert "2025.xml" in keeper.get("/past-orders/").text
    assert Score.objects.exists()

    keeper.post("/past-orders/", {"remove": "2025.xml"})
    runner.execute(Run.objects.get(kind="rank_titles", state="queued"))
    assert not PastOrder.objects.exists()
    assert not Score.objects.exists()


@pytest.mark.parametrize("content", [b"", b"ISBN;Titel\n"])
def test_an_empty_file_is_refused_and_the_earlier_orders_stay(load, content):
    load(MARC)
    with pytest.raises(Problem, match="holds neither title records nor ISBNs"):
        load(content)
    assert PastOrder.objects.count() == 12
