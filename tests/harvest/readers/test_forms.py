import gzip
import re
from xml.sax.saxutils import escape

import pytest

from harvest import limits
from harvest.readers import BadInput, Unreadable
from tests.factories import make_marcxml, make_record
from tests.harvest.forms import NAMESPACE, aleph, collection, iso2709, zipped

LINES = [["001 1", "245 10 $a Größe & Maß <2>"], ["001 2X"]]
XML = [make_marcxml(*lines) for lines in LINES]
RECORDS = [make_record(*lines) for lines in LINES]
WHOLE = collection(*XML)
OAI = b"<OAI-PMH><ListRecords>%b</ListRecords></OAI-PMH>"
SRU = b"<s:response><s:numberOfRecords>2</s:numberOfRecords><s:records>%b</s:records></s:response>"
IN_OAI = b"<record><header><identifier>x</identifier></header><metadata>%b</metadata></record>"
IN_SRU = b"<s:record><s:recordData>%b</s:recordData></s:record>"


def declared(encoding, codec=None):
    text = f'<?xml version="1.0" encoding="{encoding}"?>\n{WHOLE.decode()}'
    return text.encode(codec or encoding)


FORMS = {
    "collection": WHOLE,
    "single records in a row": b"".join(b'<?xml version="1.0"?>' + each for each in XML),
    "no namespace": WHOLE.replace(NAMESPACE, b""),
    "prefix": re.sub(rb"<(/?)", rb"<\1marc:", WHOLE).replace(b"xmlns", b"xmlns:marc"),
    "single quotes": WHOLE.replace(b'"', b"'"),
    "indented": WHOLE.replace(b"><", b">\r\n\t<"),
    "doctype": b'<!DOCTYPE collection SYSTEM "http://127.0.0.1:9/marc.dtd">' + WHOLE,
    "commented-out record": collection(b"<!--%b-->" % make_marcxml(), *XML),
    "cdata": WHOLE.replace(b"&amp;", b"<![CDATA[&]]>"),
    "bare ampersand": WHOLE.replace(b"&amp;", b"&"),
    "control characters": WHOLE.replace(b"Wandel", b"Wan\x01del&#x1F;"),
    "no blank indicators": WHOLE.replace(b' ind1=" "', b"").replace(b' ind2=" "', b""),
    "OAI": OAI % b"".join(IN_OAI % each for each in XML),
    "SRU": SRU % b"".join(IN_SRU % each for each in XML),
    "SRU dump": SRU % (IN_SRU % b"".join(XML)),
    "SRU strings": SRU % b"".join(IN_SRU % escape(each.decode()).encode() for each in XML),
    "element before the leader": WHOLE.replace(b"<leader>", b"<id>7</id><leader>"),
    "wrapped fields": re.sub(rb"(<datafield.*?)(</record>)", rb"<fields>\1</fields>\2", WHOLE),
    "comments everywhere": re.sub(rb"(<\w[^<>]*>)", rb"\1<!-- </record> -->", WHOLE),
    "instruction in a value": WHOLE.replace(b"Wandel", b"Wan<?page 2?>del"),
    "indented leader": re.sub(rb"<leader>([^<]*)", rb"<leader>\n  \1\n", WHOLE),
    "undeclared prefix": WHOLE.replace(b"<leader>", b'<x:note x:by="me"/><leader>'),
    "text after the end": WHOLE + b"\n<b>Notice</b>: line 7<br>",
    "Latin-1 called UTF-8": declared("UTF-8", "latin-1"),
    "UTF-8 called Latin-1": declared("ISO-8859-1", "utf-8"),
    "UTF-8 encoded twice": WHOLE.decode("latin-1").encode(),
    "BOM": declared("UTF-8", "utf-8-sig"),
    "UTF-16": declared("UTF-16"),
    "UTF-16 without BOM": declared("UTF-16BE"),
    "UTF-32": declared("UTF-32"),
    "Latin-1": declared("ISO-8859-1"),
    "UTF-8 called UTF-16": declared("UTF-16", "utf-8"),
    "ISO 2709": iso2709(*RECORDS),
    "ISO 2709 on lines": iso2709(*RECORDS).replace(b"\x1d", b"\x1d\r\n"),
    "ISO 2709 not marked as UTF-8": iso2709(*RECORDS).replace(b" a22", b"  22"),
    "Aleph": aleph(*RECORDS),
    "Aleph from Windows": aleph(*RECORDS).decode().replace("\n", "\r\n").strip().encode("cp1252"),
    "gzip": gzip.compress(WHOLE),
    "zip": zipped({"1.gz": gzip.compress(XML[0]), "read.me": b"Hallo", "2": iso2709(RECORDS[1])}),
    "zip in gzip": gzip.compress(zipped({"a": WHOLE})),
}
REFUSED = {
    "it is empty": b"",
    "not MARCXML, ISO 2709 or Aleph": b"id;title\n1;Faust\n",
    "PICA XML": b'<collection><record><datafield tag="003@"/></record></collection>',
    "PICA\\+": b"003@ $0123\n021A $aFaust\n",
    "MARC mnemonic": b"=LDR  00000nam a2200000 c 4500\n=001  1\n",
    "MARC JSON": b'[{"leader": "00000nam a2200000 c 4500", "fields": []}]',
    "ONIX": b'<?xml version="1.0"?><ONIXMessage release="3.0"><Product/></ONIXMessage>',
    "web page": b"<!DOCTYPE html><html><body>502<br></body></html>",
    "XML, but not MARC": b"<catalogue><book/></catalogue>",
    "badResumptionToken": b'<OAI-PMH><error code="badResumptionToken"/></OAI-PMH>',
    "XML is cut off": WHOLE[:-40],
    "cut off in the middle of a record": iso2709(*RECORDS)[:-40],
    "cut off in the middle of a line": aleph(*RECORDS) + b"000000002 2",
    "archive is cut off": gzip.compress(WHOLE)[:-20],
    "damaged": zipped({"a": WHOLE})[:-30],
    "b.xml: its XML is cut off": zipped({"a.xml": WHOLE, "b.xml": WHOLE[:-5]}),
    "holds no MARC file": zipped({"read.me": b"Hallo"}),
    "nested too deeply": gzip.compress(gzip.compress(gzip.compress(gzip.compress(WHOLE)))),
    "encoding rot13 is unknown": declared("rot13", "utf-8"),
    "declares XML entities": b'<!DOCTYPE c [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]>' + WHOLE,
    "broken outside": b" " * 5000 + b'<!DOCTYPE c [<!ENTITY a SYSTEM "secret.txt">]>' + WHOLE,
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_records(read, form):
    assert [item.record.as_text() for item in read(FORMS[form])] == [r.as_text() for r in RECORDS]


def test_marc_8_is_decoded(read):
    data = iso2709(make_record("245 10 $a Gr..o.e")).replace(b" a22", b"  22")
    (item,) = read(data.replace(b"Gr..o.e", b"Gr\xe8o\xc7e "))
    assert item.record.values("245", "a") == ["Größe"]


def test_the_system_number_is_the_id_of_an_aleph_record_without_001(read):
    (item,) = read(aleph(make_record(without=["001"])))
    assert item.record.control("001") == "000000001"


@pytest.mark.parametrize(
    "data", [collection(), b'<OAI-PMH><error code="noRecordsMatch"/></OAI-PMH>']
)
def test_an_empty_list_is_no_fault(read, data):
    assert read(data) == []


@pytest.mark.parametrize("reason", REFUSED)
def test_a_useless_file_is_refused_with_its_name_and_the_reason(read, reason):
    with pytest.raises(BadInput, match=f"delivery cannot be read: .*{reason}"):
        read(REFUSED[reason])


@pytest.mark.parametrize(
    "data",
    [
        collection(XML[0], XML[0].replace(b"</subfield>", b"", 1), XML[1]),
        collection(XML[0], XML[0][:300], XML[1]),
        collection(XML[0], XML[0].replace(b"&amp;", b"&nbsp;"), XML[1]),
        collection(XML[0], XML[0].replace(b'tag="245"', b'tag="021A"'), XML[1]),
        collection(XML[0], b"<record>nothing</record>", XML[1]),
        OAI % b"".join(IN_OAI % each for each in [XML[0], XML[0][:-9], XML[1]]),
        iso2709(RECORDS[0]) + iso2709(RECORDS[0])[40:] + iso2709(RECORDS[1]),
        aleph(RECORDS[0], *RECORDS).replace(b"000000002 245", b"nonsense"),
    ],
    ids=range(8),
)
def test_a_broken_record_harms_no_neighbour(read, data):
    first, broken, last = read(data)
    assert [first.record.as_text(), last.record.as_text()] == [r.as_text() for r in RECORDS]
    assert broken.raw in data
    with pytest.raises(Unreadable):
        broken.parse(broken.raw)


def test_an_oversized_record_is_unreadable(read):
    large, small = read(collection(make_marcxml("520 __ $a " + "x" * limits.RECORD), XML[1]))
    assert small.record.control("001") == "2X"
    with pytest.raises(Unreadable, match="larger than the limit of 5 MB"):
        assert large.record


@pytest.mark.parametrize(
    "start", [b"<collection>", iso2709(RECORDS[0]), aleph(RECORDS[0])], ids=range(3)
)
def test_a_bomb_is_refused_long_before_its_end(read, start):
    bomb = gzip.compress(start) + gzip.compress(b"x" * limits.MB) * 10_000
    with pytest.raises(BadInput, match="more than 20 MB in which no record ends"):
        read(bomb)


@pytest.mark.parametrize("data", [gzip.compress(WHOLE), zipped({"a": WHOLE})], ids=["gzip", "zip"])
def test_the_unpacked_size_is_limited(read, monkeypatch, data):
    monkeypatch.setattr(limits, "UNPACKED", len(WHOLE) - 1)
    with pytest.raises(BadInput, match="unpacked it is larger than the limit"):
        read(data)
