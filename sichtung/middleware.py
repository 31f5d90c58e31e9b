from collections.abc import Callable
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse, QueryDict

Handler = Callable[[HttpRequest], HttpResponse]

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
    """No view needs to guard against a value in its address that PostgreSQL cannot take."""

    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if "\0" in request.path:
            raise Http404
        pairs = [(name, value) for name, values in request.GET.lists() for value in values]
        if any("\0" in name + value for name, value in pairs):
            query = urlencode([(name.replace("\0", ""), v.replace("\0", "")) for name, v in pairs])
            request.META["QUERY_STRING"], request.GET = query, QueryDict(query)
        return self.get_response(request)
