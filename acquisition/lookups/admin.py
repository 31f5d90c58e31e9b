from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from acquisition.lookups.judging import judge_new_cases
from acquisition.lookups.models import PageLookup
from acquisition.models import Case
from jobs.roles import signed_in
from jobs.runner import enqueue

_PATTERNS = _("Regular expressions, one on each line, with the value in a group. Case is ignored.")


@admin.register(PageLookup)
class PageLookupAdmin(admin.ModelAdmin[PageLookup]):
    list_display = ["name", "rule", "enabled", "unclear", "trial"]
    actions = ["read_again"]
    fieldsets = [
        (None, {"fields": ["key", "name", "rule"]}),
        (_("What is owed"), {"fields": ["text_types", "owed_types", "thesis_proves"]}),
        (_("Requests"), {"fields": ["enabled", "hosts", "seconds_between", "largest_page"]}),
        (
            _("Reading"),
            {
                "fields": ["number_patterns", "area", "type_patterns", "isbn_patterns"],
                "description": _PATTERNS,
            },
        ),
    ]

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        field = super().formfield_for_dbfield(db_field, request, **kwargs)
        if field and db_field.name.endswith("_patterns"):
            field.widget.attrs["rows"] = 3
        elif field and db_field.name in ("hosts", "owed_types"):
            field.widget.attrs["size"] = 80
        return field

    def save_model(self, request: HttpRequest, obj: PageLookup, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        judge_new_cases()  # The rule may have open cases, which must not be mailed meanwhile.

    @admin.display(description=_("unclear cases"))
    def unclear(self, lookup: PageLookup) -> int:
        return Case.objects.filter(rule=lookup.rule_id, state=Case.State.UNCLEAR).count()

    @admin.display(description=_("trial"))
    def trial(self, lookup: PageLookup) -> str:
        url = reverse("lookups:trial", args=[lookup.pk])
        return format_html('<a href="{}">{}</a>', url, _("Try it on a saved page"))

    @admin.action(description=_("Judge all cases again, and read the unclear pages"))
    def read_again(self, request: HttpRequest, lookups: QuerySet[PageLookup]) -> HttpResponse:
        keys = list(lookups.values_list("key", flat=True))
        run = enqueue("look_up_pages", user=signed_in(request), again=True, keys=keys)
        return redirect("jobs:run", run.pk)
