"""One list in and out."""

import sys
from pathlib import Path

from django.utils.translation import gettext as _

from acquisition.concordances.changes import FIELDS
from acquisition.concordances.drafts import Draft
from acquisition.concordances.files.read import Contents, ListReader
from acquisition.concordances.files.write import write_list
from acquisition.concordances.models import Concordance
from acquisition.concordances.regions import regions_of, stored_targets
from harvest.marc.text import fold
from harvest.tables import TableError
from harvest.tables.report import Report
from jobs.errors import Problem


def find_concordance(name: str) -> Concordance:
    """By key or by name, in any spelling."""
    known = list(Concordance.objects.order_by("key"))
    by_name = {fold(each.name): each for each in known} | {fold(each.key): each for each in known}
    found = next((each for each in known if each.key == name), by_name.get(fold(name)))
    if found is None:
        message = _("There is no concordance “%(name)s”; there are %(known)s.")
        raise Problem(message % {"name": name, "known": ", ".join(each.key for each in known)})
    return found


def reader_for(concordance: Concordance) -> ListReader:
    regions = regions_of(concordance)
    allowed = {fold(region.code): region.name for region in regions}
    allowed |= {fold(r.state_code): r.name for r in regions if r.state_code and not r.parent_id}
    allowed |= {fold(region.name): region.name for region in regions}
    if allowed:  # What is stored must import again, even if it is no region.
        allowed = {fold(target): target for target in stored_targets(concordance)} | allowed
    return ListReader(concordance.kind, [concordance.key, concordance.name], allowed)


def read_list(
    concordance: Concordance, data: bytes, filename: str, report: Report | None = None
) -> Contents:
    try:
        contents = reader_for(concordance).read(data, filename, report)
    except TableError as error:
        raise Problem(f"{filename}: {error}") from error
    if not contents.drafts and not contents.headings:
        raise Problem(_("%(file)s is empty.") % {"file": filename})
    return contents


def remarks_on(contents: Contents) -> list[str]:
    """What was not read as entries, so that nothing is passed over in silence."""
    report = contents.report
    remarks = [*report.remarks(), report.summary()] if report else []
    if contents.unread_columns:
        numbers = ", ".join(str(index + 1) for index in contents.unread_columns)
        remarks.append(_("Columns that are not read: %(numbers)s") % {"numbers": numbers})
    return remarks


def export_list(concordance: Concordance, format: str) -> bytes:
    rows = concordance.entries.order_by("key").values(*FIELDS)
    return write_list([Draft(**row) for row in rows], format)


def read_bytes(path: Path) -> bytes:
    try:
        return sys.stdin.buffer.read() if str(path) == "-" else path.read_bytes()
    except OSError as error:
        message = _("%(file)s cannot be read: %(reason)s.")
        raise Problem(message % {"file": path, "reason": error.strerror}) from error


def write_bytes(path: Path, data: bytes) -> None:
    try:
        path.write_bytes(data)
    except OSError as error:
        message = _("%(file)s cannot be written: %(reason)s.")
        raise Problem(message % {"file": path, "reason": error.strerror}) from error
