"""The DNB, the catalogue and the mailboxes, as the pipeline tests need them."""

from collections import Counter
from datetime import UTC, datetime, timedelta

from lxml import etree

from harvest.marc.xml import parse_xml, record_from_element
from sichtung.demo.oai import OaiRecord

# So long ago that the grace period of claims is over.
FIRST_DAY = (datetime.now(UTC) - timedelta(days=70)).replace(hour=9, minute=0, second=0)

# The real records are from many years; the first rule would take them all for old ones.
SET_UP = f"""
from acquisition.dispatch.models import Team
from acquisition.routing.models import Rule
from harvest.models import Source
from holdings.models import Catalogue
Rule.objects.filter(workflow=None).update(enabled=False)
Source.objects.update(first_day="{FIRST_DAY.date()}")
Catalogue.objects.update(pause_ms=0)
Team.objects.update(addresses=["team@library.example"], formats=["txt", "marcxml"])
"""


def oai_records(paths):
    """The files' distinct title records, spread over three days."""
    found = {}
    for leader in (each for path in paths for each in etree.parse(path).iter("{*}leader")):
        record = record_from_element(leader.getparent())
        if record.is_title:
            found[record.control("001")] = etree.tostring(leader.getparent(), with_tail=False)
    first = FIRST_DAY.replace(microsecond=0)
    return [
        OaiRecord(record_id, first + timedelta(days=number % 3, seconds=number), xml)
        for number, (record_id, xml) in enumerate(found.items())
    ]


def held_by(isil, record):
    """The record as a union catalogue would return it."""
    element = parse_xml(record.marcxml)
    namespace = element.tag.removesuffix("record")
    field = etree.SubElement(element, f"{namespace}datafield", tag="049", ind1=" ", ind2=" ")
    etree.SubElement(field, f"{namespace}subfield", code="a").text = isil
    return etree.tostring(element)


def mailed_ids(messages):
    files = (part for message in messages for part in message.iter_attachments())
    marc = (part.get_payload(decode=True) for part in files if part.get_filename().endswith(".xml"))
    path = ".//{*}controlfield[@tag='001']"
    return Counter(field.text for content in marc for field in parse_xml(content).iterfind(path))
