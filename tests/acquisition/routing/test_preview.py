import pytest

from acquisition.models import Region, Workflow
from acquisition.routing.evaluate import outcomes
from acquisition.routing.models import Rule
from acquisition.routing.preview import preview, rules_with
from harvest.models import Title
from tests.acquisition.routing.helpers import BAVARIA, PRINT, edit_rule, imprint, routed
from tests.factories import make_user

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def titles():
    return [
        routed(),
        routed(BAVARIA, imprint("Passau")),
        routed(BAVARIA, imprint("Passau"), "506 0_ $a frei"),
        routed(BAVARIA, imprint("Passau", "Stadt Passau")),
        routed(BAVARIA, imprint("Bamberg"), PRINT),
    ]


def moves(key, **values):
    draft = Rule.objects.filter(key=key).first() or Rule(key=key)
    for name, value in values.items():
        setattr(draft, name, value)
    result = preview(draft, Title.objects.all())

    def differing(rules):
        found = outcomes(Title.objects.all(), rules).items()
        return {(pk, *outcome[1:]) for pk, each in found for outcome in each}

    # The preview's short cuts must not change the answer.
    assert result.affected == len(
        {row[0] for row in differing(None) ^ differing(rules_with(draft))}
    )
    return {(kind, *move[:3]) for kind, each in result.moves.items() for move in each}


def test_titles_enter_and_nothing_is_saved():
    assert moves("online-deposit", enabled=True) == {
        ("enter", "Kauf", "Pflichtexemplare", 1),
        ("enter", "No workflow", "Pflichtexemplare", 1),
    }
    assert not Rule.objects.get(key="online-deposit").enabled


def test_titles_leave_to_the_next_rule_that_fits():
    assert moves("deposit", enabled=False) == {("leave", "Pflichtexemplare", "Kauf", 1)}
    assert moves("purchase", query="state=XA-DE-BY AND access<>free") == {
        ("leave", "Kauf", "No workflow", 1)
    }


def test_region_and_assignee_change():
    swabia = Region.objects.get(name="Schwaben")
    assert moves("deposit", region=swabia) == {("region", "Oberfranken", "Schwaben", 1)}
    assert moves("purchase", assignee=make_user(name="eva")) == {
        ("assignee", "Unassigned", "eva", 2)
    }


def test_order_new_rules_and_additional_workflows():
    assert moves("purchase", position=25) == {("enter", "Pflichtexemplare", "Kauf", 1)}
    assert moves("new", position=55, query="online=yes") == {("enter", "Kauf", "No workflow", 2)}
    extra = Workflow.objects.get(key="bibliography")
    assert moves("new", position=99, query="place=Passau", workflow=extra) == {
        ("enter", "No workflow", "Landesbibliographie", 3)
    }
    assert moves("purchase", name="Anders") == set()


def test_decided_cases_are_counted_and_examples_given(titles):
    titles[0].cases.update(state="rejected", touched=True)
    draft = Rule.objects.get(key="purchase")
    draft.enabled = False
    result = preview(draft, Title.objects.all())
    assert (result.titles, result.affected, result.settled) == (5, 2, 1)
    assert set(result.moves["leave"][0].examples) == set(titles[:2])


def test_the_mending_of_a_broken_rule_can_be_previewed():
    draft = Rule.objects.get(key="purchase")
    edit_rule("purchase", query="place within gone")
    assert preview(draft, Title.objects.all()).count("enter") == 2
