"""What learning costs, beside importing: `python -m benchmarks.learning [--decisions 50000]`.

Four weeks (60,800) of the corpus's Series O records are imported, each with a new id and with
made-up words in title, names and summary, so that the vocabulary grows as it does in a library.
Then every title gets a purchase case: a week's are open, and the others were decided one by one, a
seventh of them bought. `rank_titles` runs once with all of them one librarian's, which takes most
memory, and once with eight librarians. Times and memory are taken as in `benchmarks.harvest`.
"""

import argparse
import os
import random
import re
from pathlib import Path
from string import ascii_lowercase

from django.db import connection

from benchmarks.common import MANAGE, installation
from benchmarks.harvest import measure, records

_TEXT = re.compile(rb'tag="(?:100|245|520|653|700)"[^>]*>\s*<subfield code="a">')


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--decisions", type=int, default=50_000)
    parser.add_argument("--week", type=int, default=15_200)
    parser.add_argument("--librarians", type=int, nargs="+", default=[1, 8])
    options = parser.parse_args()
    with installation() as home:
        path, four_weeks = home / "records.xml", 4 * options.week
        every = iter(records(max(four_weeks, options.decisions + options.week)))
        _write(path, [next(every)[1] for _ in range(four_weeks)])
        baseline, _megabytes, busy = _measure("import_records", str(path))
        print(f"Importing {four_weeks:,} records: {baseline:.1f} s ({busy:.1f} s CPU)", flush=True)
        if rest := [xml for _id, xml in every]:
            _write(path, rest)
            measure([*MANAGE, "import_records", str(path)])
        for librarians in options.librarians:
            _decide(options.decisions, options.week, librarians)
            seconds, megabytes, busy = _measure("rank_titles")
            print(
                f"{librarians} librarians, {options.decisions:,} decisions, {_scored():,} scored: "
                f"{seconds:.1f} s ({busy:.1f} s CPU), "
                f"ratio {seconds / baseline:.2f} (goal: at most 1), "
                f"{megabytes:.0f} MB (goal: under 500)",
                flush=True,
            )


def _measure(*arguments: str) -> tuple[float, float, float]:
    """Adds the command's own processor time, without PostgreSQL's."""
    before = os.times().children_user + os.times().children_system
    seconds, megabytes = measure([*MANAGE, *arguments])
    return seconds, megabytes, os.times().children_user + os.times().children_system - before


def _write(path: Path, xmls: list[bytes]) -> None:
    chance = random.Random(len(xmls))
    words = ["".join(chance.choices(ascii_lowercase, k=8)).encode() for _ in range(200_000)]
    with path.open("wb") as file:
        file.write(b'<collection xmlns="http://www.loc.gov/MARC21/slim">\n')
        for xml in xmls:
            file.write(_TEXT.sub(lambda start: start[0] + chance.choice(words) + b" ", xml))
        file.write(b"</collection>\n")


def _decide(decisions: int, week: int, librarians: int) -> None:
    from datetime import timedelta

    from django.contrib.auth.models import Group, User
    from django.utils import timezone

    from acquisition.models import Case, Workflow
    from harvest.models import Title

    users = [User.objects.get_or_create(username=f"librarian{n}")[0] for n in range(librarians)]
    Group.objects.get(name="librarian").user_set.set(users)
    purchase, start = Workflow.objects.get(key="purchase"), timezone.now() - timedelta(days=7)
    titles = Title.objects.order_by("pk").values_list("pk", "day")[: decisions + week]
    cases = []
    for number, (pk, day) in enumerate(titles):
        case = Case(title_id=pk, workflow=purchase, library_id=purchase.library_id, due_on=day)
        case.assignee = users[number % librarians]
        if number < decisions:
            case.state = "rejected" if number % 377 % 7 else "sent"
            case.decided_by, case.decided_at = case.assignee, start + timedelta(seconds=number)
        cases.append(case)
    with connection.cursor() as cursor:
        # The copies share their ISBNs, which would make them forms of one work.
        tables = "acquisition_case, publications_member, ranking_ranking, ranking_score"
        cursor.execute(f"TRUNCATE {tables} CASCADE")
        Case.objects.bulk_create(cases, batch_size=2000)
        cursor.execute(
            "INSERT INTO publications_member (title_id, digest, publication, work, apart) "
            "SELECT id, '', md5(id::text)::uuid, md5(id::text)::uuid, '{}' FROM harvest_title"
        )
        cursor.execute("ANALYZE")


def _scored() -> int:
    from acquisition.ranking.models import Score

    return Score.objects.count()


if __name__ == "__main__":
    main()
