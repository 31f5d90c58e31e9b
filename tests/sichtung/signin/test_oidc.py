import io
from dataclasses import replace
from urllib.parse import parse_qs, urlsplit

import pytest
from django.contrib.auth.models import User
from django.core.management import call_command
from django.test import Client
from django.urls import reverse

from acquisition.review.people import roles_of
from jobs.errors import Problem
from jobs.roles import Role
from sichtung.doctor import Finding, examine
from sichtung.signin import variables
from sichtung.signin.models import AccessEvent, OutsideAccount
from tests.factories import make_case, make_user
from tests.fixtures.browser import accessibility_violations
from tests.sichtung.signin.support import PASSWORD, Provider, let_pass, signed_in_as
from tests.tools import free_port, is_listening, run_now, wait_until

pytestmark = [pytest.mark.services, pytest.mark.django_db]


@pytest.fixture(scope="module")
def running():
    provider = Provider()
    yield provider
    provider.stop()


@pytest.fixture
def use(settings, monkeypatch):
    def configure(provider):
        for name, value in provider.variables("http://testserver").items():
            monkeypatch.setenv(name, value)
        settings.OIDC = variables.provider()
        provider.set("anna", "fachreferat", given_name="Anna", family_name="Müller")
        return provider

    return configure


@pytest.fixture
def provider(use, running):
    return use(running)


def anna():
    return User.objects.get(username="anna")


def test_groups_become_roles_and_the_way_leads_on_to_the_page_asked_for(client, provider):
    provider.set("anna", "referendariat", "pflicht", "chor", given_name="An\0na", family_name="Mü")
    assert client.get(provider.way_back(client, "anna", "?next=/titles/")).url == "/titles/"
    assert signed_in_as(client) == "anna"
    assert (roles_of(anna()), anna().get_full_name()) == (["librarian", "claims"], "An na Mü")
    assert list(AccessEvent.objects.values_list("kind", "by", "detail")) == [
        ("signed_in", "oidc", ""),
        ("roles", "oidc", "none → librarian, claims"),
    ]
    assert client.get(provider.way_back(client, "anna", "?next=//elsewhere.example")).url == "/"


@pytest.mark.parametrize(
    ("name", "claims"),
    [
        ("realm_access.roles", {"realm_access": {"roles": ["pflicht"]}}),
        ("https://university.example/groups", {"https://university.example/groups": "pflicht"}),
    ],
)
def test_the_groups_may_be_in_any_claim(client, provider, settings, name, claims):
    settings.OIDC = replace(settings.OIDC, groups_claim=name)
    provider.set("anna", "it", **claims)
    provider.sign_in(client, "anna")
    assert roles_of(anna()) == ["claims"]


@pytest.mark.parametrize("groups", [[], ["chor", "fachreferat-alt"]])
def test_someone_without_a_group_gets_no_account(client, provider, groups):
    provider.set("anna", *groups)
    assert "has no access" in provider.sign_in(client, "anna").text
    assert not User.objects.exists()


def test_a_matching_name_or_address_takes_no_account_over(client, provider):
    local = make_user(Role.ADMIN, "Anna")
    for sub, name in (("one", "anna-2"), ("two", "anna-3"), ("one", "anna-2")):
        provider.set(sub, "pflicht", preferred_username="anna", email=local.email)
        provider.sign_in(client, sub)
        assert signed_in_as(client) == name
    assert User.objects.get(is_superuser=True, outside=None) == local


def test_an_answer_counts_once_and_only_in_the_browser_that_asked(client, provider):
    assert "code_challenge" in parse_qs(urlsplit(client.get(reverse("oidc_login")).url).query)
    way_back, stranger = provider.way_back(client, "anna"), Client()
    assert "did not work" in stranger.get(way_back, follow=True).text
    assert not signed_in_as(stranger)
    client.get(way_back)
    client.post(reverse("logout"))
    assert "did not work" in client.get(way_back, follow=True).text
    assert "did not work" in provider.sign_in(client, "anna", action="deny").text
    for query in ("", "?state=%00&code=1", "?error=a%0Ab&error_description=%ff"):
        assert client.get(reverse("oidc_callback") + query).url == reverse("login")
    assert not signed_in_as(client)


@pytest.mark.parametrize("claim", ["nonce", "keys", "issuer"])
def test_a_token_that_is_not_for_this_sign_in_is_refused(client, provider, settings, claim):
    from joserfc.jwk import RSAKey

    from sichtung.signin import oidc

    way_back, session = provider.way_back(client, "anna"), client.session
    metadata = oidc._client(settings.OIDC).server_metadata
    if claim == "nonce":
        [state] = [key for key in session.keys() if key.startswith("_state")]  # noqa: SIM118
        session[state]["data"]["nonce"] = "another"
        session.save()
    elif claim == "keys":
        kid = oidc._client(settings.OIDC).fetch_jwk_set()["keys"][0]["kid"]
        metadata["jwks"] = {"keys": [RSAKey.generate_key().as_dict(private=False) | {"kid": kid}]}
    else:
        metadata["issuer"] += "/another"
    assert "did not work" in client.get(way_back, follow=True).text
    assert not User.objects.exists()


def test_an_open_session_follows_the_groups_and_ends_with_the_last(client, provider):
    provider.set("anna", "fachreferat", "it")
    provider.sign_in(client, "anna")
    assert client.get(reverse("admin:index")).status_code == 200
    provider.set("anna", "fachreferat")
    let_pass(minutes=6)
    assert client.get(reverse("admin:index"), follow=True).status_code == 403
    provider.set("anna")
    let_pass(minutes=6)
    assert client.get(reverse("review:desk")).url.startswith(reverse("login"))
    assert not anna().is_active
    provider.set("anna", "pflicht")
    provider.sign_in(client, "anna")
    assert signed_in_as(client) == "anna"


def test_revoked_tokens_end_all_sessions_and_a_long_absence_closes_the_account(client, provider):
    at_home = Client()
    for browser in (client, at_home):
        provider.sign_in(browser, "anna")
    case = make_case(assignee=anna(), touched=True)
    provider.revoke("anna")
    let_pass(minutes=6)
    assert (signed_in_as(client), signed_in_as(at_home)) == ("", "")
    for days, is_there in ((29, True), (2, False)):
        let_pass(days=days)
        assert run_now("check_accounts").state == "done"
        case.refresh_from_db()
        assert (anna().is_active, bool(case.assignee)) == (is_there, is_there)


def test_without_refresh_tokens_a_session_lasts_an_hour(client, use):
    provider = use(Provider("--no-refresh-token=true"))
    try:
        provider.sign_in(client, "anna")
    finally:
        provider.stop()
    let_pass(minutes=50)
    assert signed_in_as(client) == "anna"
    let_pass(minutes=11)
    assert not signed_in_as(client)


def test_a_provider_that_is_down_closes_no_account_and_keeps_no_local_admin_out(client, use):
    User.objects.create_superuser("chief", password=PASSWORD)
    provider = use(Provider())
    try:
        provider.sign_in(client, "anna")
    finally:
        provider.stop()
    let_pass(minutes=6)
    assert signed_in_as(client) == "anna"
    let_pass(days=40)
    assert not signed_in_as(client)
    assert "OpenID provider gave no usable answer" in run_now("check_accounts").error
    assert anna().is_active
    client.post(reverse("login"), {"username": "chief", "password": PASSWORD})
    assert signed_in_as(client) == "chief"


def test_a_provider_that_calls_itself_otherwise_is_not_trusted(client, provider, settings):
    settings.OIDC = replace(settings.OIDC, issuer=f"{provider.url}/.")
    assert "did not work" in client.get(reverse("oidc_login"), follow=True).text
    assert "SICHTUNG_OIDC_ISSUER" in AccessEvent.objects.get().detail


def test_an_admin_can_switch_an_account_off_but_not_give_it_roles_or_a_password(client, provider):
    provider.sign_in(client, "anna")
    chief = Client()
    chief.force_login(make_user(Role.ADMIN))
    change = reverse("admin:auth_user_change", args=[anna().pk])
    assert "follow this person" in chief.get(change).text
    form = {"username": "anna", "profile-TOTAL_FORMS": 0, "profile-INITIAL_FORMS": 0}
    chief.post(change, form | {"roles": ["admin"]})
    assert (roles_of(anna()), signed_in_as(client)) == (["librarian"], "")
    assert "has no access" in provider.sign_in(client, "anna").text
    password = reverse("admin:auth_user_password_change", args=[anna().pk])
    assert chief.get(password).status_code == 403


def test_an_outside_admin_does_not_replace_the_last_local_one(client, provider):
    chief = make_user(Role.ADMIN, "chief")
    provider.set("anna", "it")
    provider.sign_in(client, "anna")
    form = {"username": "chief", "profile-TOTAL_FORMS": 0, "profile-INITIAL_FORMS": 0}
    page = client.post(
        reverse("admin:auth_user_change", args=[chief.pk]), form | {"roles": "admin"}
    )
    assert "another local account an admin" in page.text
    with pytest.raises(Problem, match="only local admin"):
        call_command("link_account", "chief", "anna")


def test_it_links_a_local_account_on_purpose(client, provider):
    local = User.objects.create_user("amueller", password=PASSWORD)
    provider.sign_in(client, "anna")
    for names, fault in ((["anna", "anna"], "no local"), (["amueller", "x"], "no outside")):
        with pytest.raises(Problem, match=fault):
            call_command("link_account", *names)
    call_command("link_account", "amueller", "anna", stdout=io.StringIO())
    assert not signed_in_as(client)
    provider.sign_in(client, "anna")
    local.refresh_from_db()
    assert (signed_in_as(client), roles_of(local)) == ("amueller", ["librarian"])
    assert not local.has_usable_password()


def test_a_ticket_is_useless_without_the_secret_key(client, provider, settings):
    provider.sign_in(client, "anna")
    settings.SECRET_KEY = "another installation's"
    confirmed_at = OutsideAccount.objects.get().confirmed_at
    assert run_now("check_accounts").state == "done"
    assert OutsideAccount.objects.get().confirmed_at == confirmed_at


def test_a_browser_signs_in_at_a_running_server(sichtung, running, browser):
    port = free_port()
    site = f"http://127.0.0.1:{port}"
    sichtung.start("web", "--port", port, **running.variables(site))
    running.set("anna", "fachreferat", given_name="Anna", family_name="Müller")
    wait_until(lambda: is_listening(port))
    with browser.new_context(locale="en-GB") as context:
        page = context.new_page()
        page.goto(site)
        assert accessibility_violations(page) == []
        page.get_by_role("link", name="Sign in with Uni-Login").click()
        page.get_by_placeholder("sub").fill("anna")
        page.get_by_role("button", name="Authorize").click()
        page.wait_for_url(site + reverse("review:desk"))
        assert "Anna Müller" in page.content() and "Change password" not in page.content()


def test_doctor_asks_the_provider(provider):
    assert Finding("Sign-in (OIDC)", "answers") in examine()
