from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from acquisition.funds.amounts import Money, read_money


@pytest.mark.parametrize(
    ("text", "amount", "currency"),
    [
        ("24,9", "24.90", ""),
        (" 24.90 € ", "24.90", "EUR"),
        ("1.200", "1200.00", ""),
        ("1.200,50", "1200.50", ""),
        ("chf 1'200.-", "1200.00", "CHF"),
        ("$30", "30.00", "USD"),
        ("0", "0.00", ""),
    ],
)
def test_amounts_are_read_as_people_type_them(text, amount, currency):
    assert read_money(text) == (Decimal(amount), currency)


@pytest.mark.parametrize(
    "text", ["-5", "1e3", "NaN", "0,125", "1.200.50", "12 ABC", "EUR 5 USD", "9" * 10, "٣", ""]
)
def test_anything_else_is_refused(text):
    with pytest.raises(ValidationError, match="is no"):
        read_money(text)


@given(st.decimals(0, 999_999_999, places=2), st.sampled_from(["en", "de"]))
def test_what_is_shown_can_be_typed_again(amount, language):
    with translation.override(language):
        assert read_money(str(Money(amount, "CHF"))) == (amount, "CHF")
