"""Removes titles for good."""

from django.db import transaction
from django.db.models import QuerySet

from harvest.models import Title, Tombstone
from harvest.store import lock_namespace

_BATCH = 2000


def prune_titles(titles: QuerySet[Title]) -> int:
    """Deletes the titles and returns their number. Their records are ignored from then on."""
    count = 0
    for namespace in titles.order_by().values_list("namespace", flat=True).distinct():
        last = 0
        while pruned := _prune_batch(titles.filter(namespace=namespace, pk__gt=last), namespace):
            count, last = count + len(pruned), max(pruned)
    return count


@transaction.atomic
def _prune_batch(titles: QuerySet[Title], namespace: str) -> list[int]:
    lock_namespace(namespace)
    record_ids = dict(titles.order_by("pk").values_list("pk", "record_id")[:_BATCH])
    Tombstone.objects.bulk_create(
        [
            Tombstone(namespace=namespace, record_id=each, pruned=True)
            for each in record_ids.values()
        ],
        update_conflicts=True,
        update_fields=["pruned"],
        unique_fields=["record_id", "namespace"],
    )
    Title.objects.filter(pk__in=record_ids).only("pk").delete()
    return list(record_ids)
