from django.db import models


class Remapping(models.Model):
    """The one row that says how far the stored titles have followed this release."""

    release = models.TextField(default="")
    last_title = models.BigIntegerField(default=0)  # Later ones were stored by this release.
    mapped_to = models.BigIntegerField(default=0)
    routed_to = models.BigIntegerField(default=0)

    def __str__(self) -> str:
        return self.release

    @property
    def is_done(self) -> bool:
        return self.routed_to >= self.last_title
