"""Names, titles, places, extents and markup in the forms that deliverers use."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from harvest.marc.extent import pages
from harvest.marc.fields import map_record
from harvest.marc.keys import keys_of
from harvest.marc.markup import without_markup
from tests.factories import make_record


def mapped(*lines):
    return map_record(make_record(*lines, without=["100"]))


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["100 0_ $a Otto $b IX. $c Probeland, König"], [("Otto IX., Probeland, König", "")]),
        (["100 0_ $a Sting $c (Musician), $e author."], [("Sting (Musician)", "aut")]),
        (["100 1_ $a Muster, Erika <<von>>"], [("Muster, Erika von", "")]),
        (["700 1_ $a Alt $e editor $4 oth"], [("Alt", "edt")]),
        (["700 1_ $a Alt $e [Hrsg.] $e ÜbersetzerIn"], [("Alt", "edt trl")]),
        (["700 1_ $a Alt $e Verfasserin eines Vorworts"], [("Alt", "wpr")]),
        (["700 1_ $a Alt $e Bearb. $4 edt"], [("Alt", "edt")]),
        (["700 1_ $a Alt $e Kurator"], [("Alt", "oth")]),
        (["700 1_ $a Alt $4 http://id.loc.gov/vocabulary/relators/ill"], [("Alt", "ill")]),
        (["100 1_ $a Alt $4 aut", "700 1_ $a Alt $4 ill"], [("Alt", "aut ill")]),
        (["100 1_ $a Alt $4 aut $0 (DE-588)1", "700 12 $a Alt $t Nachwort"], [("Alt", "aut")]),
        (["700 1_ $i Kommentar zu $a Alt $t Probe"], []),
        (["700 12 $a Alt $t Probe", "700 12 $a Alt $t Zugabe"], [("Alt", "ctb")]),
        (["710 1_ $i Kommentar zu $a Bayern $t Bauordnung"], []),
        (["710 2_ $a Amt $e Herausgebendes Organ"], [("Amt", "isb")]),
        (["111 2_ $a Tagung $n 12. $d 2026 $c Ulm $4 aut"], [("Tagung (12. : 2026 : Ulm)", "cre")]),
        (["711 2_ $a Forum $n (3rd : $d 2026) $j editor"], [("Forum (3rd : 2026)", "edt")]),
        (["111 2_ $a Verein $e Jahrestagung"], [("Verein. Jahrestagung", "cre")]),
    ],
)
def test_creators(lines, expected):
    fields = mapped(*lines)
    assert [(each["name"], each["role"]) for each in fields.people + fields.bodies] == expected


def test_a_conference_is_searchable_but_no_issuer():
    keys = keys_of(mapped("111 2_ $a Gespräche im Landtag $4 aut"))
    assert "landtag" in keys.words
    assert keys.issuer_names == ["spreebogen verlag"]


@pytest.mark.parametrize(
    ("lines", "name", "value"),
    [
        (["245 10 $a Trial $b = Probe"], "subtitle", "= Probe"),
        (["245 10 $a Trial = $b Probe /"], "subtitle", "= Probe"),
        (["245 10 $a Trial $b a novel $b = Probe $b Roman"], "subtitle", "a novel = Probe : Roman"),
        (["245 10 $a Trial", "246 31 $a Probe"], "subtitle", "= Probe"),
        (["245 10 $a Trial $b = Die Probe", "246 11 $a Probe"], "subtitle", "= Die Probe"),
        (["249 __ $a Zwei $v von Alt $a Drei"], "further_titles", ["Zwei / von Alt", "Drei"]),
        (
            ["880 1_ $6 100-01 $a Иванов", "880 10 $6 245-02/(N $a Книга $b роман", "880 __ $a ?"],
            "original_script",
            ["Книга : роман", "Иванов"],
        ),
        (["245 10 $a <<A>> History"], "title", "A History"),
        (["490 0_ $a ¬Die¬ Reihe"], "series_titles", ["Die Reihe"]),
        (["245 10 $a CO<sub>2</sub> &amp; 10<sup>6</sup>"], "title", "CO2 & 10⁶"),
        (["245 10 $a &lt;i&gt;Br&#xFC;cken&lt;/i&gt;<BR />bau"], "title", "Brücken bau"),
        (
            ['520 __ $a <p class="x">Eins.</p> <p>Zwei.<br>Drei.</p>'],
            "summary",
            "Eins.\nZwei.\nDrei.",
        ),
        (["264 _3 $a Ulm", "264 _2 $a Passau"], "places", ["Passau"]),
        (["264 _1 $a [S.l.]", "264 _0 $a Passau $b Werkstatt"], "places", ["Passau"]),
        (["264 _1 $a Berlin", "264 _3 $a Passau"], "places", ["Berlin"]),
        (["264 _3 $a Passau $b Druckerei"], "publishers", []),
        (["024 2_ $a M-007-09550-5", "024 2_ $a 9790000000019"], "ismns", ["9790007095505"]),
        (["024 3_ $a 979-0-000-00001-8"], "ismns", ["9790000000018"]),
    ],
)
def test_field(lines, name, value):
    assert getattr(mapped(*lines), name) == value


@pytest.mark.parametrize(
    "text",
    ["Otto <I>", "a<b and c>d", "x << y >> z", "Text&noten; R&D", "¬p oder ¬q", "Zoo <Ulm>"],
)
def test_what_only_looks_like_markup_stays(text):
    assert mapped(f"245 10 $a {text}").title == text


def test_an_address_stays_as_it_is():
    url = "https://verlag.example/?a=1&copy;=<b>"
    assert mapped(f"856 4_ $u {url}").links[0]["url"] == url


MARKUP = ["<br>", "<<", ">>", "¬", "&#10;", "&#31;", "&#0;", "&#x1;", "&amp;", "#30;", "a", " "]


@given(st.lists(st.sampled_from(MARKUP)).map("".join))
def test_markup_cannot_change_the_structure(text):
    record = make_record(f"245 10 $a x{text} $b y")
    (title,) = without_markup(record).get("245")
    assert [code for code, _ in title.subfields] == ["a", "b"]
    assert title.first("a").isprintable()


@pytest.mark.parametrize(
    ("extent", "count"),
    [
        ("279, 153, 5 Seiten", 279),
        ("201, ii Seiten", 201),
        ("3 Bände", None),
        ("Online-Ressource, 292-297 S.", 6),
        ("vii Seiten, Seite 1360-1618", 259),
        ("IV, S. 65 - 222", 158),
        ("268, [16] S. : 300 Ill.", 268),
        ("XVIII, 120, XIX-LXXXIII Blätter", 120),
        ("132 verschieden gezählte Blätter", 132),
        ("1 gefaltetes Blatt (6 ungezählte Seiten)", 6),
        ("xii, 1,024 pages", 1024),
        ("1212 Sp., [26] Bl.", 606),
        ("1 Online-Ressource (XII, 330 p. 640 illus.)", 330),
        ("2 CDs (140 Min.)", None),
    ],
)
def test_pages(extent, count):
    assert pages(extent) == count
