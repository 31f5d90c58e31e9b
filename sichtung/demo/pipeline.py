"""Runs the real stages against the stand-ins."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, timedelta
from pathlib import Path

from django.conf import settings
from django.db.models import Count, Q
from django.utils import timezone

from acquisition.dispatch.models import Batch
from acquisition.models import Case, Workflow
from acquisition.upgrade.remap import is_remapping
from harvest.models import Source, Title
from jobs.console import run_in_console
from jobs.counts import count_label
from sichtung.demo.catalogue import made_up_holdings
from sichtung.demo.kin import made_up_kin, offer_epub_too
from sichtung.demo.oai import OaiRecord, OaiStandIn
from sichtung.demo.sru import SruStandIn
from sichtung.demo.staff import make_up_addresses, set_up_library
from sichtung.demo.titles import made_up_week


@contextmanager
def demo_library(files: list[Path]) -> Iterator[None]:
    """Does the whole job, and keeps the stand-ins running for the web application."""
    settings.DEMO = True
    set_up_library()
    week = [] if files else _week()
    with OaiStandIn(week) as dnb, SruStandIn([]) as catalogue:
        settings.OAI_URL, settings.SRU_URL = dnb.url, catalogue.url
        if is_remapping():
            _announce("Upgrading the titles that an earlier release has stored")
            run_in_console("remap_titles")
        if files:
            _announce("Reading and routing your files")
            run_in_console("import_records", paths=[str(file) for file in files])
        else:
            _announce("Harvesting and routing a week of made-up titles")
            run_in_console("harvest")
        _print_routing()
        _announce("Checking holdings in a made-up catalogue")
        for record in made_up_holdings():
            catalogue.add(record)
        run_in_console("check_holdings", now=True)
        make_up_addresses()
        _announce("Mailing the claims to the outbox")
        for workflow in Workflow.objects.filter(kind=Workflow.Kind.CLAIM).reverse():
            run_in_console("send_batches", workflow=workflow.key, now=True)
        mails = Batch.objects.count()
        print(f"Outbox: {mails} {count_label('mails', mails)}")
        yield


def _week() -> list[OaiRecord]:
    first_day = _first_day()
    offer_epub_too()
    return made_up_week(first_day) + made_up_kin(first_day + timedelta(6))


def _first_day() -> date:
    """The week before the first start. Later starts get the same records again."""
    source = Source.objects.get(key="O")
    source.first_day = source.first_day or timezone.localdate() - timedelta(7)
    source.save()
    return source.first_day


def _announce(stage: str) -> None:
    print(f"{stage} …", file=sys.stderr, flush=True)


def _print_routing() -> None:
    workflows = Workflow.objects.order_by("id").annotate(
        routed=Count("cases"), unclear=Count("cases", filter=Q(cases__state=Case.State.UNCLEAR))
    )
    parts = [f"{w.routed} {w.key} ({w.unclear} unclear)" for w in workflows if w.routed]
    parts.append(f"{Title.objects.filter(cases=None).count()} kept without a case")
    print(f"Routing: {', '.join(parts)}", flush=True)
