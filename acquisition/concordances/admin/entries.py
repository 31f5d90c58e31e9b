from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.helpers import ActionForm
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from acquisition.concordances import changes, transfer
from acquisition.concordances.changes import Plan
from acquisition.concordances.forms import EntryForm
from acquisition.concordances.keys import entry_key
from acquisition.concordances.models import Concordance, Entry
from acquisition.concordances.upkeep import Change
from harvest.marc.text import clean
from jobs.errors import Problem
from jobs.roles import signed_in

Entries = QuerySet[Entry]


class BulkForm(ActionForm):
    target = forms.CharField(label=_("Target:"), required=False)


class TargetFilter(admin.SimpleListFilter):
    title = _("target")
    parameter_name = "target"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        entries = Entry.objects.order_by()
        if (chosen := request.GET.get("concordance__id__exact", "")).isdecimal():
            entries = entries.filter(concordance=int(chosen))
        stored = entries.values_list("targets", flat=True).distinct()
        return [(name, name) for name in sorted({name for each in stored for name in each})[:60]]

    def queryset(self, request: HttpRequest, queryset: Entries) -> Entries:
        target = self.value()
        return queryset.filter(targets__contains=[clean(target)]) if target else queryset


@admin.register(Entry)
class EntryAdmin(admin.ModelAdmin[Entry]):
    form = EntryForm
    list_display = ["value", "maps_to", "gnd_id", "concordance"]
    list_filter = ["concordance", TargetFilter, "ignore", "origin"]
    list_select_related = ["concordance"]
    search_fields = ["value", "gnd_id", "targets"]
    action_form = BulkForm
    actions = ["set_target", "add_target", "remove_target", "set_ignore", "unset_ignore"]

    class Media:
        css = {"all": ["sichtung/concordances.css"]}

    @admin.display(description=_("maps to"), ordering="targets")
    def maps_to(self, entry: Entry) -> str:
        return str(_("ignore")) if entry.ignore else " | ".join(entry.targets)

    def get_readonly_fields(self, request: HttpRequest, obj: Entry | None = None) -> list[str]:
        return ["concordance", "origin"] if obj else []

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        """The list whose entries were shown, so that the form can offer its regions."""
        shown = QueryDict(request.GET.get("_changelist_filters", "")).get("concordance__id__exact")
        return {"concordance": shown} | super().get_changeform_initial_data(request)

    def get_search_results(
        self, request: HttpRequest, queryset: Entries, search_term: str
    ) -> tuple[Entries, bool]:
        """Also finds what matching would: "Muenchen" finds "München", 9783406 finds 978-3-406."""
        found, _duplicates = super().get_search_results(request, queryset, clean(search_term))
        for kind in Concordance.Kind.values:
            if key := entry_key(kind, search_term):
                found |= queryset.filter(concordance__kind=kind, key__contains=key)
        return found, False

    def save_model(self, request: HttpRequest, obj: Entry, form: Any, change: bool) -> None:
        obj.key = entry_key(obj.concordance.kind, obj.value)
        plan = Plan(added=[] if change else [obj])
        if change:
            if {"value", "gnd_id"} & set(form.changed_data):
                obj.origin = Entry.Origin.LOCAL  # Or the next refresh would undo the edit.
            plan.change(Entry.objects.get(pk=obj.pk), key=obj.key, **changes.state_of(obj))
        changes.apply(plan, Change.Via.EDIT, signed_in(request))

    def delete_model(self, request: HttpRequest, obj: Entry) -> None:
        changes.apply(Plan(removed=[obj]), Change.Via.EDIT, signed_in(request))

    def delete_queryset(self, request: HttpRequest, queryset: Entries) -> None:
        changes.apply(Plan(removed=list(queryset)), Change.Via.EDIT, signed_in(request))

    def history_view(
        self, request: HttpRequest, object_id: str, extra_context: Any = None
    ) -> HttpResponse:
        """The admin's own log misses imports, bulk edits and the GND."""
        history = reverse("admin:concordances_change_changelist", query={"entry_number": object_id})
        return redirect(history)

    @admin.action(description=_("Map to the target"), permissions=["change"])
    def set_target(self, request: HttpRequest, entries: Entries) -> None:
        self._retarget(request, entries, lambda old, new: new, ignore=False)

    @admin.action(description=_("Add the target"), permissions=["change"])
    def add_target(self, request: HttpRequest, entries: Entries) -> None:
        self._retarget(request, entries, lambda old, new: list(dict.fromkeys(old + new)))

    @admin.action(description=_("Remove the target"), permissions=["change"])
    def remove_target(self, request: HttpRequest, entries: Entries) -> None:
        self._retarget(request, entries, lambda old, new: [name for name in old if name not in new])

    @admin.action(description=_("Ignore"), permissions=["change"])
    def set_ignore(self, request: HttpRequest, entries: Entries) -> None:
        self._edit(request, entries, lambda entry: {"ignore": True})

    @admin.action(description=_("Stop ignoring"), permissions=["change"])
    def unset_ignore(self, request: HttpRequest, entries: Entries) -> None:
        self._edit(request, entries, lambda entry: {"ignore": False})

    def _retarget(
        self,
        request: HttpRequest,
        entries: Entries,
        combine: Callable[[list[str], list[str]], list[str]],
        **more: Any,
    ) -> None:
        lists = Concordance.objects.filter(pk__in=entries.values("concordance"))
        try:
            if not (text := clean(request.POST.get("target", ""))):
                raise Problem(_("Type the target into the box beside the action."))
            new = {each.pk: transfer.reader_for(each).targets(text) for each in lists}
        except Problem as problem:
            self.message_user(request, str(problem), messages.ERROR)
            return
        self._edit(
            request,
            entries,
            lambda entry: {"targets": combine(entry.targets, new[entry.concordance_id]), **more},
        )

    def _edit(
        self, request: HttpRequest, entries: Entries, values: Callable[[Entry], dict[str, Any]]
    ) -> None:
        plan = Plan()
        for entry in entries:
            plan.change(entry, **values(entry))
        changes.apply(plan, Change.Via.EDIT, signed_in(request))
        message = _("%(changed)s changed, %(unchanged)s unchanged") % plan.counts()
        self.message_user(request, message, messages.SUCCESS)
