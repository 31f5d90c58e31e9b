"""One connection to one catalogue."""

import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from http import HTTPStatus

import requests
from urllib3.exceptions import HTTPError

from holdings.sru.errors import CutOff, Garbled, Refused, SruError, Unreachable
from holdings.sru.response import Found, Page, read_page

RETRY_WAITS = (0.2, 1.0)
LONGEST_RETRY_WAIT = 10
LARGEST_ANSWER = 100_000_000
_PASSING = {429, 502, 503, 504}
_QUERY_AT_FAULT = {400, 413, 414, 431}


@dataclass
class Exchange:
    query: str
    url: str
    answer: bytes = b""


@dataclass
class Client:
    url: str
    version: str = "1.1"
    schema: str = "marcxml"
    page_size: int = 30
    timeout: float = 15
    turn: Callable[[], AbstractContextManager[None]] = nullcontext  # Held during each request.
    exchanges: list[Exchange] | None = None  # A list here records the conversation.
    session: requests.Session = field(default_factory=requests.Session)

    def page(self, query: str, start: int = 1) -> Page:
        params = {
            "version": self.version,
            "operation": "searchRetrieve",
            "recordSchema": self.schema,
            "maximumRecords": str(self.page_size),
            "query": query,
        }
        if start > 1:  # Some servers call even position 1 "out of range" in an empty result.
            params["startRecord"] = str(start)
        return read_page(self._fetch(params))

    def records(self, query: str, page: Page) -> Iterator[Found]:
        """All hits, from their first page on. Raises `CutOff` after the last if some are missing.

        Only the count is relied on: servers cap the page size and omit `nextRecordPosition`.
        """
        total, count, seen = page.total, 0, set[str]()
        while True:
            yield from page.records
            texts = {found.record.as_text() for found in page.records}
            if not seen.isdisjoint(texts) or (count < total and not texts):
                raise CutOff(f"{count}/{total}")
            seen |= texts
            count += len(page.records)
            if count >= total:
                return
            page = self.page(query, count + 1)
            total = max(total, page.total)

    def _fetch(self, params: dict[str, str]) -> bytes:
        for wait in RETRY_WAITS:
            try:
                return self._request(params)
            except _Passing as failure:
                time.sleep(max(wait, failure.wait))
        try:
            return self._request(params)
        except _Passing as failure:
            raise failure.error from None

    def _request(self, params: dict[str, str]) -> bytes:
        exchange = Exchange(params["query"], self.url)
        if self.exchanges is not None:
            self.exchanges.append(exchange)
        try:
            with (
                self.turn(),
                self.session.get(self.url, params=params, timeout=self.timeout, stream=True) as got,
            ):
                exchange.url, exchange.answer = got.url, self._body(got)
        except requests.RequestException as error:
            cause = _root_cause(error)
            if isinstance(error, requests.Timeout) or isinstance(cause, TimeoutError):
                raise Unreachable(f"timeout, {self.timeout:g} s") from error
            raise _Passing(Unreachable(getattr(cause, "strerror", "") or str(cause))) from error
        _check_status(got)
        return exchange.answer

    def _body(self, response: requests.Response) -> bytes:
        """The timeout of `requests` is for each read, which an answer that trickles never meets."""
        deadline, body = time.monotonic() + 2 * self.timeout, bytearray()
        try:
            while chunk := response.raw.read1(65536, decode_content=True):
                body += chunk
                if time.monotonic() > deadline or len(body) > LARGEST_ANSWER:
                    raise requests.Timeout
        except HTTPError as error:
            raise requests.ConnectionError from error
        return bytes(body)


class _Passing(Exception):
    """A failure that is worth another try at once."""

    def __init__(self, error: SruError, wait: float = 0) -> None:
        self.error, self.wait = error, wait


def _check_status(response: requests.Response) -> None:
    status = f"HTTP {response.status_code}"
    if response.status_code in _PASSING:
        asked = response.headers.get("Retry-After", "0")
        if not asked.isdecimal() or float(asked) > LONGEST_RETRY_WAIT:
            raise Unreachable(f"{status}, Retry-After: {asked}")
        raise _Passing(Garbled(status), float(asked))
    if response.status_code in _QUERY_AT_FAULT:
        raise Refused(status)
    if response.status_code != HTTPStatus.OK:
        raise Garbled(status)


def _root_cause(error: BaseException) -> BaseException:
    while cause := error.__cause__ or error.__context__:
        error = cause
    return error
