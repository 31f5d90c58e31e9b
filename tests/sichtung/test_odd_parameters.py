"""Asks every route with odd values for the parameters that it reads."""

import random
from urllib.parse import parse_qsl, urlencode, urlsplit

import pytest
from django.contrib import admin as admin_site
from django.http import QueryDict
from django.urls import NoReverseMatch, reverse

from jobs.roles import Role
from tests.factories import make_user
from tests.sichtung.routes import routes
from tests.sichtung.test_pages import admin, crawl  # noqa: F401

ODD = [
    *("", "\0", "a\0b", "-1", "0", "1", "²", "٣", "1.5", "nan", "9" * 20, "9" * 5000, "1,x"),
    *("(", "[", "\\", "%", "'\"<>", "a\r\nb", "\x1b\uffff", "😀", b"\xff\xed\xa0\x80", "//["),
    *("0001-01-01", "9999-12-31", "0001-01", "9999-12", "2024-02-30", "0001-01-01 00:00+23:00"),
]
LOOKUPS = ["", "__in", "__gte", "__regex", "__isnull", "__range", "__year", "__contains", "__0"]


@pytest.fixture
def names_read(monkeypatch):
    """Collects the parameters that views ask for, so that a new one is tried by itself."""
    names = set()

    def watch(original):
        def watched(self, name, *args, **kwargs):
            names.add(name)
            return original(self, name, *args, **kwargs)

        return watched

    for method in ("__getitem__", "__contains__", "getlist"):
        monkeypatch.setattr(QueryDict, method, watch(getattr(QueryDict, method)))
    return names


def addresses(client):
    """A linked address for each route that has one, and a made-up one for the others."""
    found = crawl(client)
    for name, arguments in routes():
        try:
            found.setdefault(name, reverse(name, args=[1] * len(arguments)))
        except NoReverseMatch:
            assert name in found
    return found


def column_filters(route):
    """The admin takes any column of its model as a parameter, with any lookup."""
    for model in admin_site.site._registry:
        if route == f"admin:{model._meta.app_label}_{model._meta.model_name}_changelist":
            return [field.name + lookup for field in model._meta.fields for lookup in LOOKUPS]
    return []


def odd_queries(names, filters, chance):
    """Each value for a third of the names at once, since a request for each would take an hour."""
    for value in ODD if names else []:
        yield dict.fromkeys(chance.sample(names, len(names) // 3 + 1), value)
    for name in chance.sample(filters, min(len(filters), 12)):
        yield {name: chance.choice(ODD)}
    yield {chance.choice(ODD): chance.choice(ODD)}


@pytest.mark.exhaustive
def test_no_parameter_of_any_route_gives_a_server_error(admin, client, names_read):  # noqa: F811
    client.force_login(admin)
    client.raise_request_exception = False
    failures, tried = {}, set()
    for route, address in addresses(client).items():
        names_read.clear()
        client.get(address)
        names, parts = sorted(names_read), urlsplit(address)
        if route.startswith("admin:"):  # Its pages share their code.
            names = [name for name in names if name not in tried or "autocomplete" in route]
            tried.update(names)
        for odd in odd_queries(names, column_filters(route), random.Random(route)):
            query = urlencode(dict(parse_qsl(parts.query)) | odd)
            response = client.get(f"{parts.path}?{query}")
            if response.exc_info:
                failures[route, repr(response.exc_info[1])[:90]] = query[:80]
    assert not failures


@pytest.mark.parametrize(
    ("address", "status"),
    [
        ("/admin/auth/user/?username=%00", 200),
        ("/admin/auth/user/?q=%%0000", 200),
        ("/admin/auth/user/%00/change/", 404),
        ("/admin/auth/user/?username__regex=(", 400),
        ("/admin/auth/user/?username__range=a", 400),
        ("/admin/auth/user/?username__unaccent=a", 400),
        ("/admin/auth/user/1/change/?_to_field=", 400),
        ("/admin/auth/user/?p=" + "9" * 5000, 400),
    ],
    ids=lambda value: str(value)[:40],
)
def test_what_the_database_cannot_take_is_no_server_error(db, client, address, status):
    client.force_login(make_user(Role.ADMIN))
    assert client.get(address).status_code == status
