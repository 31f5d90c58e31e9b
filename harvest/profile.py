"""The profile of a delivery: filled fields, frequent values and faults.

The same condition counts a figure and lists its titles.
"""

from statistics import median

from django.contrib.postgres.fields import ArrayField
from django.db import connection
from django.db.models import Count, Q, QuerySet
from django.db.models.expressions import RawSQL
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from harvest.models import Delivery, Source, Title
from harvest.sql import id_array
from jobs.models import Run

FILLED = {
    "title": (_("Title"), ~Q(title="")),
    "issues": (_("Bibliography issue"), ~Q(issues=[])),
    "subject_groups": (_("Subject group"), ~Q(subject_groups=[])),
    "states": (_("State code"), ~Q(states=[])),
    "places": (_("Place"), ~Q(places=[])),
    "publishers": (_("Publisher"), ~Q(publishers=[])),
    "year": (_("Year"), Q(year__isnull=False)),
    "bodies": (_("Corporate body"), ~Q(bodies=[])),
    "isbns": (_("ISBN"), ~Q(isbns=[])),
    "languages": (_("Language"), ~Q(languages=[])),
    "pages": (_("Page count"), Q(pages__isnull=False)),
    "series_titles": (_("Series"), ~Q(series_titles=[])),
    "media_type": (_("Media type"), ~Q(media_type="other")),
    "carriers": (_("Carrier"), ~Q(carriers=[])),
    "file_formats": (_("File format"), ~Q(file_formats=[])),
    "access": (_("Free or paid"), ~Q(access="unknown")),
    "parallel_print": (_("Parallel print edition"), Q(parallel_print=True)),
    "print_on_demand": (_("Print on demand"), Q(print_on_demand=True)),
}
CODED = {
    "media_type": _("Media type"),
    "series": _("Bibliography series"),
    "main_subject_group": _("Main subject group"),
    "states": _("State code"),
    "languages": _("Language"),
    "file_formats": _("File format"),
    "access": _("Free or paid"),
    "codes": _("Codes in 925"),
    "faults": _("Faults"),
}
FAULTS = {
    "isbn": _("ISBN with a wrong check digit or length"),
    "issn": _("ISSN with a wrong check digit or length"),
    "no_title": _("No title"),
    "no_date": _("No valid date of last change (005)"),
    "access": _("Marked as both free and paid"),
    "repaired": _("Mended: encoding, markup or missing id"),
}
_MOST_VALUES = 8
_LEAST_TITLES = 30  # Smaller deliveries vary too much to be compared.
_EARLIER_RUNS = 10


def titles_of(title_ids: list[int]) -> QuerySet[Title]:
    return Title.objects.filter(pk__in=RawSQL("SELECT unnest(%s::bigint[])", [id_array(title_ids)]))


def having(field: str, value: str) -> Q:
    return Q(**{f"{field}__contains": [value]} if _is_array(field) else {field: value})


def record_delivery(run: Run, source: Source, title_ids: list[int], fresh_ids: list[int]) -> None:
    """Drops are sought among new and changed titles: the days looked at again would hide them."""
    delivery = Delivery(run=run, source=source, size=len(title_ids))
    delivery.title_ids = RawSQL("%s::bigint[]", [id_array(title_ids)])
    delivery.filled = _count_filled(title_ids)
    delivery.frequent = _frequent_values(titles_of(title_ids))
    if len(fresh_ids) >= _LEAST_TITLES:
        filled = delivery.filled if fresh_ids == title_ids else _count_filled(fresh_ids)
        delivery.drops = _drops(source, {name: n / len(fresh_ids) for name, n in filled.items()})
    delivery.save()
    for warning in delivery.drops.values():
        run.note(warning)


def _count_filled(title_ids: list[int]) -> dict[str, int]:
    counts = {f"_{name}": Count("pk", filter=q) for name, (_label, q) in FILLED.items()}
    return {name[1:]: count for name, count in titles_of(title_ids).aggregate(**counts).items()}


def _frequent_values(titles: QuerySet[Title]) -> dict[str, list[tuple[str, int]]]:
    rows, params = titles.values(*CODED).query.sql_with_params()
    counts = " UNION ALL ".join(
        f"SELECT '{name}', {f'unnest({name})' if _is_array(name) else name}, count(*) "
        "FROM delivered GROUP BY 2"
        for name in CODED
    )
    frequent: dict[str, list[tuple[str, int]]] = {name: [] for name in CODED}
    with connection.cursor() as cursor:
        cursor.execute(f"WITH delivered AS ({rows}) {counts} ORDER BY 3 DESC, 2", params)
        for name, value, count in cursor.fetchall():
            if value and len(frequent[name]) < _MOST_VALUES:
                frequent[name].append((value, count))
    return frequent


def _drops(source: Source, shares: dict[str, float]) -> dict[str, str]:
    """Fields that at least a fifth of the titles used to have, and that fell below half of that."""
    comparable = source.deliveries.filter(size__gte=_LEAST_TITLES).order_by("-id")
    earlier = comparable.values_list("filled", "size")[:_EARLIER_RUNS]
    message = gettext(
        "Warning: “%(field)s” is filled in %(now)d%% of the new and changed titles from "
        "%(source)s, but usually in %(usual)d%%. Has the format changed?"
    )
    warnings = {}
    for name, share in shares.items():
        usual = median([filled.get(name, 0) / size for filled, size in earlier] or [0])
        if usual >= 0.2 and share < usual / 2:
            percent = {"now": round(100 * share), "usual": round(100 * usual)}
            warnings[name] = message % {"field": FILLED[name][0], "source": source, **percent}
    return warnings


def _is_array(field: str) -> bool:
    return isinstance(Title._meta.get_field(field), ArrayField)
