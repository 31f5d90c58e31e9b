"""Every case is asked both in SQL and in Python, which must agree."""

import pytest

from acquisition.concordances.matching import find_matches, lookup
from acquisition.concordances.models import Concordance, Entry
from acquisition.query.compile import compile_node, parse_query
from acquisition.query.membership import Membership
from acquisition.query.values import values_of
from harvest.models import Title
from tests.factories import make_isbn, make_title

pytestmark = pytest.mark.django_db


def answer(query, *lines):
    title, clause = make_title(*lines), parse_query(query)
    one = Title.objects.filter(pk=title.pk)
    in_sql = [one.filter(compile_node(clause, certain=each)).exists() for each in (False, True)]
    member = Membership.of(clause)
    found = find_matches(member.concordance, values_of(member.index, vars(title)))
    matches = [match for each in found.values() for match in each]
    assert in_sql == [any(map(test, matches)) for test in (member.is_possible, member.is_certain)]
    return ["no", "perhaps", "yes"][sum(in_sql)]


def make_list(kind, *entries):
    concordance = Concordance.objects.create(key="mine", name="Mine", kind=kind)
    for entry in entries:
        Entry.objects.create(
            concordance=concordance, **entry if isinstance(entry, dict) else {"value": entry}
        )
    return concordance


PLACES = {
    "yes": [
        *("München", "[MUENCHEN]", "Munchen", "Munich", "Garching b. München", "München [u.a.]"),
        *("Freising-Weihenstephan", "Rosenheim, Germany", "Berlin/München", "80539 München"),
        *("Neustadt a.d. Aisch", "Neustadt/Aisch", "Neu-Ulm", "St. Ottilien", "Münster, Bayern"),
        *("Kleinweiler bei Kempten", "Lindau (Bodensee)", "Wien ; Passau", "Fürth"),
    ],
    "perhaps": ["Senden", "Mühlhausen", "Neustadt", "Hof bei Salzburg", "Münster am Bach"],
    "no": [
        *("Berlin/Boston", "Münster, Westf.", "Münster (Westfalen)", "Monheim am Rhein", "Ulm"),
        *("Berlin-Buch", "Hofgeismar", "Münchenbuchsee", "Lindau, Schweiz", "[S.l.]", "?"),
        *("Münster", "Munster", "Böbingen"),
    ],
}


@pytest.mark.parametrize("expected", PLACES)
def test_places_in_the_forms_that_imprints_have(expected):
    query = 'place within "places:Bayern"'
    answers = {place: answer(query, f"264 _1 $a {place}") for place in PLACES[expected]}
    assert answers == dict.fromkeys(PLACES[expected], expected)


def test_publishers_match_without_legal_form_but_never_inside_a_word():
    make_list(
        "publisher",
        "De Gruyter",
        "C.H. Beck",
        "Springer",
        {"value": "Springer & Jacoby", "ignore": True},
    )
    expected = {
        "Walter de Gruyter GmbH & Co. KG": "yes",
        "DE GRUYTER OLDENBOURG": "yes",
        "Verlag C. H. Beck oHG": "yes",
        "[CH Beck]": "yes",
        "Kleinbuch, ein Imprint von Springer": "yes",
        "Springer-Verlag Berlin": "yes",
        "Springer Vieweg": "perhaps",
        "Springer und Jacoby GmbH": "no",
        "Springerle": "no",
        "C.H. Becker": "no",
    }
    assert {
        name: answer("publisher within mine", f"264 _1 $b {name}") for name in expected
    } == expected


def test_the_longest_isbn_prefix_decides():
    make_list("isbn_prefix", "3-16", {"value": "978-3-16-2", "ignore": True})
    numbers = [make_isbn(1, prefix) for prefix in ("978316", "9783162", "978317")]
    assert [answer("isbn within mine", f"020 __ $a {n}") for n in numbers] == ["yes", "no", "no"]


def test_a_body_matches_by_id_first_then_by_name_and_only_as_issuer():
    office = {"value": "Amt für Moore", "gnd_id": "123-X"}
    bodies = make_list("body", office, {"value": "Moorverein", "ignore": True})
    expected = {
        "710 2_ $a Moorverein $0 (DE-588)123-X $4 isb": "yes",
        "110 2_ $a AMT FUER MOORE $b Pressestelle": "yes",
        "710 1_ $a Heideland $b Amt für Moore $4 isb": "yes",
        "264 _1 $b Amt für Moore (AfM), Referat 3": "yes",
        "710 2_ $a Amt für Moore $4 dgg": "no",
        "710 2_ $a Amt für Moore $4 hnr": "no",
        "710 2_ $a Amt für Mooreichen $4 isb": "no",
    }
    assert {line: answer("issuer within mine", line) for line in expected} == expected
    assert lookup(bodies, "gnd:123-X").value == "Amt für Moore"


@pytest.mark.parametrize("index", ["words", "title"])
def test_a_text_list_matches_whole_words(index):
    make_list("text", "Allgäu", "Fränkische Schweiz", *(f"Tal {n}" for n in range(300)))
    titles = ["Im ALLGAEU", "Die fränkische Schweiz", "Allgäuer Käse", "Schweiz, fränkische"]
    answers = [answer(f"{index} within mine", f"245 10 $a {title}") for title in titles]
    assert answers == ["yes", "yes", "no", "no"]


def test_a_subject_group_survives_a_spreadsheet():
    make_list("subject_group", "4", "741,5")
    answers = [answer("sgt within mine", f"082 74 $a {g} $2 sdnb") for g in ("004", "741.5", "400")]
    assert answers == ["yes", "yes", "no"]


def test_an_empty_list_has_no_members_and_its_negation_keeps_every_title():
    title = make_title()
    node = parse_query("NOT publisher within ebook_packages NOT series within standing_orders")
    assert list(Title.objects.filter(compile_node(node))) == [title]
