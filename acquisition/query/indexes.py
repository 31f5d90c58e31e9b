"""Every index of the query language."""

import re
from dataclasses import dataclass

from django.db.models import F, Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from acquisition.concordances.keys import entry_key
from acquisition.query import dnb
from acquisition.query.errors import unknown
from acquisition.query.kinds import (
    Amount,
    Choice,
    Codes,
    Day,
    Kind,
    Number,
    flag,
    one_of,
    yes_or_no,
)
from acquisition.query.marc import marc_index
from acquisition.query.sql import condition, number
from acquisition.query.syntax import Clause
from acquisition.query.text import PlaceKeys, Text
from harvest.marc.numbers import isbn13
from harvest.models import Access, Level, MediaType


@dataclass(frozen=True)
class Index:
    names: str  # Its own name, then the DNB's names for it.
    label: StrOrPromise
    example: str
    kind: Kind
    list_kind: str = ""  # The kind of list that the column `chains` was made for.
    chains: str = ""

    @property
    def name(self) -> str:
        return self.names.split()[0]

    @property
    def aliases(self) -> list[str]:
        return self.names.split()[1:]

    @property
    def choices(self) -> list[str]:
        return list(self.kind.choices) if isinstance(self.kind, Choice) else []


def _isbn(value: str) -> str:
    if "*" in value or "?" in value:
        code = re.sub(r"[- ]", "", value)
        return code if code.startswith(("97", "*", "?")) else "978" + code
    return isbn13(value) or value


def _issn(value: str) -> str:
    return re.sub(r"^(\d{4})(?=\w{4}$)", r"\1-", value.upper())


def _ismn(value: str) -> str:
    return re.sub(r"^[Mm]", "9790", re.sub(r"[- ]", "", value))


def _zdb(value: str) -> str:
    return re.sub(r"^(\d+)(?=[\dX]$)", r"\1-", value.upper())


def _any_number(value: str) -> str:
    return value if value.startswith(("10.", "urn:")) else _issn(_isbn(value))


def _group(value: str) -> str:
    return entry_key("subject_group", value)


def _words(*columns: str) -> Text:
    return Text(columns, in_words=True)


def _upper(column: str) -> Codes:
    return Codes((column,), str.upper)


# Counted to the day on which the title first came: a claim must not lapse because the DNB touches
# its record again a year later.
_AGE = number(
    "CASE WHEN {0} IS NOT NULL THEN 12 * (date_part('year', {1}) - date_part('year', {2}))"
    " + date_part('month', {1}) - date_part('month', {2}) END::integer",
    *("datestamp", "day", "issue_date"),
)
_CAME_ALONG = yes_or_no(
    condition("EXISTS (SELECT FROM publications_companion WHERE title_id = {0})", F("pk"))
)
_LEVELS = Choice({name or "none": Q(level=name) for name in [*Level.values, ""]}, ("level",))

# fmt: off
INDEXES = [
    Index("words woe", _("Any word of title, names, series and subjects"),
          'words all "fehde adel"', Text(("words",), in_words=True, folded=True)),
    Index("title tit", _("Title"), 'title="goldene bulle"',
          _words("title", "subtitle", "part", "further_titles", "original_script")),
    Index("person per atr", _("Person"), "person=Fontane", _words("people")),
    Index("body koe", _("Corporate body in any role"), "body=Akademie", _words("bodies")),
    Index("issuer", _("Issuing body or publisher"), "issuer=*ministerium",
          Text(("issuer_names",), folded=True), "body", "body_keys"),
    Index("jurisdiction", _("Town, district or state as issuer"), "jurisdiction=*",
          PlaceKeys(("jurisdiction_keys",)), "place", "jurisdiction_keys"),
    Index("publisher vlg", _("Publisher"), 'publisher="de gruyter"',
          _words("publishers"), "publisher", "publisher_keys"),
    Index("place ort", _("Place of publication"), "place=Leipzig",
          Text(("places",)), "place", "place_keys"),
    Index("state vfo geo", _("Country or state code"), "state=XA-DE-*", _upper("states")),
    Index("series", _("Series title"), 'series="Studien zur*"', _words("series_titles")),
    Index("subject sw", _("Subject heading"), "subject=Comic", _words("subjects")),
    Index("keyword", _("Publisher's keyword"), "keyword=Klima*", _words("keywords")),
    Index("summary", _("Summary"), "summary=Lehrbuch", Text(("summary",))),
    Index("note", _("Notes"), "note=Lizenzpflichtig", Text(("notes",))),
    Index("thesis hss", _("Thesis note"), "thesis=Habilitation*", Text(("thesis",))),
    Index("main_group hsg", _("Main subject group"), "main_group=3**",
          Codes(("main_subject_group",), _group), "subject_group"),
    Index("subject_group sgt", _("Any subject group"), 'subject_group any "330 650"',
          Codes(("subject_groups",), _group), "subject_group"),
    Index("media_type media", _("Media type"), "media_type=monograph",
          one_of("media_type", MediaType.values)),
    Index("online", _("Online publication"), "online=no", flag("online")),
    Index("format file_format", _("File format"), 'format any "pdf unknown"',
          Codes(("file_formats",))),
    Index("access", _("Free or paid access"), "access<>free", one_of("access", Access.values)),
    Index("parallel_print", _("Has a parallel print edition"), "parallel_print=yes",
          flag("parallel_print")),
    Index("print_on_demand pod", _("Print on demand"), "print_on_demand=yes",
          flag("print_on_demand")),
    Index("level", _("Set or volume"), "level=set", _LEVELS),
    Index("came_along", _("Set or series that only came with a volume"), "came_along=yes",
          _CAME_ALONG),
    Index("announced", _("Announced, not yet published"), "announced=yes", flag("announced")),
    Index("ceased", _("Serial that has ceased"), "ceased=no", flag("ceased")),
    Index("out_of_print", _("Out of print"), "out_of_print=no", flag("out_of_print")),
    Index("language spr", _("Language code"), "language=ger", Codes(("languages",))),
    Index("pages", _("Page count"), "pages<100", Number(F("pages"))),
    Index("year jhr", _("Year of publication"), 'year within "2020 2025"', Number(F("year"))),
    Index("price", _("Price to pay"), "price>49.90", Amount(F("price_amount"))),
    Index("currency", _("Currency of that price"), "currency=EUR", _upper("price_currency")),
    Index("isbn", _("ISBN"), "isbn=978-3-16*",
          Codes(("isbns",), _isbn), "isbn_prefix", "isbn_keys"),
    Index("print_isbn", _("ISBN of the print edition"), "print_isbn=*",
          Codes(("print_isbns",), _isbn)),
    Index("issn iss", _("ISSN"), "issn=0044-2380", Codes(("issns",), _issn)),
    Index("ismn", "ISMN", "ismn=979-0-006*", Codes(("ismns",), _ismn)),
    Index("zdb zdbid", _("ZDB number"), "zdb=2690158-4", Codes(("zdb_id",), _zdb)),
    Index("doi", _("DOI"), "doi=10.1515/*", Codes(("dois",), str)),
    Index("urn", _("URN"), "urn=urn:nbn:de:101*", Codes(("urns",), str)),
    Index("number num", _("Any ISBN, ISSN, ISMN, DOI or URN"), "number=0044-2380",
          Codes(("isbns", "print_isbns", "online_isbns", "issns", "ismns", "dois", "urns"),
                _any_number)),
    Index("id idn", _("Record id"), "id=123456789X", Codes(("record_id",), str)),
    Index("bibliography", _("Series of the bibliography"), "bibliography=O", _upper("series")),
    Index("issue wvn", _("Issue of the bibliography"), "issue=26,A01*", _upper("issues")),
    Index("age", _("Months from that issue to the first harvest"), "age>12", Number(_AGE)),
    Index("day", _("Day on which the title came"), "day>=2026-01-01", Day(F("day"))),
    Index("withdrawn", _("Deleted by the source"), "withdrawn=yes", flag("withdrawn")),
    Index("carrier", _("Carrier code (007, 338)"), "carrier=sd", Codes(("carriers",))),
    Index("code cod", _("DNB code"), "code=ro", Codes(("codes",), derived=dnb.CODES)),
    Index("genre bbg", _("DNB record type"), "genre=Ab*", Choice(dnb.GENRES)),
    Index("material mat", _("DNB material type"), "material=discs", Choice(dnb.MATERIALS)),
]
# fmt: on
BY_NAME = {name: index for index in INDEXES for name in index.names.split()}


def index_of(clause: Clause) -> Index:
    name = clause.index.removeprefix("dnb.").replace("-", "_")
    name = "words" if name == "cql.serverchoice" else name
    if name in BY_NAME:
        return BY_NAME[name]
    if kind := marc_index(name):
        return Index(name, _("MARC field"), "", kind)
    cause = gettext("there is no index “%(name)s”; did you mean “%(nearest)s”?")
    known = ["marc.264.b"] if name.startswith("marc") else BY_NAME
    raise unknown(cause, clause.index, known, clause.at)
