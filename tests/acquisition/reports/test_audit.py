import random

import pytest
from django.urls import reverse
from django.utils import timezone

from acquisition.reports.audit.estimate import Tally, estimate
from acquisition.reports.audit.judged import compare
from acquisition.reports.audit.sample import error_rate
from acquisition.reports.models import Audit, Judgement
from acquisition.routing.evaluate import outcomes
from acquisition.routing.models import Rule
from jobs.roles import Role
from tests.factories import make_title, make_user


def test_one_large_stratum_gives_wilsons_interval():
    rate, low, high = estimate([Tally(10**9, 100, 0)])
    assert (rate, round(low, 4), round(high, 4)) == (0, 0, 0.037)


def test_strata_count_by_their_size_and_a_census_is_exact():
    assert estimate([Tally(900, 10, 0), Tally(100, 10, 5)]).rate == pytest.approx(0.05)
    assert estimate([Tally(10, 10, 1), Tally(30, 30, 1)]) == pytest.approx((0.05, 0.05, 0.05))
    assert estimate([Tally(900, 0, 0), Tally(100, 10, 5)]) is None


def test_the_interval_covers_the_true_rate_95_times_in_100():
    chance, strata = random.Random(7), [(50_000, 0.02), (8_000, 0.3), (2_000, 0.1)]
    truth = sum(size * rate for size, rate in strata) / 60_000
    covered = 0
    for _ in range(1000):
        sample = [Tally(n, 30, sum(chance.random() < p for _ in range(30))) for n, p in strata]
        _rate, low, high = estimate(sample)
        covered += low <= truth <= high
    assert covered >= 950


@pytest.fixture
def draw(db, client):
    for _ in range(6):
        make_title()
    for _ in range(3):
        make_title("506 0_ $a Open Access")
    client.force_login(make_user(Role.LIST_KEEPER))
    today = timezone.localdate()

    def draw_with(seed):
        fields = {"first_day": today, "last_day": today, "per_stratum": 2, "seed": seed}
        assert client.post(reverse("reports:audits"), fields, follow=True).status_code == 200
        return list(Judgement.objects.filter(stratum__audit=Audit.objects.first()))

    return draw_with


def test_the_sample_is_seeded_and_includes_titles_that_no_rule_took(draw):
    first, again, other = ([each.title_id for each in draw(seed)] for seed in (1, 1, 2))
    assert first == again != other
    strata = Audit.objects.first().strata.all()
    assert [(bool(each.rule_name), each.population) for each in strata] == [(True, 6), (False, 3)]


def test_judgements_give_the_error_rate_and_check_a_later_change(draw, client):
    sample = draw(1)
    for judgement, verdict in zip(sample, ["right", "wrong", "right", "right"], strict=True):
        client.post(reverse("reports:judge", args=[judgement.pk]), {"verdict": verdict})
    assert error_rate(Audit.objects.get()).rate == pytest.approx(6 / 9 * 0.5)

    unchanged = compare(outcomes)
    assert (unchanged.still_right, unchanged.still_wrong) == (3, [sample[1]])
    without_purchase = Rule.objects.exclude(workflow__key="purchase")
    changed = compare(lambda titles: outcomes(titles, without_purchase))
    assert (changed.still_right, changed.broken, changed.changed) == (2, sample[:1], sample[1:2])
