"""From a MARC record to the fields of a title. The names are those of the `Title` model."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date, datetime
from zoneinfo import ZoneInfo

from harvest.marc import (
    access,
    availability,
    bibliography,
    description,
    media,
    numbers,
    relations,
    serials,
)
from harvest.marc.description import trim
from harvest.marc.record import Record

_DNB_TIME = ZoneInfo("Europe/Berlin")


@dataclass
class TitleFields:
    record_id: str
    changed_at: datetime | None
    title: str
    subtitle: str
    part: str
    responsibility: str
    people: list[dict[str, str]]
    bodies: list[dict[str, str]]
    places: list[str]
    publishers: list[str]
    year: int | None
    states: list[str]
    edition: str
    extent: str
    pages: int | None
    languages: list[str]
    series: list[str]
    issues: list[str]
    issue_date: date | None
    codes: list[str]
    subject_groups: list[str]
    main_subject_group: str
    subjects: list[str]
    keywords: list[str]
    isbns: list[str]
    print_isbns: list[str]
    online_isbns: list[str]
    issns: list[str]
    dois: list[str]
    urns: list[str]
    related_ids: list[str]
    parallel_print: bool
    print_on_demand: bool
    media_type: str
    online: bool
    carriers: list[str]
    product_form: str
    access: str
    file_formats: list[str]
    links: list[dict[str, str]]
    price: str
    licence: str
    series_titles: list[str]
    series_statements: list[str]
    host: str
    thesis: str
    notes: list[str]
    summary: str
    faults: list[str]
    level: str = ""
    parent_ids: list[str] = field(default_factory=list)
    volume: str = ""
    replaced_ids: list[str] = field(default_factory=list)
    announced: bool = False
    announced_for: date | None = None
    out_of_print: bool = False
    ceased: bool = False
    run: str = ""
    frequency: str = ""
    zdb_id: str = ""


def map_record(record: Record) -> TitleFields:
    imprints = description.imprints(record)
    issues = bibliography.issues(record)
    groups = bibliography.subject_groups(record)
    isbns = numbers.isbns(record.values("020", "a"))
    editions = record.get("776")
    printed = access.other_editions(editions, access.PRINT)
    extent = " ; ".join(map(trim, record.values("300", "a")))
    links, standard_numbers = record.get("856"), record.get("024")
    files = access.file_links(links)
    notes, terms, codes = (record.values(tag, "a") for tag in ("500", "653", "925"))
    free, paid = access.marks(record, files, notes)
    series = bibliography.series_letters(issues)
    parents, serial = relations.parents(record), serials.serial(record)
    announced = availability.is_announced(record, series, codes)
    fields = TitleFields(
        record_id=record.control("001").strip(),
        changed_at=changed_at(record),
        title=trim(next(iter(record.values("245", "a")), "")),
        subtitle=" : ".join(map(trim, record.values("245", "b"))),
        part=", ".join(map(trim, record.values("245", "np"))),
        responsibility=" ; ".join(record.values("245", "c")),
        people=description.agents(record.get("100", "700"), "a"),
        bodies=description.bodies(record),
        places=_distinct(trim(value) for field in imprints for value in field.values("a")),
        publishers=_distinct(trim(value) for field in imprints for value in field.values("b")),
        year=description.year(record, imprints),
        states=_distinct(record.values("044", "c")),
        edition=" ; ".join(map(trim, record.values("250", "a"))),
        extent=extent,
        pages=description.pages(extent),
        languages=_distinct(description.languages(record)),
        series=series,
        issues=issues,
        issue_date=bibliography.issue_date(issues),
        codes=_distinct(codes),
        subject_groups=groups,
        main_subject_group=groups[0] if groups else "",
        subjects=_distinct(description.subjects(record)),
        keywords=_distinct(description.keywords(terms)),
        isbns=isbns,
        print_isbns=access.edition_isbns(printed, isbns),
        online_isbns=access.edition_isbns(access.other_editions(editions, access.ONLINE), isbns),
        issns=numbers.issns(record.values("022", "a")),
        dois=numbers.of_scheme(standard_numbers, "doi"),
        urns=numbers.of_scheme(standard_numbers, "urn"),
        related_ids=_distinct(numbers.related_ids(record)),
        parallel_print=bool(printed),
        print_on_demand=access.print_on_demand(codes, notes),
        media_type=media.media_type(record),
        online=media.is_online(record),
        carriers=media.carriers(record),
        product_form=description.product_form(terms),
        access=access.access(free, paid),
        file_formats=access.file_formats(files, terms),
        links=access.links(links),
        price=" ; ".join(_distinct(record.values("020", "c"))),
        licence=" ; ".join(record.values("540", "a") or record.values("540", "fu")),
        series_titles=_distinct(map(trim, record.values("490", "a") + record.values("830", "a"))),
        series_statements=description.series_statements(record),
        host=description.host(record),
        thesis=", ".join(record.values("502", "abcd")),
        notes=notes,
        summary="\n".join(record.values("520", "a")),
        faults=["access"] if free and paid else [],
        level=relations.level(record),
        parent_ids=relations.parent_ids(record, parents),
        volume=relations.volume(record, parents),
        replaced_ids=relations.replaced_ids(record),
        announced=announced,
        announced_for=availability.announced_for(record) if announced else None,
        out_of_print=availability.is_out_of_print(record),
        ceased=serial.ceased,
        run=serial.run,
        frequency=serial.frequency,
        zdb_id=serial.zdb_id,
    )
    fields.faults += _faults(record, fields)
    return fields


def changed_at(record: Record) -> datetime | None:
    """005, which is in German local time."""
    stamp = record.control("005").strip()[:14].ljust(14, "0")
    if not "1900" < stamp < "9000":
        return None
    try:
        return datetime.fromisoformat(f"{stamp[:8]}T{stamp[8:]}").replace(tzinfo=_DNB_TIME)
    except ValueError:
        return None


def _faults(record: Record, fields: TitleFields) -> list[str]:
    stated = record.values("020", "a")
    found = {
        "isbn": len(stated) > len(fields.isbns) and not all(map(numbers.isbn13, stated)),
        "issn": not all(map(numbers.issn_of, record.values("022", "a"))),
        "no_title": not (fields.title or fields.part),
        "no_date": fields.changed_at is None,
        "repaired": record.repaired,
    }
    return [name for name, is_found in found.items() if is_found]


def _distinct(values: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(values))
