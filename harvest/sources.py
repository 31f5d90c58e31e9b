"""Which source a record from a file belongs to."""

import hashlib

from django.utils.text import slugify
from django.utils.translation import gettext as _

from harvest.models import Source

UNNAMED = "files"


class FileSources(dict[str, Source]):
    """Maps the code in 003 to a source, and makes one for a code that is new."""

    def __missing__(self, code: str) -> Source:
        source = Source.objects.filter(marc_code__iexact=code).first() if code else None
        if source is None and code:
            name = _("Files from %(code)s") % {"code": code}
            source = _own_source(f"{UNNAMED}-{_slug(code)}", name, code)
        self[code] = source or _own_source(UNNAMED, _("Files without a named source"))
        return self[code]


def named_source(name: str) -> Source:
    """The source with this key or name, or a new one whose ids are its own."""
    known = Source.objects.filter(key__iexact=name) or Source.objects.filter(name__iexact=name)
    return known.first() or _own_source(_slug(name), name)


def _own_source(key: str, name: str, code: str = "") -> Source:
    values = {"name": name, "namespace": f"own-{key}"[:50], "marc_code": code}
    return Source.objects.get_or_create(values, key=key)[0]


def _slug(name: str) -> str:
    """Different names give different slugs, whatever their script or length."""
    slug = slugify(name)
    if slug == name.lower().replace(" ", "-") and len(slug) <= 40:
        return slug
    return f"{slug[:30]}-{hashlib.sha256(name.lower().encode()).hexdigest()[:8]}"
