"""The menu and the error pages."""

import pytest
from django.test import Client
from django.views.defaults import server_error
from lxml import html

from jobs.roles import Role
from tests.factories import make_user


@pytest.mark.parametrize("role", Role)
def test_the_menu_leads_only_to_pages_that_the_role_may_open(db, signed_in, role):
    client = signed_in(make_user(role))
    page = html.fromstring(client.get("/titles/").text)
    links = page.xpath("//header[@class='top']//a/@href")
    assert ("/desk/" in links) == (role in (Role.LIBRARIAN, Role.ADMIN))
    assert page.xpath("//header//a[@aria-current]/@href") == ["/titles/"]
    assert {client.get(link, follow=True).status_code for link in links} == {200}


def test_error_pages_say_what_to_do(desk, rf):
    answers = {
        "tell your IT which address": desk.get("/desk/", headers={"host": "other.example"}),
        "an admin can give you the role": desk.get("/claims/"),
        "This form has expired": Client(enforce_csrf_checks=True).post("/language/"),
        "may be mistyped": desk.get("/cases/0/"),
        "Something went wrong": server_error(rf.get("/")),
    }
    assert [answer.status_code for answer in answers.values()] == [400, 403, 403, 404, 500]
    for advice, answer in answers.items():
        assert advice in answer.text
        assert "sichtung/base.css" in answer.text
