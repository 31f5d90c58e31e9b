"""Loads a file into a local list, as a job."""

import os
from pathlib import Path

from django.db import transaction
from django.utils.translation import gettext as _

from harvest.tables.report import Report
from holdings.lists.read import read_entries
from holdings.lists.store import replace_titles
from holdings.models import Library, LocalList
from holdings.signals import list_changed
from jobs.errors import Problem
from jobs.models import Run


def list_named(name: str, isils: list[str]) -> LocalList:
    """A new list counts for all libraries unless some are named; a known one keeps its own."""
    known = {library.isil.casefold(): library for library in Library.objects.all()}
    if unknown := [isil for isil in isils if isil.casefold() not in known]:
        message = _("There is no library “%(isil)s”; there are %(known)s.")
        names = ", ".join(library.isil for library in known.values())
        raise Problem(message % {"isil": unknown[0], "known": names})
    if not name.strip():
        raise Problem(_("The list needs a name."))
    local_list, is_new = LocalList.objects.get_or_create(name=name.strip())
    if isils or is_new:
        local_list.libraries.set([known[isil.casefold()] for isil in isils] or known.values())
    return local_list


@transaction.atomic
def load_list(run: Run, list_id: int, path: Path, file_name: str, report: Report) -> None:
    local_list = LocalList.objects.select_for_update(no_key=True).filter(pk=list_id).first()
    if local_list is None:
        raise Problem(_("The list has been deleted."))
    step, total = _("Reading the list"), _lines_in(path, file_name)
    run.progress(step, 0, total)
    replace_titles(
        local_list,
        read_entries(path, file_name, report),
        file_name,
        lambda _count: run.progress(step, report.rows, total and max(total, report.rows)),
    )
    list_changed.send(LocalList, name=local_list.name)
    run.count(titles=local_list.size)
    run.note("\n".join([*report.remarks(), report.summary()]))
    if not local_list.enabled:
        run.note(_("The list is switched off."))


def _lines_in(path: Path, name: str) -> int | None:
    """Only a plain table tells its length beforehand."""
    if not (
        name.lower().endswith((".txt", ".tsv", ".csv"))
        and os.access(path, os.R_OK)
        and path.is_file()
    ):
        return None
    with path.open("rb") as file:
        return sum(block.count(b"\n") for block in iter(lambda: file.read(2**20), b"")) or None
