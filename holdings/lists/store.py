from django.db import transaction
from django.utils import timezone

from holdings.lists.read import Entry
from holdings.models import ListedTitle, LocalList


@transaction.atomic
def replace_titles(local_list: LocalList, entries: list[Entry], file_name: str) -> None:
    local_list.file_name, local_list.size = file_name, len(entries)
    local_list.loaded_at = timezone.now()
    local_list.save()  # Also locks the row against a second upload.
    local_list.titles.all().delete()
    titles = (
        ListedTitle(
            local_list=local_list,
            keys=entry.description.search_keys(),
            description={name: value for name, value in vars(entry.description).items() if value},
            url=entry.url,
        )
        for entry in entries
    )
    ListedTitle.objects.bulk_create(titles, batch_size=2000)
