"""A librarian who buys the studies of one publisher and rejects parish newsletters."""

from datetime import timedelta

from django.db.models import F
from lxml import html

from acquisition.models import Case
from acquisition.ranking.models import Ranking, Score
from acquisition.review.decisions import Decision, decide
from tests.factories import make_case, make_isbn, make_title
from tests.tools import run_now


def study(number):
    return [
        f"020 __ $a {make_isbn(number, '9783161')}",
        f"245 10 $a Studie {number}",
        "264 _1 $a Tübingen $b Neckar Verlag $c 2026",
        "490 0_ $a Beiträge zur Ökonomie",
    ]


def newsletter(number):
    return [f"245 10 $a Gemeindebrief {number}", "264 _1 $a Ulm $b Pfarramt $c 2026"]


def offer(user, lines, **columns):
    return make_case(make_title(*lines), assignee=user, **columns)


def settle(user, cases, action):
    return [decide(case.pk, user, Decision(action)) for case in cases]


def with_a_past(user, each=10):
    """As if decided one by one, a while ago."""
    for number in range(each):
        for lines, state in ((study(number), "sent"), (newsletter(number), "rejected")):
            case = offer(user, lines, state=state, decided_by=user)
            Case.objects.filter(pk=case.pk).update(decided_at=F("created_at") - timedelta(hours=2))


def an_hour_passes():
    hour = timedelta(hours=1)
    Case.objects.update(decided_at=F("decided_at") - hour)
    Score.objects.update(scored_at=F("scored_at") - hour)
    Ranking.objects.update(viewed_at=F("viewed_at") - hour)


def rank(**options):
    run = run_now("rank_titles", **options)
    assert run.error == ""
    return run.counts.get("titles", 0)


def rows(client, query=""):
    found = html.fromstring(client.get(f"/desk/{query}").text).xpath("//li[@data-case]")
    return {int(row.get("data-case")): " ".join(row.text_content().split()) for row in found}
