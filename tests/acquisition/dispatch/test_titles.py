import json

import pytest
from django.core.management import call_command

from jobs.errors import Problem
from tests.factories import make_case, make_title

pytestmark = pytest.mark.django_db


def lines(capsys, *arguments):
    call_command("titles", *arguments)
    return [json.loads(line) for line in capsys.readouterr().out.splitlines()]


def test_a_line_has_the_title_and_its_cases(capsys):
    make_case(make_title("001 123X", "020 __ $a 3-16-148410-X"), "deposit", "Schwaben")
    make_title()

    first, second = lines(capsys, "--format", "jsonl")

    expected = {"id": "123X", "title": "Märkte im Wandel", "isbns": ["9783161484100"]}
    assert first.items() >= (expected | {"series": ["O"], "withdrawn": False}).items()
    case = {"workflow": "deposit", "rule": None, "library": "DE-12", "region": "Schwaben"}
    assert first["cases"][0].items() >= (case | {"holdings": "unchecked"}).items()
    assert second["cases"] == []


def test_an_unknown_format_names_the_known_ones():
    with pytest.raises(Problem, match="jsonl"):
        call_command("titles", "--format", "pdf")


def test_a_query_chooses_the_titles(capsys):
    make_title("001 1", "082 74 $a 650 $2 23sdnb")
    make_title()
    assert [line["id"] for line in lines(capsys, "--query", "hsg=650")] == ["1"]


def test_a_broken_query_writes_nothing(capsys):
    with pytest.raises(Problem):
        call_command("titles", "--query", "(hsg=", "--format", "csv")
    assert capsys.readouterr().out == ""
