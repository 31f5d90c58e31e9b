"""Publications that look alike and are not, and records that differ and describe one."""

import pytest

from harvest.marc.record import Field
from holdings.matching.description import Description, describe
from holdings.sru.pica import marc_from_pica
from tests.factories import make_record
from tests.holdings.catalogues import PRINTED
from tests.holdings.matching.test_compare import (
    DIFFERENT,
    FORM,
    ISBN,
    OTHER_ISBN,
    POSSIBLE,
    SAME,
    TITLE,
    VOLUME,
    judge,
)

A_SET, OWN_TITLE, NO_OWN_TITLE = (f"LDR 00000nam a2200000 c{level}4500" for level in "abc")
MUSIC, SERIAL = "LDR 00000ncm a2200000 c 4500", "LDR 00000nas a2200000 c 4500"
ENGLISH = "008 260302s2026    gw ||||| |||| 00||||eng  "
UNKNOWN_LANGUAGE = ENGLISH.replace("eng", "und")
LONG_TITLE = "245 10 $a Märkte, Messen und Häfen im Wandel der neueren Zeit"
NO_EXTENT, THICKER = "300 __ $c 24 cm", "300 __ $a 410 Seiten"
OTHER_AUTHOR = "100 1_ $a Anders, Udo"
ONLINE = ["007 cr", "300 __ $a Online-Ressource"]
ANNOUNCED = ["263 __ $a 202403", "264 _1 $a Berlin $b Spreebogen $c 2024", "300 __ $a 200 Seiten"]


def printed(*lines, without=()):
    tags = {line[:3] for line in lines}
    kept = [line for line in PRINTED if line[:3] not in tags]
    return describe(make_record(*kept, *lines, without=without))


@pytest.mark.parametrize(
    ("left", "right", "expected"),
    [
        (["300 __ $a 1 Partitur (85 Seiten)"], ["300 __ $a 4 Stimmen"], DIFFERENT),
        (["300 __ $a 1 score"], ["300 __ $a 4 parts", "348 __ $a Partitur"], DIFFERENT),
        (["348 __ $a Partitur"], ["348 __ $a Klavierauszug"], DIFFERENT),
        (["300 __ $a 1 Partitur"], ["300 __ $a 1 Chorpartitur"], DIFFERENT),
        ([ISBN, "300 __ $a 1 Partitur"], [ISBN, "300 __ $a 1 Stimme"], POSSIBLE),
        (["300 __ $a 1 Partitur"], ["300 __ $a Aufführungsmaterial"], POSSIBLE),
        (["300 __ $a 1 Partitur $e 4 Stimmen"], ["300 __ $a 1 Partitur, 4 Stimmen"], SAME),
        (["300 __ $a 1 Partitur"], ["300 __ $a 1 partition (85 p.)"], SAME),
    ],
)
def test_a_score_is_not_its_parts(left, right, expected):
    assert judge(printed(MUSIC, *left), printed(MUSIC, *right)) == expected


@pytest.mark.parametrize(
    ("left", "right", "expected"),
    [
        ([], [ENGLISH], POSSIBLE),
        (["041 1_ $a ger $h eng"], [ENGLISH], POSSIBLE),
        ([], [ENGLISH, *ONLINE], DIFFERENT),
        ([ISBN, f"{TITLE} $b Studie"], [ISBN, ENGLISH, f"{TITLE} $b an essay"], POSSIBLE),
        ([LONG_TITLE, "041 __ $a ger"], [LONG_TITLE, "041 __ $a eng"], POSSIBLE),
        ([], [ENGLISH, "041 __ $a eng $a ger"], SAME),
        ([], [UNKNOWN_LANGUAGE], SAME),
        ([LONG_TITLE], [LONG_TITLE, ENGLISH], SAME),
        ([ISBN], [ISBN, ENGLISH], SAME),
    ],
)
def test_a_translation_is_not_its_original(left, right, expected):
    assert judge(printed(*left), printed(*right)) == expected


@pytest.mark.parametrize("number", [[], [ISBN]])
@pytest.mark.parametrize(
    ("left", "right", "expected"),
    [
        ([A_SET, NO_EXTENT], [NO_OWN_TITLE, f"{TITLE} $n Band 3"], POSSIBLE),
        ([A_SET, NO_EXTENT], [OWN_TITLE, NO_EXTENT], POSSIBLE),
        ([A_SET, NO_EXTENT], [], POSSIBLE),
        (["300 __ $a 3 Bände"], [OWN_TITLE], POSSIBLE),
        ([SERIAL, NO_EXTENT], [], POSSIBLE),
        ([A_SET, NO_EXTENT], [A_SET, "300 __ $a 3 Bände"], SAME),
        ([A_SET, NO_EXTENT], ["300 __ $a 3 Bände"], SAME),
        ([OWN_TITLE], [], SAME),
    ],
)
def test_a_volume_is_not_its_set(left, right, expected, number):
    assert judge(printed(*number, *left), printed(*number, *right)) == expected


@pytest.mark.parametrize(("kind", "level"), [("Acu", "set"), ("AFu", "volume"), ("Aau", "")])
def test_pica_says_what_is_a_set(kind, level):
    assert describe(marc_from_pica([Field("002@", "  ", [("0", kind)])])).level == level


@pytest.mark.parametrize("number", [[], [ISBN]])
@pytest.mark.parametrize(
    ("left", "right", "expected"),
    [
        (["773 08 $g Band 2 $w (DE-101)1"], ["773 18 $g 1 $w (DE-604)BV1"], VOLUME),
        (["773 08 $t Werke $g Band 2"], ["773 08 $t Werke $g Band 1"], VOLUME),
        (["773 08 $g Band 2"], [f"{TITLE} $n Band 1"], VOLUME),
        ([f"{TITLE} $n 1", "773 08 $g 2,1"], [f"{TITLE} $n 1", "773 08 $g 3,1"], POSSIBLE),
        (["773 08 $g Band 2"], ["773 08 $g 2"], SAME),
        (["773 08 $g 2"], [f"{TITLE} $n Zweiter Band"], SAME),
        ([f"{TITLE} $n Register", "773 08 $g 5"], [f"{TITLE} $n 5 $p Register"], SAME),
    ],
)
def test_the_link_to_the_set_tells_volumes_apart(left, right, expected, number):
    ours, theirs = (printed(NO_OWN_TITLE, *number, *lines) for lines in (left, right))
    assert judge(ours, theirs) == expected


def test_the_place_in_a_journal_tells_articles_apart():
    def article(place):
        return printed(f"773 08 $t Amtsblatt $g {place}")

    assert judge(article("12 (2026), 3"), article("12 (2026), 4")) == POSSIBLE
    assert judge(article("12 (2026), 3, S. 5"), article("Jg. 12, Heft 3, Seite 7-9")) == SAME


@pytest.mark.parametrize(
    ("left", "right", "expected"),
    [
        (["245 00 $a Passauer Studien zur Volkskunde"],) * 2 + (SAME,),
        (
            ["245 00 $a Umschau $b das Magazin $p Technik"],
            ["245 00 $a Umschau Technik $b das Magazin"],
            SAME,
        ),
        (["245 00 $a Jahresbericht"],) * 2 + (POSSIBLE,),
        (
            ["245 00 $a Jahresbericht", "710 2_ $a Stadtsparkasse $g Hof"],
            ["245 00 $a Jahresbericht", "710 2_ $a Stadtsparkasse Hof"],
            SAME,
        ),
        (
            ["245 00 $a Jahresbericht", "710 2_ $a Stadtsparkasse $g Hof"],
            ["245 00 $a Jahresbericht", "710 2_ $a Stadtsparkasse $g Selb"],
            DIFFERENT,
        ),
    ],
)
def test_a_serial_goes_by_its_title_and_body(left, right, expected):
    undated = [SERIAL, "264 _1 $a Berlin $b Spreebogen", "008 260302cuuuu9999", NO_EXTENT]
    ours, theirs = (printed(*undated, *lines, without=["100"]) for lines in (left, right))
    assert judge(ours, theirs) == expected


@pytest.mark.parametrize(
    ("left", "right", "expected"),
    [
        (ANNOUNCED, [], SAME),
        ([*ANNOUNCED, f"{TITLE} $b Roman"], [OTHER_ISBN, f"{TITLE} $b Erzählung"], SAME),
        ([ANNOUNCED[0], "245 10 $a Arbeitstitel"], [], SAME),
        ([*ANNOUNCED, f"{TITLE} - Band 05"], [NO_OWN_TITLE, f"{TITLE} $n 5 $p Häfen"], SAME),
        (ANNOUNCED, [NO_OWN_TITLE, f"{TITLE} $n Band 1"], POSSIBLE),
        ([ANNOUNCED[0], "245 10 $a Die Trilogie", THICKER], [OWN_TITLE], POSSIBLE),
        ([ANNOUNCED[0], "245 10 $a Kochen mit Kindern", OTHER_AUTHOR], [], POSSIBLE),
        (ANNOUNCED, ["264 _1 $c 2009"], POSSIBLE),
        ([], [OTHER_AUTHOR], SAME),
        ([], [OTHER_AUTHOR, THICKER], POSSIBLE),
        ([f"{TITLE} $b Asien"], [f"{TITLE} $b Europa", THICKER], POSSIBLE),
        ([], [*ONLINE, "245 10 $a Kochen mit Kindern"], POSSIBLE),
    ],
)
def test_one_isbn_outlasts_an_announcement_but_not_its_reuse(left, right, expected):
    assert judge(printed(ISBN, *left), printed(ISBN, *right)) == expected


@pytest.mark.parametrize(
    ("left", "right", "expected"),
    [
        ([], [], FORM),
        ([f"{TITLE} $n 2026,Bd.12"], [f"{TITLE} 12"], FORM),
        ([], [OTHER_AUTHOR], DIFFERENT),
        ([], [f"{TITLE} $b Lösungen"], DIFFERENT),
        (
            [ISBN, f"{TITLE} $n 1"],
            [ISBN.replace("020 __ $a", "776 08 $z"), f"{TITLE} $n 2"],
            VOLUME,
        ),
    ],
)
def test_only_one_work_has_other_forms(left, right, expected):
    assert judge(printed(*left), printed(*ONLINE, *right)) == expected


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (["300 __ $a Seite 259-302"], ["300 __ $a 44 Seiten"]),
        (["300 __ $a 1 Band"], []),
        (["490 0_ $a Studien $v 17"], ["490 0_ $a Studien $v 2026"]),
        (["300 __ $a 3 Bände"], ["300 __ $a 3 Bde.", "264 _1 $a Berlin $b Spreebogen $c 2025"]),
        (
            ["245 10 $a Cultur der Märkte, Photographie"],
            ["245 10 $a Cultur der Märkte, Photografie", NO_EXTENT],
        ),
        ([f"{LONG_TITLE} $b Rat", "300 __ $a 32 S."], [f"{LONG_TITLE} $b Rath", "300 __ $a 32 S."]),
    ],
)
def test_cataloguers_describe_one_book_differently(left, right):
    assert judge(printed(*left), printed(*right)) == SAME


def test_a_list_entry_that_is_only_a_number_matches_a_set_and_a_volume():
    for record in (printed(ISBN, A_SET), printed(ISBN, NO_OWN_TITLE, "773 08 $g 2")):
        assert judge(record, Description(numbers=record.numbers[-1:])) == SAME
