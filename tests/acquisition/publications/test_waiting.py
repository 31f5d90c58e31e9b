"""A decision on a work waits for routing only if that has one of its cases."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import OperationalError, connection, transaction

from acquisition.models import Case
from acquisition.publications import groups
from acquisition.review.changes import lock
from acquisition.review.decisions import Action, Decision, decide
from tests.acquisition.publications.records import BOOK, PDF, states
from tests.acquisition.routing.helpers import routed


def reject_elsewhere(title, user):
    def reject():
        try:
            with connection.cursor() as cursor:
                cursor.execute("SET lock_timeout = '100ms'")
            decide(title.cases.get().pk, user, Decision(Action.REJECT))
        finally:
            connection.close()

    with ThreadPoolExecutor() as pool:
        pool.submit(reject).result()


def test_a_decision_waits_only_for_routing_of_its_own_work(transactional_db, anna):
    pdf, book = routed(*PDF), routed(*BOOK)
    with transaction.atomic():
        groups.hold()
        lock(Case.objects.filter(title=pdf))
        with pytest.raises(OperationalError, match="lock timeout"):
            reject_elsewhere(book, anna)
    assert states(pdf, book) == [["merged"], ["open"]]

    with transaction.atomic():
        groups.hold()
        reject_elsewhere(book, anna)
    assert states(pdf, book) == [["merged"], ["rejected"]]
