from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from acquisition.display import SUBJECT_GROUPS, subject_group_label
from acquisition.funds.balances import balances
from acquisition.funds.catching_up import catch_up
from acquisition.funds.models import Fund
from jobs.roles import signed_in


class FundForm(forms.ModelForm[Fund]):
    subject_groups = forms.MultipleChoiceField(
        label=_("Subject groups"),
        help_text=_("A fund without subjects is charged only when a librarian chooses it."),
        widget=forms.CheckboxSelectMultiple({"class": "tick-grid"}),
        required=False,
    )

    class Meta:
        widgets = {"budgets": forms.Textarea({"rows": 3, "cols": 30})}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field: Any = self.fields["subject_groups"]
        codes = dict.fromkeys([*SUBJECT_GROUPS, *self.instance.subject_groups])
        field.choices = [(code, subject_group_label(code)) for code in codes]


@admin.register(Fund)
class FundAdmin(admin.ModelAdmin[Fund]):
    form = FundForm
    list_display = ["name", "code", "budget", "spent", "pays_for", "active"]
    actions = ["charge_earlier"]

    def get_readonly_fields(self, request: HttpRequest, obj: Fund | None = None) -> list[str]:
        """In another currency, what has been spent would no longer count."""
        return ["currency"] if obj and obj.cases.exists() else []

    @admin.action(description=_("Charge this year's purchases that have no fund"))
    def charge_earlier(self, request: HttpRequest, funds: QuerySet[Fund]) -> None:
        count = catch_up(list(funds), signed_in(request))
        text = ngettext(
            "%(count)d purchase has been charged.", "%(count)d purchases have been charged.", count
        )
        self.message_user(request, text % {"count": count})

    @admin.display(description=_("Budget this year"))
    def budget(self, fund: Fund) -> str:
        return str(fund.budget_for(timezone.localdate().year) or "")

    @admin.display(description=_("Chosen this year"))
    def spent(self, fund: Fund) -> str:
        return balances([fund])[0].total.cost_text()

    @admin.display(description=_("Pays for"))
    def pays_for(self, fund: Fund) -> str:
        return ", ".join([*fund.subject_numbers, *fund.subject_groups])
