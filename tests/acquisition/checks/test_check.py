from acquisition.checks.check import check_cases
from acquisition.checks.settle import settle
from acquisition.models import Case
from holdings.models import Catalogue, Check, Library
from sichtung.demo.server import Reply
from tests.factories import make_case, make_isbn, make_title, make_user
from tests.holdings.catalogues import PRINTED, catalogued

ISBN, PRINT_ISBN, OTHER_ISBN = make_isbn(1), make_isbn(2), make_isbn(3)
NUMBERED = f"020 __ $a {ISBN}"
IN_PRINT = f"776 08 $i Erscheint auch als $n Druck-Ausgabe $z {PRINT_ISBN}"


def checked(*lines, without=(), **columns):
    return recheck(make_case(make_title(*lines, without=without), **columns))


def recheck(case):
    check_cases(Case.objects.filter(pk=case.pk))
    case.refresh_from_db()
    return case


def outcome(case):
    return case.holdings, case.last_check.finding


def test_a_hit_by_isbn_is_held_with_its_evidence(sru):
    sru.add(catalogued("001 BV0815", NUMBERED, owners=["DE-19", "DE-12", "UBR01", "DE-355"]))
    case = checked(NUMBERED)
    check = case.last_check
    assert (case.holdings, case.state, case.checked_at) == ("held", "open", check.checked_at)
    assert check.summary() == "Held: found in B3Kat (BV0815)"
    assert check.record_url.endswith("/BV0815")
    assert check.other_libraries == ["DE-19", "DE-355"]
    agreements = {row["field"]: row["agreement"] for row in check.evidence}
    assert agreements["isbn"] == agreements["title"] == agreements["year"] == "same"


def test_a_record_of_other_libraries_ends_the_search(sru):
    sru.add(catalogued(NUMBERED, owners=["DE-128", "DE-1"]))
    case = checked(NUMBERED)
    assert outcome(case) == ("not_held", "not_owner")
    assert case.last_check.other_libraries == ["DE-1", "DE-128"]
    assert len(sru.requests) == 1


def test_a_record_without_owners_is_not_held(sru):
    sru.add(catalogued(NUMBERED, owners=[]))
    assert outcome(checked(NUMBERED)) == ("not_held", "not_owner")


def test_one_owned_duplicate_is_enough(sru):
    sru.add(catalogued(NUMBERED, owners=["DE-19"]))
    sru.add(catalogued(NUMBERED))
    assert checked(NUMBERED).holdings == "held"


def test_a_title_without_isbn_is_found_by_title_and_creator(sru):
    sru.add(catalogued())
    assert checked().holdings == "held"
    assert outcome(checked("245 10 $a Häfen im Wandel")) == ("not_held", "not_found")


def test_a_record_that_lacks_the_isbn_is_found_by_title(sru):
    sru.add(catalogued())
    assert checked(NUMBERED).holdings == "held"


def test_another_edition_is_not_held(sru):
    sru.add(catalogued("250 __ $a 1. Aufl."))
    assert outcome(checked("250 __ $a 2., überarbeitete Auflage")) == ("not_held", "other_edition")


def test_an_isbn_in_020_z_is_another_publication(sru):
    sru.add(catalogued(f"020 __ $a {OTHER_ISBN} $z {ISBN}", "264 _1 $c 2019"))
    assert checked(NUMBERED).holdings == "not_held"


def test_the_printed_edition_of_an_ebook_is_shown_as_that(sru):
    sru.add(catalogued(*PRINTED, f"020 __ $a {PRINT_ISBN}"))
    case = checked(NUMBERED, IN_PRINT)
    assert outcome(case) == ("not_held", "held_in_print")
    assert "the printed edition is held" in case.last_check.summary()


def test_a_claim_for_print_needs_the_printed_edition(sru):
    sru.add(catalogued(NUMBERED, IN_PRINT))
    case = checked(NUMBERED, IN_PRINT, workflow="deposit", wants_print=True)
    assert outcome(case) == ("not_held", "held_online")
    sru.add(catalogued(*PRINTED, f"020 __ $a {PRINT_ISBN}"))
    assert recheck(case).holdings == "held"


def test_a_print_isbn_from_a_look_up_is_searched(sru):
    sru.add(catalogued(*PRINTED, f"020 __ $a {PRINT_ISBN}"))
    case = checked(NUMBERED, workflow="deposit", wants_print=True, print_isbns=[PRINT_ISBN])
    assert case.holdings == "held"
    assert PRINT_ISBN in sru.queries[0] and ISBN not in sru.queries[0]


def test_an_ebook_record_that_lists_the_print_isbn_does_not_settle_a_claim(sru):
    sru.add(catalogued(NUMBERED, f"020 __ $a {PRINT_ISBN}"))
    assert outcome(checked(*PRINTED, f"020 __ $a {PRINT_ISBN}")) == ("not_held", "held_online")


def test_purchase_on_request_is_only_possibly_held(sru):
    links = ["966 e_ $l DE-12 $q BSB_PDA_EBL", "966 e_ $l DE-19 $q UBM_Einzelkauf"]
    sru.add(catalogued(NUMBERED, *links, owners=["DE-12", "DE-19"]))
    assert outcome(checked(NUMBERED)) == ("possibly_held", "on_request")
    assert checked(NUMBERED, library=Library.objects.get(isil="DE-19")).holdings == "held"


def test_one_answer_serves_all_libraries(sru):
    sru.add(catalogued(owners=["DE-19"]))
    title = make_title()
    ours = make_case(title)
    theirs = make_case(title, "deposit", library=Library.objects.get(isil="DE-19"))
    check_cases(Case.objects.all())
    results = dict(Case.objects.values_list("pk", "holdings"))
    assert results == {ours.pk: "not_held", theirs.pk: "held"}
    assert len(sru.requests) == 1


def test_journals_go_to_their_own_catalogue(sru):
    library = Library.objects.get(isil="DE-12")
    library.journal_catalogues.add(Catalogue.objects.get(key="zdb"))
    checked("LDR 00000nas a2200000 c 4500", "022 __ $a 0067-4664")
    assert 'dnb.iss="0067-4664"' in sru.queries
    assert {request["recordSchema"] for request in sru.requests} == {"MARC21plus-xml"}


def test_the_stages_use_the_indexes_that_the_catalogue_has(sru):
    Library.objects.get(isil="DE-12").catalogues.set(Catalogue.objects.filter(key="k10plus"))
    checked(NUMBERED, "024 7_ $a 10.1000/a*b $2 doi", "024 7_ $a urn:nbn:de:1-2 $2 urn")
    indexes = [query.partition("=")[0] for query in sru.queries]
    assert indexes == ["pica.dbn", "pica.isb", "pica.doi", "pica.urn", "pica.tit"]
    assert sru.queries[2] == r'pica.doi="10.1000/a\*b"'


def test_a_title_that_no_index_could_find_is_left_to_a_person(sru):
    Catalogue.objects.update(title_index="")
    assert outcome(checked()) == ("possibly_held", "unsearchable")


def test_a_library_without_a_catalogue_or_a_code_fails(sru):
    library = Library.objects.get(isil="DE-12")
    library.catalogues.clear()
    assert outcome(checked()) == ("failed", "no_catalogue")
    library.catalogues.add(Catalogue.objects.get(key="k10plus-pica"))
    assert outcome(checked()) == ("failed", "no_code")


def test_the_score_limits_are_the_librarys(sru):
    sru.add(catalogued(without=["300"]))
    case = checked()
    assert case.holdings == "held"
    Library.objects.update(same_from=100)
    assert recheck(case).holdings == "possibly_held"
    Library.objects.update(possible_from=100)
    assert recheck(case).holdings == "not_held"


def test_a_persons_answer_outlasts_later_checks(sru):
    sru.add(catalogued(without=["264", "008", "300"]))
    confirmed, overruled = checked(), checked()
    assert confirmed.holdings == overruled.holdings == "possibly_held"
    settle(confirmed.pk, make_user(), held=True)
    settle(overruled.pk, make_user(), held=False)
    assert (recheck(confirmed).holdings, recheck(overruled).holdings) == ("held", "not_held")
    assert "decided by a person" in overruled.last_check.summary()
    assert overruled.events.get().action == "holdings_settled"


def test_an_overruled_claim_that_was_sent_can_still_be_delivered(sru):
    sru.add(catalogued(without=["264", "008", "300"]))
    case = checked(workflow="deposit")
    settle(case.pk, make_user(), held=False)
    Case.objects.update(state="sent")
    assert recheck(case).holdings == "not_held"
    sru.add(catalogued())
    assert (recheck(case).holdings, case.state) == ("held", "sent")


def test_the_history_keeps_only_changes(sru):
    case = recheck(checked(NUMBERED))
    sru.meddle = lambda params: Reply(b"", 500)
    recheck(recheck(case))
    assert list(Check.objects.order_by("pk").values_list("result", flat=True)) == [
        "not_held",
        "failed",
    ]
