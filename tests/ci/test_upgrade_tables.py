from copy import deepcopy

import pytest
from upgrade import tables
from upgrade.corrections import Corrections


def table(*rows):
    return {"columns": list(rows[0]), "rows": {str(row["id"]): row for row in rows}}


BEFORE = {
    "harvest_title": table(*({"id": n, "record_id": f"r{n}", "year": 2020} for n in (1, 2))),
    "acquisition_case": table(
        {"id": 1, "title_id": 1, "touched": True, "state": "sent"},
        {"id": 2, "title_id": 2, "touched": False, "state": "open"},
    ),
    "routing_rule": table({"id": 1, "query": "ours"}, {"id": 2, "query": "edited"}),
}
NEW = {name: {"rows": {}} for name in BEFORE} | {
    "routing_rule": table(*({"id": n, "query": q} for n, q in enumerate(["ours", "b", "c"], 1)))
}


@pytest.fixture
def after():
    return deepcopy(BEFORE)


def findings(after):
    allowed = Corrections(NEW, BEFORE, after)
    found = tables.differences(BEFORE, after, allowed.may_change, allowed.may_go)
    return [*found, *tables.revivals(NEW, BEFORE, after)]


@pytest.mark.parametrize(
    ("name", "key", "column", "is_allowed"),
    [
        ("harvest_title", "1", "year", True),
        ("harvest_title", "1", "record_id", False),
        ("acquisition_case", "1", "state", False),
        ("acquisition_case", "2", "state", True),
        ("routing_rule", "1", "query", True),
        ("routing_rule", "2", "query", False),
    ],
)
def test_only_listed_corrections_may_change_a_value(after, name, key, column, is_allowed):
    after[name]["rows"][key][column] = "other"
    assert len(findings(after)) == (0 if is_allowed else 1)


def test_a_dropped_table_or_column_is_found_even_where_values_may_change(after):
    del after["routing_rule"]
    after["harvest_title"]["columns"].remove("year")
    assert findings(after) == [
        "the column harvest_title.year is gone",
        "the table routing_rule is gone",
    ]


def test_emptying_a_mapped_column_is_no_correction(after):
    for row in after["harvest_title"]["rows"].values():
        row["year"] = None
    assert findings(after) == [
        "harvest_title.year has changed in 2 of 2 rows, such as 1: 2020 became None"
    ]


def test_an_untouched_case_may_go_only_for_another_one(after):
    cases = after["acquisition_case"]["rows"]
    case = cases.pop("2")
    assert findings(after) == ["acquisition_case has lost 1 of 2 rows, such as 2"]
    cases["3"] = case | {"id": 3}
    assert findings(after) == []


def test_a_deleted_starter_row_must_not_come_back(after):
    after["routing_rule"]["rows"]["9"] = {"id": 9, "query": "c", "added_later": True}
    assert findings(after) == ["routing_rule has a deleted row again, as 9"]


def test_a_configuration_file_is_compared_down_to_its_entries():
    text = "lists: [{key: places, entries: [{value: Hof, targets: [Oberfranken]}, {value: Ulm}]}]"
    versions = map(tables.of_configuration, [text, text.replace(", {value: Ulm}", "")])
    assert list(tables.differences(*versions)) == [
        "entries has lost 1 of 2 rows, such as places: Ulm"
    ]
