import pytest
from django.urls import reverse

from acquisition.concordances.models import Concordance
from acquisition.models import Criterion, HomeArea
from acquisition.query.compile import QueryError, compile_query
from harvest.models import Title
from jobs.roles import Role
from tests.acquisition.routing.helpers import BAVARIA, imprint
from tests.factories import make_title, make_user

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    "query",
    ["state=home", 'geo any "HOME XA-AT"', 'place within "places:home"', "criterion=from_home"],
)
def test_home_is_our_state(query):
    ours = make_title(BAVARIA, imprint("Passau"))
    make_title("044 __ $c XA-DE-SN", imprint("Leipzig"))
    assert list(Title.objects.filter(compile_query(query))) == [ours]


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("criterion=from_hom", "did you mean “from_home”"),
        ("criterion<>from_home", "cannot be used with"),
        ("criterion=from_home", "no home state"),
    ],
)
def test_a_name_that_stands_for_nothing_is_an_error(query, cause):
    HomeArea.objects.all().delete()
    with pytest.raises(QueryError, match=cause):
        compile_query(query)


def test_a_list_with_masks_matches_as_a_query_does():
    Concordance.objects.get(key="authority_names").entries.create(value="*Förder*amt")
    office = make_title(imprint("Passau", "Landesfoerderungsamt"))
    make_title(imprint("Passau", "Förderverein"))
    assert list(Title.objects.filter(compile_query("publisher within authority_names"))) == [office]


def test_a_criterion_can_neither_contain_itself_nor_be_deleted_while_in_use(client):
    client.force_login(make_user(Role.LIST_KEEPER))
    inner = Criterion.objects.get(key="no_state")
    change, delete = (
        reverse(f"admin:acquisition_criterion_{name}", args=[inner.pk])
        for name in ("change", "delete")
    )
    circle = {"name": "Kreis", "query": "criterion=from_home"}
    assert "contains itself" in client.post(change, circle).text
    assert "Aus unserem Land" in client.post(delete, {"post": "yes"}).text
    assert Criterion.objects.get(pk=inner.pk).query == inner.query
