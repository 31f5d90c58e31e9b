from typing import Any

from django import forms
from django.db import DatabaseError, transaction
from django.db.models import Q
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from acquisition.models import Criterion
from acquisition.query.compile import QueryError, compile_query
from acquisition.routing.models import Hint, Rule
from acquisition.routing.plan import BrokenRule, Plan
from acquisition.staff.people import librarians, name_of
from harvest.models import Title
from jobs.forms import check_order, day_field, day_input


def clean_query(text: str) -> str:
    """The query with plain line breaks, if it compiles and PostgreSQL accepts it."""
    text = text.replace("\r\n", "\n")
    try:
        _try(compile_query(text))
    except QueryError as error:
        raise forms.ValidationError(str(error)) from None
    return text


def _try(condition: Q) -> None:
    try:
        with transaction.atomic():
            Title.objects.filter(condition).explain()
    except DatabaseError as error:
        raise QueryError(_("the database refuses it (%(cause)s).") % {"cause": error}, 0) from None


class RuleForm(forms.ModelForm[Rule]):
    class Meta:
        model = Rule
        fields = [
            *("name", "key", "description", "position", "enabled", "starts_on", "query"),
            *("workflow", "assignee", "wants_print", "region", "region_sources", "only_home"),
            *("library", "library_of_region", "library_exceptions"),
        ]
        widgets = {
            "description": forms.Textarea({"rows": 2}),
            "query": forms.Textarea({"rows": 12, "class": "code", "spellcheck": "false"}),
            "region_sources": forms.Textarea({"rows": 5, "class": "code", "spellcheck": "false"}),
            "library_exceptions": forms.Textarea({"rows": 2, "class": "code"}),
            "starts_on": day_input(),
        }

    def clean_query(self) -> str:
        return clean_query(self.cleaned_data["query"])

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        parts = {name: data.get(name, "") for name in ("region_sources", "library_exceptions")}
        try:
            Plan(Rule(query=data.get("query", "online=yes"), **parts))
        except BrokenRule as broken:
            self.add_error(broken.field, broken.cause)
        super().clean()
        return data


class EditorForm(RuleForm):
    """Refuses to overwrite a change that a colleague saved in the meantime."""

    revision = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def __init__(self, *args: Any, needs_name: bool = True, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["name"].required = self.fields["key"].required = needs_name
        self.latest = self.instance.revisions.first() if self.instance.pk else None
        self.initial["revision"] = self.latest and self.latest.pk
        people: Any = self.fields["assignee"]
        people.queryset = librarians()
        people.label_from_instance = name_of

    def clean_revision(self) -> None:
        if self.latest and self.cleaned_data["revision"] != self.latest.pk:
            self.add_error(None, _("Somebody has changed this rule meanwhile; please reload it."))


class PeriodForm(forms.Form):
    first = day_field(gettext_lazy("From"))
    last = day_field(gettext_lazy("Until"))

    def clean(self) -> None:
        check_order(self, "first", "last")


class HintForm(forms.ModelForm[Hint]):
    class Meta:
        model = Hint
        fields = ["text", "key", "enabled", "query"]

    def clean_query(self) -> str:
        return clean_query(self.cleaned_data["query"])


class CriterionForm(forms.ModelForm[Criterion]):
    class Meta:
        model = Criterion
        fields = ["name", "key", "description", "query"]

    def clean_query(self) -> str:
        """Tried under its own name too, so that it cannot come to contain itself."""
        query = clean_query(self.cleaned_data["query"])
        if self.instance.pk:
            with transaction.atomic():
                Criterion.objects.filter(pk=self.instance.pk).update(query=query)
                clean_query(query)
                transaction.set_rollback(True)
        return query
