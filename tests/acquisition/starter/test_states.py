"""Each state's places and districts, and the regions that a library draws from counties."""

import pytest
from django.urls import reverse

from acquisition.concordances.importing import import_list
from acquisition.concordances.matching import lookup
from acquisition.concordances.models import Concordance, Entry
from acquisition.models import Region
from acquisition.starter.models import Correction
from benchmarks import places
from tests.acquisition.concordances.test_files import gv100
from tests.acquisition.starter.test_setup import case_of, printed, set_up

pytestmark = pytest.mark.django_db
LIBRARY = "--name Landesbibliothek --isil DE-17 --catalogue k10plus --state "


def targets(place):
    return lookup(Concordance.objects.get(key="places"), place).targets


def draw(client, url=None, **fields):
    saxony = Region.objects.get(name="Sachsen")
    data = {"name": "Oberlausitz", "code": "ol", "parent": saxony.pk} | fields
    return client.post(url or reverse("admin:acquisition_region_add"), data)


def test_hesse_is_split_by_counties_and_a_county_of_nobody_is_unclear():
    set_up(LIBRARY + "XA-DE-HE --districts", "Pflichtbezirk Darmstadt")
    assert case_of(printed("Gießen")) == ("deposit", "Pflichtbezirk Darmstadt", "open")
    assert case_of(printed("Bad Nauheim")) == ("deposit", "Hessen", "unclear")
    assert case_of(printed("Frankfurt a. M."))[0] == "purchase"
    assert targets("Marburg") == ["Pflichtbezirk Kassel"]
    assert targets("Stuttgart") == ["Baden-Württemberg"]


@pytest.mark.exhaustive
@pytest.mark.parametrize(
    ("state", "place", "district"),
    [
        ("BW", "Heidelberg", "Regierungsbezirk Karlsruhe"),
        ("NW", "Bonn", "Regierungsbezirk Köln"),
        ("RP", "Worms", "Pflichtbezirk Mainz"),
        ("RP", "Landau in der Pfalz", "Pflichtbezirk Speyer"),
    ],
)
def test_the_other_split_states(state, place, district):
    set_up(f"{LIBRARY}XA-DE-{state}")
    assert case_of(printed(place)) == ("deposit", district, "open")


def test_namesakes_are_weighed_for_the_home_state():
    assert "Hessen" not in targets("Münster")
    set_up(LIBRARY + "XA-DE-HE")
    assert targets("Münster") == ["Nordrhein-Westfalen", "Pflichtbezirk Darmstadt"]


def test_a_drawn_region_takes_its_places_and_gives_them_back(admin_client):
    Entry.objects.filter(value="Kamenz").update(targets=["Brandenburg"])
    draw(admin_client, counties="14625, 14626")
    region = Region.objects.get(name="Oberlausitz", state_code="XA-DE-SN")
    found = [targets(place) for place in ("Bautzen", "Zittau", "Dresden", "Kamenz")]
    assert found == [["Oberlausitz"], ["Oberlausitz"], ["Sachsen"], ["Brandenburg"]]
    assert Correction.objects.get().name == "places: Kamenz"
    admin_client.post(reverse("admin:acquisition_region_delete", args=[region.pk]), {"post": "yes"})
    assert targets("Bautzen") == ["Sachsen"]


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"counties": "Bautzen"}, "is no county"),
        ({"counties": "06412"}, "does not lie in the state"),
        ({"counties": "14625", "parent": ""}, "does not lie in the state"),
    ],
)
def test_a_wrong_county_is_named(admin_client, fields, cause):
    assert cause in draw(admin_client, **fields).text


def test_destatis_register_fills_a_drawn_region():
    saxony = Region.objects.get(name="Sachsen")
    Region.objects.create(name="Oberlausitz", code="ol", parent=saxony, counties="14625")
    towns = {"14625020": "Bautzen, Stadt", "14625999": "Probedorf", "14612000": "Dresden"}
    lines = [
        gv100(10, "14", "Sachsen"),
        *(gv100(60, f"{k}0001", n, "64") for k, n in towns.items()),
    ]
    import_list(Concordance.objects.get(key="places"), "".join(lines).encode(), "GV100AD.txt")
    found = [targets(place) for place in ("Bautzen", "Probedorf", "Dresden")]
    assert found == [["Oberlausitz"], ["Oberlausitz"], ["Sachsen"]]


@pytest.mark.exhaustive
@pytest.mark.parametrize("state", ["XA-DE-BW", "XA-DE-HE", "XA-DE-NW"])
def test_the_corpus_figures_hold_in_other_states(corpus, state):
    score = places.score_as_library_of(state, list(places.print_records_with_state(corpus)))
    assert score.recall >= 0.88
    assert score.precision >= 0.9
