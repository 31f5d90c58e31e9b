"""Days and periods in forms."""

from django import forms
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise


def day_input() -> forms.DateInput:
    return forms.DateInput({"type": "date"}, "%Y-%m-%d")


def day_field(label: StrOrPromise, *, required: bool = True) -> forms.DateField:
    return forms.DateField(label=label, label_suffix="", required=required, widget=day_input())


def check_order(form: forms.Form, first: str, last: str) -> None:
    """Marks the field `last` if its day lies before that of `first`."""
    start, end = form.cleaned_data.get(first), form.cleaned_data.get(last)
    if start and end and start > end:
        form.add_error(last, _("The period ends before it starts."))
