"""How fast the desk answers with a year of titles stored.

    python -m benchmarks.desk [--titles 1400000] [--rounds 10] [--keep-in FOLDER] [--beside PYTHON]

The corpus's Series O records are routed and copied up to the size, at the real daily rate. Eight
librarians share the purchases evenly. The last four weeks are open; of the older titles, one in
seven was bought and the others were rejected. Open titles are grouped, and have made-up scores.

A time is that of one whole request through Django's test client, with middleware, queries,
templates and the commit, but without network or browser. Each address is asked once to warm the
cache, then once a round, by the librarians in turn. Copies repeat their original's words, ISBNs
and publisher, so searches and "other forms" meet far more hits than they would in a library.
With `--beside`, the two releases take turns request by request.
"""

import argparse
import os
import time
from collections.abc import Iterator
from datetime import timedelta
from itertools import cycle

from benchmarks import beside
from benchmarks.common import fill_titles, installation, rank_open_cases

LIBRARIANS = 8
OPEN_DAYS = 28
WORDS = ["comic", "fehde", "geschichte", "fehde mittelalter", "recht", "literat*", "xylophonbau"]
VIEWS = ["", "sort=group", "sort=title", "group=943", "language=ger&media=monograph", "start=500"]
PAGES = {
    "List with its counts: open titles": [f"/desk/?{view}" for view in VIEWS],
    "List with its counts: a year's decisions": [
        f"/desk/?state={state}" for state in ("sent", "rejected", "all")
    ],
    "List with its counts: everyone's open titles": ["/desk/?list=all"],
    "Claims desk, all regions": [f"/claims/?state={state}" for state in ("unclear", "waiting")],
    "Word search in one's list": [f"/desk/?q={words}" for words in WORDS],
    "Word search in all titles": [f"/titles/?q={words}" for words in WORDS],
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--titles", type=int, default=1_400_000)
    parser.add_argument("--rounds", type=int, default=10)
    kept = "a folder that keeps the database for the next run"
    parser.add_argument("--keep-in", type=os.path.abspath, help=kept)
    beside.add_argument(parser)
    options = parser.parse_args()
    beside.run("benchmarks.desk", options, lambda: _measure(options))


def _measure(options: argparse.Namespace) -> beside.Figures:
    is_other = options.keep_in and options.figures_to
    with installation(f"{options.keep_in}-other" if is_other else options.keep_in):
        import sichtung.wsgi  # noqa: F401  (starts up as the web server does)
        from acquisition.models import Case
        from harvest.models import Title

        fill_titles(options.titles, with_records=False)
        clients = _staff()
        rank_open_cases()
        print(f"{Title.objects.count():,} titles, {Case.objects.count():,} cases")
        figures = {
            name: list(_page_times(clients, urls, options.rounds)) for name, urls in PAGES.items()
        }
        sheets, decisions = zip(*_decision_times(clients, options.rounds * 2), strict=True)
        return figures | {"A title beside the list": list(sheets), "A decision": list(decisions)}


def _staff() -> dict:
    from django.contrib.auth.models import Group, User
    from django.test import Client

    if not User.objects.exists():
        for number in range(LIBRARIANS):
            user = User.objects.create_user(f"librarian{number}")
            user.groups.set(Group.objects.filter(name__in=["librarian", "claims"]))
        _work_through_the_year(list(User.objects.all()))
    clients = {user: Client(SERVER_NAME="localhost") for user in User.objects.all()}
    for user, client in clients.items():
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return clients


def _work_through_the_year(users: list) -> None:
    from django.apps import apps
    from django.db import connection
    from django.db.models import F
    from django.db.models.functions import Now
    from django.utils import timezone

    from acquisition.models import Case, Workflow

    profiles = apps.get_model("review.Profile").objects
    purchase = Workflow.objects.get(key="purchase")
    cases = Case.objects.filter(workflow=purchase)
    for number, user in enumerate(users):
        profiles.create(user=user, subject_groups=[f"{number + 1}00"])
        cases.alias(share=F("title_id") % LIBRARIANS).filter(share=number).update(assignee=user)
    past = timezone.localdate() - timedelta(OPEN_DAYS)
    old = cases.filter(due_on__lt=past).exclude(state="merged")
    old.update(state="rejected", touched=True, decided_by=F("assignee"), decided_at=Now())
    bought = old.alias(share=F("pk") % 7).filter(share=0)
    bought.update(state="sent", team=purchase.fallback_team, sent_at=Now())
    claims = Case.objects.exclude(workflow=purchase).exclude(state="merged")
    claims.filter(due_on__lt=timezone.localdate()).update(state="sent", sent_at=Now())
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE acquisition_case")


def _page_times(clients: dict, urls: list[str], rounds: int) -> Iterator[float]:
    for client in clients.values():
        _timed(client.get, urls[0])
    for url in urls:
        turns = cycle(clients.values())
        _timed(next(turns).get, url)
        yield from (_timed(next(turns).get, url) for _ in range(rounds))


def _decision_times(clients: dict, each: int) -> Iterator[tuple[float, float]]:
    for user, client in clients.items():
        cases = user.cases.filter(state="open").order_by("pk")[:each]
        for case, action in zip(cases, cycle(["reject", "buy", "reject", "defer"])):
            data = {"action": action, "version": case.version, "view": "", "note": "eilt"}
            yield (
                _timed(client.get, f"/cases/{case.pk}/?part=sheet"),
                _timed(
                    client.post, f"/cases/{case.pk}/decide/", data, HTTP_ACCEPT="application/json"
                ),
            )


def _timed(send, *arguments, **headers) -> float:
    beside.take_turn()
    started = time.perf_counter()
    response = send(*arguments, **headers)
    assert response.status_code == 200, (arguments, response.status_code)
    return time.perf_counter() - started


if __name__ == "__main__":
    main()
