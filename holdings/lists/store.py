"""Replaces a list's titles in one transaction, so the old ones serve until all new ones are in."""

import json
from collections.abc import Callable, Iterable
from itertools import islice

from django.db import connection, transaction
from django.utils import timezone

from harvest.rows import copy_row
from holdings.lists.entries import Entry
from holdings.matching.description import Description
from holdings.models import ListedTitle, LocalList

_BATCH = 5000
_TABLE = ListedTitle._meta.db_table
_DEFAULTS = vars(Description())
_to_json = json.JSONEncoder(ensure_ascii=False, check_circular=False, default=dict).encode


@transaction.atomic
def replace_titles(
    local_list: LocalList,
    entries: Iterable[Entry],
    file_name: str,
    progress: Callable[[int], None] = lambda count: None,
) -> None:
    local_list.file_name, local_list.size = file_name, 0
    local_list.save()  # Also locks the row against a second upload.
    local_list.titles.all().delete()
    rows = (_row(local_list, entry) for entry in entries)
    with connection.wrap_database_errors, connection.cursor() as cursor:
        while batch := list(islice(rows, _BATCH)):
            columns = "local_list_id, keys, description, url, terms"
            with cursor.copy(f"COPY {_TABLE} ({columns}) FROM STDIN") as copy:
                copy.write(b"\n".join(batch) + b"\n")
            local_list.size += len(batch)
            progress(local_list.size)
    local_list.loaded_at = timezone.now()
    local_list.save()


def _row(local_list: LocalList, entry: Entry) -> bytes:
    description = entry.description
    stated = {name: v for name, v in vars(description).items() if v and v != _DEFAULTS[name]}
    keys = description.search_keys()
    if description.subtitle and not description.numbers:  # A record may not set it apart.
        keys = list(dict.fromkeys(keys + Description(title=description.full_title).search_keys()))
    terms = _to_json(entry.terms) if entry.terms else "{}"
    return copy_row([local_list.pk, keys, _to_json(stated), entry.url, terms])
