"""What a librarian reads in rows, beside a title and in the team's mail."""

from decimal import Decimal
from types import SimpleNamespace

import pytest
from django.utils import translation

from acquisition.display import FIELDS, subject_group_label
from acquisition.display.remarks import says
from acquisition.exports.item import remarks
from acquisition.models import Case
from acquisition.reports.table import Table
from acquisition.review.decisions import Action, Decision, decide_many
from acquisition.review.templatetags.review import values_in_words
from harvest.models import Title


@pytest.mark.parametrize(
    ("remark", "is_said"),
    [
        *((text, True) for text in ("eilt sehr", "Es EILT!!", "(eilt)", "eilt, nicht binden")),
        *((text, False) for text in ("", "geteilt", "eilt nicht", "eilt gar nicht", "nicht eilt")),
    ],
)
def test_a_stock_remark_is_found_in_a_note_unless_it_is_denied(remark, is_said):
    assert says(remark, "eilt") == is_said


def test_urgency_is_previewed_and_kept(desk, offer):
    case = offer()
    data = {"note": "Team Inland 2 eilt sehr", "version": 0, "case": case.pk, "action": "note"}
    assert "Urgent" in desk.post("/decisions/preview/", data).text
    assert "Urgent" not in desk.post("/decisions/preview/", data | {"note": "NOT eilt"}).text
    desk.post(f"/cases/{case.pk}/decide/", data, headers={"Accept": "application/json"})
    case.refresh_from_db()
    assert (case.urgent, case.remark) == (True, "eilt sehr")


def test_a_bulk_purchase_heeds_each_saved_remark(anna, offer):
    offer("A", remark="eilt sehr"), offer("B", remark="hat Zeit")
    decide_many(Case.objects.all(), anna, Decision(Action.BUY), lambda case: True)
    assert dict(Case.objects.values_list("title__title", "urgent")) == {"A": True, "B": False}


def test_a_remark_that_is_ticked_and_typed_is_said_once():
    case = Case(stock_remarks=["eilt", "Lesesaal"], remark="eilt sehr")
    assert remarks(case) == ["Lesesaal", "eilt sehr"]


def test_a_row_has_pages_price_and_hints(desk, offer):
    case = offer("Heft", "300    $a 48 Seiten")
    Title.objects.filter(pk=case.title_id).update(
        price_amount=Decimal("9.90"), price_currency="EUR"
    )
    rows = desk.get("/desk/?part=rows").text
    assert all(text in rows for text in ("48 pp.", "€9.90", "Unter 100 Seiten"))


def test_codes_have_german_names():
    with translation.override("de"):
        assert FIELDS["format"].values(Title(product_form="Book")) == ["Druck", "Buch"]
        assert FIELDS["format"].values(Title(product_form="Frieze")) == ["Druck"]
        finding = SimpleNamespace(text="access<>free", values=["paid"])
        assert values_in_words(finding) == ["Kostenpflichtig"]
        assert subject_group_label("08a") == "08a Belletristik (frühere Sachgruppe)"
        assert subject_group_label("19") == "19 Recht (frühere Sachgruppe)"


def test_the_largest_bar_can_come_first():
    table = Table("", "", [], [["004", 1, 0], ["330", 2, 3]], largest_first=True)
    assert [bar.label for bar in table.bars()] == ["330", "004"]
