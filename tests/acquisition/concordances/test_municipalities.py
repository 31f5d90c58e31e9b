"""Importing Destatis' register only adds knowledge."""

import gzip

import pytest

from acquisition.concordances.files import tables
from acquisition.concordances.importing import import_list
from acquisition.concordances.matching import lookup
from acquisition.concordances.models import Concordance
from jobs.errors import Problem
from tests.acquisition.concordances.test_files import gv100
from tests.acquisition.routing.helpers import BAVARIA, GERMANY, PRINT, imprint, routed, where
from tests.acquisition.routing.test_starter_rules import PURCHASE, check, deposit

AREAS = {"01": "Schleswig-Holstein", "07": "Rheinland-Pfalz", "09": "Bayern", "097": "Schwaben"}
AREAS |= {"15": "Sachsen-Anhalt", "091": "Oberbayern", "093": "Oberpfalz"}
NAMESAKES = [
    ("010", "Lindau", 1_400),
    ("071", "Weiden", 80),
    ("150", "Landsberg, Stadt", 15_000),
    ("091", "Landsberg am Lech, GKSt", 29_000),
    ("093", "Weiden i.d.OPf.", 42_000),
    ("097", "Lindau (Bodensee), GKSt", 26_000),
]


@pytest.fixture
def places(db):
    return Concordance.objects.get(key="places")


def register(*towns):
    lines = [gv100(10 if len(key) == 2 else 20, key, name) for key, name in AREAS.items()]
    for key, name, size in towns:
        lines.append(gv100(60, f"{key}990010001", name, f"64{'':15}{size:011}" if size else "64"))
    return "".join(lines).encode()


def load(places, *towns, **options):
    return import_list(places, register(*towns), "GV100AD.txt", **options)[0]


def at(place, state=GERMANY):
    return [PRINT, state, imprint(place)]


def test_a_village_does_not_take_the_name_of_a_town(places):
    assert load(places, *NAMESAKES).losses() == []
    assert "Schleswig-Holstein" in lookup(places, "Lindau (kleinere Orte)").targets
    check(
        (at("Lindau"), deposit("Schwaben")),
        (at("Weiden"), deposit("Oberpfalz")),
        (at("Landsberg"), deposit("Oberbayern", "unclear")),
        (at("Landsberg/Lech"), deposit("Oberbayern")),
        (at("Lindau, Holstein"), PURCHASE),
    )
    assert load(places, *NAMESAKES).is_empty()


def test_a_namesake_of_unknown_size_is_added(places):
    load(places, *((key, name, 0) for key, name, _size in NAMESAKES))
    assert lookup(places, "Lindau").targets == ["Schwaben", "Schleswig-Holstein"]
    assert lookup(places, "Weiden").targets == ["Oberpfalz", "Rheinland-Pfalz"]


def test_a_town_is_found_under_its_official_and_its_everyday_names(places):
    load(places, ("093", "Moosau a.d.Naab, St", 4_000), ("093", "Hessen b.Amberg", 900))
    names = ["Moosau a.d.Naab", "Moosau an der Naab", "Moosau/Naab", "Moosau"]
    check(*((at(name), deposit("Oberpfalz")) for name in names))
    assert lookup(places, "Hessen").targets == ["Hessen"]


def test_one_of_our_villages_yields_only_to_a_far_larger_place(places):
    ours = [("097", "Moosau", 900), ("097", "Riedau", 900)]
    load(places, *ours, ("010", "Moosau", 200_000), ("010", "Riedau", 20_000))
    check(
        (at("Moosau"), PURCHASE),
        (at("Moosau", BAVARIA), deposit("Schwaben")),
        (at("Riedau"), deposit("Schwaben", "unclear")),
    )


def test_what_the_library_has_entered_stays(places):
    places.entries.create(value="Moosau", ignore=True)
    places.entries.create(value="Riedau", targets=["Oberpfalz"])
    load(places, ("097", "Moosau", 900), ("097", "Riedau", 900))
    assert lookup(places, "Moosau").ignore
    assert lookup(places, "Riedau").targets == ["Oberpfalz", "Schwaben"]


def test_a_packed_file_is_read_if_it_is_whole_and_not_too_large(places, monkeypatch):
    packed = gzip.compress(register(("097", "Moosau", 900)))
    import_list(places, packed, "GV100AD.txt.gz")
    assert lookup(places, "Moosau").targets == ["Schwaben"]
    with pytest.raises(Problem, match="damaged or cut off"):
        import_list(places, packed[:-10], "GV100AD.txt.gz")
    monkeypatch.setattr(tables, "_LARGEST_UNPACKED", 0)
    with pytest.raises(Problem, match="larger than 0 MB"):
        import_list(places, packed, "GV100AD.txt.gz")


def test_a_small_namesake_does_not_settle_an_ambiguous_name(places):
    places.entries.create(value="Moosau (kleinere Orte)", targets=["Schwaben"])
    load(places, ("097", "Moosau", 900), ("010", "Moosau", 9_000))
    title = routed(GERMANY, imprint("Moosau", "Landratsamt"))
    assert where(title) == [("official", "unclear", None)]
