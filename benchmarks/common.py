"""What the benchmarks share. Run one as `python -m benchmarks.NAME` with SICHTUNG_CORPUS set."""

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import django
from django.apps import apps
from django.contrib.postgres.indexes import GinIndex
from django.db import connection, connections, models
from lxml import etree

from harvest.marc.bibliography import issues, series_letters
from harvest.marc.xml import parse_xml, record_from_element
from sichtung import embedded

MANAGE = [sys.executable, "-m", "sichtung"]
TITLES_A_DAY = 3836  # 1.4 million a year.


def corpus() -> Path:
    if not os.environ.get("SICHTUNG_CORPUS"):
        sys.exit("Set SICHTUNG_CORPUS to the folder of real records.")
    return Path(os.environ["SICHTUNG_CORPUS"])


def series_o_records() -> list[bytes]:
    """The corpus's distinct Series O records, as MARCXML."""
    found = {}
    for folder in ("marcxml", "sru", "sru-dumps"):
        for path in sorted((corpus() / "dnb" / folder).iterdir()):
            for leader in etree.parse(path).iter("{*}leader"):
                record = record_from_element(leader.getparent())
                if "O" in series_letters(issues(record)):
                    xml = etree.tostring(leader.getparent(), encoding="UTF-8", with_tail=False)
                    found[record.control("001")] = xml
    return list(found.values())


@contextmanager
def installation(keep_in: str | None = None) -> Iterator[Path]:
    """Sets Django up on an embedded database of its own. Import models only inside.

    Commands started with `MANAGE` use the same database. The data is thrown away unless
    `keep_in` names a folder.
    """
    with ExitStack() as stack:
        home = Path(keep_in or stack.enter_context(tempfile.TemporaryDirectory())).resolve()
        for name in ("DATABASE_URL", "CELERY_BROKER_URL", "EMAIL_URL", "SICHTUNG_URL"):
            os.environ.pop(name, None)
        os.environ["SICHTUNG_HOME"], os.environ["SICHTUNG_OFFLINE"] = str(home), "1"
        os.environ["DJANGO_SETTINGS_MODULE"] = "sichtung.settings"
        django.setup()
        from sichtung.prepare import prepare_database

        stack.enter_context(embedded.running(home))
        stack.callback(connections.close_all)
        prepare_database()
        yield home


def fill_titles(count: int, *, with_records: bool = True) -> None:
    """Stores and routes the Series O records, then copies them in SQL up to `count` titles.

    Copies get new ids, keep their original's cases and groups, and go back in time at the real
    daily rate.
    """
    from acquisition.lookups.models import Document, Edition
    from acquisition.models import Case
    from acquisition.routing.route import route_pending
    from harvest.models import Source, StoredRecord, Title
    from harvest.store import store_record

    if Title.objects.exists():
        return
    source = Source.objects.get(key="O")
    for xml in series_o_records():
        store_record(source, record_from_element(parse_xml(xml)), xml)
    route_pending()
    originals, step = Title.objects.count(), Title.objects.latest("pk").pk
    copies = -(-count // originals) - 1
    age = f"n * {originals} / {TITLES_A_DAY}"
    title_id = f"title_id + n * {step}"
    new_id = "record_id || '-' || n"
    parents = "ARRAY(SELECT each || '-' || n FROM unnest(parent_ids) each)"
    changed = {"record_id": new_id, "day": f"day - {age}", "parent_ids": parents}
    _copy(Title, copies, id=f"id + n * {step}", **changed)
    later = f"n * {Case.objects.latest('pk').pk}"
    changed = {"id": f"id + {later}", "merged_into_id": f"merged_into_id + {later}"}
    changed |= {name: f"{name} - {age}" for name in ("due_on", "title_day")}
    _copy(Case, copies, title_id=title_id, **changed)
    document = f"n * {Document.objects.latest('pk').pk}"
    _copy(Document, copies, id=f"id + {document}", number="number || '-' || n")
    _copy(Edition, copies, case_id=f"case_id + {later}", document_id=f"document_id + {document}")
    if apps.is_installed("acquisition.publications"):  # The first release has no groups.
        changed = {name: f"md5({name}::text || n)::uuid" for name in ("publication", "work")}
        changed["value"] = "hashint8extended(value, n)"
        for model in apps.get_app_config("publications").get_models():
            _copy(model, copies, title_id=title_id, **changed)
    if with_records:
        _copy(StoredRecord, copies, title_id=title_id)
    with connection.cursor() as cursor:
        for table in (model._meta.db_table for model in (Title, Case, Document)):
            cursor.execute(f"SELECT setval('{table}_id_seq', max(id)) FROM {table}")
        cursor.execute("VACUUM ANALYZE")


def rank_open_cases() -> None:
    """With made-up scores, so that every librarian's list opens with likely purchases first."""
    if not apps.is_installed("acquisition.ranking"):  # The first release has none.
        return
    from acquisition.models import Case
    from acquisition.ranking.models import Ranking, Score

    cases = Case.objects.filter(state="open", assignee__isnull=False, score=None)
    rows = list(cases.values_list("pk", "assignee"))
    reasons = [["publisher", "Verlag", True, 4, 5, 0]]
    Score.objects.bulk_create(Score(pk, user, pk * 37 % 101, reasons) for pk, user in rows)
    for user in {user for _pk, user in rows}:
        Ranking.objects.update_or_create({"is_ready": True, "is_default": True}, assignee_id=user)
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE ranking_score")


def percentile(seconds: list[float], share: float) -> float:
    return sorted(seconds)[min(len(seconds) - 1, int(len(seconds) * share))]


def _copy(model: type[models.Model], copies: int, **changed: str) -> None:
    """Repeats all rows of a table. Changes to columns that it lacks are passed over."""
    columns = [field.column for field in model._meta.concrete_fields if not field.generated]
    values = {f'"{column}"': changed.get(column, f'"{column}"') for column in columns}
    table = model._meta.db_table
    inverted = [index for index in model._meta.indexes if isinstance(index, GinIndex)]
    with connection.schema_editor(atomic=False) as editor, connection.cursor() as cursor:
        for index in inverted:  # Building them afterwards is several times as fast.
            editor.remove_index(model, index)
        cursor.execute("SET session_replication_role = replica")  # Skips the foreign key checks.
        cursor.execute(
            f"INSERT INTO {table} ({', '.join(values)}) SELECT {', '.join(values.values())} "
            f"FROM generate_series(1, {copies}) n, {table} ORDER BY n"
        )
        cursor.execute("RESET session_replication_role")
        for index in inverted:
            editor.add_index(model, index)
