from typing import Any

from django import forms
from django.db import DatabaseError, transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from acquisition.query.compile import QueryError, compile_query
from acquisition.routing.models import Hint, Rule
from acquisition.routing.plan import BrokenRule, Plan
from harvest.models import Title


def clean_query(text: str) -> str:
    """The query with plain line breaks, if it compiles and PostgreSQL accepts it."""
    text = text.replace("\r\n", "\n")
    try:
        _try(compile_query(text))
    except QueryError as error:
        marked = {"text": text, "position": error.position}
        raise forms.ValidationError(str(error).replace("%", "%%"), params=marked) from None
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
            *("workflow", "assignee", "wants_print", "region", "region_sources"),
            *("library", "library_of_region", "library_exceptions"),
        ]
        widgets = {
            "description": forms.Textarea({"rows": 2}),
            "query": forms.Textarea({"rows": 9, "class": "code", "spellcheck": "false"}),
            "region_sources": forms.Textarea({"rows": 3, "class": "code", "spellcheck": "false"}),
            "library_exceptions": forms.Textarea({"rows": 2, "class": "code"}),
            "starts_on": forms.DateInput({"type": "date"}, "%Y-%m-%d"),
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


class HintForm(forms.ModelForm[Hint]):
    class Meta:
        model = Hint
        fields = ["text", "key", "enabled", "query"]

    def clean_query(self) -> str:
        return clean_query(self.cleaned_data["query"])
