import shutil

import pytest
from django.apps import apps

from acquisition.concordances.models import Concordance
from acquisition.dispatch.models import Team
from acquisition.models import Region
from acquisition.routing.models import Hint, Rule
from acquisition.starter.export import MODELS, export_configuration
from acquisition.starter.load import DATA, load_starter
from acquisition.starter.models import StarterState

pytestmark = pytest.mark.django_db

ADDITIONS = """
routing.hint:
  - {key: new, text: Neu, query: pages>900}
acquisition.region:
  - {name: Spreeinsel, code: si, parent: Berlin}
concordances.concordance:
  - {key: text_types, entries: {Gedicht: Lyrik, Essay: Fachbuch}}
"""


@pytest.fixture
def release(tmp_path):
    """Loads a later release of the starter, which has one more file."""

    def release(text):
        shutil.copytree(DATA, tmp_path, dirs_exist_ok=True)
        (tmp_path / "99-more.yaml").write_text(text)
        load_starter(tmp_path)

    return release


def test_every_starter_row_is_valid():
    for label in MODELS:
        for instance in apps.get_model(label).objects.all():
            instance.full_clean()


def test_an_unchanged_starter_costs_one_query(django_assert_num_queries):
    with django_assert_num_queries(1):
        load_starter()


def test_edits_deletions_and_new_names_outlast_a_later_load(release):
    Rule.objects.filter(key="purchase").update(query="pages>5", enabled=False)
    Hint.objects.all().delete()
    Team.objects.filter(name="Team Inland 2").update(name="Team Ausland")
    Team.objects.get(name="Pflichtstelle").regions.clear()
    entries = Concordance.objects.get(key="places").entries
    entries.exclude(value="München").delete()
    entries.filter(value="München").update(targets=["Schwaben"])
    Concordance.objects.filter(key="publishers").update(key="verlage")
    before = export_configuration()
    release("# Nothing new.")
    assert export_configuration() == before


def test_a_later_release_adds_what_is_new(release):
    release(ADDITIONS)
    assert Hint.objects.filter(key="new").exists()
    assert Region.objects.get(name="Spreeinsel").parent.name == "Berlin"
    entries = dict(
        Concordance.objects.get(key="text_types").entries.values_list("value", "targets")
    )
    assert (entries["Gedicht"], entries["Essay"]) == (["Lyrik"], ["Essay"])


def test_a_new_row_gives_way_to_the_librarys_own(release):
    Hint.objects.create(key="new", text="Unser", query="pages>1")
    Region.objects.filter(name="Berlin").delete()
    release(ADDITIONS)
    assert Hint.objects.get(key="new").text == "Unser"
    assert not Region.objects.filter(name="Spreeinsel").exists()


def test_a_replaced_configuration_gets_no_additions(release):
    StarterState.objects.update(replaced=True)
    release(ADDITIONS)
    assert not Hint.objects.filter(key="new").exists()
