"""What the rule editor and the lists' forms do for a newcomer."""

import pytest
from django.urls import reverse

from acquisition.concordances.models import Concordance
from acquisition.models import Workflow
from acquisition.query.compile import compile_query
from acquisition.query.warnings import warnings_about
from acquisition.routing.models import Rule
from harvest.models import Title
from tests.acquisition.routing.helpers import BAVARIA, GERMANY, PRINT, edit_rule, imprint, routed
from tests.acquisition.routing.test_pages import keeper, submit, text_of  # noqa: F401

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("keeper")]
MOVE = "Move before “Pflichtexemplare aus Bayern”"


def new_rule(client, query, **values):
    data = {"query": query, "position": 100, "enabled": "on", "action": "preview"}
    data |= {"workflow": Workflow.objects.get(key="official").pk}
    data |= {"first": "2000-01-01", "last": "2100-01-01"}
    return client.post(reverse("routing:new"), data | values)


def test_a_preview_needs_no_name_but_saving_does(client):
    assert "The change affects" in text_of(new_rule(client, "place=Passau"))
    assert "Nothing is saved. Please" in text_of(new_rule(client, "place=Passau", action="save"))


def test_the_earlier_rule_is_named_and_the_draft_can_move_before_it(client):
    routed(PRINT, BAVARIA, imprint("Passau"))
    page = new_rule(client, "place=Passau")
    assert f"aus Bayern” takes 1 title that fits. {MOVE}" in text_of(page)
    assert 'name="move_to" value="25"' in page.text
    moved = new_rule(client, "place=Passau", move_to=25, action="")
    assert "affects 1 of 1" in text_of(moved)
    assert "The earlier rule" not in moved.text
    assert moved.context["form"]["position"].value() == "25"
    assert not Rule.objects.filter(position=25).exists()


def test_a_rule_that_leaves_a_title_outside_our_area_is_not_blamed(client):
    edit_rule("official", only_home=True)
    routed(PRINT, GERMANY, imprint("Kiel", "Stadt Kiel"))
    assert [each.rule.key for each in new_rule(client, "place=Kiel").context["earlier"]] == [
        "purchase"
    ]


def test_a_saved_rule_hears_of_earlier_ones_only_if_nothing_new_reaches_it(client):
    routed(PRINT, BAVARIA, imprint("Passau"))
    assert MOVE in text_of(submit(client, "purchase", "preview"))
    routed(PRINT, GERMANY, imprint("Kiel"))
    assert MOVE not in text_of(submit(client, "purchase", "preview"))
    edit_rule("purchase", query="place=Kiel")
    assert MOVE in text_of(submit(client, "purchase", "preview", query='place any "Kiel Passau"'))


@pytest.mark.parametrize(
    ("query", "warning"),
    [
        ("hsg=33O", "“33O” is not a subject group of the DNB. Did you mean “330”?"),
        ('sgt any "330 X*"', "“X*” is not a subject group"),
        ("vfo=XA-DE-BAY", "is not a country or state code"),
        ("state=XA-QQ", "is not a country or state code"),
        ("state=he", "Did you mean “XA-DE-HE”?"),
        ("spr=deu", "Did you mean “ger”?"),
        ("language=qqq", "is not a known language code"),
    ],
)
def test_an_impossible_value_gets_a_warning(query, warning):
    (found,) = warnings_about(query)
    assert warning in found


def test_possible_values_get_none():
    groups = 'hsg any "0** S k 4 741.5 17 3?0 unknown *" AND hsg>399 AND hsg=""'
    states = 'state any "home XA-DE xa-de-by XA-DE-* X* ZZ XA-AT-9 XD-US XA-DDDE XA unknown"'
    assert warnings_about(f'{groups} AND {states} AND spr any "ger fre lat gmh mul e*"') == []
    assert warnings_about("hsg=(") == []


def test_the_warning_shows_in_the_preview_and_with_the_saved_rule(client):
    assert "“33O” is not a subject group" in text_of(new_rule(client, "hsg=33O"))
    edit_rule("purchase", query="hsg=33O")
    assert "Kauf: “33O” is not" in text_of(client.get(reverse("routing:rules")))


def test_criteria_are_shown_with_what_they_say(client):
    deposit = client.get(reverse("routing:rule", args=[Rule.objects.get(key="deposit").pk]))
    assert [each.key for each in deposit.context["used"]] == ["from_home", "no_state"]
    for page in ("routing:rules", "routing:indexes"):
        assert "Digitalisat criterion=digitised online=yes" in text_of(client.get(reverse(page)))


def test_a_list_goes_by_its_name_too_and_then_keeps_it(client):
    title = routed(PRINT, GERMANY, imprint("Passau"))
    assert Title.objects.get(compile_query('place within "orte:home"')) == title
    edit_rule("purchase", query='series within "Reihen in Fortsetzung"')
    listed = Concordance.objects.get(key="standing_orders")
    url = reverse("admin:concordances_concordance_change", args=[listed.pk])
    page = client.post(url, {"name": "Anders", "kind": "text"}, follow=True)
    assert "keeps its name, because these use it: Kauf" in page.text
    found = client.get(reverse("admin:concordances_concordance_changelist"), {"q": "praefix"})
    assert [each.key for each in found.context["cl"].result_list] == ["isbn_prefixes"]


def test_an_entry_s_regions_are_ticked_even_in_an_empty_list(client):
    publishers = Concordance.objects.get(key="publishers")
    publishers.entries.all().delete()
    add = reverse("admin:concordances_entry_add")
    shown = {"_changelist_filters": f"concordance__id__exact={publishers.pk}"}
    assert 'type="checkbox" name="targets" value="Hessen"' in client.get(add, shown).text
    client.post(add, {"concordance": publishers.pk, "value": "A", "targets": ["Hessen", "Berlin"]})
    entry = publishers.entries.get()
    assert entry.targets == ["Hessen", "Berlin"]
    form = client.get(reverse("admin:concordances_entry_change", args=[entry.pk]))
    assert str(form.context["adminform"].form["targets"]).count("checked") == 2
