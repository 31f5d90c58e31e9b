import pytest
from django.utils import timezone

from acquisition.funds.models import Fund
from tests.acquisition.dispatch.support import teams  # noqa: F401
from tests.acquisition.review.conftest import anna, desk, karl, offer, signed_in  # noqa: F401


@pytest.fixture
def economics(db):
    budgets = f"{timezone.localdate().year}: 100"
    return Fund.objects.create(
        name="Economics", code="ECO", budgets=budgets, subject_groups=["330"]
    )


@pytest.fixture
def law(db):
    return Fund.objects.create(name="Law", subject_groups=["340"], subject_numbers=["7a"])


@pytest.fixture
def priced(offer):  # noqa: F811
    return lambda price="EUR 40.00", *lines: offer("Märkte", f"020 __ $c {price}", *lines)


@pytest.fixture
def post(desk):  # noqa: F811
    def decide(case, /, action="buy", **data):
        case.refresh_from_db()
        data |= {"action": action, "version": case.version}
        answer = desk.post(f"/cases/{case.pk}/decide/", data, HTTP_ACCEPT="application/json")
        case.refresh_from_db()
        return answer.json()

    return decide
