from datetime import timedelta

import psutil
import pytest
from django.utils import timezone

from jobs.models import Run, Schedule
from tests.tools import free_port, wait_until


def workers_of(process):
    children = psutil.Process(process.pid).children()
    living = [child for child in children if child.status() != psutil.STATUS_ZOMBIE]
    return [child for child in living if "sichtung._job_process" in child.cmdline()]


def runs_a_job():
    done = Run.objects.filter(kind="clean_up", state=Run.State.DONE)
    before = done.count()
    Schedule.objects.filter(kind="clean_up").update(next_at=timezone.now())
    return wait_until(lambda: done.count() > before, 300)


@pytest.mark.exhaustive
def test_jobs_run_in_a_process_that_gives_way_comes_back_and_ends_with_serve(sichtung):
    Schedule.objects.update(next_at=timezone.now() + timedelta(days=1))
    serve = sichtung.start("serve", "--port", free_port())
    assert runs_a_job()
    (first,) = workers_of(serve)
    assert first.nice() == min(psutil.Process(serve.pid).nice() + 10, 19)

    first.kill()
    (second,) = wait_until(lambda: [each for each in workers_of(serve) if each != first])
    assert runs_a_job()

    serve.kill()
    wait_until(lambda: not second.is_running() or second.status() == psutil.STATUS_ZOMBIE)
