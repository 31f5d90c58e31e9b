"""An SRU server that answers like B3Kat: by ISBN, title words and persons."""

import re
from collections import defaultdict
from collections.abc import Iterable
from operator import and_, or_

from harvest.marc.numbers import isbn13, isbns
from harvest.marc.text import fold
from harvest.marc.xml import parse_xml, record_from_element
from sichtung.demo.server import Reply, StandIn

_OPERATORS = {"and": and_, "or": or_}
_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|[()=]|[^\s()="]+')


class SruStandIn(StandIn):
    def __init__(self, records: Iterable[bytes]) -> None:
        self.records: list[bytes] = []
        self._postings: defaultdict[tuple[str, str], set[int]] = defaultdict(set)
        for marcxml in records:
            self.add(marcxml)

    def add(self, marcxml: bytes) -> None:
        record = record_from_element(parse_xml(marcxml))
        names = (name for field in record.get("100", "700") for name in field.values("a"))
        terms = {
            "marcxml.isbn": isbns(record.values("020", "az") + record.values("776", "z")),
            "marcxml.title": fold(" ".join(record.values("245", "abnp"))).split(),
            "marcxml.creator": fold(" ".join(names)).split(),
        }
        for index, values in terms.items():
            for value in values:
                self._postings[index, value].add(len(self.records))
        self.records.append(marcxml)

    def answer(self, params: dict[str, str]) -> Reply:
        try:
            hits = sorted(self._evaluate(_TOKEN.findall(params["query"])))
        except LookupError:
            return envelope(
                b'<zs:diagnostics><diagnostic xmlns="http://www.loc.gov/zing/srw/diagnostic/">'
                b"<uri>info:srw/diagnostic/1/10</uri><message>Query syntax error</message>"
                b"</diagnostic></zs:diagnostics>"
            )
        page = hits[int(params.get("startRecord", 1)) - 1 :][: int(params.get("maximumRecords", 0))]
        records = b"".join(
            b"<zs:record><zs:recordData>%b</zs:recordData></zs:record>" % self.records[number]
            for number in page
        )
        count = b"<zs:numberOfRecords>%d</zs:numberOfRecords>" % len(hits)
        return envelope(b"%b<zs:records>%b</zs:records>" % (count, records))

    def _evaluate(self, tokens: list[str]) -> set[int]:
        hits = self._clause(tokens)
        while tokens and (operator := tokens.pop(0).lower()) != ")":
            hits = _OPERATORS[operator](hits, self._clause(tokens))
        return hits

    def _clause(self, tokens: list[str]) -> set[int]:
        index = tokens.pop(0)
        if index == "(":
            return self._evaluate(tokens)
        _relation, term = tokens.pop(0), tokens.pop(0)
        words = [isbn13(term) or term] if index == "marcxml.isbn" else fold(term).split()
        found = [self._postings.get((index, word), set()) for word in words]
        return found[0].intersection(*found)


def envelope(content: bytes) -> Reply:
    return Reply(
        b'<?xml version="1.0"?>\n<zs:searchRetrieveResponse xmlns:zs="http://www.loc.gov/zing/srw/">'
        b"<zs:version>1.1</zs:version>%b</zs:searchRetrieveResponse>" % content
    )
