"""A claim is certain only when the evidence agrees. The judgements are model-labelled."""

import pytest

from acquisition.query.compile import compile_query
from benchmarks import places
from harvest.models import Title
from tests.acquisition.routing.helpers import BAVARIA, GERMANY, PRINT, imprint, routed, where
from tests.acquisition.routing.test_starter_rules import PURCHASE, check, deposit, official
from tests.factories import make_isbn, make_title

pytestmark = pytest.mark.django_db

PASSAU = "710 1_ $a Passau $4 isb"


def beck(number):
    return f"020 __ $a {make_isbn(number, '9783406')}"


def state(*codes):
    return "044 __" + "".join(f" $c {code}" for code in codes)


def test_only_the_current_imprint_decides():
    def moved(old, new):
        return [PRINT, GERMANY, f"264 _1 $3 2001-2023 {old}", f"264 31 $3 2024- {new}"]

    check(
        (moved("$a München $b Hanser", "$a Potsdam $b Havelverlag"), PURCHASE),
        (moved("$a Kiel $b Stadt Kiel", "$a Passau $b Innverlag"), deposit("Niederbayern")),
    )


def test_a_prefix_or_a_name_against_the_state_code_is_unclear():
    unclear = deposit("Oberbayern", "unclear")
    check(
        ([PRINT, state("XA-AT"), beck(1), imprint("Klagenfurt")], unclear),
        ([PRINT, state("XA-DE", "XA-DE-HE"), imprint("Fulda", "Piper")], unclear),
        ([PRINT, state("XA-DE", "XA-AT"), beck(2)], deposit("Oberbayern")),
        ([PRINT, state("XA-DE-BE", "XA-DE-BY"), beck(3)], deposit("Oberbayern")),
        ([PRINT, state("ZZ"), beck(4)], deposit("Oberbayern")),
        ([state("XA-DE-HE"), "710 2_ $a Bayerischer Landtag"], official("Oberbayern", "unclear")),
    )


def test_the_doubt_names_both_sides():
    title = routed(PRINT, state("XA-AT"), imprint("Klagenfurt", "Piper Verlag"))
    assert title.cases.get().reason == (
        "The state code says Austria (XA-AT), but “Piper Verlag” points to Oberbayern"
        " (entry “Piper” in the list “Verlage”)."
    )
    assert "Berlin (XA-DE-BE), but “9783406" in routed(PRINT, beck(5)).cases.get().reason


def test_ue_stands_for_an_umlaut_but_u_does_not():
    check(
        ([PRINT, state("XA-CH"), imprint("Bern", "Huber")], PURCHASE),
        ([PRINT, GERMANY, imprint("Bern", "Hüber")], deposit("Oberbayern")),
        ([PRINT, GERMANY, imprint("Kiel", "Kosel")], PURCHASE),
        ([PRINT, GERMANY, imprint("Kiel", "Koesel")], deposit("Oberbayern")),
        ([GERMANY, imprint("Munster", "Stadt Munster")], official("Niedersachsen")),
        ([PRINT, GERMANY, imprint("Bobingen")], deposit("Schwaben")),
        ([PRINT, GERMANY, imprint("Böbingen")], PURCHASE),
    )


@pytest.mark.parametrize("index", ["place", "jurisdiction", "issuer", "publisher", "words"])
def test_queries_tell_u_from_ue(index):
    names = ["Münster", "Muenster", "Munster"]
    titles = [make_title(imprint(name, f"Stadt {name}")) for name in names]
    for name, expected in zip(names, [titles[:2], titles[:2], titles[2:]], strict=True):
        assert set(Title.objects.filter(compile_query(f"{index}={name}"))) == set(expected)


def test_a_namesake_yields_to_the_state_code():
    hof = ["710 2_ $a Ortsgemeinde Hof $4 isb", imprint("Hof")]
    check(
        ([state("XA-DE-RP"), *hof], official("Rheinland-Pfalz")),
        ([GERMANY, *hof], official("Rheinland-Pfalz")),
        ([state("XA-DE-SN"), "710 1_ $a Hof $4 isb"], official("Sachsen")),
        ([BAVARIA, imprint("Hof", "Stadt Hof")], official("Oberfranken")),
        ([BAVARIA, imprint("Köln", "Stadt Köln")], official("Bayern")),
        ([BAVARIA, imprint("Münster", "Gemeinde Münster")], official("Schwaben")),
    )


def test_a_village_does_not_make_a_city_unclear_unless_something_points_to_it():
    check(
        ([PRINT, GERMANY, imprint("Münster")], PURCHASE),
        ([GERMANY, imprint("Münster", "Stadt Münster")], official("Nordrhein-Westfalen")),
        ([PRINT, BAVARIA, imprint("Münster")], deposit("Schwaben")),
        ([PRINT, GERMANY, imprint("Münster (Lech)")], deposit("Schwaben")),
        ([PRINT, GERMANY, imprint("Münster am Bach")], deposit("Schwaben", "unclear")),
    )


def test_what_is_named_after_a_publisher_is_not_certainly_that_publisher():
    title = routed(PRINT, GERMANY, imprint("Kiel", "Friedrich-Pustet-Stiftung"))
    assert where(title) == deposit("Oberpfalz", "unclear")


def test_a_digitised_book_is_no_official_publication():
    library = [GERMANY, imprint("Leipzig", "Deutsche Nationalbibliothek")]
    check(
        ([*library, "776 08 $i Elektronische Reproduktion von $t Die Fehde"], PURCHASE),
        ([*library, "925 d_ $a d003"], PURCHASE),
        ([GERMANY, PASSAU, "533 __ $a Online-Ausgabe"], PURCHASE),
        (library, official("Sachsen")),
        ([*library, PRINT, "776 08 $i Elektronische Reproduktion"], official("Sachsen")),
    )


def test_who_only_enacted_commissioned_or_sponsored_a_text_has_not_issued_it():
    bodies = ["$4 enj", "$4 pat", "$4 spn", "$e Auftraggeber", "$e Förderer"]
    ours = [PRINT, GERMANY, imprint("München", "Vogel")]
    on_behalf = imprint("Hof", "Vogel im Auftrag des Ministeriums für Moore")
    check(
        *(([*ours, f"710 1_ $a Deutschland {role}"], deposit("Oberbayern")) for role in bodies),
        ([PRINT, GERMANY, "110 1_ $a Deutschland $4 enj", imprint("Kiel")], PURCHASE),
        ([PRINT, GERMANY, on_behalf], deposit("Oberfranken")),
    )


def test_a_trade_publisher_owes_what_it_publishes_for_a_town():
    town = [PRINT, GERMANY, PASSAU]
    check(
        ([*town, imprint("Regensburg", "Pustet")], deposit("Oberpfalz")),
        ([*town, imprint("Hof", "Saaleverlag")], deposit("Oberfranken")),
        ([PRINT, BAVARIA, PASSAU, imprint("Irgendwo", "Bunt Medien GmbH")], deposit("Bayern")),
        ([*town, imprint("Kiel", "Fördeverlag")], official("Niederbayern")),
        ([*town, imprint("Passau", "Eigenverlag")], official("Niederbayern")),
        ([*town, imprint("Passau", "Stadt Passau, Amt für Medien")], official("Niederbayern")),
        ([GERMANY, PASSAU, imprint("Hof", "Saaleverlag")], official("Niederbayern")),
    )


def test_public_bodies_under_many_names():
    names = (
        "Bundeswehr, Panzerbataillon 9",
        "Landesinstitut für Moore",
        "Kulturamt Passau",
        "Passau, Referat für Schulen",
        "Museum Stadt Passau",
        "Stadt Passau, Büro für Vereine und Gesellschaft",
        "Stadt Pfarrkirchen",
        "Deutscher Wetterdienst Niederlassung Passau",
        "Forschungsstelle der Bundesagentur für Arbeit",
        "Technologie- und Förderzentrum im Haus der Rohstoffe",
    )
    check(*(([PRINT, GERMANY, imprint("Passau", n)], official("Niederbayern")) for n in names))


def test_others_have_offices_too():
    names = (
        "Universität der Bundeswehr",
        "Bistum Passau, Referat für Schulen",
        "AStA, Kulturreferat",
        "Personalrat der Bundesagentur",
        "Deutscher Wetterdienst Sportverein e.V.",
        "Katholische Pfarrei der Stadt Passau",
    )
    check(*(([PRINT, GERMANY, imprint("Passau", n)], deposit("Niederbayern")) for n in names))


def test_a_foreign_body_is_not_taken_even_if_coded_as_german():
    foreign = (
        "710 1_ $a Österreich $b Parlament $4 isb",
        "710 1_ $a Europäische Union $b Parlament $4 isb",
        "710 1_ $a Tirol $b Landtag $4 isb",
        imprint("Meran", "Südtiroler Landtag"),
        imprint("Vaduz", "Landtag"),
    )
    check(
        *(([GERMANY, line], PURCHASE) for line in foreign),
        ([GERMANY, foreign[0], "710 1_ $a Hessen $b Landtag"], official("Hessen")),
        ([GERMANY, imprint("Brüssel", "Hessisches Europaministerium")], official("Hessen")),
    )


def test_the_corpus_figures_hold_before_and_after_importing_the_municipalities(corpus):
    def check_figures():
        blind, claims = places.score(bavarian), places.claims()
        assert blind.found >= 190  # As in the first release.
        assert blind.precision >= 0.97
        assert claims.right >= 0.99 * claims.judged > 0
        assert claims.unclear <= 0.10 * claims.total

    bavarian = places.store_without_state(corpus)
    places.store_as_delivered(corpus)
    check_figures()
    assert places.import_municipalities(corpus).losses() == []
    check_figures()
