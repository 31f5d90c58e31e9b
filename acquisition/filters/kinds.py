"""Which filters a title suggests, and which titles a filter holds for."""

from django.db.models import F, Q

from acquisition.filters.models import Filter
from acquisition.query.compile import compile_node
from acquisition.query.search import search_filter
from acquisition.query.sql import condition
from acquisition.query.syntax import Clause
from harvest.marc.names import publisher_key
from harvest.marc.text import fold
from harvest.models import MediaType, StoredRecord, Title

Kind = Filter.Kind
_MOST_OF_A_KIND = 3


def suggested_by(title: Title) -> list[Filter]:
    """Not saved, and so far without a person and an effect."""
    stored = StoredRecord.objects.filter(title=title).first()
    values = {
        Kind.SERIES: filter(fold, title.series_titles),
        Kind.PUBLISHER: [name for name in title.publishers if title.publisher_keys],
        Kind.BODY: [body["name"] for body in title.bodies],
        Kind.GENRE: stored.parse().values("655", "a") if stored else [],
        Kind.MEDIA_TYPE: [] if title.media_type == MediaType.MONOGRAPH else [title.media_type],
    }
    return [
        Filter(kind=kind, value=value)
        for kind, found in values.items()
        for value in list(dict.fromkeys(found))[:_MOST_OF_A_KIND]
    ]


def condition_of(made: Filter) -> Q:
    """For testing titles one by one. A broken search raises `QueryError`."""
    value = made.value
    match made.kind:
        case Kind.SERIES:
            return Q(series_keys__contains=[fold(value)])
        case Kind.PUBLISHER:  # By the most exact key, which ignores the legal form.
            sql = "EXISTS (SELECT FROM unnest({0}) AS chain WHERE split_part(chain, '|', 1) = {1})"
            return condition(sql, F("publisher_keys"), publisher_key(value))
        case Kind.BODY:
            return Q(bodies__contains=[{"name": value}])
        case Kind.GENRE:
            # The subjects rule out most titles cheaply, but also hold for a book about the genre.
            in_record = compile_node(Clause("marc.655.a", "==", value, value, 0, 0))
            return condition(
                "CASE WHEN {0} THEN {1} ELSE false END", Q(subjects__contains=[value]), in_record
            )
        case Kind.MEDIA_TYPE:
            return Q(media_type=value)
    return search_filter(value, indexed=False)
