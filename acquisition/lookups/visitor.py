"""Fetches pages as a guest should: by robots.txt, slowly, and from the listed hosts only."""

import time
from dataclasses import dataclass, field
from email.message import Message
from typing import NamedTuple
from urllib.parse import urljoin, urlsplit

import requests
import urllib3
from protego import Protego

AGENT = "Sichtung"
TIMEOUT = 30
MOST_REDIRECTS = 5
LARGEST_ROBOTS = 512_000
LONGEST_CRAWL_DELAY = 600


class NotRead(Exception):
    """`status` is one of a document's."""

    def __init__(self, status: str, detail: str = "") -> None:
        super().__init__(status, detail)
        self.status, self.detail = status, detail


class Page(NamedTuple):
    url: str
    body: bytes
    charset: str | None


class _Session(requests.Session):
    def get_redirect_target(self, resp: requests.Response) -> None:
        """Otherwise requests reads the body of a redirect, however long it is."""


def is_listed(url: str, hosts: list[str]) -> bool:
    """The whole authority must be listed, so a user name or another port does not pass."""
    try:
        parts = urlsplit(url)
    except ValueError:
        return False
    usual_port = {"http": ":80", "https": ":443"}.get(parts.scheme)
    return usual_port is not None and parts.netloc.lower().removesuffix(usual_port) in hosts


@dataclass
class Visitor:
    hosts: list[str]
    seconds_between: float
    largest_page: int  # In bytes, after decompression.
    session: requests.Session = field(default_factory=_Session)
    _robots: dict[str, Protego] = field(default_factory=dict)
    _asked_at: float | None = None

    def fetch(self, url: str) -> Page:
        """Raises `NotRead`."""
        try:
            with self._follow(url, obey_robots=True) as response:
                if response.status_code != 200:
                    raise NotRead("missing", f"HTTP {response.status_code}")
                header = Message()
                header["Content-Type"] = response.headers.get("Content-Type", "text/html")
                if "html" not in header.get_content_subtype():
                    raise NotRead("not_html", header.get_content_type())
                body = _read(response, self.largest_page)
        except (OSError, urllib3.exceptions.HTTPError) as error:
            raise NotRead("unreachable", type(error).__name__) from error
        if len(body) > self.largest_page:
            raise NotRead("too_large")
        return Page(response.url, body, header.get_content_charset())

    def _follow(self, url: str, *, obey_robots: bool) -> requests.Response:
        for _ in range(MOST_REDIRECTS + 1):
            if not is_listed(url, self.hosts):
                raise NotRead("elsewhere", url)
            if obey_robots and not self._robots_for(url).can_fetch(url, AGENT):
                raise NotRead("forbidden")
            response = self._get(url)
            if response.status_code in (408, 429) or response.status_code >= 500:
                response.close()
                raise NotRead("unreachable", f"HTTP {response.status_code}")
            if not response.is_redirect:
                return response
            response.close()
            try:
                url = urljoin(url, response.headers["Location"])
            except ValueError as error:
                raise NotRead("elsewhere") from error
        raise NotRead("elsewhere", url)

    def _get(self, url: str) -> requests.Response:
        if self._asked_at is not None:
            time.sleep(max(0, self._asked_at + self.seconds_between - time.monotonic()))
        headers = {"User-Agent": f"{AGENT} (library legal deposit)", "Accept": "text/html, */*"}
        try:
            return self.session.get(
                url, headers=headers, timeout=TIMEOUT, stream=True, allow_redirects=False
            )
        finally:
            self._asked_at = time.monotonic()

    def _robots_for(self, url: str) -> Protego:
        """A site without the file allows everything; one that fails to send it, nothing."""
        address = urljoin(url, "/robots.txt")
        if address not in self._robots:
            with self._follow(address, obey_robots=False) as response:
                body = _read(response, LARGEST_ROBOTS) if response.status_code == 200 else b""
            robots = self._robots[address] = Protego.parse(body.decode("utf-8-sig", "replace"))
            wished = min(robots.crawl_delay(AGENT) or 0, LONGEST_CRAWL_DELAY)
            self.seconds_between = max(self.seconds_between, wished)
        return self._robots[address]


def _read(response: requests.Response, limit: int) -> bytes:
    """Stops a little beyond the limit, and when the server drips its answer."""
    body, deadline = bytearray(), time.monotonic() + TIMEOUT
    while len(body) <= limit and (chunk := response.raw.read1(16_384, decode_content=True)):
        if time.monotonic() > deadline:
            raise TimeoutError
        body += chunk
    return bytes(body)
