"""What a desk counts and adds up cases by, copied from their titles.

Fetching the wide rows of ten thousand titles takes several times as long as counting them. Triggers
write the copies when a case is saved or given another title, and when a title is corrected. They
leave out a new version of a record, and a locked case: routing and the upgrade refresh those.
"""

from collections.abc import Collection

from django.contrib.postgres.fields import ArrayField
from django.db import connection, models

from harvest.models._wide import WideModel
from harvest.sql import id_array


class TitleCopies(WideModel):
    title_day = models.DateField(null=True)
    title_main_subject_group = models.TextField(default="", db_default="")
    title_media_type = models.TextField(default="", db_default="")
    title_languages = ArrayField(models.TextField(), default=list, db_default=[])
    title_series = ArrayField(models.TextField(), default=list, db_default=[])
    title_publishers = ArrayField(models.TextField(), default=list, db_default=[])
    title_publisher_keys = ArrayField(models.TextField(), default=list, db_default=[])
    title_series_titles = ArrayField(models.TextField(), default=list, db_default=[])
    title_series_keys = ArrayField(models.TextField(), default=list, db_default=[])
    title_price_amount = models.DecimalField(max_digits=11, decimal_places=2, null=True)
    title_price_currency = models.TextField(default="", db_default="")

    class Meta:
        abstract = True


_COPIES = [field.name for field in TitleCopies._meta.fields]
_OUTDATED = f"""
    SELECT c.id FROM acquisition_case c JOIN harvest_title t ON t.id = c.title_id
    WHERE c.title_id = ANY(%s::bigint[]) AND ({", ".join(f"c.{name}" for name in _COPIES)})
        IS DISTINCT FROM ({", ".join(name.replace("title_", "t.", 1) for name in _COPIES)})
    ORDER BY c.id FOR NO KEY UPDATE OF c"""


def refresh_copies(title_ids: Collection[int]) -> None:
    with connection.cursor() as cursor:
        cursor.execute(  # Writing one copy sets off the trigger, which writes them all.
            f"UPDATE acquisition_case SET title_day = NULL WHERE id = ANY(ARRAY({_OUTDATED}))",
            [id_array(title_ids)],
        )
