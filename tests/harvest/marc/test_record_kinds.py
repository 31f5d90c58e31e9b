"""What a record is: a set or volume, a replacement, an announcement, a ceased serial."""

from datetime import date

import pytest

from harvest.marc.fields import map_record
from harvest.readers import read_file
from tests.factories import make_record


def mapped(*lines, kind="am", encoding="u", level=" "):
    leader = f"LDR 00000n{kind} a2200000{encoding}c{level}4500"
    return map_record(make_record(leader, *lines, without=["015"]))


@pytest.mark.parametrize(
    ("code", "level"), [("a", "set"), ("b", "volume"), ("c", "dependent"), (" ", ""), ("r", "")]
)
def test_level(code, level):
    assert mapped(level=code).level == level


@pytest.mark.parametrize(
    ("lines", "parent_ids", "volume"),
    [
        (["245 00 $a Chronik $n Teil 2.", "773 08 $q 12 $w (DE-101)11"], ["11"], "Teil 2"),
        (["773 08 $q 3545 $w (DE-101)11"], ["11"], "545"),
        (["773 18 $g year:2021", "773 08 $t Blatt $g Heft 7 $w 11"], ["11"], "Heft 7"),
        (["830 _0 $a Reihe $v 13 $w (DE-101)11 $w (DE-600)22-4"], ["11"], "13"),
        (
            ["810 2_ $a Amt $v 727 $w (DE-101)11 $7 as", "830 _0 $v AP 2 $w (DE-101)12 $7 am"],
            ["12", "11"],
            "AP 2",
        ),
        (["003 DE-604", "773 08 $w (DE-604)BV1 $w (DE-101)11 $g 3"], ["BV1"], "3"),
        (["001 11", "830 _0 $a Reihe $w (DE-101)11 $w (DE-101)"], [], ""),
    ],
)
def test_parents(lines, parent_ids, volume):
    fields = mapped(*lines)
    assert (fields.parent_ids, fields.volume) == (parent_ids, volume)


def test_replaced_ids_are_those_of_the_own_agency():
    assert mapped("889 __ $w (DE-101)11", "889 __ $w (DE-600)22-4").replaced_ids == ["11"]


@pytest.mark.parametrize(
    ("encoding", "lines", "announced", "month"),
    [
        ("8", ["015 __ $a 26,N45", "263 __ $a 202803"], True, date(2028, 3, 1)),
        ("8", ["015 __ $a 26,N45", "263 __ $a 209912"], True, None),
        ("8", ["015 __ $a 26,N45"], True, None),
        ("u", ["263 __ $a 2028--"], True, date(2028, 12, 1)),
        (" ", ["005 20260101120000.0", "263 __ $a 202803"], True, date(2028, 3, 1)),
        (" ", ["005 20260101120000.0", "263 __ $a 202503"], False, None),
        ("8", [], False, None),
        ("8", ["015 __ $a 26,N45", "015 __ $a 26,A50", "263 __ $a 202611"], False, None),
        ("u", ["015 __ $a 26,N45", "925 r_ $a ra"], False, None),
        (" ", ["015 __ $a 26,N45"], False, None),
    ],
)
def test_announcement(encoding, lines, announced, month):
    fields = mapped(*lines, encoding=encoding)
    assert (fields.announced, fields.announced_for) == (announced, month)


@pytest.mark.parametrize(
    ("states", "expected"),
    [(["OP 20140131"], True), (["CS 20140131"], False), (["IP 20200101", "OP 20140131"], False)],
)
def test_out_of_print(states, expected):
    assert mapped(*(f"366 __ $c {state}" for state in states)).out_of_print is expected


@pytest.mark.parametrize(
    ("lines", "name", "value"),
    [
        (["008 240101d20012019gw q|"], "ceased", True),
        (["008 240101c20019999gw q|"], "ceased", False),
        (["362 0_ $a 1.2001 - 5.2005; damit Ersch. eingest."], "ceased", True),
        (["008 240101d20012019gw q|"], "run", "2001-2019"),
        (["008 240101c20019999gw q|"], "run", "2001-"),
        (["008 240101c20019999gw q|", "362 0_ $a Band 1-"], "run", "Band 1-"),
        (["008 240101c20019999gw q|"], "frequency", "quarterly"),
        (["008 240101c20019999gw q|", "310 __ $a Five a year,"], "frequency", "Five a year"),
        (["515 __ $a Teils ohne Zählung; unregelmäßig"], "frequency", "unregelmäßig"),
        (["016 7_ $2 DE-101 $a 11", "016 7_ $2 DE-600 $a 123-x"], "zdb_id", "123-X"),
        (["035 __ $a (DE-599)ZDB123-4"], "zdb_id", "123-4"),
    ],
)
def test_serial(lines, name, value):
    assert getattr(mapped(*lines, kind="as"), name) == value


def test_a_book_from_several_years_has_not_ceased():
    assert not mapped("008 240101d20012019gw q|").ceased


def test_real_records(corpus, dnb_xml_files):
    expected = {
        "1325354791": {"level": "set"},
        "1286332656": {"level": "dependent", "parent_ids": ["1262430690"]},
        "1314284738": {"parent_ids": ["1324345594", "01693217X"], "volume": "AP 2"},
        "1324096918": {"ceased": True},
        "1343027144": {"announced": False},
        "1303545276": {"announced": True, "announced_for": date(2026, 5, 1)},
        "1303546175": {"announced": False},
        "941452077": {"out_of_print": True},
    }
    paths = [*dnb_xml_files, *corpus.glob("dnb/iso2709/*")]
    items = (item for path in paths for item in read_file(path))
    records = [item.record for item in items if any(each.encode() in item.raw for each in expected)]
    found = {each.record_id: each for each in map(map_record, records)}
    assert {
        record_id: {name: getattr(found[record_id], name) for name in values}
        for record_id, values in expected.items()
    } == expected
