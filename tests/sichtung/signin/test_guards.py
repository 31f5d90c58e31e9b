import re
from datetime import timedelta

import pytest
import requests
from django.contrib.auth.models import User
from django.contrib.sessions.models import Session
from django.db.models import F
from django.urls import reverse
from django.utils import timezone

from jobs.errors import Problem
from jobs.roles import Role
from sichtung.signin import variables
from sichtung.signin.models import AccessEvent
from tests.factories import make_user
from tests.tools import free_port, run_now, wait_until

pytestmark = pytest.mark.django_db
PASSWORD = "Zettelkasten-1558"


@pytest.fixture
def reader():
    return User.objects.create_user("Reader", "reader@library.example", PASSWORD)


def sign_in(client, name, password):
    return client.post(reverse("login"), {"username": name, "password": password}).status_code


def logged(*columns):
    return list(AccessEvent.objects.order_by("pk").values_list("kind", "user__username", *columns))


def test_an_account_gets_three_reset_mails_an_hour_and_the_page_does_not_tell(client, smtp, reader):
    def ask(address):
        page = client.post(reverse("password_reset"), {"email": address}, follow=True)
        assert page.status_code in (200, 403) and "a link is on its way" in page.text

    for address in [reader.email, reader.email.upper()] * 3:
        ask(address)
    assert len(smtp.messages) == 3
    ask(User.objects.create_user("colleague", "colleague@library.example", PASSWORD).email)
    AccessEvent.objects.update(at=F("at") - timedelta(minutes=61))
    ask(reader.email)
    assert smtp.recipients[3:] == [["colleague@library.example"], [reader.email]]


def test_a_reset_lifts_the_lock_out_but_asking_for_one_does_not(client, smtp, reader):
    spellings = ["reader", "READER", "Reader ", "rEader", "Reader"]
    assert [sign_in(client, name, "guess") for name in spellings] == [200, 200, 200, 200, 429]
    client.post(reverse("password_reset"), {"email": reader.email})
    assert sign_in(client, "Reader", PASSWORD) == 429
    link = re.search(r"http://testserver(\S+)", smtp.messages[0].get_content())[1]
    new = PASSWORD[::-1]
    client.post(client.get(link).url, {"new_password1": new, "new_password2": new})
    assert sign_in(client, "Reader", new) == 302


def test_sign_ins_are_logged_without_what_may_be_a_password(client, reader):
    sign_in(client, PASSWORD, "Reader")
    sign_in(client, "Reader", "guess")
    sign_in(client, "Reader", PASSWORD)
    assert logged("detail", "address") == [
        ("failed", None, "", "127.0.0.1"),
        ("failed", "Reader", "", "127.0.0.1"),
        ("signed_in", "Reader", "", "127.0.0.1"),
    ]


def test_changes_of_roles_are_logged_with_who_made_them(client, reader):
    client.force_login(make_user(Role.ADMIN, "chief"))
    form = {"username": "Reader", "profile-TOTAL_FORMS": 0, "profile-INITIAL_FORMS": 0}
    active = {"roles": ["claims", "admin"], "is_active": "on"}
    for change in (active, active | {"last_name": "Leser"}, {"roles": ["claims"]}):
        client.post(reverse("admin:auth_user_change", args=[reader.pk]), form | change)
    assert logged("detail", "by")[1:] == [
        ("roles", "Reader", "none → claims, admin", "chief"),
        ("roles", "Reader", "claims, admin → claims (inactive)", "chief"),
    ]
    assert "none → claims" in client.get(reverse("admin:signin_accessevent_changelist")).text
    entry = AccessEvent.objects.first().pk
    for action in ("change", "delete"):
        address = reverse(f"admin:signin_accessevent_{action}", args=[entry])
        assert client.post(address).status_code == 403


def test_the_log_is_kept_for_its_retention_period(reader):
    for days in (89, 91):
        AccessEvent.objects.create(at=timezone.now() - timedelta(days), detail=days)
    run_now("clean_up")
    assert list(AccessEvent.objects.values_list("detail", flat=True)) == ["89"]


@pytest.mark.parametrize("value", ["0", "-1", "1.5", "eight", "9" * 5000], ids=lambda v: v[:5])
def test_a_wrong_login_time_is_named(monkeypatch, value):
    monkeypatch.setenv("SICHTUNG_LOGIN_HOURS", value)
    with pytest.raises(Problem, match="SICHTUNG_LOGIN_HOURS must be a whole number"):
        variables.login_seconds()


def serve(sichtung, tmp_path, **settings):
    """Starts the web server, and returns its address and the link for the first admin."""
    port, printed = free_port(), tmp_path / "printed"
    with printed.open("w") as output:
        sichtung.start("web", "--port", port, output=output, **settings)
    link = wait_until(lambda: re.search(r"/accounts/setup/\S+\n", printed.read_text()))[0]
    return f"http://127.0.0.1:{port}", link.strip()


def test_the_printed_link_makes_the_first_admin_whose_login_lasts_as_set(sichtung, tmp_path):
    site, link = serve(sichtung, tmp_path, SICHTUNG_LOGIN_HOURS="8")
    browser = requests.Session()
    assert browser.get(site).status_code == 403
    form = {"username": "chief", "password1": PASSWORD, "password2": PASSWORD}
    form["csrfmiddlewaretoken"] = browser.cookies["csrftoken"]
    assert "Still to set up" in browser.post(site + link, form).text
    assert logged("detail") == [("roles", "chief", "none → admin"), ("signed_in", "chief", "")]
    left = Session.objects.get().expire_date - AccessEvent.objects.first().at
    assert round(left / timedelta(hours=1)) == 8
    assert browser.get(f"{site}/admin/auth/user/?username=%00").status_code == 200


@pytest.mark.exhaustive
@pytest.mark.parametrize(
    ("asked", "header"),
    [
        ({}, "max-age=31536000"),
        ({"SECONDS": "0"}, None),
        (
            {"SECONDS": "600", "SUBDOMAINS": "1", "PRELOAD": "1"},
            "max-age=600; includeSubDomains; preload",
        ),
    ],
)
def test_hsts_binds_only_what_was_asked_for(sichtung, tmp_path, asked, header):
    asked = {f"SICHTUNG_HSTS_{name}": value for name, value in asked.items()}
    site, link = serve(sichtung, tmp_path, SICHTUNG_URL="https://sichtung.library.example", **asked)
    answer = requests.get(site + link, allow_redirects=False)
    assert (answer.status_code, answer.headers.get("Strict-Transport-Security")) == (200, header)
