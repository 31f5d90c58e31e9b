"""Every preview leads with all that would be lost, and new keys lose no entry."""

from importlib import import_module

from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from acquisition.concordances.matching import lookup
from acquisition.concordances.models import Entry
from tests.acquisition.concordances.test_commands import run


def test_a_dry_run_leads_with_the_losses(houses, tmp_path):
    houses.entries.create(value="Auwald", targets=["Schwaben"])
    houses.entries.create(value="Moos", ignore=True)
    path = tmp_path / "list.csv"
    path.write_text("Neu;Hessen\nAuwald;Schwaben|Hessen\nIsarbogen;Hessen\nMoos;Hessen")
    assert run("import_concordance", "houses", path, "--dry-run").splitlines()[:4] == [
        "~ Isarbogen\tHessen\twas: Oberbayern",
        "~ Moos\tHessen\twas: ignore",
        "~ Auwald\tSchwaben | Hessen\twas: Schwaben",
        "+ Neu\tHessen",
    ]


def test_the_page_lists_every_loss_before_the_button(houses, keeper, client):
    names = [f"Haus {number} am See" for number in range(120)]
    rows = (Entry(concordance=houses, value=n, key=n.lower(), targets=["Hessen"]) for n in names)
    Entry.objects.bulk_create(rows)
    text = "".join(f"{name};Berlin\n" for name in ["Neuling", *names[:60]])
    data = {"file": SimpleUploadedFile("list.csv", text.encode()), "replace": "on"}
    page = client.post(reverse("concordances:import", args=["houses"]), data).text
    lost, _button, rest = page.partition('name="confirm"')
    assert "121 entries are removed or lose" in lost
    assert all(name in lost for name in names)
    assert "Neuling" in rest


def test_stored_entries_get_their_new_keys(houses):
    old = {"Hueber": "huber", "Hueeber": "hueber", "Kösel": "kosel", "Koesel Verlag": "edited"}
    Entry.objects.bulk_create(Entry(concordance=houses, value=v, key=k) for v, k in old.items())
    before = set(Entry.objects.values_list("pk", "value"))
    migration = import_module("acquisition.concordances.migrations.0003_keys_keep_their_umlauts")
    migration.renew_keys(apps, None)
    assert set(Entry.objects.values_list("pk", "value")) == before
    found = [lookup(houses, name) for name in ("Hüber", "Hueeber", "Koesel", "Huber")]
    assert [entry and entry.value for entry in found] == ["Hueber", "Hueeber", "Kösel", None]
