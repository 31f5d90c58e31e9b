"""Carries an uploaded file through PostgreSQL to the worker that imports it."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from harvest import limits
from harvest.models import Upload
from harvest.readers import MarcFile
from jobs.errors import Problem

_PART = 4 * limits.MB
_ABANDONED_AFTER = timedelta(days=14)


@transaction.atomic
def save_upload(file: "UploadedFile[bytes]") -> Upload:
    Upload.objects.filter(created_at__lt=timezone.now() - _ABANDONED_AFTER).delete()
    upload = Upload.objects.create(name=file.name or "")
    for chunk in file.chunks(_PART):
        upload.parts.create(data=chunk)
    return upload


@contextmanager
def uploaded_file(upload_id: int) -> Iterator[MarcFile]:
    """The upload is deleted once its import has ended, but outlives a crash."""
    upload = Upload.objects.filter(pk=upload_id).first()
    if upload is None:
        raise Problem(_("The uploaded file is no longer there; upload it again."))
    with tempfile.NamedTemporaryFile() as copy:
        for part in upload.parts.values_list("pk", flat=True):
            copy.write(upload.parts.get(pk=part).data)
        copy.flush()
        try:
            yield MarcFile(Path(copy.name), upload.name)
        except Problem:
            upload.delete()
            raise
    upload.delete()
