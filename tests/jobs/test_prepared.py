from concurrent.futures import ThreadPoolExecutor

from django.db import connection, transaction

from acquisition.models import Region
from acquisition.query.sql import among
from jobs._prepared import asking_once, planned, prepared, remembered


def test_a_prepared_query_is_built_once_for_each_shape_and_takes_any_values(db):
    built = []

    @prepared
    def named(name, ids, *, order="name"):
        built.append(order)
        found = Region.objects.filter(name=name) | Region.objects.filter(among(ids))
        return found.select_related("parent").order_by(order)

    odd = Region.objects.create(name="100 % 'a' %s", parent=Region.objects.get(name="Bayern"))
    other = Region.objects.create(name="Zell")
    assert named(odd.name, []) == [odd]
    assert named("' OR true --", set()) == []
    assert named(odd.name, {other}) == [odd, other]
    assert named("Zell", [odd.pk], order="-name") == [other, odd]
    assert built == ["name", "-name"]


def test_it_gives_fresh_objects_with_their_relations(db, django_assert_num_queries):
    region = prepared(lambda name: Region.objects.filter(name=name).select_related("parent"))
    region("Schwaben")[0].parent.name = "changed"
    with django_assert_num_queries(1):
        assert region("Schwaben")[0].parent.name == "Bayern"


def test_each_thread_runs_it_on_its_own_connection(db):
    names = prepared(lambda name: Region.objects.filter(name=name).values_list("name", flat=True))
    Region.objects.create(name="Uncommitted")

    def elsewhere():
        try:
            return names("Uncommitted")
        finally:
            connection.close()

    assert names("Uncommitted") == ["Uncommitted"]
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(elsewhere).result() == []


def test_a_remembered_value_follows_every_change_and_rollback(db, django_assert_num_queries):
    @remembered
    def parts():
        state = Region.objects.get(name="Bayern")
        return sorted(Region.objects.filter(parent=state, name__contains="%").values_list("name"))

    assert parts() == []
    with django_assert_num_queries(1):
        assert parts() == []
    with transaction.atomic():
        Region.objects.bulk_create([Region(name="5 %", parent=Region.objects.get(name="Bayern"))])
        assert parts() == [("5 %",)]
        Region.objects.filter(name="5 %").update(name="6 %")
        assert parts() == [("6 %",)]
        transaction.set_rollback(True)
    assert parts() == []


def test_a_planned_query_outlasts_a_rollback_and_a_new_connection(transactional_db):
    named = planned(lambda name: Region.objects.filter(name=name).exclude(name__contains="' %s"))
    with transaction.atomic():
        made = Region.objects.create(name="100 %")
        assert named("100 %") == [made]
        transaction.set_rollback(True)
    assert named("100 %") == []
    connection.close()
    assert [each.name for each in named("Schwaben")] == ["Schwaben"]


def test_a_number_that_no_key_can_be_finds_nothing(db):
    assert planned(lambda pk: Region.objects.filter(pk=pk))(10**30) == []


def test_answers_are_reused_within_one_page_only(db):
    named = prepared(lambda name: Region.objects.filter(name=name))
    with asking_once():
        assert named("Zell") == []
        made = Region.objects.create(name="Zell")
        assert named("Zell") == []
        assert len(named("Schwaben")) == 1
    assert named("Zell") == [made]
