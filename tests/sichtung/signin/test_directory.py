import signal
from dataclasses import replace

import pytest
import requests
from django.contrib.auth.models import User
from django.urls import reverse
from django.utils import timezone

from acquisition.review.people import roles_of
from acquisition.staff.profile import Profile
from jobs.roles import Role
from sichtung.signin import variables
from sichtung.signin.models import AccessEvent
from tests.factories import make_case, make_title, make_user
from tests.sichtung.signin.support import (
    BASE,
    GROUPS,
    PASSWORD,
    Slapd,
    dn_of,
    let_pass,
    signed_in_as,
)
from tests.tools import free_port, is_listening, run_now, wait_until

pytestmark = [pytest.mark.services, pytest.mark.django_db]


@pytest.fixture
def slapd(tmp_path_factory, settings, monkeypatch):
    server = Slapd(tmp_path_factory.mktemp("slapd"))
    server.hire("anna", "LIBRARIAN", givenName="Anna")
    for name, value in server.variables().items():
        monkeypatch.setenv(name, value)
    settings.LDAP = variables.directory(offline=True)
    yield server
    server.stop()


def sign_in(client, name="anna", password=PASSWORD):
    return client.post(reverse("login"), {"username": name, "password": password})


def anna():
    return User.objects.get(username="anna")


def test_each_kind_of_group_gives_its_role(client, slapd):
    slapd.hire("bert", "LIBRARIAN", "CLAIMS", "ADMIN", givenName="Bert")
    sign_in(client, "BERT")
    user = User.objects.get(username=signed_in_as(client))
    assert (user.get_full_name(), user.email) == ("Bert Müller", "bert@university.example")
    assert roles_of(user) == ["librarian", "claims", "admin"]
    assert not user.has_usable_password()


def test_only_the_right_name_password_and_group_get_in(client, slapd):
    from sichtung.signin import directory

    slapd.hire("student")
    assert "has no access" in sign_in(client, "student").text
    for name in ("an*", "anna)(uid=*", "an\u00adna", "nobody", "\\"):
        assert "correct username and password" in sign_in(client, name).text
    assert directory.authenticate("anna", "") is None
    assert [sign_in(client, password="guess").status_code for _ in range(5)][-2:] == [200, 429]
    assert sign_in(client, "Anna").status_code == 429
    assert not User.objects.exists()


def test_a_matching_name_or_address_takes_no_account_over(client, slapd):
    User.objects.create_superuser("anna", "anna@university.example", "her own")
    sign_in(client)
    assert signed_in_as(client) == "anna-2"
    slapd.root.delete_s(dn_of("anna"))
    slapd.hire("anna")  # Somebody else gets the name, and the group still lists it.
    sign_in(client)
    assert signed_in_as(client) == "anna-3"
    sign_in(client, password="her own")
    assert (signed_in_as(client), roles_of(anna())) == ("anna", ["admin"])


def test_a_new_name_keeps_the_account(client, slapd):
    sign_in(client)
    slapd.root.modify_s(dn_of("anna"), [(slapd.ldap.MOD_REPLACE, "uid", [b"aschmidt"])])
    client.logout()
    sign_in(client, "aschmidt")
    assert signed_in_as(client) == "anna"


@pytest.mark.parametrize("way", ["loses the group", "is deleted", "is filtered out"])
def test_an_open_session_ends_when_someone(client, slapd, settings, way):
    settings.LDAP = replace(settings.LDAP, filter="(!(employeeType=former))")
    sign_in(client)
    let_pass(hours=2)
    assert signed_in_as(client) == "anna"
    if way == "loses the group":
        slapd.drop("anna", "LIBRARIAN")
    elif way == "is deleted":
        slapd.root.delete_s(dn_of("anna"))
    else:
        slapd.root.modify_s(dn_of("anna"), [(slapd.ldap.MOD_ADD, "employeeType", [b"former"])])
    let_pass(minutes=6)
    assert client.get(reverse("review:desk")).url.startswith(reverse("login"))
    sign_in(client)
    assert not signed_in_as(client)


def test_who_leaves_without_coming_back_loses_mails_and_titles(client, slapd, smtp):
    sign_in(client)
    today = timezone.localdate().weekday()
    Profile.objects.update_or_create(
        user=anna(), defaults={"subject_groups": ["330"], "reminder_day": today}
    )
    colleague = make_user(subject_groups=["330"])
    case = make_case(make_title(main_subject_group="330"), assignee=anna(), touched=True)
    run_now("send_weekly_mails")
    assert smtp.recipients == [["anna@university.example"]]
    slapd.root.delete_s(dn_of("anna"))
    assert run_now("check_accounts").counts == {"accounts_changed": 1}
    Profile.objects.update(reminded_on=None)
    run_now("send_weekly_mails")
    client.post(reverse("password_reset"), {"email": anna().email})
    case.refresh_from_db()
    assert (len(smtp.recipients), case.assignee) == (1, colleague)
    assert AccessEvent.objects.filter(by="ldap", detail="librarian → none (inactive)").exists()


@pytest.mark.parametrize("fault", [signal.SIGKILL, signal.SIGSTOP], ids=["dead", "frozen"])
@pytest.mark.parametrize("scheme", ["ldap+tls", "ldaps"])
def test_a_local_admin_gets_in_while_the_directory_is(client, slapd, settings, fault, scheme):
    port = slapd.tls_port if scheme == "ldaps" else slapd.port
    settings.LDAP = replace(settings.LDAP, url=f"{scheme}://127.0.0.1:{port}")
    User.objects.create_superuser("chief", password=PASSWORD)
    assert sign_in(client).status_code == 302
    slapd.process.send_signal(fault)
    client.logout()
    assert "directory does not answer" in sign_in(client).text
    sign_in(client, "chief")
    assert signed_in_as(client) == "chief"


def test_local_passwords_cannot_be_guessed_while_the_directory_is_down(client, slapd):
    make_user(Role.ADMIN, "chief")
    slapd.stop()
    assert [sign_in(client, "chief", "guess").status_code for _ in range(5)][-1] == 429


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"bind_password": "changed"}, "Invalid credentials"),
        ({"bind_dn": "", "bind_password": ""}, "Insufficient access"),
        ({"base": f"ou=gone,{BASE}"}, "ou=gone"),
        ({"groups": (("librarian", f"cn=x,{GROUPS['ADMIN']}"),)}, "cn=x"),
        ({"filter": "(a=()"}, "filter"),
        ({"ca_file": ""}, "certificate"),
    ],
)
def test_a_wrong_setting_is_named_and_closes_no_account(client, slapd, settings, change, reason):
    sign_in(client)
    settings.LDAP = replace(settings.LDAP, **change)
    assert reason in run_now("check_accounts").error
    let_pass(minutes=6)
    assert signed_in_as(client) == "anna"
    let_pass(hours=1)
    assert (signed_in_as(client), anna().is_active) == ("", True)


def test_a_running_server_signs_in_through_the_directory(sichtung, slapd):
    port, browser = free_port(), requests.Session()
    sichtung.start("web", "--port", port, **slapd.variables())
    wait_until(lambda: is_listening(port))
    address = browser.get(f"http://127.0.0.1:{port}/").url
    form = {"username": "anna", "password": PASSWORD}
    page = browser.post(address, form | {"csrfmiddlewaretoken": browser.cookies["csrftoken"]})
    assert page.url.endswith(reverse("review:desk")) and "Anna Müller" in page.text
