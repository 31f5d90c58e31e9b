"""Attachments and their names."""

from django.utils.text import slugify

from acquisition.dispatch.models import Attachment
from harvest.marc.text import fold


def slug(name: str) -> str:
    """Short ASCII that is safe in a header and on any disk."""
    return slugify(fold(name))[:40].rstrip("-")


def attachment(name: str, content_type: str, content: bytes) -> Attachment:
    return Attachment(name=name, content_type=content_type, content=content, size=len(content))
