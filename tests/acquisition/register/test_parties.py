import pytest
from django.core.management import call_command

from acquisition.concordances.models import Entry
from acquisition.models import Case
from acquisition.register.merging import renew_keys
from acquisition.register.models import Party, Spelling
from acquisition.register.parties import parties_for
from acquisition.staff.team import Team
from acquisition.upgrade.remap import start_over
from tests.acquisition.register.support import party_of, printed
from tests.factories import make_case, make_title

pytestmark = pytest.mark.django_db


def test_the_register_grows_from_the_claims_and_leaves_the_lists_alone():
    entries = Entry.objects.count()
    one, other = printed("Ilz Verlag GmbH"), printed("[Ilz-Verlag]")
    purchase = printed("Spree Verlag", "Berlin", state="XA-DE-BE")

    assert party_of(one) == party_of(other) == Party.objects.get()
    assert party_of(purchase) is None
    assert Entry.objects.count() == entries


@pytest.mark.parametrize(
    ("publisher", "lines", "name"),
    [
        ("Landratsamt", [], "Landratsamt Passau"),
        ("Landratsamt", ["710 1_ $a Unterallgäu $4 ctb"], "Landratsamt Unterallgäu"),
        ("Amt für Wege", [], "Amt für Wege, Passau"),
        ("Bundesamt für Wege", [], "Bundesamt für Wege"),
        ("Stadt Passau", ["110 1_ $a Passau $4 aut"], "Stadt Passau"),
        ("Heimat- und Geschichtsverein", [], "Heimat- und Geschichtsverein, Passau"),
        ("Издательство Ильц", [], "Издательство Ильц"),
        ("Selbstverlag", [], "Erika Muster"),
    ],
)
def test_a_party_is_named_in_full(publisher, lines, name):
    assert party_of(printed(publisher, "[Passau]", *lines)).name == name


def test_offices_of_two_places_are_two_parties():
    passau, cham = printed("Landratsamt"), printed("Landratsamt", "Cham")

    assert party_of(cham) != party_of(passau) == party_of(printed("Landratsamt Passau"))


def test_the_team_says_whether_the_body_or_the_publisher_owes():
    Team.objects.filter(name="Pflichtstelle").update(claims_from_bodies=True)

    assert party_of(printed("Ilz Verlag", "Passau", "710 2_ $a Ilzbund $4 isb")).name == "Ilzbund"


def test_asking_changes_nothing_and_takes_few_queries(django_assert_max_num_queries):
    cases = [make_case(workflow="deposit") for _ in range(8)]
    with django_assert_max_num_queries(5):
        assert parties_for(cases) == dict.fromkeys(case.pk for case in cases)
    assert not Party.objects.exists()


def test_an_upgrade_fills_the_register_from_the_stored_claims():
    make_case(make_title(), "deposit", state=Case.State.SENT, touched=True)
    start_over()
    call_command("remap_titles")

    assert Party.objects.get().name == "Spreebogen Verlag"


def test_keys_follow_a_new_folding():
    case = printed("Ilz Verlag")
    Spelling.objects.update(key="as an older release had it")
    Party.objects.update(address="Ilzufer 1")
    printed("Ilz-Verlag GmbH")  # It arrives before the keys are renewed.
    renew_keys()

    assert party_of(case) == Party.objects.get(name="Ilz Verlag", address="Ilzufer 1")
    assert Party.objects.count() == 1
