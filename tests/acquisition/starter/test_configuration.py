import io

import pytest
from django.contrib import admin
from django.core.management import call_command

from acquisition.concordances.models import Concordance, Entry
from acquisition.dispatch.models import Team
from acquisition.models import Region, Workflow
from acquisition.routing.models import Hint, Rule
from acquisition.routing.route import route_pending
from acquisition.starter.document import read_document
from acquisition.starter.export import MODELS, export_configuration
from acquisition.starter.load import load_starter
from acquisition.starter.models import StarterState
from holdings.models import Library
from jobs.errors import Problem
from tests.factories import make_case, make_title, make_user

pytestmark = pytest.mark.django_db

HESSE = """
holdings.library:
  - {isil: DE-X1, name: Musterbibliothek, catalogues: [b3kat]}
acquisition.region:
  - {name: Hessen, code: he, state_code: XA-DE-HE}
acquisition.workflow:
  - {key: kauf, name: Kauf, kind: select, library: DE-X1, file_prefix: K, fallback_team: Erwerbung}
dispatch.team:
  - {name: Erwerbung, workflow: kauf}
concordances.concordance:
  - {key: groups, name: Fächer, kind: subject_group, entries: [004, 330]}
routing.rule:
  - {key: kauf, name: Kauf, position: 1, workflow: kauf, query: hsg=330, assignee: unbekannt}
routing.hint:
lookups.pagelookup:
"""


@pytest.fixture
def load(tmp_path):
    def load(text, *options, encoding="utf-8"):
        (tmp_path / "configuration.yaml").write_text(text, encoding)
        out = io.StringIO()
        path = str(tmp_path / "configuration.yaml")
        call_command("import_configuration", path, *options, stdout=out, stderr=out)
        return out.getvalue()

    return load


def test_the_file_holds_all_that_the_admin_edits():
    edited = {model._meta.label_lower for model in admin.site._registry}
    people = {label for label in edited if label.startswith(("auth.", "axes."))}
    data = {"concordances.entry", "concordances.change", "holdings.locallist", "review.profile"}
    data |= {"register.party", "signin.accessevent"}
    assert edited - people - data <= set(MODELS)


def test_another_library_replaces_the_starter_and_can_go_back(load):
    Rule.objects.filter(key="old").update(starts_on="2027-01-01", assignee=make_user())
    Entry.objects.filter(concordance__key="places", value__gt="B").delete()  # To save time.
    Team.objects.update(text="Guten Tag,\r\n\r\nanbei: „neu“")
    bavaria = export_configuration()

    assert "there is no user “unbekannt”" in load(HESSE, "--replace")
    StarterState.objects.update(digest="of an earlier release")
    load_starter()
    assert [Region.objects.get().name, Library.objects.get().isil] == ["Hessen", "DE-X1"]
    assert Workflow.objects.get().fallback_team.name == "Erwerbung"
    assert [entry.value for entry in Concordance.objects.get().entries.all()] == ["004", "330"]

    load(bavaria, "--replace", encoding="utf-16")
    assert export_configuration() == bavaria


def test_titles_follow_the_new_configuration(load):
    load(HESSE, "--replace")
    title = make_title()
    route_pending()
    assert (title.cases.get().workflow.key, title.cases.get().library.isil) == ("kauf", "DE-X1")


def test_without_replace_nothing_is_removed(load):
    printed = load(
        "routing.hint:\n  - {text: Dünn, key: thin}\n  - {key: n, text: N, query: pages>9}"
    )
    assert Hint.objects.get(key="thin").text == "Dünn"
    assert printed.startswith(f"routing.hint: {Hint.objects.count() - 2} kept, 1 changed, 1 added")


def test_a_dry_run_stores_nothing(load):
    assert "routing.rule: " in load(HESSE, "--replace", "--dry-run")
    assert Rule.objects.filter(key="grin").exists()


def test_what_cases_need_is_not_removed(load):
    make_case()
    with pytest.raises(Problem, match=r'workflow "Kauf" is not in the file, but cannot be removed'):
        load(HESSE, "--replace")
    assert not Library.objects.filter(isil="DE-X1").exists()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Ort;Bezirk", "not a Sichtung configuration"),
        ("routing.rule:\n  - key: a\n name: b", "Line 3 is not valid YAML"),
        ("routing.hint:\nrouting.rules:", "Did you mean “routing.rule”"),
        ("routing.hint:\nauth.user: [{username: a}]", "no section “auth.user”"),
        ("routing.hint:\n- {key: thin, text: D\ufffdnn}", "Line 2 has lost a letter"),
        ("routing.rule: yes", "not a list of rows"),
        ("routing.rule: [{name: a}]", "row 1: “key” is missing"),
        ("routing.rule: [{key: old, qeury: a}]", "Did you mean “query”"),
        ("routing.rule: [{key: old, name: [a]}]", "“name” has the wrong form"),
        ("routing.rule: [{key: old, position: first}]", "“first” value must be an integer"),
        ("routing.rule: [{key: old, workflow: none}]", 'there is no workflow "none"'),
        ("routing.rule: [{key: new}]", '"new", name: This field cannot be blank'),
        ("routing.rule: [{key: old, query: hgs=1}]", 'routing.rule "old": .*no index “hgs”'),
        ("routing.rule: [{key: old, region_sources: x}]", '"old", region_sources: '),
        ("routing.hint: [{key: thin}, {key: thin, text: a, query: b}]", "already exists"),
        ("concordances.concordance: [{key: places, kind: text}]", "only when it is replaced"),
        ("concordances.concordance: [{key: places, entries: [{valeu: a}]}]", "Entry 1 needs"),
        ("concordances.concordance: [{key: places, entries: x.tsv}]", "not a list"),
    ],
)
def test_a_wrong_file_gets_its_cause_and_changes_nothing(load, text, cause):
    if text.startswith(("routing", "concordances")) and "YAML" not in cause:
        text += "\nacquisition.region: [{name: Neuland, code: neu}]"
    with pytest.raises(Problem, match=cause):
        load(text)
    assert not Region.objects.filter(name="Neuland").exists()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            "acquisition.region:\n- {name: Hessen, code: he}\n"
            "acquisition.region:\n- {name: Südhessen, code: she, parent: Hessen}",
            "Line 3 repeats “acquisition.region” of line 1",
        ),
        ("acquisition.region:\n- name: A\n  code: a\n  name: B", "Line 4 repeats “name” of line 2"),
    ],
)
def test_a_repeated_section_or_field_is_not_dropped(text, cause):
    with pytest.raises(Problem, match=cause):
        read_document(text.encode())
