import pytest
from django.urls import reverse
from playwright.sync_api import expect

from acquisition.concordances.models import Concordance
from acquisition.concordances.worklist.items import worklist
from acquisition.models import HomeArea, Region
from harvest.models import Title
from jobs.roles import Role
from tests.factories import make_isbn, make_title, make_user
from tests.fixtures.browser import accessibility_violations


def publish(count, publisher, place="Berlin", state="XA-DE-BE", prefix="978300"):
    for number in range(count):
        make_title(
            f"020 __ $a {make_isbn(number, prefix)}",
            f"044 __ $c {state}",
            f"264 _1 $a {place} $b {publisher}",
        )


def items(concordance):
    return worklist(concordance, Title.objects.all())


def test_unmapped_values_come_most_frequent_first_with_their_spellings_joined(houses):
    publish(3, "Isarbogen Verlag")
    publish(2, "Havel")
    publish(2, "Spree Verlag")
    publish(1, "SPREE GmbH")
    assert [(i.value, i.count) for i in items(houses)[1]] == [("Spree Verlag", 3), ("Havel", 2)]


def test_what_the_dnb_keeps_coding_as_the_lists_state_is_proposed_with_its_district(houses):
    publish(3, "Pegnitzufer", "Nürnberg", "XA-DE-BY", "978398765")
    publish(2, "Selten", "Nürnberg", "XA-DE-BY")
    publish(3, "Wanderer", "Passau", "XA-DE-BY")
    publish(2, "Wanderer")
    publish(3, "Havel")
    assert [(i.value, i.targets) for i in items(houses)[0]] == [("Pegnitzufer", "Mittelfranken")]
    prefixes = Concordance.objects.create(key="prefixes", name="P", kind="isbn_prefix")
    prefixes.entries.create(value="978-3-406", targets=["Oberbayern"])
    assert [(i.value, i.targets) for i in items(prefixes)[0]] == [("978-3-98765", "Mittelfranken")]


def test_a_library_in_another_state_gets_proposals_for_that(houses):
    HomeArea.objects.update(state=Region.objects.get(name="Berlin"))
    publish(3, "Havel")
    publish(3, "Pegnitzufer", "Nürnberg", "XA-DE-BY")
    assert [(item.value, item.targets) for item in items(houses)[0]] == [("Havel", "Berlin")]


def test_a_body_is_covered_by_its_id_and_offered_with_it(db):
    bodies = Concordance.objects.create(key="bodies", name="B", kind="body")
    bodies.entries.create(value="Früherer Name", gnd_id="11-1")
    make_title("710 2_ $a Umbenanntes Amt $0 (DE-588)11-1", "710 2_ $a Forstamt $0 (DE-588)22-2")
    assert [(item.value, item.gnd_id) for item in items(bodies)[1]] == [("Forstamt", "22-2")]


@pytest.mark.parametrize("key", ["places", "isbn_prefixes", "official_bodies", "text_types", "?"])
def test_each_starter_list_has_a_page(client, keeper, key):
    make_title()
    assert client.get(reverse("concordances:worklist"), {"list": key}).status_code == 200


def test_ignoring_takes_a_value_off_the_worklist(client, keeper, houses):
    publish(1, "Havel")
    client.post(reverse("concordances:add", args=["houses"]), {"value": "Havel", "ignore": "on"})
    assert houses.entries.get(value="Havel").ignore
    assert items(houses) == ([], [])


@pytest.mark.exhaustive
def test_a_list_keeper_adds_a_proposal_and_imports_a_file(open_page, houses):
    publish(3, "Pegnitzufer", "Nürnberg", "XA-DE-BY")
    publish(1, "Havel")
    page = open_page(make_user(Role.LIST_KEEPER))
    page.goto(reverse("concordances:worklist") + "?list=houses")
    page.get_by_role("button", name="Add").last.click()
    expect(page.get_by_role("alert")).to_have_text("Choose a region.")
    page.get_by_role("button", name="Add").first.click()
    expect(page.get_by_text("Pegnitzufer → Mittelfranken")).to_be_visible()
    assert accessibility_violations(page) == []

    page.locator(".worklist-bar").get_by_role("link", name="Import").click()
    file = {"name": "neu.csv", "mimeType": "text/csv", "buffer": b"Lechufer;Schwaben"}
    page.get_by_label("File:").set_input_files(file)
    expect(page.get_by_role("cell", name="Lechufer").last).to_be_visible()
    assert houses.entries.count() == 2
    assert accessibility_violations(page) == []
    page.get_by_role("button", name="Import").click()
    expect(page.get_by_text("Imported: 1 added")).to_be_visible()
    assert houses.entries.get(value="Lechufer").targets == ["Schwaben"]
