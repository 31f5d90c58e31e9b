"""From a MARC record to the fields of a title."""

from collections.abc import Iterable
from datetime import datetime
from zoneinfo import ZoneInfo

from harvest.marc import (
    access,
    availability,
    bibliography,
    creators,
    description,
    media,
    numbers,
    relations,
    serials,
    titles,
)
from harvest.marc.extent import pages
from harvest.marc.markup import PARAGRAPH, without_markup
from harvest.marc.offer import offer
from harvest.marc.prices import Price, price_to_pay
from harvest.marc.record import Record
from harvest.marc.text import trim
from harvest.marc.title_fields import TitleFields as TitleFields

_DNB_TIME = ZoneInfo("Europe/Berlin")


def map_record(record: Record) -> TitleFields:
    record = without_markup(record)
    imprints = description.imprints(record)
    current = description.current_imprints(imprints)
    issues = bibliography.issues(record)
    groups = bibliography.subject_groups(record)
    stated_isbns = record.values("020", "a")
    isbns = numbers.isbns(stated_isbns)
    editions = record.get("776")
    printed = access.other_editions(editions, access.PRINT)
    extent = " ; ".join(map(trim, record.values("300", "a")))
    links, standard_numbers = record.get("856"), record.get("024")
    files = access.file_links(links)
    notes, terms, codes = [record.values(tag, "a") for tag in ("500", "653", "925")]
    free, paid = access.marks(record, files, notes)
    series = bibliography.series_letters(issues)
    parents, serial = relations.parents(record), serials.serial(record)
    announced = availability.is_announced(record, series, codes)
    level, online = relations.level(record), media.is_online(record)
    terms_of_sale = offer(record, level, online)
    to_pay = price_to_pay(terms_of_sale.prices)
    fields = TitleFields(
        record_id=record.control("001").strip(),
        changed_at=changed_at(record),
        title=trim(next(iter(record.values("245", "a")), "")),
        subtitle=titles.subtitle(record),
        part=", ".join(map(trim, record.values("245", "np"))),
        responsibility=" ; ".join(record.values("245", "c")),
        people=creators.people(record),
        bodies=creators.bodies(record),
        places=_distinct(description.places(record, current)),
        publishers=_distinct(trim(value) for field in current for value in field.values("b")),
        year=description.year(record, imprints),
        states=_distinct(record.values("044", "c")),
        edition=" ; ".join(map(trim, record.values("250", "a"))),
        extent=extent,
        pages=pages(extent),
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
        online=online,
        carriers=media.carriers(record),
        product_form=description.product_form(terms),
        access=access.access(free, paid),
        file_formats=access.file_formats(files, terms),
        links=access.links(links),
        price=terms_of_sale.text,
        licence=" ; ".join(record.values("540", "a") or record.values("540", "fu")),
        series_titles=_distinct(map(trim, record.values("490", "a") + record.values("830", "a"))),
        series_statements=description.series_statements(record),
        host=description.host(record),
        thesis=", ".join(record.values("502", "abcd")),
        notes=notes,
        summary="\n".join(record.values("520", "a")).replace(PARAGRAPH, "\n"),
        faults=["access"] if free and paid else [],
        level=level,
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
        further_titles=titles.further_titles(record),
        original_script=titles.original_script(record),
        ismns=numbers.ismns(record.values("024", "a") + stated_isbns),
        own_isbn=terms_of_sale.isbn,
        binding=terms_of_sale.binding,
        prices=_price_list(terms_of_sale.prices) if terms_of_sale.prices else [],
        price_amount=to_pay.amount if to_pay else None,
        price_currency=to_pay.currency if to_pay else "",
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


def _price_list(prices: list[Price]) -> list[dict[str, str | None]]:
    return [
        {"amount": str(amount), "currency": currency, "country": country}
        for amount, currency, country in dict.fromkeys(price[:3] for price in prices)
    ]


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
