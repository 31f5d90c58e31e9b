"""The DNB's `bbg`, `mat` and `cod`, which MARC 21 lacks, derived from media type and carriers."""

from django.db.models import Q


def _media(*types: str) -> Q:
    return Q(media_type__in=types)


def _carrier(*codes: str) -> Q:
    """The first two positions of 007, or 338 $b."""
    return Q(carriers__overlap=list(codes))


_ONLINE = Q(online=True)
_JOURNAL = _media("journal", "newspaper", "yearbook")
_SOUND = _media("audiobook", "music_recording")
_VIDEO = _media("video")
_PAPER = _carrier("tu", "ta", "nc")
# A book with a disc in its back cover is a book.
_DISC = _carrier("co", "cd", "cj", "cm") & ~_PAPER & ~_SOUND & ~_VIDEO & ~_ONLINE
_MICROFORM = _carrier("he", "hd", "hj", "hu", "hz", "hb", "hc", "hg") & ~_PAPER & ~_ONLINE
_PRINT = ~(_ONLINE | _SOUND | _VIDEO | _DISC | _MICROFORM)

_FORMS = {
    "A": _PRINT & ~_media("sheet_music", "map"),
    "B": _VIDEO & ~_ONLINE,
    "E": _MICROFORM,
    "G": _SOUND & ~_ONLINE,
    "K": _PRINT & _media("map"),
    "M": _PRINT & _media("sheet_music"),
    "O": _ONLINE,
    "S": _DISC,
}
_LEVELS = {
    "a": ~(_JOURNAL | _media("series", "article", "issue")),
    "b": _JOURNAL,
    "d": _media("series"),
    "s": _media("article", "issue"),
}

GENRES = {a + b: form & level for a, form in _FORMS.items() for b, level in _LEVELS.items()}
MATERIALS = {
    "articles": _media("article"),
    "audiobooks": _media("audiobook"),
    "books": _PRINT & _media("monograph", "loose_leaf"),
    "discs": _DISC,
    "journals": _JOURNAL,
    "maps": _media("map"),
    "microfiches": _MICROFORM,
    "movies": _VIDEO,
    "music": _media("music_recording"),
    "online": _ONLINE,
    "serials": _media("series"),
    "sheetmusic": _media("sheet_music"),
}
CODES = {
    "tt": _SOUND & ~_ONLINE,
    "vi": _VIDEO,
    "vh": _VIDEO,
    "vb": _VIDEO,
    "lo": _media("loose_leaf") | Q(product_form="Loose-leaf"),
}
