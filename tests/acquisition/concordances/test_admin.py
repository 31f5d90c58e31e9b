import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from acquisition.concordances.models import Concordance
from acquisition.concordances.upkeep import Change
from acquisition.models import Region
from tests.factories import make_user

pytestmark = pytest.mark.usefixtures("keeper")
ENTRIES = "admin:concordances_entry_changelist"


def add(client, concordance, **fields):
    data = {"concordance": concordance.pk} | fields
    return client.post(reverse("admin:concordances_entry_add"), data)


def test_an_added_entry_gets_the_regions_proper_names_and_an_author(client, houses, keeper):
    add(client, houses, value="Löwen", targets="ofr | hessen")
    assert houses.entries.get(value="Löwen").targets == ["Oberfranken", "Hessen"]
    assert Change.objects.get().user == keeper


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"value": "ISARBOGEN Verlag"}, "has this value already, as “Isarbogen”"),
        ({"value": "Neu", "targets": "Franken"}, "There is no region “Franken”"),
        ({"value": "Neu", "gnd_id": "abc"}, "“abc” is not a GND id"),
        ({"value": "?"}, "has no letter or digit"),
    ],
)
def test_a_wrong_entry_is_refused(client, houses, fields, message):
    assert message in add(client, houses, **fields).text
    assert houses.entries.count() == 1


def test_an_edited_gnd_name_becomes_local_and_shows_in_its_history(client, houses):
    entry = houses.entries.create(value="Altes Amt", gnd_id="1-1", origin="gnd")
    url = reverse("admin:concordances_entry_change", args=[entry.pk])
    assert client.get(url).status_code == 200
    client.post(url, {"value": "Neues Amt", "gnd_id": "1-1", "targets": "Berlin"})
    entry.refresh_from_db()
    assert (entry.key, entry.origin) == ("neues amt", "local")
    history = client.get(reverse("admin:concordances_entry_history", args=[entry.pk]), follow=True)
    assert "Altes Amt: listed (GND 1-1)" in history.text


def test_search_finds_other_spellings(client, houses):
    houses.entries.create(value="Löwenzahn")
    found = client.get(reverse(ENTRIES), {"q": "loewenz", "concordance__id__exact": houses.pk})
    assert [entry.value for entry in found.context["cl"].result_list] == ["Löwenzahn"]


@pytest.mark.parametrize(
    ("action", "target", "targets", "ignore"),
    [
        ("set_target", "schw", ["Schwaben"], False),
        ("add_target", "Hessen", ["Oberbayern", "Hessen"], False),
        ("remove_target", "Oberbayern", [], False),
        ("set_ignore", "", ["Oberbayern"], True),
        ("set_target", "Franken", ["Oberbayern"], False),
        ("set_target", "", ["Oberbayern"], False),
    ],
)
def test_bulk_edit(client, houses, action, target, targets, ignore):
    houses.entries.create(value="Würmtal", targets=["Oberbayern"])
    chosen = list(houses.entries.values_list("pk", flat=True))
    client.post(reverse(ENTRIES), {"action": action, "target": target, "_selected_action": chosen})
    assert list(houses.entries.values_list("targets", "ignore")) == [(targets, ignore)] * 2
    assert Change.objects.count() == (0 if (targets, ignore) == (["Oberbayern"], False) else 2)


def test_entries_follow_a_renamed_region(houses):
    houses.entries.update(targets=["Bremen", "Hessen"])
    region = Region.objects.get(name="Bremen")
    region.name = "Land Bremen"
    region.save()
    assert houses.entries.get().targets == ["Land Bremen", "Hessen"]


def test_the_history_outlasts_a_deleted_entry(client, houses):
    url = reverse("admin:concordances_entry_delete", args=[houses.entries.get().pk])
    client.post(url, {"post": "yes"})
    assert not houses.entries.exists()
    assert "(removed)" in client.get(reverse("admin:concordances_change_changelist")).text


def test_a_list_that_a_rule_names_keeps_its_key_and_cannot_be_deleted(client, houses):
    places = Concordance.objects.get(key="places")
    url = reverse("admin:concordances_concordance_change", args=[places.pk])
    assert client.get(url).status_code == 200
    client.post(url, {"key": "towns", "name": "Städte", "kind": "text"})
    for each in (places, houses):
        client.post(reverse("admin:concordances_concordance_delete", args=[each.pk]), {"post": "y"})
    places.refresh_from_db()
    assert (places.key, places.name, places.kind) == ("places", "Städte", "place")
    assert not Concordance.objects.filter(key="houses").exists()


def test_an_upload_is_shown_before_it_is_stored(client, houses):
    def send(**more):
        file = SimpleUploadedFile("neu.csv", "Wert;Ziel\n<b>Löwen</b>;Schwaben".encode("utf-16"))
        return client.post(reverse("concordances:import", args=["houses"]), {"file": file} | more)

    assert "&lt;b&gt;Löwen" in send().text
    assert houses.entries.count() == 1
    assert send(confirm="1").status_code == 302
    assert houses.entries.count() == 2


def test_a_download_opens_in_german_excel(client, houses):
    response = client.get(reverse("concordances:export", args=["houses", "csv"]))
    assert response.content == b"\xef\xbb\xbfvalue;maps to;ignore\nIsarbogen;Oberbayern;\n"


def test_a_librarian_cannot_change_lists(client, houses):
    client.force_login(make_user(), "django.contrib.auth.backends.ModelBackend")
    for name in ("import", "add"):
        assert client.post(reverse(f"concordances:{name}", args=["houses"])).status_code == 403
