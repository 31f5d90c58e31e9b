"""Single OAI-PMH requests: strict parsing, back-off, and telling a bad page from a dead server."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from time import sleep
from urllib.parse import urlsplit

from harvest.oai import transport
from harvest.oai.transport import Busy, Failure, Rejected, Timeout, TooLarge, Unreachable
from harvest.readers.encoding import as_utf8
from harvest.readers.envelope import Envelope
from harvest.readers.item import BadInput, Item
from harvest.readers.xml import read_xml
from jobs.errors import Problem
from jobs.translation import gettext as _

PAUSES = (0.5, 1, 2, 4)
LONGEST_WAIT = 300  # Seconds of Retry-After for one request.
_PROBE_SECONDS = 10
_QUIET_SECOND = 946_684_800  # The start of 2000, for which an answer costs a server nothing.


class Unavailable(Problem):
    """There is no point in asking this server anything else now."""


class Broken(Exception):
    """This list fails, but another may work."""


@dataclass
class Page:
    items: list[Item]
    token: str
    size: int | None
    error_code: str
    error: str


class Client:
    def __init__(self, url: str, prefix: str, oai_set: str = "", timeout: float = 30) -> None:
        self.url, self.prefix, self.oai_set, self.timeout = url, prefix, oai_set, timeout
        self.knows_seconds = True
        self.patient = True  # False while narrowing down a failure that is known to repeat.
        self._has_answered = False

    def first_page(self, start: int, end: int, verb: str = "ListRecords") -> Page:
        """The times are Unix seconds, both included."""
        page = self._ask(self._window(start, end, verb))
        if page.error_code == "badArgument" and self.knows_seconds and end - start == 86_399:
            self.knows_seconds = False
            page = self._ask(self._window(start, end, verb))
        if page.error_code not in ("", "noRecordsMatch"):
            error = f"{page.error_code} {page.error}".strip()
            raise self._unavailable(error) if self.patient else Broken(error)
        return page

    def next_page(self, token: str, verb: str = "ListRecords") -> Page:
        return self._ask({"verb": verb, "resumptionToken": token})

    def get_record(self, identifier: str) -> list[Item]:
        """Nothing, if the server cannot deliver it."""
        arguments = {"verb": "GetRecord", "identifier": identifier, "metadataPrefix": self.prefix}
        with suppress(Failure):
            items = self._fetch(arguments, self.timeout).items
            return [item for item in items if item.identifier == identifier]
        return []

    def _window(self, start: int, end: int, verb: str) -> dict[str, str]:
        form = "%Y-%m-%dT%H:%M:%SZ" if self.knows_seconds else "%Y-%m-%d"
        first, last = (datetime.fromtimestamp(each, UTC).strftime(form) for each in (start, end))
        arguments = {"verb": verb, "metadataPrefix": self.prefix, "from": first, "until": last}
        return arguments | ({"set": self.oai_set} if self.oai_set else {})

    def _ask(self, arguments: dict[str, str]) -> Page:
        failures: list[Failure] = []
        while True:
            try:
                return self._fetch(arguments, self.timeout)
            except Failure as failure:
                failures.append(failure)
            if (pause := self._pause_after(failures)) is None:
                break
            sleep(pause)
        last = failures[-1]
        if isinstance(last, Unreachable | Busy):
            raise self._unavailable(str(last))
        self._ensure_alive(last)
        raise Broken(str(last))

    def _pause_after(self, failures: list[Failure]) -> float | None:
        """None means giving up."""
        last = failures[-1]
        if isinstance(last, TooLarge | Rejected):
            return None
        if sum(failure.wait for failure in failures) > LONGEST_WAIT:
            message = _("%(failure)s, with the request to wait %(seconds)d s")
            raise self._unavailable(message % {"failure": last, "seconds": min(last.wait, 10**9)})
        if isinstance(last, Timeout):
            self._ensure_alive(last)
            return 0 if len(failures) == 1 and self.patient else None
        if not (self.patient or isinstance(last, Unreachable | Busy)):
            return 0 if len(failures) == 1 else None
        pauses = PAUSES if self._has_answered or last.wait else PAUSES[:-1]
        return max(pauses[len(failures) - 1], last.wait) if len(failures) <= len(pauses) else None

    def _ensure_alive(self, failure: Failure) -> None:
        """Any OAI-PMH answer will do. Not Identify, which may work while all lists fail."""
        arguments = self._window(_QUIET_SECOND, _QUIET_SECOND, "ListRecords")
        for _attempt in range(1 if isinstance(failure, Timeout) else 2):
            with suppress(Failure):
                self._fetch(arguments, min(self.timeout, _PROBE_SECONDS))
                return
        raise self._unavailable(str(failure))

    def _fetch(self, arguments: dict[str, str], timeout: float) -> Page:
        content = transport.download(self.url, arguments, timeout)
        envelope = Envelope()
        try:
            items = list(read_xml(as_utf8(iter([content])), envelope))
        except BadInput as error:
            if envelope.root == "OAI-PMH":
                raise Failure(_("a page cannot be read: %(error)s") % {"error": error}) from error
            items = []
        if envelope.root != "OAI-PMH" or not (envelope.is_list or envelope.error_code or items):
            raise Failure(_("the answer is not an OAI-PMH list"))
        self._has_answered = True
        return Page(items, envelope.token, envelope.size, envelope.error_code, envelope.error)

    def _unavailable(self, reason: str) -> Unavailable:
        parts = urlsplit(self.url)  # The rest of the address may hold an access token.
        server = parts.netloc.rpartition("@")[2] or self.url
        message = _("The OAI-PMH server %(server)s cannot be harvested: %(reason)s.")
        return Unavailable(message % {"server": server, "reason": reason.rstrip(".")})
