from django.contrib.postgres.fields import ArrayField
from django.db import models


class Member(models.Model):
    """Where a title with a case belongs.

    The records of one publication share `publication`. Its forms, such as print and PDF, also
    share `work`.
    """

    title = models.OneToOneField(
        "harvest.Title", models.CASCADE, primary_key=True, related_name="member"
    )
    digest = models.TextField()  # Of the fields that placed it. It stays until they change.
    publication = models.UUIDField()
    work = models.UUIDField(db_index=True)
    apart = ArrayField(models.BigIntegerField(), default=list)  # Titles, by a person's word.

    def __str__(self) -> str:
        return str(self.title)


class Key(models.Model):
    """Titles that share a key are worth comparing. It is the hash of a number, an id or a name."""

    pk = models.CompositePrimaryKey("value", "title_id")
    value = models.BigIntegerField()
    title = models.ForeignKey("harvest.Title", models.CASCADE, related_name="+")

    def __str__(self) -> str:
        return str(self.title)


class Companion(models.Model):
    """A set or series record that only came along with a volume."""

    title = models.OneToOneField(
        "harvest.Title", models.CASCADE, primary_key=True, related_name="companion"
    )

    def __str__(self) -> str:
        return str(self.title)
