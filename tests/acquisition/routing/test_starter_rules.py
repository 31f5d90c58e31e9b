from datetime import UTC, date, datetime

import pytest

from acquisition.concordances.models import Concordance, Entry
from acquisition.models import Case, Region, Workflow
from acquisition.routing.hints import hints_for
from acquisition.routing.models import Hint, Rule
from acquisition.routing.route import route_pending
from holdings.models import Library
from tests.acquisition.routing.helpers import (
    BAVARIA,
    GERMANY,
    PRINT,
    edit_rule,
    imprint,
    leader,
    routed,
    where,
)
from tests.factories import make_isbn, make_title

pytestmark = pytest.mark.django_db

FREE = "506 0_ $a Open Access"
PARALLEL = "776 08 $n Druck-Ausgabe"
ON_DEMAND = "925 p_ $a pd"
THESIS = "502 __ $b Dissertation"
PURCHASE = [("purchase", "open", None)]


def official(region, state="open"):
    return [("official", state, region)]


def deposit(region, state="open"):
    return [("deposit", state, region)]


def check(*cases):
    titles = [make_title(*lines) for lines, _expected in cases]
    route_pending()
    for title, (lines, expected) in zip(titles, cases, strict=True):
        assert where(title) == expected, lines


def test_official_publications():
    check(
        ([GERMANY, "710 1_ $a Hessen $b Landtag $4 isb"], official("Hessen")),
        (["710 1_ $a Deutschland $b Bundesrat $4 isb"], official("Berlin")),
        ([BAVARIA, imprint("Nürnberg", "Bundesamt für Moore")], official("Mittelfranken")),
        ([GERMANY, imprint("Hof", "Bayerisches Landesamt für Moore")], official("Oberfranken")),
        ([GERMANY, "710 2_ $a Bayerisches Landesamt für Umwelt"], official("Schwaben")),
        ([GERMANY, imprint("Kiel", "Innenministerium")], official("Schleswig-Holstein")),
        ([GERMANY, imprint("Berlin", "Stadt Passau, Kulturamt")], official("Niederbayern")),
        ([GERMANY, "110 1_ $a Landkreis Rhön-Grabfeld $4 aut"], official("Unterfranken")),
        ([GERMANY, imprint("Pirna", "Landratsamt Sächsische Schweiz")], official("Sachsen")),
        ([GERMANY, imprint("Senden", "Stadt Senden")], official(None, "unclear")),
        (
            ["044 __ $c XA-DE-NW", imprint("Münster", "Stadt Münster")],
            official("Nordrhein-Westfalen"),
        ),
    )


def test_offices_under_compound_inflected_and_short_names():
    names = (
        "Landesvermessungsamt",
        "Bundesforschungsanstalt für Moore",
        "Pressestelle des Landesamtes für Moore",
        "Staatsmin. für Moore",
        "Amt für Ernährung, Landwirtschaft und Forsten",
    )
    check(*(([GERMANY, imprint("Passau", name)], official("Niederbayern")) for name in names))


def test_what_is_not_an_official_publication():
    check(
        (["710 2_ $a Universität Passau $4 isb"], PURCHASE),
        (["710 1_ $a Bayern $b Landtag $4 hnr"], PURCHASE),
        (["044 __ $c XA-CH", imprint("Bern", "Bundesamt für Moore")], PURCHASE),
        ([imprint("Berlin", "Heimatverein der Stadt Passau")], PURCHASE),
        ([imprint("Berlin", "Evangelische Gemeinde Buch")], PURCHASE),
        ([imprint("Berlin", "Fraktion im Landtag")], PURCHASE),
        ([imprint("Berlin", "Landeskirchenamt")], PURCHASE),
        ([imprint("Berlin", "Amt für kirchliche Dienste")], PURCHASE),
        ([imprint("Berlin", "Bundesverband Ehrenamt")], PURCHASE),
        (["110 1_ $a Katholische Kirche $4 aut"], PURCHASE),
    )


def test_legal_deposit():
    beck = f"020 __ $a {make_isbn(1, '9783406')}"
    check(
        ([PRINT, BAVARIA, imprint("Münster")], deposit("Schwaben")),
        ([PRINT, BAVARIA, imprint("Rosenheim, Bayern")], deposit("Oberbayern")),
        ([PRINT, BAVARIA, imprint("Nirgendwo")], deposit("Bayern")),
        ([PRINT, GERMANY, beck, imprint("Bamberg")], deposit("Oberbayern")),
        ([PRINT, GERMANY, imprint("Berlin", "Verlag Friedrich Pustet")], deposit("Oberpfalz")),
        ([PRINT, GERMANY, imprint("Berlin ; Würzburg")], deposit("Unterfranken")),
        ([PRINT, GERMANY, imprint("Senden")], deposit("Schwaben", "unclear")),
        ([PRINT, GERMANY, imprint("Rothenburg o.d.T.")], deposit("Mittelfranken")),
        ([PRINT, GERMANY, imprint("Fürth/Odw.")], PURCHASE),
        ([PRINT, imprint("München")], PURCHASE),
        ([PRINT, "044 __ $c XA-AT", imprint("München")], PURCHASE),
        ([BAVARIA, imprint("München")], PURCHASE),
        (
            [imprint("München", "GRIN Verlag GmbH"), ON_DEMAND, THESIS],
            [("grin", "open", "Oberbayern")],
        ),
        ([imprint("Stuttgart", "Gringo"), ON_DEMAND], PURCHASE),
    )
    assert (
        Case.objects.get(state="unclear").reason
        == "“Senden” is ambiguous: Nordrhein-Westfalen, Schwaben."
    )
    assert Case.objects.get(wants_print=True).rule.key == "grin"


def test_purchases():
    check(
        ([], PURCHASE),
        (["856 4_ $u https://verlag.example/"], PURCHASE),
        (["856 4_ $q application/epub+zip"], []),
        ([FREE], []),
        ([PARALLEL], []),
        ([PARALLEL, ON_DEMAND], PURCHASE),
        ([leader("as"), FREE], PURCHASE),
        ([leader("cm")], []),
        ([leader("cm"), imprint("Kassel", "Bärenreiter-Verlag")], PURCHASE),
        ([leader("cm"), PRINT], PURCHASE),
        ([leader("ai"), PRINT], PURCHASE),
        ([leader("ai")], []),
        *(([leader(kind)], []) for kind in ("aa", "ab", "im", "jm", "gm")),
    )


def test_an_old_title_is_dropped_only_if_it_was_harvested():
    def harvested(day):
        return routed(day=day, datestamp=datetime(day.year, day.month, day.day, tzinfo=UTC))

    assert where(harvested(date(2027, 3, 31))) == PURCHASE
    assert where(harvested(date(2027, 4, 1))) == []
    assert where(routed(day=date(2030, 1, 1))) == PURCHASE


def test_the_online_deposit_law_comes_into_force_by_configuration():
    def ebook(day, *lines):
        title = routed(BAVARIA, *lines, day=day)
        return title.cases.values_list("workflow__key", "library__isil").get()

    law, loewe = date(2027, 1, 1), imprint("Bindlach", "Loewe Verlag")
    narrow = 'online=yes AND format=pdf AND publisher only "publishers:Bayern"'
    wide = Rule.objects.get(key="online-deposit").query
    edit_rule("online-deposit", enabled=True, starts_on=law, query=narrow)
    assert ebook(date(2026, 12, 31), loewe) == ("purchase", "DE-12")
    assert ebook(law, loewe) == ("deposit", "DE-22")
    assert ebook(law, imprint("Passau")) == ("purchase", "DE-12")

    edit_rule("online-deposit", query=wide)
    assert ebook(law, imprint("Passau")) == ("deposit", "DE-154")
    assert ebook(law, imprint("Passau"), leader("cm")) == ("deposit", "DE-M29")
    assert ebook(law, imprint("Nirgendwo")) == ("deposit", "DE-12")
    assert ebook(law, imprint("Passau"), PRINT) == ("deposit", "DE-12")


def test_a_library_in_another_state_without_a_deposit_right():
    library = Library.objects.create(isil="DE-Zz1", name="Hochschulbibliothek in Hessen")
    Workflow.objects.update(library=library)
    Rule.objects.filter(workflow__key="deposit").delete()
    Region.objects.filter(parent__name="Bayern").delete()
    edit_rule("official", query='jurisdiction within "places:Hessen"')

    assert where(routed(PRINT, BAVARIA, imprint("München"))) == PURCHASE
    assert where(routed(PRINT, BAVARIA, imprint("Passau", "Stadt Passau"))) == PURCHASE
    assert where(routed(PRINT, GERMANY, imprint("Fulda", "Stadt Fulda"))) == official("Hessen")
    assert set(Case.objects.values_list("library", flat=True)) == {library.pk}


def test_the_regional_bibliography_takes_titles_in_addition():
    about = "245 10 $a Brauereien in Oberfranken"
    assert where(routed(about)) == PURCHASE
    edit_rule("regional-bibliography", enabled=True)
    listed = [("regional-bibliography", "open", None)]
    assert where(routed(about)) == PURCHASE + listed
    assert where(routed("651 _7 $a Allgäu", FREE)) == listed
    assert where(routed(about, day=date(2030, 1, 1), datestamp=datetime.now(UTC))) == []


def test_hints():
    for key, value in (("standing_orders", "Moorstudien"), ("ebook_packages", "Alpenverlag")):
        Entry.objects.create(concordance=Concordance.objects.get(key=key), value=value)
    Hint.objects.create(key="broken", text="Kaputt", query="place within nothing")
    lines = ["044 __ $c XA-AT", "300 __ $a 99 Seiten", "490 0_ $a Moorstudien $v 2"]
    assert hints_for(make_title()) == hints_for(make_title(without=["044", "300"])) == []
    texts = hints_for(make_title(*lines, imprint("Wien", "Alpenverlag GmbH")))
    assert texts == [hint.text for hint in Hint.objects.exclude(key="broken")]
