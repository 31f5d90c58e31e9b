"""Sets and series, and the volumes that name them."""

from collections.abc import Collection

from django.db import connection
from django.db.models import QuerySet

from acquisition.publications.models import Companion
from acquisition.query.sql import among
from harvest.models import MediaType, Title
from harvest.sql import id_array

_SERIALS = [MediaType.SERIES, MediaType.JOURNAL, MediaType.YEARBOOK, MediaType.NEWSPAPER]
_PARENTS = """
    SELECT parent.id FROM (
        SELECT DISTINCT namespace, unnest(parent_ids) AS record_id FROM harvest_title
        WHERE id = ANY(%s::bigint[])
    ) named, LATERAL (
        SELECT id FROM harvest_title
        WHERE record_id = named.record_id AND namespace = named.namespace LIMIT 1
    ) parent"""
# A series is new if the bibliography lists it no earlier than its first volume, or if it came
# before any of them. If no volume has an issue, the year before the first one's stands in.
_CAME_ALONG = """
    SELECT t.id FROM harvest_title t, LATERAL (
        SELECT min(v.day) AS day,
               coalesce(min(v.issue_date), min(make_date(greatest(v.year - 1, 1), 1, 1))) AS listed
        FROM harvest_title v
        WHERE v.parent_ids @> ARRAY[t.record_id] AND v.parent_ids <> '{}'
          AND v.namespace = t.namespace AND v.id <> t.id AND NOT v.withdrawn
    ) first
    WHERE t.id = ANY(%s::bigint[]) AND (t.level = 'set' OR t.media_type = ANY(%s))
      AND first.day IS NOT NULL
      AND (t.level = 'set' OR t.issue_date IS NULL
           OR (t.issue_date < first.listed AND t.day >= first.day))"""


def parents_of(title_ids: Collection[int]) -> set[int]:
    with connection.cursor() as cursor:
        cursor.execute(_PARENTS, [id_array(title_ids)])
        return {pk for (pk,) in cursor.fetchall()}


def volumes_of(title: Title) -> QuerySet[Title]:
    named = Title.objects.filter(namespace=title.namespace, parent_ids__contains=[title.record_id])
    return named.exclude(parent_ids=[]).exclude(pk=title.pk)  # The index has no empty arrays.


def mark_companions(title_ids: Collection[int]) -> set[int]:
    """Returns the titles whose mark has changed."""
    with connection.cursor() as cursor:
        cursor.execute(_CAME_ALONG, [id_array(title_ids), list(map(str, _SERIALS))])
        wanted = {pk for (pk,) in cursor.fetchall()}
    marked = set(Companion.objects.filter(among(title_ids)).values_list("pk", flat=True))
    Companion.objects.filter(among(marked - wanted)).delete()
    Companion.objects.bulk_create(Companion(pk) for pk in wanted - marked)
    return wanted ^ marked
