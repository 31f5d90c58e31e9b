from decimal import Decimal

from django.db import connection

from acquisition.models import Case
from acquisition.models._copies import TitleCopies
from acquisition.routing.route import route_pending
from harvest.models import Title
from tests.factories import make_case, make_title

COPIES = [field.name for field in TitleCopies._meta.fields]
RICH = ("490 0_ $a Studien", "020 __ $c EUR 40.00 (DE)")


def copies(case):
    return Case.objects.values_list(*COPIES).get(pk=case.pk)


def originals(title):
    names = [name.removeprefix("title_") for name in COPIES]
    return Title.objects.values_list(*names).get(pk=title.pk)


def test_a_case_has_its_titles_values_whatever_it_is_saved_with(db):
    case = make_case(make_title(*RICH))
    assert all(originals(case.title))
    assert copies(case) == originals(case.title)
    case.save()
    assert copies(case) == originals(case.title)
    heir = make_title("264 _1 $b Isar")
    Case.objects.update(title=heir)
    assert copies(case) == originals(heir) != originals(case.title)


def test_a_corrected_title_counts_at_once(db):
    case = make_case()
    Title.objects.update(main_subject_group="943", price_amount=Decimal(9))
    assert copies(case) == originals(case.title)


def test_routing_brings_a_new_version_to_a_decided_case_without_a_conflict(db):
    case = make_case(state="bought", touched=True)
    before = copies(case)
    make_title(f"001 {case.title.record_id}", "005 20990101000000.0", *RICH)
    assert copies(case) == before  # Storing never waits for a case, nor keeps anybody from it.
    route_pending()
    assert copies(case) == originals(case.title) != before
    assert Case.objects.get(pk=case.pk).version == case.version


def test_a_case_that_is_restored_before_its_title_keeps_them(db):
    case = make_case(make_title(*RICH))
    before = copies(case)
    with connection.cursor() as cursor:
        cursor.execute("UPDATE acquisition_case SET title_id = -title_id")
        assert copies(case) == before
        cursor.execute("UPDATE acquisition_case SET title_id = -title_id")
