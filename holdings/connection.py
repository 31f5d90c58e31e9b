"""A catalogue during one run: its connection, and whether it is still worth asking."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from holdings import throttle
from holdings.matching.description import describe
from holdings.models import Catalogue
from holdings.question import Hit
from holdings.sru.client import Client, Exchange
from holdings.sru.errors import Garbled, Refused, SruError, TooMany, Unreachable
from holdings.sru.owners import owners_of, parse_codes, parse_places
from holdings.sru.response import Found

# So many failures in a row are an outage: of the server, or of one index if it does answer.
GIVE_UP_AFTER = {Unreachable: 2, Garbled: 6}
_SERVER = ""


@dataclass
class Reply:
    """Hits count even if an error came after them."""

    hits: list[Hit] = field(default_factory=list)
    error: SruError | None = None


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
        reply = Reply(error=self.outages.get(_SERVER) or self.outages.get(index))
        if reply.error:
            return reply
        try:
            for record in self._records(queries):
                reply.hits.append(self._hit(record))
        except SruError as error:
            reply.error = error
        self._keep_score(index, reply.error)
        return reply

    def _records(self, queries: tuple[str, ...]) -> Iterator[Found]:
        query, page = queries[0], self._client.page(queries[0])
        for narrower in queries[1:]:
            if page.total <= 2 * self.catalogue.page_size:
                break
            yield from page.records
            query, page = narrower, self._client.page(narrower)
        for count, record in enumerate(self._client.records(query, page), 1):
            yield record
            if count >= self.catalogue.most_hits and page.total > count:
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
