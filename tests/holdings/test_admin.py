import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from acquisition.models import Case
from holdings.models import Catalogue, Library, LocalList
from jobs.models import Run
from jobs.roles import Role
from jobs.runner import execute
from sichtung.demo.server import Reply
from tests.factories import make_case, make_isbn, make_title, make_user
from tests.holdings.catalogues import PRINTED, catalogued
from tests.tools import run_now

ISBN, PRINT_ISBN = make_isbn(1), make_isbn(2)
KBART = (
    "publication_title\tprint_identifier\tonline_identifier\ttitle_url\n"
    f"Märkte im Wandel\t{PRINT_ISBN}\t{ISBN}\thttps://verlag.example/1\n"
)


@pytest.fixture
def admin(client, db):
    client.force_login(make_user(Role.ADMIN))
    return client


def try_it(admin, number):
    url = reverse("admin:holdings_catalogue_try", args=[Catalogue.objects.get(key="b3kat").pk])
    return admin.post(url, {"number": number, "library": Library.objects.get(isil="DE-12").pk}).text


def upload(admin, text, isil="DE-12"):
    known = LocalList.objects.first()
    url = reverse("admin:holdings_locallist_add")
    url = reverse("admin:holdings_locallist_change", args=[known.pk]) if known else url
    library = Library.objects.get(isil=isil)
    file = SimpleUploadedFile("paket.txt", text.encode())
    data = {"name": "Paket", "libraries": [library.pk], "enabled": "on", "upload": file}
    return admin.post(url, data, follow=True).text


def after_queued_runs():
    for run in Run.objects.filter(state="queued"):
        assert execute(run).state == "done"
    return [case.last_check.summary() for case in Case.objects.order_by("pk")]


def test_the_starter_profiles_are_valid(db):
    keys = {"b3kat", "k10plus", "k10plus-pica", "hebis", "kobv", "zdb", "alma-bsb"}
    assert {catalogue.key for catalogue in Catalogue.objects.all()} == keys
    for catalogue in Catalogue.objects.all():
        catalogue.full_clean()


@pytest.mark.parametrize(
    "change",
    [
        {"owner_fields": "49a"},
        {"owner_codes": "UBR01"},
        {"isbn_index": "a or b"},
        {"record_url": "javascript:{id}"},
        {"control_isbn": "123"},
        {"batch_size": 0},
    ],
)
def test_a_broken_profile_is_refused(db, change):
    catalogue = Catalogue.objects.get(key="b3kat")
    vars(catalogue).update(change)
    with pytest.raises(ValidationError) as error:
        catalogue.full_clean()
    assert error.value.error_dict.keys() == change.keys()


def test_try_it_shows_the_query_the_answer_and_the_verdict(admin, sru):
    sru.add(catalogued(f"020 __ $a {ISBN}"))
    page = try_it(admin, ISBN)
    assert f"marcxml.isbn=&quot;{ISBN}&quot;" in page
    assert "&lt;zs:numberOfRecords&gt;1&lt;" in page and "Found in B3Kat" in page


def test_try_it_shows_what_went_wrong(admin, sru):
    sru.meddle = lambda params: Reply(b"<html><script>Wartung")
    page = try_it(admin, ISBN)
    assert "Check failed" in page and "&lt;script&gt;Wartung" in page
    assert "This is not a valid ISBN or ISSN." in try_it(admin, "978")


def test_a_package_holds_the_ebook_but_not_the_printed_edition(admin, sru):
    make_case(make_title(f"020 __ $a {ISBN}"))
    make_case(make_title(*PRINTED, f"020 __ $a {PRINT_ISBN}"))
    make_case(make_title("245 10 $a Etwas anderes"))
    run_now("check_holdings")
    assert "1 title was read." in upload(admin, KBART)
    sru.requests.clear()
    assert after_queued_runs() == [
        "Held: found in Paket",
        "Not held: the online edition is held, according to Paket",
        "Not held: not found in B3Kat",
    ]
    assert not any("anderes" in query for query in sru.queries)


def test_a_title_that_leaves_the_list_is_not_held_any_more(admin, sru):
    make_case(make_title(f"020 __ $a {ISBN}"))
    upload(admin, ISBN)
    run_now("check_holdings")
    assert after_queued_runs() == ["Held: found in Paket"]
    upload(admin, make_isbn(9))
    assert after_queued_runs() == ["Not held: not found in B3Kat"]
    upload(admin, ISBN)
    assert after_queued_runs() == ["Held: found in Paket"]
    url = reverse("admin:holdings_locallist_delete", args=[LocalList.objects.get().pk])
    admin.post(url, {"post": "yes"})
    assert after_queued_runs() == ["Not held: not found in B3Kat"]


def test_a_list_counts_only_for_its_libraries_and_while_switched_on(admin, sru):
    upload(admin, ISBN, isil="DE-19")
    make_case(make_title(f"020 __ $a {ISBN}"))
    make_case(make_title(f"020 __ $a {ISBN}"), library=Library.objects.get(isil="DE-19"))
    assert run_now("check_holdings").counts == {"held": 1, "not_held": 1}
    LocalList.objects.update(enabled=False)
    assert run_now("check_holdings", again=True).counts == {"not_held": 2}


def test_a_title_on_order_is_found_without_an_isbn(admin, sru):
    upload(admin, "Titel;Autor;Jahr\nMärkte im Wandel;Erika Muster;2026\n")
    make_case(make_title(*PRINTED))
    make_case(make_title())
    run_now("check_holdings")
    assert after_queued_runs() == [
        "Held: found in Paket",
        "Possibly held: Paket has a similar record",
    ]


def test_a_refused_file_leaves_the_list_as_it_was(admin):
    upload(admin, KBART)
    assert "Row 2: a spreadsheet has rounded an ISBN" in upload(admin, "ISBN;Titel\n9,78311E+12;A")
    assert LocalList.objects.get().titles.get().url == "https://verlag.example/1"
