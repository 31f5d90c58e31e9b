"""What the mapping makes of a record. The names are those of the `Title` model."""

from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal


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
    further_titles: list[str] = field(default_factory=list)
    original_script: list[str] = field(default_factory=list)
    ismns: list[str] = field(default_factory=list)
    own_isbn: str = ""
    binding: str = ""
    prices: list[dict[str, str | None]] = field(default_factory=list)
    price_amount: Decimal | None = None
    price_currency: str = ""
