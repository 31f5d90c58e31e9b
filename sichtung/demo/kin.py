"""Made-up records that belong together: a set with its volumes, and a work in three forms."""

from datetime import UTC, date, datetime, time

from stdnum import ean

from acquisition.models import Workflow
from acquisition.routing.models import Rule
from harvest.marc.build import marcxml
from sichtung.demo.oai import OaiRecord
from sichtung.demo.titles import FIRST_ID, MADE_UP

_FIRST = FIRST_ID + 9000
_PRINTED = ["007 tu", "015 __ $a {day:%y},A{day:%V} $2 dnb"]
_ONLINE = ["007 cr", "015 __ $a {day:%y},O{day:%m} $2 dnb", "925 r_ $a pd"]
_ATLAS = ["082 74 $a 943 $2 23sdnb", "100 1_ $a Falkenau, Ruth $4 aut"]
_ATLAS_TITLE = "245 10 $a Geschichte der Treidelwege"
_STUDY = [
    "082 74 $a 300 $2 23sdnb",
    "100 1_ $a Lindqvist, Mira $4 aut",
    "245 10 $a Die Stadt bei Nacht $b Arbeit und Öffentlichkeit nach Ladenschluss",
]


def made_up_kin(day: date) -> list[OaiRecord]:
    volumes = [
        (
            "c",
            [
                *_PRINTED,
                *_ATLAS,
                _trade(number, "48.00"),
                f"{_ATLAS_TITLE} $n Band {number} $p {name}",
                f"300 __ $a {300 + 17 * number} Seiten",
                f"773 08 $q {number} $w (DE-101){_FIRST}",
            ],
        )
        for number, name in enumerate(("Elbe und Oder", "Rhein und Mosel"), 1)
    ]
    e_book = [*_ONLINE, *_STUDY, f"776 08 $n Druck-Ausgabe $z {_isbn(3)}"]
    records = [
        ("a", ["007 tu", *_ATLAS, _ATLAS_TITLE, "300 __ $a 2 Bände"]),
        *volumes,
        (" ", [*_PRINTED, *_STUDY, _trade(3, "34.00"), "300 __ $a 286 Seiten"]),
        (" ", [*e_book, _trade(4, "29.99"), "856 4_ $q application/pdf"]),
        (" ", [*e_book, _trade(5, "27.99"), "856 4_ $q application/epub+zip"]),
    ]
    return [_record(_FIRST + number, day, *each) for number, each in enumerate(records)]


def offer_epub_too() -> None:
    """The starter takes no EPUB, and the demo is to show all three forms."""
    values = {
        "name": "Kauf: EPUB mit Druck auf Bestellung",
        "position": 65,
        "query": "media_type=monograph AND format=epub AND print_on_demand=yes",
        "workflow": Workflow.objects.get(key="purchase"),
    }
    Rule.objects.get_or_create(values, key="purchase-epub")


def _record(number: int, day: date, level: str, lines: list[str]) -> OaiRecord:
    common = [
        f"001 {number}",
        "003 DE-101",
        "005 {day:%Y%m%d}120000.0",
        "044 __ $c XA-DE-BE",
        "264 _1 $a Berlin $b Spreebogen Wissenschaftsverlag $c {day:%Y}",
        f"500 __ $a {MADE_UP}",
    ]
    fields = sorted(common + lines, key=lambda line: line[:3])
    notation = "\n".join([f"LDR 00000nam a2200000 c{level}4500", *fields]).format(day=day)
    return OaiRecord(str(number), datetime.combine(day, time(12), UTC), marcxml(notation))


def _trade(number: int, amount: str) -> str:
    return f"020 __ $a {_isbn(number)} $c EUR {amount} (DE)"


def _isbn(number: int) -> str:
    digits = f"97830098{number:04d}"
    return digits + str(ean.calc_check_digit(digits))
