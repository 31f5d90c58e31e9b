from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from acquisition.routing.forms import HintForm, RuleForm
from acquisition.routing.models import Hint, Rule
from jobs.roles import signed_in


@admin.register(Rule)
class RuleAdmin(admin.ModelAdmin[Rule]):
    form = RuleForm
    list_display = ["name", "position", "enabled", "starts_on", "workflow"]
    search_fields = ["name", "query"]

    def save_model(self, request: HttpRequest, rule: Rule, form: Any, change: bool) -> None:
        rule.changed_by = signed_in(request)
        rule.save()

    def delete_model(self, request: HttpRequest, rule: Rule) -> None:
        rule.changed_by = signed_in(request)
        rule.delete()

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[Rule]) -> None:
        for rule in queryset:
            self.delete_model(request, rule)


@admin.register(Hint)
class HintAdmin(admin.ModelAdmin[Hint]):
    form = HintForm
    list_display = ["text", "enabled", "query"]
    search_fields = ["text", "query"]
