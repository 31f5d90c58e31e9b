"""The command `setup`, and what the rules then make of titles."""

import re

import pytest
from django.core.management import call_command

from acquisition.concordances.importing import import_list
from acquisition.concordances.models import Concordance
from acquisition.dispatch.models import Batch, LetterTerms
from acquisition.models import Case, HomeArea, Region
from acquisition.routing.explain import explain
from acquisition.routing.models import Rule
from acquisition.staff.team import Team
from acquisition.starter.export import export_configuration
from acquisition.starter.load import load_starter
from acquisition.starter.models import Correction, StarterState
from jobs.errors import Problem
from tests.acquisition.dispatch.support import send
from tests.acquisition.routing.helpers import PRINT, imprint, routed

pytestmark = pytest.mark.django_db
SAXONY = "--name Landesbibliothek --isil DE-14 --state XA-DE-SN --catalogue k10plus"
FRANCONIA = "--name UB --isil DE-20 --state by --catalogue b3kat --districts Unterfranken"


def set_up(options, *more):
    call_command("setup", *options.split(), *more)


def printed(place, publisher="Probeverlag", *lines):
    return routed(PRINT, imprint(place, publisher), *lines, without=["044"])


def case_of(title):
    case = title.cases.get()
    return case.workflow.key, case.region and case.region.name, case.state


def test_another_state_claims_what_is_its_own_and_nothing_else():
    set_up(SAXONY)
    titles = [
        printed("Leipzig"),
        printed("München", "C.H. Beck"),
        printed("Dresden", "Sächsisches Staatsministerium für Kultus"),
        printed("München", "Bayerisches Staatsministerium der Justiz"),
        printed("Leipzig", "Bundesverwaltungsgericht"),
    ]
    assert [case_of(title)[:2] for title in titles] == [
        ("deposit", "Sachsen"),
        ("purchase", None),
        ("official", "Sachsen"),
        ("purchase", None),
        ("deposit", "Sachsen"),
    ]
    assert {case.library.isil for case in Case.objects.all()} == {"DE-14"}
    verdicts = {step.rule.key: step.verdict for step in explain(titles[3])}
    assert (verdicts["official"], verdicts["purchase"]) == ("left_out", "takes")


def test_nothing_bavarian_remains_but_the_state_itself():
    printed("Passau")
    set_up(SAXONY)
    exported = export_configuration()
    settings = re.sub(r"(?m)^ *- \{value: .*$", "", exported)
    assert not re.findall(r"GRIN|DE-12\b|Bayerisch|Bavarica|München|Pflichtstücke|Inland", settings)
    assert not re.findall(r"targets: [^}]*(?:Oberbayern|franken|Oberpfalz)", exported)
    assert not Region.objects.filter(parent__isnull=False).exists()
    assert Case.objects.get().workflow.key == "purchase"


def test_a_plain_list_maps_to_the_home_state():
    set_up(SAXONY)
    publishers = Concordance.objects.get(key="publishers")
    import_list(publishers, b"Elbhang-Verlag\nPleisse-Presse\n", "verlage.txt")
    assert {tuple(entry.targets) for entry in publishers.entries.all()} == {("Sachsen",)}


def test_a_library_for_one_district_leaves_the_others_and_asks_where_nothing_tells():
    set_up(FRANCONIA)
    unplaced = routed(PRINT, imprint("Nirgendwo", "Probeverlag"), "044 __ $c XA-DE-BY")
    assert case_of(printed("Würzburg")) == ("deposit", "Unterfranken", "open")
    assert case_of(printed("Passau"))[0] == "purchase"
    assert case_of(unplaced) == ("deposit", "Bayern", "unclear")
    assert not Rule.objects.filter(key="grin").exists()


def test_a_library_without_a_deposit_right_only_buys():
    set_up(SAXONY, "--no-deposit")
    for publisher in ("Probeverlag", "Sächsisches Staatsministerium für Kultus"):
        assert case_of(printed("Dresden", publisher))[0] == "purchase"
    assert [team.name for team in Team.objects.all()] == ["Erwerbung"]


def test_the_ready_answer_changes_nothing():
    before = export_configuration()
    name = "Bayerische Staatsbibliothek"
    set_up("--isil DE-12 --state Bayern --catalogue b3kat --official all", "--name", name)
    assert export_configuration() == before


def test_a_second_run_shows_what_would_change_and_spares_the_library_s_edits(capsys):
    set_up(SAXONY)
    Rule.objects.filter(key="deposit").update(description="Unsere Notiz")
    Team.objects.filter(name="Erwerbung").update(addresses=["kauf@library.example"])
    before, queries = export_configuration(), dict(Rule.objects.values_list("key", "query"))
    set_up(SAXONY)
    assert "Nothing would change." in capsys.readouterr().out
    set_up("--state XA-DE-TH")
    assert "Home state: Sachsen -> Thüringen" in capsys.readouterr().out
    assert export_configuration() == before

    set_up("--state XA-DE-TH --apply")

    assert case_of(printed("Erfurt"))[:2] == ("deposit", "Thüringen")
    assert dict(Rule.objects.values_list("key", "query")) == queries
    assert Rule.objects.get(key="deposit").description == "Unsere Notiz"
    assert Team.objects.get(name="Erwerbung").addresses == ["kauf@library.example"]


def test_an_upgrade_keeps_the_library_s_answers():
    set_up(SAXONY, "--deposit-team", "pflicht@library.example")
    before = export_configuration()
    StarterState.objects.update(digest="of the release before")
    load_starter()
    assert (export_configuration(), Correction.objects.count()) == (before, 0)


def test_a_library_that_adapted_its_rules_by_hand_keeps_its_state():
    Rule.objects.filter(key="deposit").update(region=Region.objects.get(name="Hessen"))
    HomeArea.objects.all().delete()
    StarterState.objects.update(digest="of the release before")
    load_starter()
    assert HomeArea.our_state().name == "Hessen"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--name X", "needs --isil, --state, --catalogue"),
        (SAXONY.replace("XA-DE-SN", "Tirol"), "Tirol is not one .* Choose from: Baden"),
        (SAXONY.replace("k10plus", "alma-bsb"), "Choose from: b3kat"),
        (SAXONY.replace("DE-14", "14"), "is not an ISIL"),
        (SAXONY + " --districts Oberbayern", "Oberbayern is not one"),
        (SAXONY + " --purchase-team kauf", "valid email"),
    ],
)
def test_a_wrong_answer_is_named_and_changes_nothing(options, cause):
    with pytest.raises(Problem, match=cause):
        set_up(options)
    assert HomeArea.our_state().name == "Bayern"


@pytest.mark.parametrize("law", ["", "Nach dem Probegesetz ist ein Exemplar abzuliefern."])
def test_letters_wait_for_their_legal_basis(smtp, law):
    set_up(SAXONY, "--deposit-team", "pflicht@library.example", "--deposit-law", law)
    printed("Leipzig").cases.update(holdings="not_held", checked_at="2100-01-01T00:00Z")
    send(now=True)
    (mail,) = smtp.messages
    letters = [part for part in mail.iter_attachments() if "_brief" in part.get_filename().lower()]
    assert len(letters) == bool(law)
    assert ("Briefe warten" in mail.get_body("plain").get_content()) == (not law)
    assert LetterTerms.objects.get(name="Pflichtexemplare aus Sachsen").legal_basis == law


def test_in_a_trial_nothing_is_sent(smtp):
    set_up(SAXONY, "--deposit-team", "pflicht@library.example", "--trial")
    printed("Leipzig").cases.update(holdings="not_held", checked_at="2100-01-01T00:00Z")
    assert "This is a trial" in send(now=True).error
    assert (Batch.objects.count(), Case.objects.get().state) == (0, "open")
    set_up("--go-live")
    send(now=True)
    assert (len(smtp.messages), Case.objects.get().state) == (1, "sent")


def test_an_address_in_care_of_somebody_proves_no_seat():
    case = printed("Passau", "Erika Muster c/o Impressumsdienst").cases.get()
    assert (case.state, "Nachsendeadresse" in case.reason) == ("unclear", True)
