import re

import pytest
from django.contrib.auth.models import User
from django.urls import reverse

from acquisition.dispatch.models import Team
from jobs.roles import Role
from sichtung.views.setup import setup_code
from tests.factories import make_title, make_user

pytestmark = pytest.mark.django_db
PASSWORD = "Zettelkasten-1558"
ACCOUNT = {"username": "chief", "password1": PASSWORD, "password2": PASSWORD}


def test_the_first_visit_leads_to_creating_the_admin_and_only_once(client):
    assert client.get("/", follow=True).redirect_chain[-1][0] == reverse("setup")
    link = f"{reverse('setup')}?code={setup_code()}"
    assert "Still to set up" in client.post(link, ACCOUNT, follow=True).text
    client.post(link, ACCOUNT | {"username": "second"})
    assert list(User.objects.values_list("username", "is_superuser")) == [("chief", True)]


@pytest.mark.parametrize("query", ["", "?code=", "?code=guess", "?code=ä"])
def test_even_on_this_machine_the_first_admin_needs_the_printed_link(client, query):
    assert client.post(reverse("setup") + query, ACCOUNT).status_code == 403
    assert not User.objects.exists()


def test_the_start_page_lists_what_is_missing_until_it_is_there(client, settings):
    client.force_login(make_user(Role.ADMIN))
    page = client.get("/").text
    for missing in ("No mail server", "Team Inland 1", "No librarian", "no titles"):
        assert missing in page
    settings.EMAIL_URL, settings.DEFAULT_FROM_EMAIL = "smtp://127.0.0.1", "s@library.example"
    Team.objects.update(addresses=["team@library.example"])
    make_user(subject_groups=["330"])
    make_title()
    assert client.get("/").url == reverse("review:desk")


def test_signing_in_is_blocked_after_five_wrong_passwords(client):
    for name in ("reader", "colleague"):
        User.objects.create_user(name, password=PASSWORD)

    def sign_in(name, password):
        return client.post(reverse("login"), {"username": name, "password": password}).status_code

    assert [sign_in("reader", "guess") for _ in range(5)] == [200, 200, 200, 200, 429]
    assert sign_in("reader", PASSWORD) == 429
    assert sign_in("colleague", PASSWORD) == 302


def test_a_password_is_reset_by_mail(client, smtp):
    user = User.objects.create_user("reader", "reader@library.example", "forgotten")
    client.post(reverse("password_reset"), {"email": user.email})
    link = re.search(r"http://testserver(\S+)", smtp.messages[0].get_content())[1]
    client.post(client.get(link).url, {"new_password1": PASSWORD, "new_password2": PASSWORD})
    user.refresh_from_db()
    assert user.check_password(PASSWORD)
    assert "has expired" in client.get(link).text


def test_on_staging_a_reset_mail_goes_to_the_staging_address(client, smtp, settings):
    settings.MAIL_TO = "staging@library.example"
    User.objects.create_user("reader", "reader@library.example", "forgotten")
    client.post(reverse("password_reset"), {"email": "reader@library.example"})
    assert smtp.recipients == [["staging@library.example"]]


def test_a_reset_says_so_when_there_is_no_mail_server(client):
    response = client.post(reverse("password_reset"), {"email": "reader@library.example"})
    assert "No mail server is set up" in response.text
