from datetime import UTC, datetime
from itertools import permutations
from zoneinfo import ZoneInfo

import pytest

from harvest.versions import Version, merge


def on(day):
    return day and datetime(2026, 3, day, tzinfo=UTC)


def version(content, changed=None, stamp=None, withdrawn=False):
    return Version(content, on(changed), on(stamp), withdrawn)


def after(versions):
    stored = None
    for each in versions:
        stored = merge(stored, each)[1]
    return stored.content_hash, stored.withdrawn


@pytest.mark.parametrize(
    ("history", "result"),
    [
        ([version("a", 1, 1), version("b", 2, 2), version("c", 3, 3)], ("c", False)),
        (
            [version("a", 1, 1), version("b", 2, 2), version("from a file", 3)],
            ("from a file", False),
        ),
        ([version("a", 1, 1), version("b", 1, 2), version("a", 1, 3)], ("a", False)),
        ([version("a", None, 1), version("b", None, 2)], ("b", False)),
        ([version("a", 1, 1), version("", None, 2, True)], ("a", True)),
        ([version("a", 1), version("", None, 2, True)], ("a", True)),
        ([version("a", 1), version("b", 2, None, True)], ("b", True)),
        ([version("a", 1, 1), version("", None, 2, True), version("a", 1, 3)], ("a", False)),
        ([version("a", 1, None, True), version("b", 2)], ("b", False)),
    ],
)
def test_the_order_of_arrival_does_not_matter(history, result):
    for order in permutations(history):
        assert after(order) == after(order * 2) == result


def test_of_versions_without_dates_the_later_wins_and_the_replaced_stays_away():
    first, second = version("a", 1), version("b", 1)
    assert after([first, second]) == after([first, second, first]) == ("b", False)


def test_a_change_in_the_repeated_hour_of_autumn_is_not_taken_for_older():
    berlin = ZoneInfo("Europe/Berlin")
    summer, winter = (datetime(2026, 10, 25, 2, minute, tzinfo=berlin) for minute in (50, 10))
    assert after([Version("a", summer, on(1)), Version("b", winter, on(2))]) == ("b", False)
