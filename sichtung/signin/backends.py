import logging
from typing import Any

from django.conf import settings
from django.contrib.auth.backends import ModelBackend
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.http import HttpRequest

from jobs.errors import Problem
from sichtung.signin import accounts
from sichtung.signin.person import Unavailable

logger = logging.getLogger(__name__)


class DirectoryBackend(ModelBackend):
    """Comes after the local accounts, which therefore never wait for the directory."""

    def authenticate(
        self,
        request: HttpRequest | None,
        username: str | None = None,
        password: str | None = None,
        **kwargs: Any,
    ) -> User | None:
        if not settings.LDAP:
            return None
        from sichtung.signin import directory

        try:
            person = directory.authenticate(username or "", password or "")
        except Unavailable as error:
            # Not raised: the attempt must count, or local passwords could be guessed meanwhile.
            logger.warning("%s", error)
            if request:
                vars(request)["directory_fault"] = str(error)
            return None
        try:
            return accounts.admit("ldap", person, request) if person else None
        except Problem as refusal:
            raise ValidationError(str(refusal)) from refusal
