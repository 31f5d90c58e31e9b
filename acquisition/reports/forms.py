from datetime import date, timedelta

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from jobs.forms import check_order, day_field


def last_days(count: int) -> dict[str, date]:
    today = timezone.localdate()
    return {"first_day": today - timedelta(count), "last_day": today}


class PeriodForm(forms.Form):
    first_day = day_field(_("From"))
    last_day = day_field(_("Until"))

    def clean(self) -> None:
        check_order(self, "first_day", "last_day")

    @property
    def period(self) -> tuple[date, date]:
        return self.cleaned_data["first_day"], self.cleaned_data["last_day"]


class SampleForm(PeriodForm):
    MOST_DAYS = 92  # All titles of the period are routed while the person waits.

    per_stratum = forms.IntegerField(label=_("Titles per rule"), min_value=2, max_value=500)
    seed = forms.IntegerField(label=_("Seed"), min_value=0, max_value=999_999_999)

    def clean(self) -> None:
        super().clean()
        if not self.errors and (self.period[1] - self.period[0]).days > self.MOST_DAYS:
            raise forms.ValidationError(_("Choose a period of three months at most."))
