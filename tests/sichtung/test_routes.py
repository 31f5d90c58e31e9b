"""Walks every route with every role."""

import pytest
from django.contrib.auth.models import User
from django.urls import reverse

from holdings.models import Catalogue
from jobs.roles import Role
from tests.factories import make_user
from tests.sichtung.routes import AUDIENCE, KEEPERS_ADMIN, VISITOR, WITHOUT_ROLE, routes
from tests.tools import exhaustive

pytestmark = pytest.mark.django_db
OURS = {name: arguments for name, arguments in routes() if not name.startswith("admin:")}
ADMIN_PAGES = {name: arguments for name, arguments in routes() if name.count("_") >= 2}


def is_refused(client, user, name, arguments, method):
    """None for a method that the route does not take. The id asked for does not exist."""
    if user:
        client.force_login(user)  # Anew each time, because one of the routes signs out.
    response = getattr(client, method)(reverse(name, args=[999_999] * len(arguments)))
    assert response.status_code < 500
    assert "default-src 'self'" in response["Content-Security-Policy"]
    if response.status_code == 405:
        return None
    return response.status_code == 403 or "/login/?next=" in response.get("Location", "")


def user_with(role):
    make_user(Role.ADMIN)
    if role == VISITOR:
        return None
    return User.objects.create_user("newcomer") if role == WITHOUT_ROLE else make_user(role)


def test_every_route_has_an_audience():
    assert OURS.keys() == AUDIENCE.keys()


@pytest.mark.parametrize("method", ["get", "post"])
@pytest.mark.parametrize("role", [VISITOR, *map(exhaustive, [WITHOUT_ROLE, *Role])])
def test_a_route_serves_its_audience_and_nobody_else(client, role, method):
    user = user_with(role)
    for name, arguments in OURS.items():
        is_outsider = role not in (*AUDIENCE[name], Role.ADMIN)
        assert is_refused(client, user, name, arguments, method) in (is_outsider, None), name


@pytest.mark.parametrize("role", [VISITOR, *map(exhaustive, [WITHOUT_ROLE, *Role])])
def test_the_admin_serves_admins_and_gives_list_keepers_their_lists(client, role):
    user = user_with(role)
    pages = {name: args for name, args in ADMIN_PAGES.items() if name.startswith("admin:")}
    lists = {name for name in pages if name.endswith("_changelist")}
    served = {name for name in pages if not is_refused(client, user, name, pages[name], "get")}
    if role == Role.ADMIN:
        assert lists <= served
    elif role == Role.LIST_KEEPER:
        assert served & lists == set(filter(KEEPERS_ADMIN.match, lists))
        trial = reverse("admin:holdings_catalogue_try", args=[Catalogue.objects.first().pk])
        assert client.get(trial).status_code == 403
    else:
        assert served == set()
