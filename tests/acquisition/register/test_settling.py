import pytest
from django.urls import reverse
from django.utils import timezone

from acquisition.lookups.judging import judge_new_cases
from acquisition.models import Case, Event, Region, Workflow
from acquisition.review.changes import Conflict, Refused
from acquisition.review.decisions import Action, Decision, decide, decide_many
from acquisition.review.undo import undo
from acquisition.routing.route import route_pending, route_period
from tests.acquisition.register.support import edit, listed, party_of, printed, standing
from tests.factories import make_title, make_user

pytestmark = pytest.mark.django_db
OWED = [("deposit", "open", "Niederbayern")]
FOR_PURCHASE = [("purchase", "open", None)]
PASSED_ON = [("deposit", "not_owed", "Niederbayern"), *FOR_PURCHASE]


def region(name):
    return Region.objects.get(name=name)


def why(client, case):
    return client.get(reverse("routing:why", args=[case.title_id])).context["sentence"]


@pytest.mark.parametrize("state", [None, "Hessen"])
def test_a_title_from_another_state_goes_to_the_next_rule_in_one_step(clerk, state):
    anna, case = make_user(subject_groups=["330"]), printed("Ilz Verlag")
    decision = Decision(Action.SETTLE, region=region(state)) if state else Decision(Action.NOT_OURS)

    outcome = decide(case.pk, clerk, decision)
    route_period(case.title.day, case.title.day)

    assert standing(case) == PASSED_ON
    assert (anna.cases.get().title, anna.cases.get().rule.key) == (case.title, "purchase")
    undo(outcome.group, clerk)
    assert standing(case) == OWED


def test_another_reason_passes_nothing_on(clerk):
    case = printed("Ilz Verlag")
    decide(case.pk, clerk, Decision(Action.NOT_OWED, "Formular"))
    assert standing(case) == PASSED_ON[:1]


def test_only_official_publications_are_claimed_in_another_state(clerk):
    deposit, official = printed("Ilz Verlag"), printed("Landratsamt Passau")
    decision = Decision(Action.SETTLE, region=region("Hessen"))
    decide_many(Case.objects.all(), clerk, decision, lambda case: True)

    assert (standing(deposit), standing(official)) == (PASSED_ON, [("official", "open", "Hessen")])
    move = Decision(
        Action.MOVE, workflow=Workflow.objects.get(key="deposit"), region=region("Hessen")
    )
    with pytest.raises(Refused, match="claims nothing in Hessen"):
        decide(official.pk, clerk, move)


def test_an_official_title_that_is_not_ours_is_no_deposit_claim_either(clerk):
    case = printed("Landratsamt Passau")
    decide(case.pk, clerk, Decision(Action.NOT_OURS))
    assert standing(case)[1:] == FOR_PURCHASE


def test_a_purchase_that_was_decided_on_is_not_undone(clerk):
    case = printed("Ilz Verlag")
    outcome = decide(case.pk, clerk, Decision(Action.NOT_OURS))
    decide(case.title.cases.latest("pk").pk, make_user(), Decision(Action.REJECT))
    with pytest.raises(Conflict):
        undo(outcome.group, clerk)


def test_a_title_that_is_owed_after_all_leaves_the_librarians_desk(clerk):
    case = printed("Ilz Verlag")
    decide(case.pk, clerk, Decision(Action.NOT_OURS))
    outcome = decide(case.pk, clerk, Decision(Action.REOPEN))
    assert standing(case) == [*OWED, ("purchase", "moved", None)]
    undo(outcome.group, clerk)
    assert standing(case) == PASSED_ON


def test_always_not_ours_settles_open_sent_and_later_claims_and_is_undone(office, clerk):
    case, other, noted, sent = (printed("Ilz Verlag") for _ in range(4))
    stranger = printed("Vils Verlag")
    decide(noted.pk, clerk, Decision(Action.NOTE, "Nachfragen"))
    Case.objects.filter(pk=sent.pk).update(state="sent", sent_at=timezone.now(), touched=True)

    data = {"action": "not_ours", "always": "on", "version": case.version}
    page = office.post(reverse("review:decide", args=[case.pk]), data, follow=True)
    later = printed("Ilz-Verlag GmbH")

    assert "Remembered for Ilz Verlag. 3 other cases have followed." in page.text
    assert standing(case) == standing(noted) == standing(sent) == PASSED_ON
    assert standing(other) == standing(later) == FOR_PURCHASE
    assert (standing(stranger), listed("publishers", "Ilz")) == (OWED, "ignore")
    assert "the register says that Ilz Verlag is not from our state" in why(office, later)

    group = Event.objects.filter(case=case).last().group
    office.post(reverse("review:undo"), {"group": group, "title": case.title_id})

    assert standing(case) == standing(other) == standing(noted) == standing(later) == OWED
    assert standing(sent) == [("deposit", "sent", "Niederbayern")]
    assert (listed("publishers", "Ilz"), party_of(case).seat_decides) == (None, False)


def test_undoing_brings_back_the_entry_and_the_claims_that_rested_on_it(clerk):
    case, other = (printed("Hanser", "Nirgendwo", state="XA-DE") for _ in range(2))
    outcome = decide(case.pk, clerk, Decision(Action.SETTLE, region=region("Berlin"), always=True))
    assert (listed("publishers", "Hanser"), standing(other)) == (["Berlin"], FOR_PURCHASE)

    undo(outcome.group, clerk)
    assert listed("publishers", "Hanser") == ["Oberbayern"]
    assert standing(other) == [("deposit", "open", "Oberbayern")]


def test_always_ours_settles_unclear_cases_whatever_the_record_says(office, clerk):
    case, other, noted = (printed("Ilz Verlag", "Neustadt", state="XA-DE") for _ in range(3))
    decide(noted.pk, clerk, Decision(Action.NOTE, "Nachfragen"))
    assert other.state == "unclear"

    outcome = decide(
        case.pk, clerk, Decision(Action.SETTLE, region=region("Schwaben"), always=True)
    )
    later = printed("Ilz Verlag", "Berlin", state="XA-DE-BE")

    settled = [("deposit", "open", "Schwaben")]
    assert standing(other) == standing(noted) == standing(later) == settled
    assert "the register says that Ilz Verlag sits there" in why(office, later)
    undo(outcome.group, clerk)
    assert standing(other)[0][1] == standing(noted)[0][1] == "unclear"


def test_always_exempt_holds_for_later_titles_and_is_undone(clerk):
    case, other = printed("Ilz Verlag"), printed("Ilz Verlag")
    outcome = decide(case.pk, clerk, Decision(Action.NOT_OWED, "Nur Kalender", always=True))
    later = printed("Ilz Verlag")

    assert party_of(case).exemption == "Nur Kalender"
    assert standing(other) == standing(later) == PASSED_ON[:1]
    undo(outcome.group, clerk)
    assert standing(case) == standing(other) == standing(later) == OWED


def test_an_exemption_outranks_a_look_up(office):
    edit(office, party_of(printed("GRIN Verlag", "München")), exemption="Liefert selbst")
    title = make_title(
        "264 _1 $a München $b GRIN Verlag", "502 __ $a Dissertation", parallel_print=True
    )
    route_pending()
    judge_new_cases()

    assert (title.cases.get().rule.key, title.cases.get().state) == ("grin", "not_owed")


def test_a_ruling_is_also_taken_back_on_the_partys_page(office, clerk):
    case, other = printed("Ilz Verlag"), printed("Ilz Verlag")
    decide(case.pk, clerk, Decision(Action.NOT_OURS, always=True))
    edit(office, party_of(case), seat="", seat_decides=False)
    assert standing(other) == OWED


def test_nothing_is_remembered_or_decided_without_a_publisher(clerk):
    case = printed("[Verlag nicht ermittelbar]")
    with pytest.raises(Refused, match="names no publisher"):
        decide(case.pk, clerk, Decision(Action.NOT_OURS, always=True))
    assert standing(case) == OWED


def test_why_here_opens_with_one_plain_sentence(office, clerk):
    case, bought = printed("Ilz Verlag"), printed("Spree", "Berlin", state="XA-DE-BE")
    page = office.get(reverse("routing:why", args=[case.title_id])).text

    sentence = "in “Pflichtexemplare” for Niederbayern, because its state code is XA-DE-BY."
    assert page.index(sentence) < page.index("state=home")
    assert why(office, bought).endswith("because the rule “Kauf” is the first that fits it.")
    decide(case.pk, clerk, Decision(Action.NOT_OURS))
    assert why(office, case).startswith("This title is in “Kauf”, because it is not from our state")
