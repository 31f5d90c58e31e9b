from collections.abc import Iterable

from django.conf import settings


def recipients_for(addresses: Iterable[str]) -> list[str]:
    """Every mail asks here, so that on staging none reaches its real recipients."""
    staging = [address.strip() for address in settings.MAIL_TO.split(",") if address.strip()]
    return staging or list(dict.fromkeys(addresses))
