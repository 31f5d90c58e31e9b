"""A catalogue during one run: its connection, and whether it is still worth asking."""

from collections import Counter
from dataclasses import dataclass, field
from functools import partial

from holdings import throttle
from holdings.matching.description import describe
from holdings.models import Catalogue
from holdings.question import Hit
from holdings.sru import cql
from holdings.sru.client import Client, Exchange
from holdings.sru.errors import Garbled, Refused, SruError, TooMany, Unreachable
from holdings.sru.owners import owners_of, parse_codes, parse_places
from holdings.sru.response import Found

# So many failures in a row are an outage: of the server, or of one index if it does answer.
GIVE_UP_AFTER = {Unreachable: 2, Garbled: 6}
_SERVER = ""
_DELETED = "d"


@dataclass
class Reply:
    """Hits count even if an error came after them."""

    hits: list[Hit] = field(default_factory=list)
    error: SruError | None = None
    total: int = 0
    is_unproven: bool = False  # A plain 0, and no control to show that the query was read.


class Connection:
    def __init__(self, catalogue: Catalogue, exchanges: list[Exchange] | None = None) -> None:
        self.catalogue = catalogue
        self.codes = parse_codes(catalogue.owner_codes)
        self.outages: dict[str, SruError] = {}
        self._places = parse_places(catalogue.owner_fields)
        self._failures = Counter[str]()
        self._client = Client(
            catalogue.address,
            catalogue.version,
            catalogue.schema,
            catalogue.page_size,
            catalogue.timeout_seconds,
            partial(throttle.turn, catalogue),
            exchanges,
        )

    def close(self) -> None:
        self._client.session.close()

    def search(self, index: str, *queries: str) -> Reply:
        """The hits of the first query that has few enough, or else of the last."""
        hits: list[Hit] = []
        for query in queries:
            most = None if query == queries[-1] else 2 * self.catalogue.page_size
            reply = self.look(index, query, most)
            reply.hits = hits = hits + reply.hits
            if not isinstance(reply.error, TooMany):
                break
        return reply

    def look(self, index: str, query: str, most: int | None = None) -> Reply:
        """Of more than `most` hits, only the first page is read."""
        reply = Reply(error=self.outages.get(_SERVER) or self.outages.get(index))
        if reply.error:
            return reply
        try:
            self._read(cql.without_suppressed(index, query), most, reply)
        except SruError as error:
            reply.error = error
        self._keep_score(index, reply.error)
        return reply

    def _read(self, query: str, most: int | None, reply: Reply) -> None:
        page = self._client.page(query)
        reply.total = page.total
        is_glance = most is not None and page.total > most
        limit = len(page.records) if is_glance else self.catalogue.most_hits
        for count, found in enumerate(self._client.records(query, page), 1):
            if found.record.leader[5] != _DELETED:
                reply.hits.append(self._hit(found))
            if count >= limit and page.total > count:
                raise TooMany(str(page.total))

    def _hit(self, found: Found) -> Hit:
        record_id = found.record.control("001").strip()
        owners = owners_of(found.all_fields, self._places, self.codes)
        link = self.catalogue.link_to(record_id)
        return Hit(self.catalogue.name, describe(found.record), owners, record_id, link)

    def _keep_score(self, index: str, error: SruError | None) -> None:
        if error is None or isinstance(error, Refused):
            self._failures[_SERVER] = self._failures[index] = 0
            return
        scope = _SERVER if isinstance(error, Unreachable) else index
        self._failures[scope] += 1
        if self._failures[scope] >= GIVE_UP_AFTER[type(error)]:
            self.outages[scope] = error
