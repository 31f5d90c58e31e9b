from datetime import timedelta

import pytest
from django.core.management import call_command
from django.utils import timezone

from acquisition.dispatch.models import Attachment, Batch
from acquisition.models import Case, Retention
from acquisition.routing.route import route_pending
from harvest.models import HarvestDay, Title
from tests.factories import make_marcxml, make_title
from tests.tools import run_now

pytestmark = pytest.mark.django_db


def let_years_pass():
    long_ago = timezone.now() - timedelta(days=4000)
    Title.objects.update(day=long_ago.date())
    Batch.objects.update(sent_at=long_ago)


def test_old_bulk_goes_and_the_record_of_the_work_stays(demo):
    def record():
        return [list(model.objects.order_by("pk").values()) for model in (Case, HarvestDay, Batch)]

    assert run_now("clean_up").counts == {"titles_removed": 0, "attachments_removed": 0}
    let_years_pass()
    before, without_case = record(), Title.objects.filter(cases=None).count()
    counts = run_now("clean_up").counts
    assert counts["titles_removed"] == without_case > 0
    assert counts["attachments_removed"] == Attachment.objects.filter(content=None).count() > 0
    assert record() == before


def test_a_pruned_title_does_not_come_back_as_new_work(tmp_path):
    path = tmp_path / "title.xml"
    path.write_bytes(make_marcxml("001 77", "506 0_ $a Open Access"))
    call_command("import_records", path)
    let_years_pass()
    assert run_now("clean_up").counts["titles_removed"] == 1
    path.write_bytes(make_marcxml("001 77", "005 20260901120000.0", "500 __ $a Lizenzpflichtig"))
    call_command("import_records", path)
    assert not Case.objects.exists()


def test_an_empty_period_means_for_ever():
    make_title("506 0_ $a Open Access")
    route_pending()
    Retention.objects.update(days=None)
    let_years_pass()
    assert run_now("clean_up").counts == {}
    assert Title.objects.filter(cases=None).exists()
    Retention.objects.update(days=1)
    assert run_now("clean_up").counts["titles_removed"] == 1
