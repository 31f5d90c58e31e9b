"""Writes records in each file form."""

import io
import zipfile

import pymarc

NAMESPACE = b'xmlns="http://www.loc.gov/MARC21/slim"'


def collection(*records):
    return b"<collection %b>%b</collection>" % (NAMESPACE, b"\n".join(records))


def pymarc_record(record):
    result = pymarc.Record(leader=record.leader, force_utf8=True)
    result.add_field(*(pymarc.Field(tag, data=value) for tag, value in record.controls))
    for tag, indicators, subfields in record.fields:
        parts = [pymarc.Subfield(*each) for each in subfields]
        result.add_field(pymarc.Field(tag, pymarc.Indicators(*indicators), parts))
    return result


def iso2709(*records):
    return b"".join(pymarc_record(record).as_marc() for record in records)


def marcxml(*records):
    return collection(*(pymarc.record_to_xml(pymarc_record(record)) for record in records))


def aleph(*records):
    lines = []
    for number, record in enumerate(records, 1):
        for tag, value in [("FMT", "BK"), ("LDR", record.leader), *record.controls]:
            lines.append(f"{number:09} {tag}   L {value.replace(' ', '^')}\n")
        for tag, indicators, subfields in record.fields:
            content = "".join(f"$${code}{value}" for code, value in subfields)
            lines.append(f"{number:09} {tag}{indicators} L {content}\n")
    return "".join(lines).encode()


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return buffer.getvalue()
