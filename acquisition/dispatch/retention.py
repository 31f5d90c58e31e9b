from datetime import datetime

from acquisition.dispatch.models import Attachment, Batch


def drop_old_attachments(before: datetime) -> int:
    """Empties the files of mails that arrived before then. Their names and the mails stay."""
    old = Attachment.objects.filter(batch__state__in=Batch.ARRIVED, batch__sent_at__lt=before)
    return old.exclude(content=None).update(content=None)
