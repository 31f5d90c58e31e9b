"""Access tokens for XOAUTH2, by OAuth's client credentials grant (RFC 6749, 4.4)."""

import json
import ssl
import time
from dataclasses import dataclass, field
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError, URLError
from urllib.parse import urlencode
from urllib.request import urlopen

_SECONDS = 30
_MARGIN = 120  # A token must not expire between being fetched and being shown.


class NoToken(OSError):
    """As with any other fault of the connection, the mail waits."""


@dataclass
class Client:
    url: str
    id: str
    secret: str = field(repr=False)
    scope: str
    _token: str = field(default="", repr=False)
    _good_until: float = 0

    def token(self, trust: ssl.SSLContext) -> str:
        if time.time() >= self._good_until:
            answer = self._ask(trust)
            if not (token := answer.get("access_token")) or not isinstance(token, str):
                raise NoToken("no OAuth token: the answer holds none")
            seconds = str(answer.get("expires_in"))
            self._token = token
            self._good_until = time.time() + (int(seconds) - _MARGIN if seconds.isdecimal() else 0)
        return self._token

    def forget_token(self) -> None:
        self._good_until = 0

    def _ask(self, trust: ssl.SSLContext) -> dict[str, Any]:
        """Not with requests, which cannot trust a private authority beside the system's."""
        form = {"client_id": self.id, "client_secret": self.secret, "scope": self.scope}
        body = urlencode(form | {"grant_type": "client_credentials"}).encode()
        try:
            try:
                with urlopen(self.url, body, _SECONDS, context=trust) as response:
                    return _object_in(response.read())
            except HTTPError as refusal:
                answer = _object_in(refusal.read())
                why = answer.get("error_description") or answer.get("error") or refusal.reason
                raise URLError(f"{refusal.code} {why}") from None
        except (OSError, HTTPException) as error:
            cause = error.reason if isinstance(error, URLError) else error
            raise NoToken(f"no OAuth token: {cause}") from error


def _object_in(body: bytes) -> dict[str, Any]:
    try:
        answer = json.loads(body)
    except ValueError:
        return {}
    return answer if isinstance(answer, dict) else {}
