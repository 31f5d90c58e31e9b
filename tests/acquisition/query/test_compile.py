from datetime import UTC, date, datetime

import pytest
from django.db import connection

from acquisition.query.compile import QueryError, compile_query
from acquisition.query.search import search_filter
from harvest.models import Title
from tests.factories import make_title

pytestmark = pytest.mark.django_db

PRINT = "007 tu"
ECONOMICS = """(hsg=330 OR hsg=380 OR hsg=650) AND (wvn=13,A01*) NOT vfo=XA-DE-BY NOT bbg=Ab*
  NOT mat=discs NOT cod=tt NOT (cod=vi OR cod=vh OR cod=vb OR sw="dvd-video") NOT cod=lo"""
BAVARIAN = (
    "(hsg=0** OR hsg=1** OR hsg=S OR hsg=K) AND (wvn=13,A01* OR wvn=13,B01*) AND vfo=XA-DE-BY"
)


def found(query, compiler=compile_query):
    return set(Title.objects.filter(compiler(query)))


def leader(kind):
    return f"LDR 00000n{kind} a2200000uc 4500"


@pytest.fixture
def book():
    return make_title(
        "001 123456789X",
        "020 __ $a 978-3-16-148410-0",
        "022 __ $a 0044-2380",
        "024 7_ $a 10.1000/Ab(c) $2 doi",
        "082 74 $a 004 $a 621.3 $2 23sdnb",
        "100 1_ $a Émile, Zoë $4 aut",
        "245 10 $a Über Straßen und Flüsse $b 100% Wegerecht",
        "264 _1 $a [Köln] $b Rhein-Verlag $c 2024",
        "490 0_ $a Studien zur Verkehrsgeschichte $v 3",
        "502 __ $b Habilitationsschrift",
        "650 _7 $a Binnenschifffahrt",
        "710 1_ $a Köln $b Stadtarchiv $4 isb",
        "776 08 $i Erscheint auch als $n Druck-Ausgabe $z 9783000000003",
        "925 r_ $a ro",
        datestamp=datetime(2027, 6, 1, tzinfo=UTC),
        day=date(2027, 6, 1),
    )


HOLDS = [
    *("strassen", "STRAẞEN", 'tit="ueber straßen"', 'title all "flüsse über"', "title=*recht"),
    *("title=Stra*", "words=fl?sse", 'title=="Über Straßen und Flüsse"', 'title any "x flüsse"'),
    *("person=emile", "per=ZOË", "place=koeln", "place==Köln", "vlg=rhein", "series=verkehrs*"),
    *("body=Stadtarchiv", "issuer=*archiv", "jurisdiction=Köln", "sw=binnenschifffahrt"),
    *('words any "a b c d e f g rhein"', "words=ue*r", 'words="und *sse"', "issuer==rhein-verlag"),
    *("thesis=habil*", 'summary=""', "thesis=*", "hsg=004", "hsg=4", "hsg=0**", "sgt=621.3"),
    *("sgt>=600", "hsg<100", "geo=xa-de-be", "state=XA-DE-??", "language=GER", "cod=ro"),
    *("isbn=3-16-148410-X", "isbn=978-3-16*", "isbn=3-16*", "print_isbn=9783000000003"),
    *("issn=00442380", 'doi="10.1000/Ab(c)"', "num=0044-2380", "idn=123456789X", "wvn=26,o03"),
    *("bibliography=O", "media_type=mono*", "online=ja", "format=PDF", "access=unknown"),
    *("access<>free", "parallel_print=yes", "pod=no", "pages=240", "pages>=240", "year=202*"),
    *('year within "2020 2024"', "age=15", "day>2027-05-31", "bbg=Oa*", "mat=online"),
    *("marc.502=*", 'marc.520=""', "marc.264.b=verlag", "264$a==Köln", "marc.710/1_.a=köln"),
    *("marc.6xx=binnen*", "marc.008/35=ger", "marc.ldr/6=am", "marc.001=1234*", "dnb.tit=über"),
]
FAILS = [
    *("strasse", "title=recht", 'title="straßen über"', "title==Straßen", "title=Émile"),
    *('title="flüsse 100"', "place=Köl", "hsg=621.3", "hsg>004", "state=XA-DE", "state=unknown"),
    *('words any "a b c d e f g rhei"', "words=ue*n", 'issuer="stadtarchiv rhein"', 'title=""'),
    *("isbn=9783000000003", 'isbn=""', "format=unknown", "pages<240", "online=no", "bbg=A*"),
    *("marc.264.a=verlag", "marc.264.b==verlag", "marc.710/2?=köln", "marc.520=*", "title=%"),
    *("marc.008/35=eng", "marc.502=schrift", "hsg=0\\*\\*", "id=12345678_X", "cod=tt"),
]


def test_each_index_finds_what_it_should_and_not_gives_the_rest(book):
    assert [query for query in HOLDS if not found(query) or found(f"NOT {query}")] == []
    assert [query for query in FAILS if found(query) or not found(f"NOT {query}")] == []


def test_a_missing_number_fails_a_comparison_and_passes_its_negation():
    title = make_title(without=["300"])
    assert not found("pages<100 OR pages>=100 OR age>0 OR isbn=* OR note=*")
    assert found("NOT pages<100 NOT age>12") == {title}


def test_the_old_search_string_for_economics_runs_unchanged():
    def printed(*lines):
        return make_title(PRINT, "015 __ $a 13,A01,0042 $2 dnb", *lines)

    wanted = {printed(), printed("082 74 $a 650 $2 23sdnb"), printed("007 co")}
    printed("082 74 $a 340 $a 330 $2 23sdnb")
    printed("044 __ $c XA-DE-BY")
    printed(leader("as"), "008 130101c20139999gw u||p|||||| 0||||0ger  ")
    printed(leader("ai"), "008 130101c20139999gw u||l|||||| 0||||0ger  ")
    printed(leader("im"))
    printed(leader("gm"))
    printed("655 _7 $a DVD-Video")
    make_title("007 co", "015 __ $a 13,A01 $2 dnb")
    make_title(PRINT, "015 __ $a 13,A02 $2 dnb")
    assert found(ECONOMICS) == wanted


def test_the_old_search_string_for_bavaria_runs_unchanged():
    def titled(group, issue="13,B01", state="XA-DE-BY"):
        return make_title(f"082 74 $a {group} $2 sdnb", f"015 __ $a {issue}", f"044 __ $c {state}")

    wanted = {titled("004"), titled("150", "13,A01"), titled("K"), titled("S")}
    titled("330"), titled("K", "13,H01"), titled("K", state="XA-DE")
    assert found(BAVARIAN) == wanted


@pytest.mark.parametrize(
    "text",
    [
        *("flüsse émile", '"über straßen" rhein', "Straßen?", "wege*", "ISBN 3-16-148410-X"),
        *("9783000000003", "123456789X", "0044-2380", "10.1000/Ab(c)", "hsg=004 and über"),
        *("straßen NOT wälder", 'marc.264.b any "donau rhein"'),
    ],
)
def test_the_search_box_takes_words_numbers_and_cql(book, text):
    make_title()
    assert found(text, search_filter) == {book}


def test_the_search_box_reads_a_title_in_capitals_as_words_and_reports_bad_cql():
    title = make_title("245 10 $a Kinder in Not")
    assert found("KINDER IN NOT", search_filter) == found(" ", search_filter) == {title}
    with pytest.raises(QueryError, match="“place”"):
        search_filter("plase=Ulm")


@pytest.mark.parametrize("text", ["märkte wandel", "title=märkt*", "9783161484100"])
def test_a_search_uses_an_index(text):
    with connection.cursor() as cursor:
        cursor.execute("SET LOCAL enable_seqscan = off")
    plan = Title.objects.filter(search_filter(text)).explain()
    assert "Seq Scan" not in plan
    assert "title_words" in plan or "title_numbers" in plan
