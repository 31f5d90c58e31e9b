from collections import Counter

import pytest
from django.utils import timezone

from acquisition.lookups.models import AWAITS_LOOKUP, PageLookup
from acquisition.models import Case, Event
from acquisition.routing.models import Rule
from acquisition.routing.route import route_pending, route_period
from harvest.models import Title, Unrouted
from tests.factories import make_case, make_isbn
from tests.tools import run_now

EBOOK, PRINT = make_isbn(1), make_isbn(2)
THESIS = "502 __ $b Dissertation $c Universität Beispielstadt $d 2025"
AS_EBOOK = [f"020 __ $a {EBOOK}", f"776 08 $n Druck-Ausgabe $z {PRINT}"]
AS_PAPERBACK = [f"020 __ $a {PRINT}", "653 __ $a (Produktform)Paperback / softback"]


def states(*cases):
    return [Case.objects.get(pk=case.pk).state for case in cases]


@pytest.mark.parametrize(
    ("note", "state"),
    [
        (THESIS, "open"),
        ("502 __ $a Zugl.: Beispielstadt, Univ., Habil.-Schr., 2009", "open"),
        ("502 __ $b Masterarbeit $c Hochschule Beispielstadt", "unclear"),
    ],
)
def test_a_thesis_note_proves_the_type_unless_it_names_another(arrive, note, state):
    case = arrive(note, *AS_EBOOK)
    assert (case.state, case.print_isbns) == (state, [PRINT])


def test_a_proven_title_with_its_print_isbn_needs_no_page(arrive, site):
    arrive(THESIS, *AS_EBOOK)
    run_now("look_up_pages")
    assert site.asked == []


def test_two_records_are_one_claim_and_share_what_they_know(arrive):
    ebook = arrive(f"020 __ $a {EBOOK}", path="/de/e-book/7/ein-titel")
    Case.objects.update(holdings="not_held", checked_at=timezone.now())
    paperback, other = arrive(THESIS, *AS_PAPERBACK), arrive(path="/document/8")
    ebook.refresh_from_db()
    assert states(ebook, paperback, other) == ["open", "merged", "unclear"]
    assert (paperback.merged_into, ebook.print_isbns) == (ebook, [PRINT])
    assert ebook.holdings == "unchecked"


@pytest.mark.parametrize("state", ["sent", "delivered", "not_owed"])
def test_a_late_sibling_is_no_second_claim(arrive, state):
    first = arrive(THESIS, *AS_EBOOK)
    Case.objects.update(state=state, touched=True)
    assert states(first, arrive(THESIS, *AS_PAPERBACK)) == [state, "merged"]


@pytest.mark.parametrize("paths", [("/document/7", None), (None, "/document/7"), (None, None)])
@pytest.mark.parametrize("note", [[], [THESIS]])
def test_a_record_without_a_page_finds_its_sibling_by_isbn(arrive, paths, note):
    cases = arrive(*note, *AS_EBOOK, path=paths[0]), arrive(*note, *AS_PAPERBACK, path=paths[1])
    assert states(*cases) == ["open" if note else "unclear", "merged"]


def test_when_the_claim_is_withdrawn_its_sibling_takes_over(arrive):
    cases = [arrive(), arrive(), arrive()]
    Title.objects.filter(cases=cases[0]).update(withdrawn=True)
    Unrouted.objects.create(title=cases[0].title)
    route_pending()
    assert states(*cases) == ["withdrawn", "unclear", "merged"]


def test_routing_again_changes_nothing(arrive):
    cases = [arrive(), arrive(), arrive(THESIS, path="/document/8")]
    events = Event.objects.count()
    route_period(cases[0].title.day, cases[0].title.day)
    run_now("look_up_pages", keys=["none"])
    assert states(*cases) == ["unclear", "merged", "open"]
    assert Event.objects.count() == events


def test_a_case_waits_between_routing_and_the_look_up(arrive):
    arrive(THESIS)
    make_case(workflow="deposit")
    fresh = make_case(workflow="deposit", rule=Rule.objects.get(key="grin"))
    assert list(Case.objects.filter(AWAITS_LOOKUP)) == [fresh]
    assert Case.objects.exclude(AWAITS_LOOKUP).count() == 2


def test_real_records_give_one_claim_for_each_document(db, corpus):
    PageLookup.objects.update(enabled=False)
    run_now("import_records", paths=[str(corpus / "dnb/sru-dumps/fehde_2025.xml")])
    cases = {c.title.record_id: c for c in Case.objects.filter(rule__key="grin")}
    pair = cases["1349830127"], cases["1349830143"]
    assert sorted(states(*pair)) == ["merged", "unclear"]
    assert [case.print_isbns for case in pair] == [["9783389092194"]] * 2
    claims = Counter(c.edition.document.number for c in cases.values() if c.state != "merged")
    assert set(claims.values()) == {1}
    assert all(number.isdigit() for number in claims)
