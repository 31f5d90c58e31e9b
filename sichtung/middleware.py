import logging
import re
from collections.abc import Callable
from urllib.parse import unquote, urlencode

from django.core.exceptions import BadRequest, FieldDoesNotExist
from django.db import DataError, NotSupportedError, ProgrammingError
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.views.defaults import bad_request

Handler = Callable[[HttpRequest], HttpResponse]
logger = logging.getLogger(__name__)
_ENDLESS_NUMBER = re.compile(r"(?<!\d)\d{1000}")  # `int` refuses a few thousand digits.

POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'"
)


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.setdefault("Content-Security-Policy", POLICY)
        return response

    return middleware


class OddParameters:
    """No view needs to guard against an address that Python or PostgreSQL cannot take."""

    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if "\0" in request.path:
            raise Http404
        pairs = [(name, value) for name, values in request.GET.lists() for value in values]
        if any("\0" in name + value for name, value in pairs):
            query = urlencode([(name, value) for name, value in pairs if "\0" not in name + value])
            request.META["QUERY_STRING"], request.GET = query, QueryDict(query)
        if _ENDLESS_NUMBER.search(unquote(request.GET.urlencode())):
            raise BadRequest
        return self.get_response(request)

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        """Such as a broken pattern or a day beyond the calendar, which only the attempt shows."""
        if not (request.GET and isinstance(error, _faults_of_parameters(request))):
            return None
        logger.warning("The parameters of %r cannot be used: %r", request.path, error)
        return bad_request(request, error)


def _faults_of_parameters(request: HttpRequest) -> tuple[type[Exception], ...]:
    faults = (DataError, FieldDoesNotExist, OverflowError)
    route = request.resolver_match.view_name if request.resolver_match else ""
    if route.endswith("_changelist") and any("__" in name for name in request.GET):
        # The admin's lists pass any lookup on to the ORM, whether it suits the column or not.
        return (*faults, NotSupportedError, ProgrammingError, TypeError, ValueError)
    return faults
