"""Links from a mail back to Sichtung."""

from django.conf import settings
from django.urls import reverse


def link_to(route: str, *arguments: int | None) -> str:
    """Empty for something that is not stored, such as the made-up title of a preview."""
    if None in arguments:
        return ""
    return (settings.PUBLIC_URL or settings.LOCAL_URL) + reverse(route, args=arguments)
