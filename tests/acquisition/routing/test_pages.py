import pytest
from django.forms.models import model_to_dict
from django.urls import reverse
from django.utils.html import strip_tags

from acquisition.routing.explain import explain
from acquisition.routing.models import Revision, Rule
from jobs.models import Run
from jobs.roles import Role
from jobs.runner import execute
from tests.acquisition.routing.helpers import BAVARIA, GERMANY, PRINT, edit_rule, imprint, routed
from tests.factories import make_user
from tests.fixtures.browser import accessibility_violations

pytestmark = pytest.mark.django_db


@pytest.fixture
def keeper(client):
    user = make_user(Role.LIST_KEEPER, name="keeper")
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return user


def text_of(response):
    assert response.status_code == 200
    return " ".join(strip_tags(response.text).split())


def submit(client, key, action, view="routing:rule", **values):
    rule = Rule.objects.get(key=key)
    data = {name: value for name, value in model_to_dict(rule).items() if value}
    data |= {"first": "2000-01-01", "last": "2100-01-01", "revision": rule.revisions.first().pk}
    return client.post(reverse(view, args=[rule.pk]), data | values | {"action": action})


def test_saving_and_applying_moves_cases_and_is_recorded(client, keeper):
    title = routed(BAVARIA)
    submit(client, "online-deposit", "apply", enabled="on")
    execute(Run.objects.get(kind="apply_rules"))
    assert title.cases.get().workflow.key == "deposit"
    revision = Revision.objects.first()
    assert (revision.user, revision.changes) == (keeper, {"enabled": [False, True]})
    assert "Changed keeper" in text_of(client.get(reverse("routing:history")))


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"query": "online=yes\r\nAND 100%=x"}, "position 16: there is no index “100%”"),
        ({"region_sources": "place=Ulm"}, "is neither “state” nor"),
        ({"library_exceptions": "DE-0: online=yes"}, "known library"),
        ({"last": "1999-01-01"}, "ends before it starts"),
        ({"revision": 0}, "Somebody has changed this rule"),
    ],
)
def test_a_bad_change_is_explained_and_not_saved(client, keeper, values, message):
    assert message in text_of(submit(client, "purchase", "save", name="Anders", **values))
    assert Rule.objects.get(key="purchase").name == "Kauf"


def test_the_admin_checks_queries_and_keeps_the_history_too(client, keeper):
    view = "admin:routing_rule_change"
    assert "did you mean “place”" in text_of(
        submit(client, "purchase", "", view, query="plase=Ulm")
    )
    submit(client, "purchase", "", view, query="hsg=330")
    rule = Rule.objects.get(query="hsg=330")
    client.post(reverse("admin:routing_rule_delete", args=[rule.pk]), {"post": "yes"})
    recorded = Revision.objects.filter(user=keeper).values_list("name", "action")
    assert list(recorded) == [("Kauf", "deleted"), ("Kauf", "changed")]


def test_a_broken_rule_is_shown_and_keeps_no_page_from_opening(client, keeper):
    title = routed()
    edit_rule("official", query="issuer within gone")
    for response in (
        client.get(reverse("routing:rules")),
        client.get(reverse("routing:why", args=[title.pk])),
        submit(client, "purchase", "preview"),
    ):
        assert "there is no list “gone”" in text_of(response)


def test_why_names_the_rule_and_the_entry(client, keeper):
    title = routed(PRINT, GERMANY, imprint("[Muenchen]"))
    verdicts = [step.verdict for step in explain(title)]
    assert verdicts == [*["fails"] * 3, "takes", "not_reached", "off", "not_reached", "off"]
    page = text_of(client.get(reverse("routing:why", args=[title.pk])))
    assert "“[Muenchen]” matches the entry “München” in Orte → Oberbayern" in page


def test_why_names_the_failed_clauses_for_a_title_without_a_case(client, keeper):
    title = routed("506 0_ $a frei")
    failed = {step.rule.key: step.deciding_clauses() for step in explain(title)}
    assert ("access<>free", ["free"]) in [(each.text, each.values) for each in failed["purchase"]]
    assert "online=no" in [each.text for each in failed["deposit"]]
    assert "online=yes" not in [each.text for each in failed["grin"]]
    assert "in no workflow" in text_of(client.get(reverse("routing:why", args=[title.pk])))
    edit_rule("purchase", query="online=yes")
    assert "have changed since" in text_of(client.get(reverse("routing:why", args=[title.pk])))


def test_coverage_shows_gaps_overlaps_and_the_unassigned_titles(client, keeper):
    make_user(subject_groups=["330", "650"])
    make_user(subject_groups=["330"])
    routed("082 74 $a 340 $2 23sdnb", "245 10 $a Wegerecht")
    context = client.get(reverse("routing:coverage")).context
    assert [subject.code for subject in context["several"]] == ["330"]
    assert (context["nobody"][0].code, context["nobody"][0].waiting) == ("340", 1)
    assert "Wegerecht" in text_of(client.get(reverse("routing:unassigned"), {"group": "340"}))


def test_a_librarian_may_ask_why_but_not_change_rules(client):
    client.force_login(make_user(), "django.contrib.auth.backends.ModelBackend")
    assert client.get(reverse("routing:why", args=[routed().pk])).status_code == 200
    assert submit(client, "purchase", "save").status_code == 403


@pytest.mark.exhaustive
def test_a_keeper_previews_and_saves_a_rule_in_the_browser(open_page):
    title = routed(BAVARIA, imprint("Passau"))
    page = open_page(make_user(Role.LIST_KEEPER))
    page.goto(reverse("routing:rules"))
    assert accessibility_violations(page) == []
    page.get_by_role("link", name="Netzpublikationen aus Bayern").click()
    page.get_by_label("Switched on").check()
    page.get_by_role("button", name="Preview").click()
    page.get_by_text("Kauf → Pflichtexemplare").wait_for()
    assert accessibility_violations(page) == []
    page.get_by_role("button", name="Save for new titles").click()
    page.get_by_text("is saved").wait_for()
    assert Rule.objects.get(key="online-deposit").enabled
    page.goto(reverse("routing:why", args=[title.pk]))
    assert accessibility_violations(page) == []
