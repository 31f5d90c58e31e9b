"""Learns from MARC files and scores another, without a database."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from django.utils.translation import gettext as _

from acquisition.ranking.lessons import Lesson, Verdict
from acquisition.ranking.traits import Traits, traits_of
from harvest.marc.fields import TitleFields, map_record
from harvest.readers import MarcFile, Unreadable
from jobs.errors import Problem

_AT_ONCE = 2000


def read_titles(file: MarcFile, faults: list[str]) -> Iterator[tuple[TitleFields, Traits]]:
    """Adds to `faults` what it cannot read."""
    for item in file:
        try:
            record = item.record
        except Unreadable as error:
            faults.append(f"{item.origin}: {error}")
            continue
        if record.is_title:
            fields = map_record(record)
            yield fields, traits_of(fields, record.as_text())


def rank_files(
    bought: Path, rejected: Path, new: Path, faults: list[str]
) -> Iterator[tuple[str, Verdict]]:
    """The id and the verdict of each new record, in the order of the file."""
    from acquisition.ranking.learner import Examples, Model

    examples, lessons = Examples(), []
    for path, is_bought in ((bought, True), (rejected, False)):
        rows = [examples.add(traits) for _fields, traits in read_titles(MarcFile(path), faults)]
        if not rows:
            raise Problem(_("%(name)s holds no title to learn from.") % {"name": path})
        lessons += [Lesson(row, is_bought) for row in rows]
    model, titles = Model(examples, lessons), read_titles(MarcFile(new), faults)
    while part := list(islice(titles, _AT_ONCE)):
        verdicts = model.rank([traits for _fields, traits in part])
        yield from zip((fields.record_id for fields, _traits in part), verdicts, strict=True)
