from lxml import html

from acquisition.display import FIELDS
from acquisition.models import Workflow
from acquisition.review.related import is_bought, other_forms, track_records
from harvest.marc.fields import map_record
from harvest.models import Title
from harvest.readers import read_file
from tests.factories import make_isbn, make_title


def page(client, url):
    return html.fromstring(client.get(url).text)


def text(client, case):
    return " ".join(page(client, f"/cases/{case.pk}/").text_content().split())


def test_fields_have_words_instead_of_codes(db):
    title = make_title(
        "041 __ $a fre $a zzz", "044 __ $c XA-DE-BY $c XA-AT", "700 1_ $a Ott $4 edt"
    )
    shown = {name: field.text(title) for name, field in FIELDS.items()}
    assert shown["languages"] == "French; zzz"
    assert shown["states"] == "Bavaria; Austria"
    assert shown["people"] == "Muster, Erika; Ott (editor)"
    assert shown["subject_groups"] == "330 Economics"
    assert shown["imprint"] == "Berlin : Spreebogen Verlag, 2026"
    assert (shown["format"], shown["price"]) == ("PDF", "")


def test_the_workflow_chooses_the_fields(desk, offer):
    case = offer("Märkte", "250 __ $a 2. Auflage")
    assert "240 Seiten" in text(desk, case)
    Workflow.objects.update(shown_fields=["edition", "gone"])
    assert "2. Auflage" in text(desk, case)
    assert "240 Seiten" not in text(desk, case)


def test_text_stays_text_and_only_web_addresses_become_links(desk, offer):
    markup = '"><img src=x id=smuggled>'
    lines = [f"{tag} __ $a {markup}" for tag in ("100", "490", "500", "520")]
    lines += ["856 4_ $u javascript:alert(1)", "856 4_ $u ftp://verlag.example/a"]
    lines += [f"856 4_ $u https://verlag.example/b $3 {markup}", "540 __ $u javascript:alert(2)"]
    case = offer(markup, *lines, remark=markup, reason=markup, state="unclear")
    about = [f"/titles/{case.title_id}/{view}" for view in ("", "record/", "history/")]
    for url in ["/desk/", "/titles/", f"/cases/{case.pk}/", *about]:
        shown = page(desk, url)
        assert markup in shown.text_content()
        assert not shown.xpath("//*[@id='smuggled']")
        assert not shown.xpath("//a[starts-with(@href, 'java') or starts-with(@href, 'ftp')]")
    assert page(desk, "/desk/").xpath("//a[@href='https://verlag.example/b']")


def test_other_forms_are_found_by_isbn_link_or_title_and_author(db):
    isbn = make_isbn(1)
    printed = make_title("245 10 $a Gedruckt", f"020 __ $a {isbn}", "007 tu")
    ebook = make_title(f"776 08 $n Druck-Ausgabe $z {isbn}")
    epub = make_title("856 4_ $q epub")
    linked = make_title("245 10 $a Verknüpft", f"776 08 $w (DE-101){ebook.record_id}")
    make_title("100 1_ $a Anders, Jemand")
    make_title("245 10 $a Märkte im Wandel $n Band 2")
    assert set(other_forms(ebook)) == {printed, epub, linked}
    assert other_forms(printed) == other_forms(linked) == [ebook]


def test_a_title_shows_what_was_decided_on_its_other_form(desk, offer):
    printed, online = offer("Märkte", "007 tu", state="bought"), offer("Märkte")
    assert (is_bought(printed.title), is_bought(online.title)) == (True, False)
    shown = text(desk, online)
    assert "Print, 2026 Kauf: To be bought" in shown
    assert "Another form of this work has been bought: Print." in shown


def test_the_record_with_series_and_publisher_counts_decisions_only(desk, offer):
    series = "490 0_ $a Studien $v 1"
    offer("A", series, state="sent")
    offer("B", series, "264 _1 $b Spreebogen-Verlag GmbH", state="rejected")
    offer("C", state="bought")
    offer("D", series, state="deferred")
    case = offer("E", series)
    assert [each[1:] for each in track_records(case)] == [
        ("Studien", 1, 2),
        ("Spreebogen Verlag", 2, 3),
    ]
    assert "bought 2 of 3" in text(desk, case)


def test_a_deleted_record_says_so(desk, offer):
    case = offer(flagged=True)
    Title.objects.update(withdrawn=True)
    assert "The source deleted this record" in text(desk, case)
    assert "Deleted by the source" in desk.get("/desk/").text
    assert "has deleted this record" in desk.get(f"/titles/{case.title_id}/").text


def test_every_field_can_be_read_from_real_records(dnb_xml_files):
    records = [item.record for path in dnb_xml_files for item in read_file(path)]
    titles = [Title(**vars(map_record(record))) for record in records if record.is_title]
    shown = {name: {field.text(title) for title in titles} for name, field in FIELDS.items()}
    lacking = {name for name, texts in shown.items() if not any(texts)}
    assert lacking <= {"ismns", "original_script"}  # These files have neither.
    assert not [text for text in shown["states"] if "XA-DE" in text]
    assert not [text for text in shown["languages"] if "ger" in text.split("; ")]
