"""A catalogue gets one request at a time and a pause after it, however many workers ask."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from django.db.models import F
from django.db.models.functions import Now

from holdings.models import Catalogue
from jobs import locks


@contextmanager
def turn(catalogue: Catalogue) -> Iterator[None]:
    if not catalogue.pause_ms:
        yield
        return
    row = Catalogue.objects.filter(pk=catalogue.pk)
    with locks.lock(f"catalogue:{catalogue.pk}"):
        # The database's clock, because those of several machines differ.
        since = row.annotate(since=Now() - F("asked_at")).values_list("since", flat=True).first()
        if since is not None:
            pause = catalogue.pause_ms / 1000
            time.sleep(min(pause, max(0, pause - since.total_seconds())))
        try:
            yield
        finally:
            row.update(asked_at=Now())
