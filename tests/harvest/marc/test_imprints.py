import pytest

from harvest.marc.fields import map_record
from tests.factories import make_record

NOW = "$a Kiel $b Fördeverlag"
THEN = "$a Passau $b Innverlag"


@pytest.mark.parametrize(
    "lines",
    [
        (f"264 31 {NOW} $c 1973-", f"264 21 $3 teils {THEN}"),
        (f"264 _1 $3 2001-2023 {THEN}", f"264 31 $3 2024- {NOW}"),
        (f"264 _1 {THEN}", f"264 31 {NOW}"),
        (f"264 31 $3 teils {THEN}", f"264 31 {NOW}"),
        (f"264 31 $3 2001 {THEN}", f"264 31 $3 2002- {NOW}"),
        (f"264 _1 $3 früher {THEN}", f"264 _1 {NOW}"),
        (f"264 _1 {NOW}", f"264 21 {THEN}"),
        (f"260 __ {THEN} $c anfangs", f"260 __ {NOW}"),
        (f"264 21 $3 früher {NOW}",),
    ],
)
def test_only_the_current_imprint_gives_place_and_publisher(lines):
    fields = map_record(make_record(*lines, without=["264"]))
    assert (fields.places, fields.publishers) == (["Kiel"], ["Fördeverlag"])


def test_joint_publishers_are_all_current_and_the_year_may_come_from_an_earlier_one():
    lines = [f"264 31 {NOW}", f"264 31 {THEN}", "264 _1 $a Ulm $c 1999"]
    fields = map_record(make_record(*lines))
    assert (fields.places, fields.year) == (["Kiel", "Passau"], 1999)
