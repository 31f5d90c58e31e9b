import pytest
from hypothesis import given
from hypothesis import strategies as st

from harvest.readers import read_file
from holdings.matching.compare import compare
from holdings.matching.description import Description, describe
from tests.factories import make_isbn, make_record
from tests.holdings.catalogues import PRINTED

ISBN, OTHER_ISBN = f"020 __ $a {make_isbn(1)}", f"020 __ $a {make_isbn(2)}"
TITLE = "245 10 $a Märkte im Wandel"
SAME, POSSIBLE, DIFFERENT = ("same", ""), ("possible", ""), ("different", "")
VOLUME, EDITION = ("different", "other_volume"), ("different", "other_edition")
FORM = ("possible", "other_form")
NO_PAGES = "300 __ $a Online-Ressource"
SET_ISBN = f"020 __ $a {make_isbn(3)}"
ISSUE = [NO_PAGES, "773 08 $t Amtsblatt"]


def judge(left, right):
    there, back = compare(left, right), compare(right, left)
    assert there.verdict == back.verdict
    return there.verdict, there.relation


@pytest.mark.parametrize(
    ("left", "right", "expected"),
    [
        ([], ["245 10 $a \x98Die\x9c Maerkte im Wandel /"], SAME),
        ([], [f"{TITLE} $b eine Einführung"], SAME),
        (
            [],
            ["264 _1 $a Berlin [u.a.] $b Spreebogen-Verl. $c [2026]", "100 1_ $a Muster, E."],
            SAME,
        ),
        ([], ["250 __ $a 1. Aufl.", "300 __ $a 1 Online-Ressource (XII, 240 S., 3512 KB)"], SAME),
        (["250 __ $a Zweite Auflage"], ["250 __ $a 2. Aufl."], SAME),
        ([f"{TITLE} $n Band 2"], [f"{TITLE} Bd. II"], SAME),
        ([ISBN], [ISBN, "245 10 $a Märkte im Wandel der Zeit", "264 _1 $c 2025"], SAME),
        ([f"{TITLE} $n Band 1"], [f"{TITLE} $n Band 2"], VOLUME),
        ([f"{TITLE} $n Erster Teil"], [f"{TITLE} $n Teil II"], VOLUME),
        ([f"{TITLE} $n Band 1, Teil 2"], [f"{TITLE} $n Band 2, Teil 1"], VOLUME),
        ([f"{TITLE} $b Band 1"], [f"{TITLE} $b Band 2"], VOLUME),
        ([f"{TITLE} $p Asien"], [f"{TITLE} $p Europa"], VOLUME),
        ([f"{TITLE} $n 1", ISBN], [f"{TITLE} $n 2", ISBN], VOLUME),
        ([f"{TITLE} $n Register", ISBN], [f"{TITLE} $n 2 $p G-K", ISBN], VOLUME),
        ([f"{TITLE} 2025", NO_PAGES], [f"{TITLE} 2026", NO_PAGES], DIFFERENT),
        ([f"{TITLE} $n 1", ISBN, OTHER_ISBN], [ISBN, "300 __ $a 5 Bände"], POSSIBLE),
        ([ISBN, SET_ISBN], [OTHER_ISBN, SET_ISBN, "245 10 $a Häfen im Sturm"], VOLUME),
        (
            [f"{TITLE} $b Asien", ISBN, SET_ISBN],
            [f"{TITLE} $b Europa", OTHER_ISBN, SET_ISBN],
            POSSIBLE,
        ),
        ([*ISSUE, "773 18 $g number:3"], [*ISSUE, "773 18 $g number:4"], VOLUME),
        ([], [f"{TITLE} 2"], POSSIBLE),
        ([], [f"{TITLE} $b Lösungen"], POSSIBLE),
        ([f"{TITLE} $b Franken"], [f"{TITLE} $b Schwaben"], POSSIBLE),
        (["490 0_ $a Studien $v 12"], ["490 0_ $a Studien $v 13"], POSSIBLE),
        (["250 __ $a 2. Auflage"], ["250 __ $a 3., erweiterte Auflage"], EDITION),
        (["250 __ $a Stand: Juli 2025"], ["250 __ $a Stand: Mai 2026"], EDITION),
        (["250 __ $a Stand: Juli 2026"], ["250 __ $a Stand: Mai 2026"], POSSIBLE),
        (["250 __ $a Ausgabe Bayern"], ["250 __ $a Ausgabe Hessen"], POSSIBLE),
        ([], ["250 __ $a 2. Auflage"], POSSIBLE),
        ([], ["264 _1 $a Berlin $b Spreebogen Verlag $c 2019"], POSSIBLE),
        ([ISBN], [OTHER_ISBN], POSSIBLE),
        ([ISBN], [OTHER_ISBN, "264 _1 $c 2019"], EDITION),
        ([ISBN, "250 __ $a 1. Aufl."], [ISBN, "250 __ $a 2. Aufl."], ("possible", "other_edition")),
        ([ISBN], [ISBN, "250 __ $a 2. Aufl.", "264 _1 $c 2027"], POSSIBLE),
        ([ISBN], [ISBN, "245 10 $a Kochen mit Kindern"], POSSIBLE),
        ([], PRINTED, FORM),
        ([ISBN], [ISBN, *PRINTED], FORM),
        (["041 __ $a ger"], ["041 __ $a eng"], POSSIBLE),
        ([], ["100 1_ $a Anders, Udo"], POSSIBLE),
        ([], ["LDR 00000nim a2200000uc 4500"], DIFFERENT),
        (["245 10 $a Mikroökonomie"], ["245 10 $a Makroökonomie"], DIFFERENT),
        ([], ["245 10 $a Häfen im Sturm"], DIFFERENT),
    ],
)
def test_made_up_pairs(left, right, expected):
    assert judge(describe(make_record(*left)), describe(make_record(*right))) == expected


@pytest.fixture(scope="module")
def dnb(corpus):
    folders = ("sru", "sru-dumps", "iso2709")
    paths = [path for folder in folders for path in (corpus / "dnb" / folder).glob("[!H]*")]
    return {item.record.control("001"): item.record for path in paths for item in read_file(path)}


# Model-labelled, from reading both records.
@pytest.mark.parametrize(
    ("left", "right", "expected"),
    [
        ("1364735512", "1302982672", SAME),  # A repository's copy and the publisher's.
        ("1182785867", "1067706461", SAME),  # Delivered twice, once without an ISBN.
        ("1231670754", "1268162868", SAME),  # The subtitle in $a.
        ("1100175547", "1100175776", VOLUME),  # All volumes carry the ISBN of the set.
        ("1081168102", "110017639X", VOLUME),  # The index volume.
        ("110017494X", "1081168102", POSSIBLE),  # The set and one of its volumes.
        ("1300292474", "1307050182", POSSIBLE),
        ("1338565451", "1338565613", VOLUME),  # Dime novels of one series and length.
        ("1208395939", "1210170566", VOLUME),
        ("014156393", "014156385", VOLUME),  # Two sections of a journal.
        ("1292589124", "1306324459", DIFFERENT),  # A volume with its set's number in 035.
        ("1311781293", "1315634228", DIFFERENT),  # The "Gemeindebrief" of two parishes.
        ("1315110733", "1318594537", POSSIBLE),  # Regional editions.
        ("949287334", "950085596", POSSIBLE),  # A licensed edition.
        ("1276086571", "1280531282", POSSIBLE),  # CD and vinyl.
        ("1081920785", "1081921641", POSSIBLE),  # A book and its DVD under one ISBN.
    ],
)
def test_real_german_pairs(dnb, left, right, expected):
    assert judge(describe(dnb[left]), describe(dnb[right])) == expected


def test_real_ebooks_and_their_printed_editions_are_other_forms(dnb):
    pairs = [
        (describe(record), describe(dnb[other]))
        for record in dnb.values()
        for field in record.get("776")
        if "druck" in " ".join(field.values("in")).lower()
        for link in field.values("w")
        if (other := link.removeprefix("(DE-101)")) in dnb
    ]
    assert len(pairs) >= 10
    assert {judge(*pair) for pair in pairs} == {FORM}


TEXT = st.text(alphabet="aäb 12.,[]ivBd-²٣'", max_size=14)
NAMES = st.lists(TEXT, max_size=2)
DESCRIPTIONS = st.builds(
    Description,
    **dict.fromkeys(["title", "subtitle", "part_number", "part_name", "edition", "extent"], TEXT),
    **dict.fromkeys(["people", "bodies", "publishers"], NAMES),
)


@given(DESCRIPTIONS, DESCRIPTIONS)
def test_any_text_gets_a_verdict_whichever_side_it_is_on(left, right):
    assert judge(left, right)[0] in ("same", "possible", "different")
