"""Orders from before Sichtung, from a MARC file or a list of ISBNs."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from django.db import connection, transaction
from django.utils.translation import gettext as _

from acquisition.query.sql import among
from acquisition.ranking.files import read_titles
from acquisition.ranking.models import PastOrder
from acquisition.ranking.stored import traits_in_parts
from acquisition.ranking.traits import traits_of_isbn
from harvest.models import Title
from harvest.readers import BadInput, MarcFile
from harvest.tables.report import Report
from holdings.lists.read import _NoTitles, read_entries
from holdings.matching.description import of_scheme
from jobs import locks
from jobs.errors import Problem
from jobs.models import Run

_AT_ONCE = 1000
_MOST_NOTES = 20


def import_orders(run: Run, file: MarcFile, name: str) -> None:
    """Replaces the orders that came under this name. A file is stored whole or not at all."""
    faults: list[str] = []
    orders, count, bare = _orders(file, faults), 0, 0
    with locks.lock("past_orders"), transaction.atomic():
        PastOrder.objects.filter(file_name=name).delete()
        while part := list(islice(orders, _AT_ONCE)):
            for order in part:
                order.file_name = name
                bare += not order.is_described
            count += len(PastOrder.objects.bulk_create(part))
            run.progress(_("Reading %(name)s") % {"name": name}, count)
        if not count:
            raise Problem(_("%(name)s holds neither title records nor ISBNs.") % {"name": name})
    run.count(titles=count, **({"known_by_number_only": bare} if bare else {}))
    for fault in faults[:_MOST_NOTES]:
        run.note(fault)


def _orders(file: MarcFile, faults: list[str]) -> Iterator[PastOrder]:
    is_marc = False
    try:
        for fields, traits in read_titles(file, faults):
            is_marc = True
            yield PastOrder(
                traits=traits, subject_group=fields.main_subject_group, media_type=fields.media_type
            )
    except BadInput:
        if is_marc:
            raise
        with suppress(_NoTitles):  # Its advice is for holdings lists.
            yield from _listed(file, faults)


def _listed(file: MarcFile, faults: list[str]) -> Iterator[PastOrder]:
    report = Report()
    listed = (entry.description for entry in read_entries(file.path, file.name, report))
    isbns = (of_scheme("isbn", [*each.numbers, *each.linked]) for each in listed)
    firsts = list(dict.fromkeys(numbers[0] for numbers in isbns if numbers))
    faults += report.warnings
    title_ids = _stored_titles(firsts)
    for part in traits_in_parts(sorted(set(title_ids.values()))):
        titles = Title.objects.filter(among(part))
        for pk, group, media_type in titles.values_list("pk", "main_subject_group", "media_type"):
            yield PastOrder(traits=part[pk], subject_group=group, media_type=media_type)
    for number in firsts:
        if number not in title_ids:
            yield PastOrder(traits=traits_of_isbn(number), is_described=False)


def _stored_titles(isbns: list[str]) -> dict[str, int]:
    """Another form of the work will do. Each ISBN is one probe of the index."""
    with connection.cursor() as cursor:
        cursor.execute(
            """SELECT wanted, found.id FROM unnest(%s::text[]) AS wanted, LATERAL (
                   SELECT min(id + 0) AS id FROM harvest_title WHERE isbns @> ARRAY[wanted]
                   OR print_isbns @> ARRAY[wanted] OR online_isbns @> ARRAY[wanted]) found
               WHERE found.id IS NOT NULL""",
            [isbns],
        )
        return dict(cursor.fetchall())
