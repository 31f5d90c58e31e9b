"""What matching needs to know of a publication, from a MARC record or a row of a list."""

import re
from dataclasses import dataclass, field

from harvest.marc import media, numbers
from harvest.marc.description import trim
from harvest.marc.record import Record
from holdings.matching import parts
from holdings.matching.words import words

SCHEMES = ("dnb", "isbn", "issn", "doi", "urn")  # In the order in which they are searched.
ONLINE, PRINT, OTHER = "online", "print", "other"
_CONTENTS = {"c": "score", "d": "score", "g": "video", "i": "sound", "j": "sound"}
_DOI = re.compile(r"10\.\d{4,9}/\S+")
_URN = re.compile(r"urn:nbn:[^\s?#]+", re.IGNORECASE)
_YEAR = re.compile(r"(?<!\d)(?:1[4-9]|20)\d\d(?!\d)")
_PLACEHOLDER_YEARS = 2090
_LANGUAGE = re.compile("(?!und|mul|mis|zxx)[a-z]{3}")


@dataclass
class Description:
    # Numbers carry their scheme: "isbn:9783…". `linked` are those of the work in other forms.
    numbers: list[str] = field(default_factory=list)
    linked: list[str] = field(default_factory=list)
    title: str = ""
    subtitle: str = ""
    part_number: str = ""
    part_name: str = ""
    host: str = ""  # The journal or book that it is part of.
    series: list[list[str]] = field(default_factory=list)  # Title and number.
    people: list[str] = field(default_factory=list)
    bodies: list[str] = field(default_factory=list)
    responsibility: str = ""
    years: list[int] = field(default_factory=list)  # That of publication first.
    year_is_inferred: bool = False  # In brackets, or taken from the copyright.
    publishers: list[str] = field(default_factory=list)
    places: list[str] = field(default_factory=list)
    edition: str = ""
    extent: str = ""
    languages: list[str] = field(default_factory=list)
    form: str = ""  # Empty if the record does not say.
    content: str = "text"
    serial: bool = False
    main_language: str = ""  # From 008, where cataloguers often leave their default.
    level: str = ""  # A set or one of its volumes, if the leader says so.
    materials: list[str] = field(default_factory=list)  # Of music: score, parts and the like.
    announced: bool = False  # Described by its publisher before it appeared.

    @property
    def full_title(self) -> str:
        return " : ".join(filter(None, (self.title, self.subtitle, self.part_name))) or self.host

    def search_keys(self) -> list[str]:
        """Two descriptions are worth comparing if they share a key."""
        start = " ".join(words(self.title or self.full_title)[:3])[:200]
        return [*self.numbers, *self.linked, *([f"title:{start}"] if start else [])]


def describe(record: Record) -> Description:
    imprints = [f for f in record.get("264") if f.indicators[1] in "1 "] + record.get("260")
    heading = next(iter(record.get("245")), None)
    serial = record.leader[7] in "si"
    dates = " ".join(date for f in imprints for date in f.values("c"))
    language = record.control("008")[35:38]
    own = _own_numbers(record, serial)
    return Description(
        numbers=own,
        linked=[number for number in _linked_numbers(record) if number not in own],
        title=_text(heading.values("a")) if heading else "",
        subtitle=_text(heading.values("b")) if heading else "",
        part_number=parts.part_number(record),
        part_name=_text(heading.values("p")) if heading else "",
        host=_text(record.values("773", "t")[:1]),
        series=parts.series(record),
        people=[trim(name) for f in record.get("100", "700") for name in f.values("a")],
        bodies=[_text(f.values("abg")) for f in record.get("110", "111", "710", "711")],
        responsibility=_text(heading.values("c")) if heading else "",
        years=years_in(dates) or years_in(record.control("008")[7:11]),
        year_is_inferred=not dates[:1].isdigit() or "]" in dates,
        publishers=[trim(name) for f in imprints for name in f.values("b")],
        places=[trim(name) for f in imprints for name in f.values("a")],
        edition=_text(record.values("250", "a")),
        extent=_text(record.values("300", "a")),
        languages=record.values("041", "a"),
        form=_form(record),
        content=_CONTENTS.get(record.leader[6], "text"),
        serial=serial,
        main_language=language if _LANGUAGE.fullmatch(language) else "",
        level=parts.level(record),
        materials=parts.materials(record),
        announced=bool(record.get("263")),
    )


def labelled(scheme: str, texts: list[str]) -> list[str]:
    """The valid numbers of a scheme among the texts, normalised and with the scheme in front."""
    if scheme == "isbn":
        found = numbers.isbns(texts)
    elif scheme == "issn":
        found = numbers.issns(texts)
    elif pattern := {"doi": _DOI, "urn": _URN}.get(scheme):
        found = [match[0].lower() for text in texts if (match := pattern.search(text))]
    else:
        found = [text.strip().upper() for text in texts if text.strip()]
    return list(dict.fromkeys(f"{scheme}:{number}" for number in found if len(number) < 200))


def of_scheme(scheme: str, labelled_numbers: list[str]) -> list[str]:
    return numbers.prefixed_ids(labelled_numbers, f"{scheme}:")


def years_in(text: str) -> list[int]:
    found = (int(year) for year in _YEAR.findall(text))
    return list(dict.fromkeys(year for year in found if year < _PLACEHOLDER_YEARS))


def _text(values: list[str]) -> str:
    return " ".join(map(trim, values))


def _own_numbers(record: Record, serial: bool) -> list[str]:
    """020 $z and the linking fields name other publications, although ISBN indexes hold them."""
    return [
        *labelled("dnb", _dnb_numbers(record)),
        *labelled("isbn", record.values("020", "a")),
        # In a book or an issue, an ISSN is that of the whole series.
        *labelled("issn", record.values("022", "a") if serial else []),
        *labelled("doi", numbers.of_scheme(record.get("024"), "doi")),
        *labelled("urn", numbers.of_scheme(record.get("024"), "urn")),
    ]


def _dnb_numbers(record: Record) -> list[str]:
    """From the best source only: in 035, a volume may carry the number of its set."""
    if record.control("003") == "DE-101":
        return [record.control("001")]
    system_numbers = record.values("035", "a")
    return (
        [field.first("a") for field in record.get("016") if field.first("2") == "DE-101"]
        or numbers.prefixed_ids(system_numbers, "(DE-599)DNB")
        or numbers.prefixed_ids(system_numbers, "(DE-101)")
    )


def _linked_numbers(record: Record) -> list[str]:
    return [
        *labelled("dnb", numbers.prefixed_ids(record.values("776", "w"), "(DE-101)")),
        *labelled("isbn", record.values("776", "z")),
        *labelled("issn", record.values("776", "x") if record.leader[7] in "si" else []),
    ]


def _form(record: Record) -> str:
    carriers = media.carriers(record)
    if media.is_online(record) or any("online" in h.lower() for h in record.values("245", "h")):
        return ONLINE
    if any(code[:1] in "chsv" for code in carriers if code):
        return PRINT if {"nc", "tu", "ta", "t"} & set(carriers) else OTHER
    return PRINT if carriers or record.values("300", "a") else ""
