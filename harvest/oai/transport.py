"""One HTTP request, with a deadline and a size limit."""

import time
from collections.abc import Iterator
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import cast

import requests
import urllib3
from sickle import Sickle

from harvest import limits
from jobs.translation import gettext as _

_HEADERS = {"User-Agent": "Sichtung", "Connection": "close"}  # Sickle reuses no connection.
_CONNECT_SECONDS = 5


class Failure(Exception):
    """A request that brought no usable answer. Asking again may help."""

    wait = 0.0


class Unreachable(Failure):
    pass


class Busy(Failure):
    pass


class Timeout(Failure):
    pass


class TooLarge(Failure):
    pass


class Rejected(Failure):
    pass


def download(url: str, arguments: dict[str, str], timeout: float) -> bytes:
    try:
        with _request(url, arguments, timeout) as response:
            failure = None if response.ok else _failure_of(response)
            if failure and not isinstance(failure, Rejected):
                raise failure
            content = b"".join(_body(response, deadline=time.monotonic() + 4 * timeout))
    except (requests.ReadTimeout, urllib3.exceptions.ReadTimeoutError) as error:
        raise Timeout(_("no answer within %(seconds)d s") % {"seconds": timeout}) from error
    except (requests.RequestException, urllib3.exceptions.HTTPError) as error:
        cause = _root_cause(error)
        if isinstance(error, urllib3.exceptions.HTTPError) or "Connection aborted" in str(error):
            raise Failure(_("the connection broke off")) from error
        raise Unreachable(getattr(cause, "strerror", None) or str(cause)) from error
    # Some servers send the protocol's own errors, even `noRecordsMatch`, with a 4xx status.
    if failure and b"<error code=" not in content:
        raise failure
    return content


def _request(url: str, arguments: dict[str, str], timeout: float) -> requests.Response:
    timeouts = (min(timeout, _CONNECT_SECONDS), timeout)
    sickle = Sickle(url, timeout=timeouts, stream=True, headers=_HEADERS)
    try:
        return cast(requests.Response, sickle.harvest(**arguments).http_response)
    except requests.HTTPError as error:
        return cast(requests.Response, error.response)


def _body(response: requests.Response, deadline: float) -> Iterator[bytes]:
    """`read1` returns what is there, so a server that drips bytes cannot outlast the deadline."""
    size = 0
    while chunk := response.raw.read1(limits.MB, decode_content=True):
        size += len(chunk)
        if size > limits.PAGE:
            message = _("a page is larger than the limit of %(limit)d MB")
            raise TooLarge(message % {"limit": limits.PAGE // limits.MB})
        if time.monotonic() > deadline:
            raise Timeout(_("the answer came too slowly"))
        yield chunk


def _failure_of(response: requests.Response) -> Failure:
    status, wait = response.status_code, response.headers.get("Retry-After")
    message = f"HTTP {status} {response.reason or ''}".strip()
    if status == 413:
        return TooLarge(message)
    if status == 429 or wait:
        failure = Busy(message)
        failure.wait = _seconds(wait or "")
        return failure
    return Failure(message) if status >= 500 or status == 408 else Rejected(message)


def _seconds(retry_after: str) -> float:
    if retry_after.strip().isdecimal():
        return float(retry_after)
    try:
        moment = parsedate_to_datetime(retry_after)
    except (ValueError, OverflowError):
        return 0
    return (moment.replace(tzinfo=moment.tzinfo or UTC) - datetime.now(UTC)).total_seconds()


def _root_cause(error: BaseException) -> BaseException:
    while cause := error.__cause__ or error.__context__:
        error = cause
    return error
