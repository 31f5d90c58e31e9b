import json
from pathlib import Path

import pytest
from django.core.management import call_command

from jobs.errors import Problem
from tests.factories import make_marcxml


@pytest.fixture
def write(tmp_path):
    def write(name, *records):
        (tmp_path / name).write_bytes(b"<collection>%b</collection>" % b"".join(records))
        return str(tmp_path / name)

    return write


def test_each_pair_gets_a_line_and_no_database_is_made(write, new_installation, tmp_path):
    book = make_marcxml(without=["001"])
    left = write("left.xml", book, book)
    right = write("right.xml", make_marcxml("001 7"), make_marcxml("245 10 $a Ganz anders"))
    done = new_installation.run("compare_records", left, right)
    same, different = map(json.loads, done.stdout.splitlines())
    assert (done.returncode, done.stderr) == (0, "")
    assert (same["left"], same["right"], same["verdict"]) == (None, "7", "same")
    assert different["verdict"] == "different"
    row = {"left": "Märkte im Wandel", "right": "Ganz anders", "agreement": "different"}
    assert {"field": "title"} | row in different["evidence"]
    assert not list((tmp_path / "home").rglob("PG_VERSION"))


def test_the_limits_are_options(write, capsys):
    left, right = write("l.xml", make_marcxml()), write("r.xml", make_marcxml(without=["300"]))
    call_command("compare_records", left, right, same=99)
    assert json.loads(capsys.readouterr().out)["verdict"] == "possible"
    with pytest.raises(Problem, match="--possible cannot be above --same"):
        call_command("compare_records", left, right, same=10)


def test_files_that_do_not_pair_up_give_no_verdicts(write, capsys, tmp_path):
    left, right = write("l.xml", make_marcxml()), write("r.xml", make_marcxml(), make_marcxml())
    with pytest.raises(Problem, match=r"differ: 1 in .*l.xml, 2 in .*r.xml"):
        call_command("compare_records", left, right)
    with pytest.raises(Problem, match="No such file"):
        call_command("compare_records", left, str(tmp_path / "missing"))
    assert not capsys.readouterr().out


def test_a_volume_is_neither_its_set_nor_its_sibling(capsys):
    call_command("compare_records", *sorted(Path(__file__).parent.glob("records/volume-vs-set.*")))
    lines = capsys.readouterr().out.splitlines()
    assert [json.loads(line)["verdict"] for line in lines] == ["possible", "different"]
