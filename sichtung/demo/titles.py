"""Turns `titles.yaml` into a week of DNB records."""

import itertools
import random
from collections.abc import Iterator
from datetime import UTC, date, datetime, time, timedelta
from pathlib import Path
from typing import Any

import yaml
from stdnum import ean

from harvest.marc.build import marcxml
from sichtung.demo.oai import OaiRecord

FIRST_ID = 9_900_000_000  # Far above the DNB's numbers.
MADE_UP = "Erfundener Titel für die Sichtung-Demo / made up for the Sichtung demo"
Group = dict[str, Any]


def made_up_week(first_day: date) -> list[OaiRecord]:
    data = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text("utf-8"))
    chance = random.Random(1)
    records = []
    entries = [(group, *pair) for group in data["groups"] for pair in _publications(group)]
    # Reversed, because the desk shows the newest first and the first group is the richest.
    for number, (group, imprint, title) in enumerate(reversed(entries), 1):
        stamp = datetime.combine(first_day + timedelta(number % 7), time(9, number % 60), UTC)
        author = f"{chance.choice(data['surnames'])}, {chance.choice(data['forenames'])}"
        lines = [
            *_control_lines(group, stamp),
            *_description(group, imprint, title, author),
            *_trade_lines(group, chance),
            *group.get("marc", []),
        ]
        lines.sort(key=lambda line: line[:3].replace("LDR", "000"))
        notation = "\n".join(lines).format(
            id=FIRST_ID + number,
            isbn=_isbn(number),
            print_isbn=_isbn(number + 5000),
            place=_parts(imprint)[1],
            year=stamp.year,
        )
        records.append(OaiRecord(str(FIRST_ID + number), stamp, marcxml(notation)))
    return records


def _publications(group: Group) -> Iterator[tuple[str, str]]:
    if each := group.get("for_each_imprint"):
        imprints = (imprint for imprint in group["imprints"] for _ in range(each))
        return zip(imprints, itertools.cycle(group["titles"]))
    return zip(itertools.cycle(group["imprints"]), group["titles"])


def _control_lines(group: Group, stamp: datetime) -> Iterator[str]:
    yield f"LDR 00000n{group['type']} a2200000uc 4500"
    yield "001 {id}"
    yield "003 DE-101"
    yield f"005 {stamp:%Y%m%d%H%M%S}.0"
    yield "007 cr||||||||||||" if group.get("online") else "007 tu"
    yield f"008 {stamp:%y%m%d}s{stamp.year}    gw |||{group.get('serial', ''):|<14}ger  "
    issue = f"O{stamp:%m}" if group.get("online") else f"A{stamp:%V}"
    yield f"015 __ $a {stamp:%y},{issue} $2 dnb"


def _description(group: Group, imprint: str, title: str, author: str) -> Iterator[str]:
    state, place, publisher, _ = _parts(imprint)
    subject_group, main_title, subtitle, summary = _parts(title)
    yield f"044 __ $c {state}"
    yield f"245 10 $a {main_title}" + (f" $b {subtitle}" if subtitle else "")
    yield f"264 _1 $a {place} $b {publisher} $c {{year}}"
    yield f"500 __ $a {MADE_UP}"
    if subject_group:
        yield f"082 74 $a {subject_group} $2 23sdnb"
    if summary:
        yield f"520 __ $a {summary}"
    if group.get("body"):
        yield f"710 2_ $a {publisher} $4 isb"
    elif "serial" not in group:
        yield f"100 1_ $a {author} $4 aut"


def _trade_lines(group: Group, chance: random.Random) -> Iterator[str]:
    if group.get("isbn"):
        yield f"020 __ $a {{isbn}} $c EUR {chance.randrange(14, 99)}.00 (DE)"
    if group["type"] == "am":
        carrier = "Online-Ressource, " if group.get("online") else ""
        yield f"300 __ $a {carrier}{chance.randrange(64, 520)} Seiten"
    if "series" in group and chance.random() < 0.4:
        yield f"490 0_ $a {chance.choice(group['series'])} $v {chance.randrange(1, 60)}"


def _parts(line: str) -> list[str]:
    return [part.strip() for part in [*line.split("|"), "", "", ""][:4]]


def _isbn(number: int) -> str:
    digits = f"97830099{number:04d}"
    return digits + str(ean.calc_check_digit(digits))
