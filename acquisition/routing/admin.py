from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from acquisition.models import Criterion
from acquisition.routing.forms import CriterionForm, HintForm, RuleForm
from acquisition.routing.models import Hint, Rule
from acquisition.routing.usage import users_naming
from jobs.roles import signed_in


@admin.register(Rule)
class RuleAdmin(admin.ModelAdmin[Rule]):
    form = RuleForm
    list_display = ["name", "position", "enabled", "starts_on", "workflow", "editor"]
    readonly_fields = ["editor"]
    fields = ["editor", *RuleForm.Meta.fields]
    search_fields = ["name", "query"]

    @admin.display(description=_("Preview"))
    def editor(self, rule: Rule) -> str:
        url = reverse("routing:rule", args=[rule.pk]) if rule.pk else reverse("routing:new")
        return format_html('<a href="{}">{}</a>', url, _("Edit with a preview"))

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


@admin.register(Criterion)
class CriterionAdmin(admin.ModelAdmin[Criterion]):
    form = CriterionForm
    list_display = ["name", "key", "query"]
    search_fields = ["name", "key", "query"]

    def get_readonly_fields(self, request: HttpRequest, obj: Criterion | None = None) -> list[str]:
        return ["key"] if obj else []  # Queries name it.

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        *shown, protected = super().get_deleted_objects(objs, request)
        return *shown, [*protected, *(str(user) for each in objs for user in users_naming(each))]
