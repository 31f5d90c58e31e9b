import pytest
from django.urls import reverse
from django.utils import timezone

from acquisition.concordances.models import Entry
from acquisition.concordances.upkeep import Change
from acquisition.dispatch.ledger import accounts
from acquisition.models import Case
from acquisition.register.duplicates import duplicates
from acquisition.register.models import Party
from acquisition.register.seats import Seat, seat_of
from jobs.roles import Role
from tests.acquisition.register.support import edit, listed, party_of, printed, standing
from tests.factories import make_isbn, make_user

pytestmark = pytest.mark.django_db


def test_a_claim_leads_to_its_party_where_a_clerk_enters_the_address(office):
    case = printed("Ilz Verlag")
    party, changes = party_of(case), Change.objects.count()
    assert party.get_absolute_url() in office.get(reverse("review:case", args=[case.pk])).text

    edit(office, party, address="Ilzufer 1\r\n\r\n94032 Passau", email="post@ilz.example")

    assert party_of(case).address == "Ilzufer 1\n94032 Passau"
    assert "post@ilz.example" in office.get(reverse("register:parties"), {"q": "ilz"}).text
    assert Change.objects.count() == changes


def test_seat_spellings_and_prefixes_are_entries_of_the_lists(office, clerk):
    party = party_of(printed("Ilz Verlag"))

    edit(office, party, seat="Oberpfalz", other_spellings="Ilzbuch", isbn_prefixes="978-3-99999")

    isbn = make_isbn(1, "978399999")
    assert listed("publishers", "Ilz") == listed("publishers", "Ilzbuch") == ["Oberpfalz"]
    assert listed("isbn_prefixes", isbn) == ["Oberpfalz"]
    assert {c.value for c in Change.objects.filter(user=clerk)} == {
        "Ilz Verlag",
        "Ilzbuch",
        "978-3-99999",
    }
    assert party_of(printed("Ilzbuch", "Nirgendwo", state="XA-DE")) == party

    edit(office, party, other_spellings="", isbn_prefixes="")
    assert listed("publishers", "Ilzbuch") is listed("isbn_prefixes", isbn) is None
    edit(office, party, seat="")
    assert listed("publishers", "Ilz") is None


def test_an_edit_in_the_concordance_shows_in_the_register_and_is_not_overwritten(office):
    party = party_of(printed("Carl Hanser Verlag", "München"))
    page = office.get(party.get_absolute_url()).context
    assert page["form"].initial["seat"] == "Oberbayern"

    Entry.objects.filter(value="Carl Hanser").update(targets=["Schwaben"])

    assert seat_of(party) == Seat(("Schwaben",))
    stale = edit(office, party, seen=page["seen"], seat="Oberbayern")
    assert "changed this entry meanwhile" in stale.text
    assert listed("publishers", "Carl Hanser") == ["Schwaben"]


def test_the_seat_of_a_body_is_in_the_list_of_official_bodies(office):
    edit(office, party_of(printed("Landratsamt Passau")), seat="Niederbayern")

    assert listed("official_bodies", "Landratsamt Passau") == ["Niederbayern"]
    assert listed("publishers", "Landratsamt Passau") is None


def test_a_new_name_keeps_the_old_one_as_a_spelling(office):
    case = printed("Ilz Verlag")
    edit(office, party_of(case), name="Ilz Medien Huber GmbH")

    assert party_of(case) == party_of(printed("Ilz Medien Huber")) == Party.objects.get()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"other_spellings": "Vils Verlag"}, "Merge the two"),
        ({"name": "???"}, "is not a name"),
        ({"isbn_prefixes": "978-3"}, "too short"),
        ({"isbn_prefixes": "Beck"}, "not an ISBN prefix"),
        ({"seat_decides": True}, "Please choose the seat"),
    ],
)
def test_a_bad_entry_is_refused_with_its_cause(office, changes, message):
    printed("Vils Verlag")
    assert message in edit(office, party_of(printed("Ilz Verlag")), **changes).text


def test_an_exemption_holds_until_it_is_lifted(office):
    case = printed("Ilz Verlag")
    edit(office, party_of(case), exemption="Nur Formulare")
    later = printed("Ilz Verlag")
    assert standing(case) == standing(later) == [("deposit", "not_owed", "Niederbayern")]
    assert "Nur Formulare" in later.reason

    edit(office, party_of(case), exemption="")
    assert standing(case) == standing(later) == [("deposit", "open", "Niederbayern")]


def test_the_page_has_the_history_of_claims_and_deliveries(office):
    case, other = printed("Ilz Verlag"), printed("Vils Verlag")
    now = timezone.now()
    Case.objects.filter(pk=case.pk).update(state="delivered", sent_at=now, delivered_at=now)

    page = office.get(party_of(case).get_absolute_url())

    assert list(page.context["page"]) == [case]
    assert case.title.title in page.text and other.title.title + "<" not in page.text


@pytest.mark.parametrize(
    ("one", "other", "is_suggested"),
    [
        ("Roman-Herzog-Inst.", "Roman-Herzog-Institut e.V.", True),
        ("Tourisnusverband Franken", "Tourismusverband Franken", True),
        ("Drachenhut", "Drachenhut, Dieter Nöth", True),
        ("Heimatverein Au", "Heimatverein Aub", False),
        ("Maria Huber", "Mario Huber", False),
    ],
)
def test_duplicates_are_suggested(one, other, is_suggested):
    pair = {party_of(printed(one)), party_of(printed(other))}
    assert [set(each) for each in duplicates()] == [pair] * is_suggested


def test_merging_loses_nothing_and_splitting_parts_them_again(office):
    short, long = printed("Roman-Herzog-Inst."), printed("Roman-Herzog-Institut")
    kept, other = party_of(long), party_of(short)
    edit(office, kept, address="Neu 1", seat="Oberbayern")
    edit(office, other, address="Alt 2", email="rhi@example.org")
    assert other.name in office.get(reverse("register:duplicates")).text

    office.post(reverse("register:merge", args=[kept.pk]), {"other": other.pk})

    merged = party_of(short)
    assert (merged, merged.address, merged.email) == (kept, "Neu 1", "rhi@example.org")
    assert "Alt 2" in merged.notes
    assert listed("publishers", "Roman-Herzog-Inst.") == ["Oberbayern"]
    assert [(each.name, each.owed) for each in accounts(long.workflow)] == [(kept.name, 2)]

    spelling = kept.spellings.get(value=other.name)
    office.post(reverse("register:split", args=[kept.pk]), {"spelling": spelling.pk})

    assert party_of(short) != party_of(long) == kept
    assert duplicates() == []


def test_two_that_are_not_the_same_are_not_suggested_again(office):
    one, other = party_of(printed("Ilz-Inst.")), party_of(printed("Ilz-Institut"))
    assert duplicates(one) == [(one, other)]
    office.post(reverse("register:merge", args=[one.pk]), {"other": other.pk, "distinct": 1})

    assert (duplicates(), Party.objects.count()) == ([], 2)


def test_the_admin_lists_the_register_and_leads_to_the_same_form(client):
    party = party_of(printed("Ilz Verlag"))
    client.force_login(make_user(Role.LIST_KEEPER))

    assert "Ilz Verlag" in client.get(reverse("admin:register_party_changelist")).text
    change = client.get(reverse("admin:register_party_change", args=[party.pk]))
    assert change.url == party.get_absolute_url()
    new = client.get(reverse("admin:register_party_add")).url
    client.post(new, {"name": "Vils Verlag", "kind": "publisher", "email": "v@example.org"})
    assert party_of(printed("Vils-Verlag")).email == "v@example.org"
