import json
import subprocess
import sys

import pytest
from django.core.management import call_command

from acquisition.ranking.learner import Examples, Model
from acquisition.ranking.lessons import Lesson
from acquisition.ranking.traits import Traits, traits_of_isbn
from jobs.errors import Problem
from tests.acquisition.ranking.support import newsletter, study
from tests.factories import make_marcxml


@pytest.fixture
def files(tmp_path):
    def write(*contents):
        paths = [tmp_path / name for name in ("bought.xml", "rejected.xml", "new.xml")]
        for path, records in zip(paths, contents, strict=True):
            xml = b"".join(r if isinstance(r, bytes) else make_marcxml(*r) for r in records)
            path.write_bytes(b"<collection>%b</collection>" % xml)
        return [str(path) for path in paths]

    return write


@pytest.fixture
def ranked(files, capsys):
    def run(*contents):
        call_command("rank_records", *files(*contents))
        return [json.loads(line) for line in capsys.readouterr().out.splitlines()]

    return run


def test_each_record_gets_a_score_and_reasons_without_a_database(files, new_installation, tmp_path):
    bought, rejected = [study(n) for n in range(4)], [newsletter(n) for n in range(5)]
    new = [[*newsletter(9), "001 a"], [*study(9), "001 b"]]
    done = new_installation.run("rank_records", *files(bought, rejected, new))
    chaff, wanted = map(json.loads, done.stdout.splitlines())
    assert (done.returncode, done.stderr, chaff["id"], wanted["id"]) == (0, "", "a", "b")
    assert wanted["score"] > 0 > chaff["score"]
    assert "series bought 4 of 4 times" in wanted["reasons"]
    assert "publisher bought 0 of 5 times" in chaff["reasons"]
    assert not (tmp_path / "home" / "postgres").exists()


def test_a_reason_gives_the_true_counts(ranked):
    series = ["490 0_ $a Forum"]
    (line,) = ranked([series] * 4, [series, *[[]] * 5], [series])
    assert line["reasons"] == ["series bought 4 of 5 times"]


def test_a_score_does_not_depend_on_the_other_new_records(ranked):
    known, new = ([study(1)], [newsletter(1)]), [*study(2), "001 x"]
    assert ranked(*known, [new]) == ranked(*known, [new, study(3), newsletter(2)])[:1]


def test_bare_records_are_scored_too(ranked):
    bare = b"<record><leader>00000nam a2200000uc 4500</leader><controlfield tag='005'/></record>"
    (line,) = ranked([bare], [bare], [bare])
    assert (line["id"], line["score"], len(line["reasons"])) == (None, 0, 1)
    assert ranked([study(1)], [newsletter(1)], []) == []


def test_an_empty_side_is_named(ranked):
    with pytest.raises(Problem, match=r"rejected\.xml holds no title"):
        ranked([study(1)], [], [study(2)])


def test_an_unreadable_record_fails_the_command_but_not_its_neighbours(ranked, capsys):
    broken = make_marcxml().replace(b"</datafield>", b"</data>", 1)
    with pytest.raises(Problem, match=r"new\.xml #1"):
        ranked([study(1)], [newsletter(1)], [broken, study(2)])
    assert len(capsys.readouterr().out.splitlines()) == 1


def test_a_model_ignores_what_was_read_for_others():
    examples = Examples()
    rows = [examples.add(Traits([("series", name)])) for name in "ab"]
    model = Model(examples, [Lesson(rows[0], True), Lesson(rows[1], False)])
    later = Traits([("series", "c")], "Ganz anders", "Ganz anders")
    before = model.rank([later])
    examples.add(later)
    assert model.rank([later]) == before


@pytest.mark.parametrize(
    ("number", "prefix"), [("9783161484100", "978-3-16"), ("9783981234565", "978-3-9812345")]
)
def test_an_isbn_tells_its_publisher(number, prefix):
    assert traits_of_isbn(number).values == [("prefix", prefix)]


def test_the_application_starts_without_the_learner():
    start = "import sys, django; django.setup(); import sichtung.urls, sichtung.wsgi"
    loaded = "print(*{'numpy', 'scipy', 'sklearn'} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", f"{start}; {loaded}"]).strip() == b""
