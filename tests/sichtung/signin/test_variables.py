import pytest

from jobs.errors import Problem
from sichtung.signin import variables

RIGHT = {
    "OIDC_ISSUER": "https://login.university.example/realms/staff",
    "OIDC_CLIENT_ID": "sichtung",
    "OIDC_CLIENT_SECRET": "secret",
    "OIDC_LIST_KEEPER": "listen",
    "LDAP_URL": "ldaps://ldap.university.example",
    "LDAP_BASE": "dc=example",
    "LDAP_BIND_DN": "cn=sichtung,dc=example",
    "LDAP_BIND_PASSWORD": "secret",
    "LDAP_ADMIN": "cn=it,dc=example; cn=ub,dc=example;",
}


@pytest.fixture(autouse=True)
def configured(monkeypatch):
    monkeypatch.setattr(variables, "find_spec", lambda name: True)
    for name, value in RIGHT.items():
        monkeypatch.setenv(f"SICHTUNG_{name}", value)


def test_a_role_may_have_several_groups_and_secrets_are_not_shown():
    provider, directory = variables.provider(), variables.directory(offline=False)
    assert provider.groups == (("list_keeper", "listen"),)
    assert directory.groups == (("admin", "cn=it,dc=example"), ("admin", "cn=ub,dc=example"))
    assert "secret" not in f"{provider} {directory}"


@pytest.mark.parametrize(
    ("name", "value", "sentence"),
    [
        ("OIDC_ISSUER", "http://login.university.example", "must look like https"),
        ("OIDC_ISSUER", "https://[", "must look like https"),
        ("OIDC_CLIENT_SECRET", "", "CLIENT_SECRET must be set"),
        ("OIDC_LIST_KEEPER", " ; ", "No group has a role"),
        ("LDAP_URL", "ldap://ldap.university.example", "passwords in clear"),
        ("LDAP_URL", "ldap://localhost ldap://ldap.university.example", "must look like"),
        ("LDAP_URL", "ldaps://host:port", "must look like"),
        ("LDAP_KIND", "novell", "one of: openldap, ad"),
        ("LDAP_FILTER", "ou=UB", "in brackets"),
        ("LDAP_CA_FILE", "/no/such.pem", "not a file"),
        ("LDAP_BIND_PASSWORD", "", "BIND_PASSWORD must be set"),
        ("HSTS_PRELOAD", "perhaps", "must be 1 or 0"),
    ],
)
def test_a_wrong_variable_is_named(monkeypatch, name, value, sentence):
    monkeypatch.setenv(f"SICHTUNG_{name}", value)
    with pytest.raises(Problem, match=sentence):
        variables.provider(), variables.directory(offline=False), variables.hsts()


def test_a_directory_is_refused_offline_and_without_the_extra(monkeypatch):
    with pytest.raises(Problem, match="SICHTUNG_OFFLINE"):
        variables.directory(offline=True)
    monkeypatch.setattr(variables, "find_spec", lambda name: None)
    with pytest.raises(Problem, match="needs the LDAP extra"):
        variables.directory(offline=False)


@pytest.mark.exhaustive
def test_the_libraries_are_not_imported_unless_they_are_configured(sichtung):
    unset = {f"SICHTUNG_{name}": "" for name in RIGHT}
    script = """
import sys
from django.test import Client
client = Client(headers={"host": "localhost"})
print(client.post("/accounts/login/", {"username": "a", "password": "b"}).status_code)
print(client.get("/accounts/oidc/").status_code)
print({"authlib", "joserfc", "ldap"} & sys.modules.keys())
"""
    printed = sichtung.run("shell", "-v0", "-c", script, **unset).stdout
    assert printed.split() == ["200", "404", "set()"]
