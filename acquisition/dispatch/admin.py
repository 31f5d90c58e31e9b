from typing import Any

from django import forms
from django.contrib import admin
from django.db import models
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.utils.translation import gettext_lazy as _

from acquisition.dispatch.forms import TeamForm
from acquisition.dispatch.models import LetterTerms
from acquisition.dispatch.sample import sample_for
from acquisition.exports.models import OrderField, OrderSubfield
from acquisition.staff.team import Team


@admin.register(Team)
class TeamAdmin(admin.ModelAdmin[Team]):
    form = TeamForm
    change_form_template = "dispatch/team_form.html"
    list_display = ["name", "workflow", "address_list", "language"]
    list_select_related = ["workflow"]
    formfield_overrides = {models.ManyToManyField: {"widget": forms.CheckboxSelectMultiple}}
    fieldsets = [
        (None, {"fields": ["name", "workflow", "addresses", "language", "weekdays"]}),
        (_("Mail"), {"fields": ["subject", "text", "sent_fields", "formats"]}),
        (None, {"fields": ["order_field", "most_titles"]}),
        (_("Claims"), {"fields": ["regions", "claims_from_bodies", "reminder_days"]}),
        (
            _("Letters"),
            {
                "fields": ["letterhead", "letter", "reminder_letter"],
                "description": _("For claims. A line that starts with “# ” is set in bold."),
            },
        ),
    ]

    class Media:
        css = {"all": ["sichtung/dispatch-admin.css"]}

    @admin.display(description=_("addresses"))
    def address_list(self, team: Team) -> str:
        return ", ".join(team.addresses) or str(_("None yet, so its mails wait"))

    def changeform_view(
        self, request: HttpRequest, object_id: str | None = None, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        if "_preview" not in request.POST or not self.has_change_permission(request):
            return super().changeform_view(request, object_id, *args, **kwargs)
        team = self.get_object(request, object_id) if object_id else None
        form = self.get_form(request, team)(request.POST, instance=team)
        context: dict[str, Any] = {"form": form}
        if form.is_valid():
            region = form.cleaned_data["regions"].first()
            context["sample"] = sample_for(form.save(commit=False), region)
        return TemplateResponse(request, "dispatch/sample.html", context)


@admin.register(LetterTerms)
class LetterTermsAdmin(admin.ModelAdmin[LetterTerms]):
    list_display = ["name", "workflow", "region", "library", "copies", "deadline_days"]
    list_select_related = ["workflow", "region", "library"]
    formfield_overrides = {
        models.TextField: {"widget": forms.Textarea({"rows": 5, "class": "vLargeTextField"})},
        models.CharField: {"widget": forms.TextInput({"size": 60})},
    }


class SubfieldInline(admin.TabularInline[OrderSubfield, OrderField]):
    model = OrderSubfield
    extra = 1


@admin.register(OrderField)
class OrderFieldAdmin(admin.ModelAdmin[OrderField]):
    list_display = ["name", "tag"]
    inlines = [SubfieldInline]
