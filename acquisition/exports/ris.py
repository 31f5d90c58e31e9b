"""RIS with the tags that Zotero reads. docs/exports.md has the mapping."""

import re
from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _

from acquisition.display import FIELDS
from acquisition.display.words import agent_name
from acquisition.exports.entry import decision_facts
from acquisition.exports.escape import one_line
from acquisition.exports.item import Item, Layout
from harvest.models import Title

# Not GEN or JFULL, which Zotero turns into journal articles.
TYPES = {
    "article": "JOUR",
    "website": "ELEC",
    "issue": "SER",
    "journal": "SER",
    "newspaper": "SER",
    "series": "SER",
    "yearbook": "SER",
    "sheet_music": "MUSIC",
    "audiobook": "SOUND",
    "music_recording": "SOUND",
    "video": "VIDEO",
    "map": "MAP",
}
_BOOKS = ("BOOK", "EBOOK", "SER")
_AUTHOR_ROLES = {"aut", "cre", "cmp", "ctg", "art", "pht", "drt"}
_NOTED_FIELDS = (
    *("media_type", "extent", "thesis", "price", "format", "access", "licence", "print_isbns"),
    *("urns", "subject_groups", "notes", "further_titles", "original_script"),
    *("run", "frequency", "zdb_id"),
)

Tags = Iterator[tuple[str, str]]


def write(items: Iterable[Item], layout: Layout) -> Iterator[bytes]:
    for item in items:
        lines = (f"{tag}  - {text}\r\n" for tag, value in _tags(item) if (text := one_line(value)))
        yield ("".join(lines) + "ER  - \r\n\r\n").encode()


def ris_type(title: Title) -> str:
    if title.media_type != "monograph":
        return TYPES.get(title.media_type, "BOOK")
    # A thesis with an ISBN is a book: as THES it would lose its ISBN, series and publisher.
    if title.thesis and not title.isbns:
        return "THES"
    return "EBOOK" if title.online else "BOOK"


def _tags(item: Item) -> Tags:
    title, kind = item.title, ris_type(item.title)
    yield from (("TY", kind), ("ID", title.record_id), ("AN", title.record_id))
    yield "TI", FIELDS["title"].text(title)
    yield from _agents(title, kind)
    yield from _container(title, kind)
    yield from (("ET", title.edition), ("PY", str(title.year or "")), ("AB", title.summary))
    if kind in (*_BOOKS, "THES"):
        yield "SP", str(title.pages or "")
    repeated = {
        "CY": title.places,
        "PB": title.publishers,
        "SN": list(dict.fromkeys(title.isbns + title.issns + title.ismns)),
        "DO": title.dois,
        "LA": title.languages,
        "KW": list(dict.fromkeys(title.subjects + title.keywords)),
        "UR": FIELDS["links"].values(title),
    }
    yield from ((tag, value) for tag, values in repeated.items() for value in values)
    yield from _notes(item)


def _agents(title: Title, kind: str) -> Tags:
    editor_tag = "A3" if kind in _BOOKS else "A2" if kind == "JOUR" else ""
    # Zotero takes whatever follows a comma for a first name.
    bodies = [(body, re.sub(r"\s*,\s*", " / ", body["name"])) for body in title.bodies]
    for agent, name in [(person, person["name"]) for person in title.people] + bodies:
        roles = set(agent["role"].split())
        if not roles or roles & _AUTHOR_ROLES:
            yield "AU", name
        elif roles & {"edt", "isb"} and editor_tag:
            yield editor_tag, name
        elif "trl" in roles:
            yield "A4", name
        else:
            yield "N1", _("Contributor") + f": {agent_name(agent)}"


def _container(title: Title, kind: str) -> Tags:
    series = title.series_statements
    if title.host:
        yield ("T2", title.host) if kind == "JOUR" else _note(FIELDS["host"].label, title.host)
    if series and kind in _BOOKS:
        name, _separator, number = series[0].partition(" ; ")
        yield from (("T2", name), ("M1", number))
        series = series[1:]
    yield from (_note(FIELDS["series"].label, statement) for statement in series)


def _notes(item: Item) -> Tags:
    yield from (_note(_("Warning"), warning) for warning in item.warnings)
    yield from (_note(FIELDS[key].label, FIELDS[key].text(item.title)) for key in _NOTED_FIELDS)
    yield from (_note(*fact) for fact in decision_facts(item))


def _note(label: object, text: str) -> tuple[str, str]:
    return "N1", f"{label}: {text}" if text else ""
