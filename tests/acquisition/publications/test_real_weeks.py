"""The real weekly files, from import to mail. Twins are sought without the product's groups."""

from collections import defaultdict

import pytest
from django.utils import timezone

from acquisition.models import Case
from acquisition.review.decisions import Action, Decision, decide_many
from harvest.marc.text import fold
from harvest.models import Title
from tests.acquisition.dispatch.support import send, times_mailed
from tests.tools import run_now

pytestmark = pytest.mark.exhaustive


def twins(titles):
    """Records that share a number and a title, and sets beside their volumes."""
    by_id = {title.record_id: title for title in titles}
    found = [
        (parent, title.record_id)
        for title in titles
        for parent in title.parent_ids + title.replaced_ids
        if parent in by_id and (by_id[parent].level == "set" or parent in title.replaced_ids)
    ]
    alike = defaultdict(list)
    for title in titles:
        for number in title.isbns + title.dois + title.urns:
            name = fold(f"{title.title} {title.part} {title.volume} {title.edition}")
            alike[number, name, title.year, title.extent].append(title.record_id)
    return found + [ids for ids in alike.values() if len(ids) > 1]


def test_no_publication_is_twice_on_a_desk_or_in_a_mail(corpus, teams, smtp, anna):
    files = [*(corpus / "dnb/iso2709").iterdir(), *(corpus / "dnb/sru-dumps").iterdir()]
    assert run_now("import_records", paths=sorted(map(str, files))).error == ""
    titles = {title.record_id: title for title in Title.objects.all()}
    assert len(twins(list(titles.values()))) > 250

    on_desks = Case.objects.filter(state__in=Case.UNDECIDED)
    shown = [titles[record_id] for record_id in on_desks.values_list("title__record_id", flat=True)]
    assert twins(shown) == []
    for series in {titles.get(parent) for title in shown for parent in title.parent_ids} & {*shown}:
        weeks = {title.issue_date for title in shown if series.record_id in title.parent_ids}
        assert series.issue_date >= min(weeks - {None}), f"{series.record_id} only came along"

    purchases = on_desks.filter(workflow__key="purchase")
    decide_many(purchases, anna, Decision(Action.BUY), lambda case: True)
    Case.objects.filter(state="unclear").update(state="open", touched=True)
    Case.objects.update(holdings="not_held", checked_at=timezone.now())
    assert send(now=True).error == ""

    mailed = times_mailed(smtp.messages)
    assert set(mailed.values()) == {1}
    assert len(mailed) > 4000
    assert twins([titles[record_id] for record_id in mailed]) == []
    claims = Case.objects.filter(workflow__kind="claim", state="sent")
    claimed = set(claims.values_list("title__record_id", flat=True))
    series = {each for each in claimed if titles[each].media_type == "series"}
    assert not series & {parent for each in claimed for parent in titles[each].parent_ids}
    assert {"1318176182"} == claimed & {"1318176182", "132265798X"}
