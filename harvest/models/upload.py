from django.db import models
from django.utils import timezone


class Upload(models.Model):
    """A file on its way to a worker, which may share nothing with the web server but PostgreSQL."""

    name = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name


class UploadPart(models.Model):
    upload = models.ForeignKey(Upload, models.CASCADE, related_name="parts")
    data = models.BinaryField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.upload)
