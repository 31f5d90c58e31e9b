import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse

from acquisition.register.importing import import_table
from acquisition.register.models import Party
from acquisition.register.table import export_table
from jobs.errors import Problem
from tests.acquisition.register.support import edit, listed, party_of, printed, standing

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("format", ["csv", "tsv", "xlsx"])
def test_an_export_fills_an_empty_register_with_the_same(office, tmp_path, format):
    values = {"address": "Ilzufer 1\n94032 Passau", "notes": '=1+1; "so"\nzwei', "seat": "-"}
    values |= {"other_spellings": "Ilzbuch\nIlz; Vils", "isbn_prefixes": "978-3-99999"}
    edit(office, party_of(printed("Ilz Verlag")), **values, seat_decides=True, exemption="Nie")
    printed("Landratsamt")
    path, before = tmp_path / f"register.{format}", export_table("csv")
    call_command("export_register", output=path)
    assert import_table(path.read_bytes(), "").summary() == "0 added, 0 changed, 2 unchanged"
    assert b"'=1+1" in before

    Party.objects.all().delete()
    call_command("import_register", path)

    assert export_table("csv") == before


def test_an_address_list_from_a_spreadsheet_is_read():
    case = printed("Ilz Verlag")
    text = (
        "Adressen\nVerlag;Straße;PLZ;Ort;Fax;Sitz\nIlz-Verlag GmbH;Am Hang 3;1067;Dresden;1;opf\n"
    )

    report = import_table(text.encode("cp1252"), "a.csv")

    assert party_of(case).address == "Am Hang 3\n01067 Dresden"
    assert listed("publishers", "Ilz") == ["Oberpfalz"]
    assert standing(case) == [("deposit", "open", "Oberpfalz")]
    assert report.remarks == ["Row 1 is not read.", "Columns that are not read: 5"]


def test_the_preview_leads_with_what_is_lost_and_stores_nothing(office):
    case = printed("Ilz Verlag")
    edit(office, party_of(case), address="Alt 1", email="ilz@example.org")

    def send(**data):
        file = SimpleUploadedFile("a.csv", b"name;address;e-mail\nIlz Verlag;Neu 2, 94032 Passau;")
        return office.post(reverse("register:import"), {"file": file, **data})

    page = send().text
    assert page.index("Alt 1") < page.index("What will change")
    assert party_of(case).address == "Alt 1"
    send(confirm=1)
    assert (party_of(case).address, party_of(case).email) == (
        "Neu 2\n94032 Passau",
        "ilz@example.org",
    )
    assert b"Neu 2 | 94032" in office.get(reverse("register:export", args=["csv"])).content


def test_a_row_that_names_two_parties_merges_them(tmp_path, capsys):
    one, other = printed("Ilz Verlag"), printed("Ilzbuch")
    (path := tmp_path / "a.csv").write_text("name;other spellings\nIlz Verlag;Ilzbuch")

    call_command("import_register", path, dry_run=True)
    assert "Merged" in capsys.readouterr().out and party_of(one) != party_of(other)
    call_command("import_register", path)
    assert party_of(one) == party_of(other)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "heading “name”"),
        ("name;e-mail\nVils;\nIlz;post", "row 3: E-mail"),
        ("name;seat\nVils;\nIlz;Atlantis", "row 3: There is no region “Atlantis”"),
        ("name;seat\nVils;\n;Bayern", "row 3: The name is missing"),
    ],
)
def test_a_bad_row_is_named_and_nothing_is_stored(text, message):
    with pytest.raises(Problem, match=message):
        import_table(text.encode(), "a.csv")
    assert not Party.objects.exists()
