import re

import pytest
from django.urls import reverse

from acquisition.dispatch.models import Batch, LetterTerms
from acquisition.models import Region
from acquisition.starter.document import read_document
from acquisition.starter.export import export_configuration
from acquisition.starter.importing import import_configuration
from jobs.roles import Role
from tests.acquisition.dispatch.support import (
    ISAR,
    bought,
    claim,
    day_in,
    files_of,
    let_pass,
    letters_of,
    registered,
    send,
    text_of,
)

pytestmark = pytest.mark.usefixtures("teams")
MINISTRY = "264 _1 $a München $b Bayerisches Staatsministerium für Wege"


def test_a_letter_has_all_that_a_claim_needs(smtp, teams):
    case = claim(ISAR)
    registered(case)

    send()

    (letter,) = letters_of(smtp.messages[0])
    for part in (
        "Bayerische Staatsbibliothek\nPflichtstelle\nLudwigstraße 16\n80328 München\n",
        "Isar Verlag\nAm Ufer 1\n80000 München\n",
        f"Our reference: PV-{case.pk}\nContact: Pflichtstelle\n",
        f"E-mail: {teams.get(name='Pflichtstelle').addresses[0]}\nDate: {day_in(0)}\n",
        "Pflichtstückegesetz vom 6. August 1986",
        "Copies of each title: 2\n",
        "address: Bayerische Staatsbibliothek\n Pflichtstelle\n Ludwigstraße 16\n 80328 München\n",
        f"Please deliver by: {day_in(28)}\n",
    ):
        assert part in letter
    assert "All letters are complete and ready to be sent." in text_of(smtp.messages[0])
    assert "lack" not in text_of(smtp.messages[0])


def test_the_address_lies_in_the_window_of_an_envelope(smtp):
    registered(claim(ISAR), name="Verein für sehr lange Namen " * 4, address="Haus\n" * 4)

    send()

    (rtf,) = [
        data.decode() for name, data in files_of(smtp.messages[0]).items() if "letter" in name
    ]

    def millimetres(pattern):
        return [int(twips) * 25.4 / 1440 for twips in re.findall(pattern, rtf)]

    top, left = millimetres(r"margt(\d+)")[0], millimetres(r"margl(\d+)")[0]
    head, window = millimetres(r"trrh-?(\d+)")
    above_address = sum(millimetres(rf"{word}(\d+)")[0] for word in (r"\\sb", r"\\sa", r"\\sl-"))
    edges = [left + edge for edge in millimetres(r"cellx(\d+)")[1:]]
    assert [left, *edges] == pytest.approx([25, 105, 125, 200], abs=0.1)
    assert [top + head, above_address, window] == pytest.approx([45, 17.7, 45], abs=0.1)
    assert millimetres(r"dpy(\d+)") == pytest.approx([105, 148.5, 210], abs=0.1)
    assert (3 + 4) * millimetres(r"\\sl-(\d+)")[1] == pytest.approx(27.3, abs=0.1)


def test_an_office_is_addressed_in_full(smtp):
    for town in ("Passau", "Deggendorf"):
        claim(f"264 _1 $a {town} $b Landratsamt", workflow="official", region="Niederbayern")

    send()

    first, second = letters_of(smtp.messages[0])
    assert "\nLandratsamt Deggendorf\n" in first
    assert "\nLandratsamt Passau\n" in second


def test_an_authority_of_the_free_state_is_told_of_the_notice(smtp):
    claim(MINISTRY, workflow="official")
    send()
    (letter,) = letters_of(smtp.messages[0])
    assert "vom 2. Dezember 2008" in letter
    assert "Pflicht" not in letter


@pytest.mark.parametrize(
    ("region", "lines"),
    [
        ("Hessen", ["264 _1 $a Wiesbaden $b Hessisches Ministerium für Wege"]),
        (None, ["264 _1 $a Bonn $b Bundesministerium für Wege"]),
        ("Mittelfranken", ["264 _1 $a Nürnberg $b Bundesamt für Wege"]),
        ("Oberbayern", ["264 _1 $a München $b Deutsches Patent- und Markenamt"]),
        ("Niederbayern", ["264 _1 $a Passau $b Stadt Passau"]),
        ("Oberbayern", [MINISTRY, "300 __ $a 4 Seiten"]),
        ("Oberbayern", [MINISTRY, "245 10 $a Veranstaltungskalender 2026"]),
    ],
)
def test_no_duty_is_claimed_that_the_letter_data_do_not_give(smtp, teams, region, lines):
    teams.update(language="de")
    registered(claim(*lines, workflow="official", region=region))

    send()

    (letter,), mail = letters_of(smtp.messages[0]), text_of(smtp.messages[0])
    assert "Ludwigstraße 16" in letter
    assert not re.search("(?i)pflicht|Bekanntmachung|Exemplare", letter)
    assert "fehlen Briefdaten (Rechtsgrundlage, Zahl der Exemplare)" in mail
    assert not re.search("versandfertig|ablieferungspflichtig", mail)


def test_a_title_for_another_library_does_not_go_to_our_address(smtp):
    claim(library=Region.objects.get(name="Oberbayern").library)
    send()
    assert "Ludwigstraße" not in letters_of(smtp.messages[0])[0]
    assert "delivery address" in text_of(smtp.messages[0])


def test_letter_data_whose_list_is_gone_cite_no_law_and_stop_no_mail(smtp):
    LetterTerms.objects.exclude(region=None).update(query="publisher within deleted_list")
    claim()
    assert send().state == "done"
    assert "lack letter data (legal basis" in text_of(smtp.messages[0])


def test_an_admin_adds_a_state_and_the_configuration_file_carries_it(smtp, as_role):
    case = claim(workflow="official", region="Hessen")
    row = {"name": "Hessen", "workflow": case.workflow_id, "library": case.library_id}
    row |= {"region": case.region_id, "legal_basis": "Nach unserem Erlass {titles}.", "copies": 1}
    client, url = as_role(Role.ADMIN), reverse("admin:dispatch_letterterms_add")
    assert "errorlist" in client.post(url, row | {"query": "seiten<5"}).text
    assert client.post(url, row).status_code == 302
    document = read_document(export_configuration().encode())
    LetterTerms.objects.all().delete()
    import_configuration({"dispatch.letterterms": document["dispatch.letterterms"]})

    send()

    (letter,) = letters_of(smtp.messages[0])
    for part in ("Nach unserem Erlass {titles}.", "each title: 1\n", "Ludwigstraße 16"):
        assert part in letter


def test_a_teams_own_letterhead_and_text_stay_and_gain_the_terms(smtp, teams):
    text = "Liebe {addressee},\r\n\r\n{titles}\r\n\r\nGruß, {team}"
    teams.update(letterhead="Unser Haus\r\nGasse 2", letter=text)
    claim(ISAR)

    send()

    (letter,) = letters_of(smtp.messages[0])
    assert letter.startswith("Unser Haus\nGasse 2\n")
    assert re.search(
        r"Liebe Isar Verlag,.*Märkte.*\n\nNach dem.*\d\n\nGruß, Pflichtst", letter, re.S
    )


def test_a_text_that_places_a_term_itself_gets_no_second_one(smtp, teams):
    teams.update(letter="{titles}\n{copies} Stück bis {deadline}")
    claim()
    send()
    assert letters_of(smtp.messages[0])[0].endswith(f"\n\n2 Stück bis {day_in(28)}\n")


def test_each_reminder_has_its_number_and_names_the_letter_before_it(smtp, sru):
    case = claim()
    for days in (50, 45, 0):
        send()
        let_pass(days)

    _, first, second = (letters_of(message)[0] for message in smtp.messages)
    assert re.search(f"First reminder: .*letter of {day_in(-50)}", first, re.S)
    assert re.search(f"Second reminder: .*letter of {day_in(-45)}", second, re.S)
    assert f"Our reference: PV-{case.pk}\n" in second
    assert [batch.name[-3:] for batch in Batch.objects.all()] == ["_R2", "_R1", "-21"]


def test_the_mail_lists_the_letters_that_lack_an_address(smtp):
    registered(claim(ISAR))
    claim("264 _1 $a München $b Alpenpresse")

    send()

    lacking = text_of(smtp.messages[0]).partition("lack a postal address:")[2].split("\r\n\r\n")[0]
    assert ("Alpenpresse" in lacking, "Isar" in lacking) == (True, False)
    assert "The other letters are complete" in text_of(smtp.messages[0])
    assert "lack a postal address" in smtp.messages[0].get_body(["html"]).get_content()


@pytest.mark.parametrize("public", ["https://sichtung.library.example", ""])
def test_the_mail_links_each_title_to_its_case(smtp, settings, public):
    settings.PUBLIC_URL, settings.LOCAL_URL = public, "http://127.0.0.1:8123"
    cases = [bought(), claim()]

    send()

    for case, message in zip(cases, smtp.messages, strict=True):
        link = (public or settings.LOCAL_URL) + reverse("review:case", args=[case.pk])
        assert link in text_of(message)
        assert f'href="{link}"' in message.get_body(["html"]).get_content()
    assert "http" not in letters_of(smtp.messages[1])[0]


def test_a_second_mail_for_the_same_region_and_days_has_a_name_of_its_own(smtp):
    for _ in range(3):
        claim()
        send()

    stem = "PV_obb_2019-05-21_2019-05-21"
    names = [f"{stem}.txt", f"{stem}_M2.txt", f"{stem}_M3.txt"]
    assert [message["Subject"].split()[0] for message in smtp.messages] == names
    assert len({name for message in smtp.messages for name in files_of(message)}) == 9
