"""A real slapd and a third party's OpenID provider, each in a process of its own on loopback."""

import subprocess
import sys
from datetime import timedelta

import requests
import trustme
from django.contrib.auth import get_user
from django.db.models import F
from django.urls import reverse

from sichtung.signin.models import OutsideAccount
from tests.tools import free_port, is_listening, need_tool, wait_until

PASSWORD = "Zettelkästen-1558"
BASE = "dc=university,dc=example"
READER, ROOT = f"cn=sichtung,{BASE}", f"cn=root,{BASE}"
GROUPS = {
    "LIBRARIAN": f"cn=fachreferat,{BASE}",
    "CLAIMS": f"cn=pflicht,{BASE}",
    "ADMIN": f"cn=it,{BASE}",
}
SLAPD_CONF = """
include /etc/ldap/schema/core.schema
include /etc/ldap/schema/cosine.schema
include /etc/ldap/schema/nis.schema
include /etc/ldap/schema/inetorgperson.schema
modulepath /usr/lib/ldap
moduleload back_mdb
allow bind_anon_dn
TLSCertificateFile {folder}/server.pem
TLSCertificateKeyFile {folder}/key.pem
database mdb
dbnosync
directory {folder}
suffix "{base}"
rootdn "cn=root,{base}"
rootpw root
access to attrs=userPassword by * auth
access to * by dn.exact="cn=sichtung,{base}" read by * auth
"""


def signed_in_as(client):
    """The name of whom the next page is served to, or an empty one."""
    client.get(reverse("password_reset"))
    return get_user(client).username


def let_pass(**time):
    ago = timedelta(**time)
    OutsideAccount.objects.update(
        asked_at=F("asked_at") - ago, confirmed_at=F("confirmed_at") - ago
    )


class Server:
    def start(self, command, port):
        self.process = subprocess.Popen(command, stderr=subprocess.DEVNULL)
        wait_until(lambda: self.process.poll() is not None or is_listening(port))
        assert self.process.poll() is None

    def stop(self):
        self.process.kill()
        self.process.wait()


class Provider(Server):
    def __init__(self, *options):
        port = free_port()
        self.url = f"http://127.0.0.1:{port}"
        command = [sys.executable, "-m", "oidc_provider_mock", "--port", str(port), *options]
        self.start([*command, "--require-registration=true", "--require-nonce=true"], port)

    def variables(self, site):
        way_back = {"redirect_uris": [site + reverse("oidc_callback")]}
        client = requests.post(f"{self.url}/oauth2/clients", json=way_back).json()
        return {
            "SICHTUNG_OIDC_ISSUER": self.url,
            "SICHTUNG_OIDC_CLIENT_ID": client["client_id"],
            "SICHTUNG_OIDC_CLIENT_SECRET": client["client_secret"],
            "SICHTUNG_OIDC_NAME": "Uni-Login",
            "SICHTUNG_OIDC_LIBRARIAN": "fachreferat; referendariat",
            "SICHTUNG_OIDC_CLAIMS": "pflicht",
            "SICHTUNG_OIDC_ADMIN": "it",
        }

    def set(self, sub, *groups, **claims):
        usual = {"preferred_username": sub, "email": f"{sub}@university.example"}
        claims = usual | ({"groups": groups} if groups else {}) | claims
        requests.put(f"{self.url}/users/{sub}", json=claims).raise_for_status()

    def revoke(self, sub):
        requests.post(f"{self.url}/users/{sub}/revoke-tokens").raise_for_status()

    def way_back(self, client, sub, start="", **form):
        address = client.get(reverse("oidc_login") + start).url
        answer = requests.post(address, {"sub": sub} | form, allow_redirects=False)
        return answer.headers["Location"]

    def sign_in(self, client, sub, **form):
        return client.get(self.way_back(client, sub, **form), follow=True)


class Slapd(Server):
    def __init__(self, folder):
        import ldap  # Here, because `./run test` collects this file without the extras.

        self.ldap, self.port, self.tls_port = ldap, free_port(), free_port()
        authority, self.ca_file = trustme.CA(), folder / "ca.pem"
        authority.cert_pem.write_to_path(self.ca_file)
        certificate = authority.issue_cert("127.0.0.1")
        certificate.cert_chain_pems[0].write_to_path(folder / "server.pem")
        certificate.private_key_pem.write_to_path(folder / "key.pem")
        (folder / "slapd.conf").write_text(SLAPD_CONF.format(folder=folder, base=BASE))
        self.url = f"ldap://127.0.0.1:{self.port}"
        urls = f"{self.url} ldaps://127.0.0.1:{self.tls_port}"
        program = need_tool("slapd", "/usr/sbin/slapd")
        self.start([program, "-d0", "-f", folder / "slapd.conf", "-h", urls], self.port)
        self.root = ldap.initialize(self.url)
        self.root.simple_bind_s(ROOT, "root")
        self.add(BASE, objectClass="domain")
        self.add(READER, objectClass="person", sn="Sichtung", userPassword="reader")
        self.add(GROUPS["LIBRARIAN"], objectClass="groupOfNames", member=ROOT)
        self.add(GROUPS["CLAIMS"], objectClass="posixGroup", gidNumber="1")
        self.add(GROUPS["ADMIN"], objectClass="groupOfUniqueNames", uniqueMember=ROOT)

    def variables(self):
        return {f"SICHTUNG_LDAP_{role}": group for role, group in GROUPS.items()} | {
            "SICHTUNG_LDAP_URL": f"ldap+tls://127.0.0.1:{self.port}",
            "SICHTUNG_LDAP_CA_FILE": str(self.ca_file),
            "SICHTUNG_LDAP_BASE": BASE,
            "SICHTUNG_LDAP_BIND_DN": READER,
            "SICHTUNG_LDAP_BIND_PASSWORD": "reader",
        }

    def add(self, dn, **attributes):
        self.root.add_s(dn, [(name, [value.encode()]) for name, value in attributes.items()])

    def hire(self, uid, *roles, **attributes):
        usual = {"uid": uid, "sn": "Müller", "mail": f"{uid}@university.example"}
        self.add(
            dn_of(uid), objectClass="inetOrgPerson", userPassword=PASSWORD, **usual | attributes
        )
        for role in roles:
            self.change_group(self.ldap.MOD_ADD, role, uid)

    def drop(self, uid, role):
        self.change_group(self.ldap.MOD_DELETE, role, uid)

    def change_group(self, change, role, uid):
        attribute = {"LIBRARIAN": "member", "CLAIMS": "memberUid", "ADMIN": "uniqueMember"}[role]
        value = uid if role == "CLAIMS" else dn_of(uid)
        self.root.modify_s(GROUPS[role], [(change, attribute, [value.encode()])])


def dn_of(uid):
    """With the comma and the brackets that real names bring."""
    return f"cn=Müller\\, {uid} (UB),{BASE}"
