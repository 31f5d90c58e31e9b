"""OpenID Connect through Authlib: the code flow with PKCE, and refresh tokens to ask again."""

import base64
import functools
import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from authlib.common.errors import AuthlibBaseError
from authlib.integrations.django_client import OAuth, OAuthError
from cryptography.fernet import Fernet, InvalidToken
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _
from joserfc.errors import JoseError

from sichtung.signin.person import Person, Revoked, Unavailable
from sichtung.signin.variables import Provider

Claims = dict[str, Any]
_FAULTS = (AuthlibBaseError, JoseError, OSError, ValueError, LookupError, TypeError, RuntimeError)


def check() -> str:
    with _asking() as client:
        client.fetch_jwk_set(force=True)
    return "answers"


def send_to_provider(request: HttpRequest, way_back: str) -> HttpResponse:
    with _asking() as client:
        response: HttpResponse = client.authorize_redirect(request, way_back)
    return response


def receive(request: HttpRequest) -> Person:
    """The person whom the provider has sent back."""
    with _asking() as client:
        token = client.authorize_access_token(request, claims_options=_expected(client))
        if not token.get("userinfo"):  # Authlib's name for the claims of a valid ID token.
            raise ValueError("it sent no ID token")
        claims, info = token["userinfo"], _user_info(client, token, token["userinfo"]["sub"])
        return _person(claims | info, token.get("refresh_token"), _groups(info) is not None)


def ask(subject: str, ticket: str) -> Person | None:
    """None if there is no way to ask, or the answer cannot show the groups."""
    issuer, _space, sub = subject.partition(" ")
    try:
        refresh_token, info_has_groups = json.loads(_cipher().decrypt(ticket))
    except InvalidToken:
        return None
    if issuer != _issuer():
        return None
    with _asking() as client:
        try:
            token = client.fetch_access_token(
                grant_type="refresh_token", refresh_token=refresh_token
            )
        except OAuthError as error:
            if error.error == "invalid_grant":
                raise Revoked from error
            raise
        claims = client.parse_id_token(token, None, _expected(client) | {"sub": {"value": sub}})
        if not (claims or info_has_groups):
            return None
        claims = (claims or {}) | _user_info(client, token, sub)
        return _person(claims, token.get("refresh_token") or refresh_token, info_has_groups)


@contextmanager
def _asking() -> Iterator[Any]:
    try:
        yield _client(_provider())
    except _FAULTS as error:
        sentence = _("The OpenID provider gave no usable answer: %(reason)s")
        raise Unavailable(sentence % {"reason": ascii(str(error))[1:-1][:400]}) from error


@functools.cache
def _client(provider: Provider) -> Any:
    client = OAuth().register(
        "provider",
        client_id=provider.client_id,
        client_secret=provider.client_secret,
        server_metadata_url=f"{_issuer()}/.well-known/openid-configuration",
        client_kwargs={
            "scope": provider.scopes,
            "code_challenge_method": "S256",
            "default_timeout": 10,
        },
    )
    metadata = client.load_server_metadata()
    if metadata["issuer"].rstrip("/") != _issuer():
        raise ValueError(f"it calls itself {metadata['issuer']}; see SICHTUNG_OIDC_ISSUER")
    offered = metadata.get("id_token_signing_alg_values_supported") or ["RS256"]
    metadata["id_token_signing_alg_values_supported"] = [
        name for name in offered if name != "none" and not name.startswith("HS")
    ] or ["RS256"]
    return client


def _expected(client: Any) -> Claims:
    return {
        "iss": {"essential": True, "value": client.server_metadata["issuer"]},
        "aud": {"essential": True, "value": client.client_id},
    }


def _user_info(client: Any, token: Claims, sub: str) -> Claims:
    if "userinfo_endpoint" not in client.server_metadata:
        return {}
    info = dict(client.userinfo(token=token))
    if info["sub"] != sub:
        raise ValueError("its user info is about somebody else")
    return info


def _person(claims: Claims, refresh_token: str | None, info_has_groups: bool) -> Person:
    def text(name: str) -> str:
        return value if isinstance(value := claims.get(name), str) else ""

    if not text("sub") or not text("sub").isprintable():
        raise ValueError("it names no subject")
    groups = _groups(claims) or []
    secret = json.dumps([refresh_token, info_has_groups]).encode()
    return Person(
        subject=f"{_issuer()} {text('sub')}",
        name=text("preferred_username") or text("email") or text("sub"),
        roles=frozenset(role for role, group in _provider().groups if group in groups),
        first_name=text("given_name"),
        last_name=text("family_name") or ("" if text("given_name") else text("name")),
        email="" if claims.get("email_verified") in (False, "false") else text("email"),
        ticket=_cipher().encrypt(secret).decode() if refresh_token else "",
    )


def _groups(claims: Claims) -> list[Any] | None:
    """The claim's name may hold dots itself, or be a path such as `realm_access.roles`."""
    name = _provider().groups_claim
    value: Any = claims
    for step in [name] if name in claims else name.split("."):
        value = value.get(step) if isinstance(value, dict) else None
    return value if value is None or isinstance(value, list) else [value]


def _cipher() -> Fernet:
    """A backup has the tickets but not the secret key."""
    key = salted_hmac("sichtung.signin.ticket", "", algorithm="sha256").digest()
    return Fernet(base64.urlsafe_b64encode(key))


def _provider() -> Provider:
    assert settings.OIDC
    return settings.OIDC


def _issuer() -> str:
    return _provider().issuer.rstrip("/")
