"""Sorts the titles that have a case into publications and works.

A title is compared only with the latest few that share one of its keys, so the cost does not grow
with the stock. Whoever changes groups or their cases calls `hold` first, before locking any row.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from uuid import UUID, uuid4

from django.db import connection
from django.db.models import F, QuerySet

from acquisition.models import Case
from acquisition.publications._kinship import SAME, Kinship
from acquisition.publications._profiles import Profile, profiles_of, read_records
from acquisition.publications._sorting import Sorting
from acquisition.publications.models import Key, Member
from acquisition.query.sql import among, condition
from harvest.sql import id_array
from jobs._prepared import prepared

_LATEST = 20


def hold() -> None:
    """Until the transaction ends. Without it, two changes of one group could deadlock."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_xact_lock(2, 0)")


def members_with(title_ids: Iterable[int]) -> QuerySet[Member]:
    """These titles, and all other records and forms of their works."""
    # As a join it takes many seconds while the planner still takes the table for empty.
    works = Member.objects.filter(among(title_ids)).values("work")
    return Member.objects.filter(condition("{0} = ANY(ARRAY{1})", F("work"), works))


def works_with(title_ids: Iterable[int]) -> dict[int, UUID]:
    """The work of each title in `members_with`."""
    return dict(_works_with(list(title_ids)))


@prepared
def _works_with(title_ids: list[int]) -> QuerySet[Member, tuple[int, UUID]]:
    return members_with(title_ids).values_list("pk", "work")


def sort_in(title_ids: Collection[int]) -> set[int]:
    """Places the new and changed titles. Returns those that they were together with before."""
    with_case = Case.objects.filter(among(title_ids, "title")).values_list("title", flat=True)
    profiles = profiles_of(set(with_case))
    known = Member.objects.filter(among(profiles)).in_bulk()
    due = {pk: p for pk, p in profiles.items() if pk not in known or known[pk].digest != p.digest}
    if not due:
        return set()
    former = set(works_with(due.keys() & known.keys()))
    Key.objects.filter(among(due.keys() & known.keys(), "title")).delete()
    by_key = _latest_by_key({key for profile in due.values() for key in profile.keys})
    others = {pk for ids in by_key.values() for pk in ids}
    members = [
        Member(title_id=pk, digest=each.digest, publication=uuid4(), work=uuid4(), apart=apart)
        for pk, each in due.items()
        for apart in [known[pk].apart if pk in known else []]
    ]
    sorting = Sorting([*Member.objects.filter(among(others)), *members])
    profiles = profiles_of(others) | due
    holders = Counter(key for profile in profiles.values() for key in profile.keys)
    read_records(each for each in profiles.values() if any(holders[key] > 1 for key in each.keys))
    _compare(due.values(), profiles, by_key, sorting)
    sorting.save()
    _store_keys(due.values())
    return former


def join(groups: list[list[int]]) -> None:
    """Makes each list of titles one publication, for a caller who knows more than the records."""
    ids = {pk for group in groups if len(group) > 1 for pk in group}
    if not ids:
        return
    sort_in(ids - set(Member.objects.filter(among(ids)).values_list("pk", flat=True)))
    sorting = Sorting(Member.objects.filter(among(ids)))
    for first, *others in groups:
        for pk in others:
            sorting.join(pk, first, as_one_publication=True)
    sorting.save()


def split(title_id: int, others: Collection[int]) -> None:
    """The title leaves its group, and never again shares one with these others."""
    Member.objects.filter(pk=title_id).update(publication=uuid4(), work=uuid4())
    for member in Member.objects.filter(among([title_id, *others])):
        member.apart = sorted({*member.apart, *(others if member.pk == title_id else [title_id])})
        member.save(update_fields=["apart"])


def undo_split(title_id: int, others: list[int], joined_as: str) -> None:
    """The title shares the "publication" or the "work" of the first of the others again."""
    for member in Member.objects.filter(among([title_id, *others])):
        gone = others if member.pk == title_id else [title_id]
        member.apart = [pk for pk in member.apart if pk not in gone]
        member.save(update_fields=["apart"])
    sorting = Sorting(Member.objects.filter(among([title_id, *others])))
    if joined_as and others[0] in sorting.members:
        sorting.join(title_id, others[0], as_one_publication=joined_as == "publication")
        sorting.save()


def _compare(
    due: Iterable[Profile],
    profiles: dict[int, Profile],
    by_key: dict[int, list[int]],
    sorting: Sorting,
) -> None:
    kinship = Kinship()
    for profile in due:
        candidates = {pk for key in profile.keys for pk in by_key[key][-_LATEST:]}
        seen = set()
        for pk in sorted(candidates):
            alike = sorting.publication_of(pk), profiles[pk].look
            if alike in seen or alike[0] == sorting.publication_of(profile.pk):
                continue
            if kind := kinship.of(profile, profiles[pk]):
                sorting.join(profile.pk, pk, as_one_publication=kind == SAME)
                seen.add(alike)
        for key in profile.keys:
            by_key[key].append(profile.pk)


def _latest_by_key(keys: set[int]) -> dict[int, list[int]]:
    """With `value = wanted`, the planner may walk the whole index of titles for each key."""
    found = defaultdict(list)
    with connection.cursor() as cursor:
        cursor.execute(
            f"""SELECT wanted, title_id FROM unnest(%s::bigint[]) AS wanted, LATERAL (
                    SELECT title_id FROM {Key._meta.db_table} WHERE value BETWEEN wanted AND wanted
                    ORDER BY value DESC, title_id DESC LIMIT {_LATEST}) latest ORDER BY title_id""",
            [id_array(keys)],
        )
        for key, title_id in cursor.fetchall():
            found[key].append(title_id)
    return found


def _store_keys(profiles: Collection[Profile]) -> None:
    pairs = [(key, profile.pk) for profile in profiles for key in profile.keys]
    with connection.cursor() as cursor:
        cursor.execute(
            f"INSERT INTO {Key._meta.db_table} (value, title_id) "
            "SELECT * FROM unnest(%s::bigint[], %s::bigint[])",
            [id_array(column) for column in zip(*pairs, strict=True)],
        )
