from dataclasses import replace
from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from acquisition.funds.amounts import Money, read_money
from acquisition.funds.charging import Charge, correction_of
from acquisition.funds.models import Fund
from acquisition.models import Case, Region, Workflow
from acquisition.review import notes
from acquisition.review._offered import offered
from acquisition.review.actions import Action, Decision
from acquisition.review.desks import Desk
from acquisition.staff import people
from acquisition.staff.profile import Profile
from acquisition.staff.team import Team


class _Texts(forms.Field):
    widget = forms.MultipleHiddenInput

    def to_python(self, value: Any) -> list[str]:
        return [forms.CharField(max_length=200).clean(text) for text in value or []]


class DecisionForm(forms.Form):
    """For one case, or without one for several. These keep their remarks unless one is typed."""

    action = forms.TypedChoiceField(choices=[(a.value, a.value) for a in Action], coerce=Action)
    version = forms.IntegerField()
    note = forms.CharField(label=_("Note"), required=False, max_length=2000)
    message = forms.CharField(label=_("Remark"), required=False, max_length=2000)
    team = forms.ModelChoiceField(Team.objects.all(), label=_("Team"), required=False)
    subject_number = forms.CharField(label=_("Subject number"), required=False, max_length=200)
    collection_focus = forms.CharField(label=_("Collection focus"), required=False, max_length=200)
    stock_remarks = _Texts(label=_("Stock remarks"), required=False)
    form_id = forms.IntegerField(label=_("Form"), required=False)
    fund = forms.ModelChoiceField(Fund.objects.all(), label=_("Fund"), required=False)
    copies = forms.IntegerField(label=_("Copies"), required=False, min_value=1, max_value=999)
    price = forms.CharField(label=_("Price"), required=False, max_length=30)
    colleague = forms.ModelChoiceField(people.librarians(), label=_("Colleague"), required=False)
    workflow = forms.ModelChoiceField(Workflow.objects.all(), label=_("Workflow"), required=False)
    region = forms.ModelChoiceField(Region.objects.all(), label=_("Region"), required=False)
    target_region = forms.ModelChoiceField(Region.objects.all(), label=_("Region"), required=False)
    always = forms.BooleanField(required=False)

    def __init__(self, data: QueryDict, desk: Desk, case: Case | None = None) -> None:
        super().__init__(data)
        self.desk, self.case = desk, case
        self.fields["version"].required = case is not None

    def clean_price(self) -> Money | None:
        text = self.cleaned_data["price"]
        if text and not self.case:
            raise forms.ValidationError(_("That is possible for one title at a time."))
        return read_money(text) if text else None

    def problem(self) -> str:
        name = next(iter(self.errors))
        return f"{self[name].label}: {self.errors[name][0]}"

    def decision(self) -> Decision:
        """A button outranks the start of the note, which then stays part of the remark."""
        action, typed = self.cleaned_data["action"], self._typed()
        if typed and action in (Action.NOTE, typed.action):
            return typed
        if typed and (action, typed.action) == (Action.BUY_TOO, Action.BUY):
            return replace(typed, action=action)
        if action == Action.NOTE and self._has_order():
            action = Action.BUY
        return self._plain(action, self.cleaned_data["note"])

    def _typed(self) -> Decision | None:
        note = self.cleaned_data["note"]
        if not note or not self.desk.selects:
            return None
        if (remark := notes.rejection(note)) is not None:
            return self._plain(Action.REJECT, remark)
        known = offered()
        teams = [t for t in known.teams if not self.case or t.workflow_id == self.case.workflow_id]
        names: list[tuple[str, Team | User]] = [(team.name, team) for team in teams]
        names += [(vars(user)["short_name"], user) for user in known.colleagues]
        match notes.addressee(note, names):
            case (Team() as team, str(remark)):
                return replace(self._plain(Action.BUY, remark), team=team)
            case (User() as colleague, str(remark)) if self.cleaned_data["action"] != Action.PASS:
                return replace(self._plain(Action.PASS, remark), colleague=colleague)
        return None

    def _has_order(self) -> bool:
        details = ("subject_number", "collection_focus", "stock_remarks", "fund", "copies", "price")
        is_bought = self.case is not None and self.case.state == Case.State.BOUGHT
        return is_bought or any(self.cleaned_data[name] for name in details)

    def _plain(self, action: Action, remark: str) -> Decision:
        data = self.cleaned_data
        if action in (Action.PASS, Action.NOT_OWED, Action.NOT_OURS):
            remark = data["message"] or remark
        order = ("team", "subject_number", "collection_focus", "stock_remarks", "form_id")
        names = {
            Action.BUY: order,
            Action.BUY_TOO: order,
            Action.PASS: ("colleague",),
            Action.MOVE: ("workflow",),
            Action.SETTLE: ("region", "always"),
            Action.NOT_OWED: ("always",),
            Action.NOT_OURS: ("always",),
        }
        details = {name: data[name] for name in names.get(action, ())}
        if action in (Action.BUY, Action.BUY_TOO):
            details["charge"] = self._charge()
        if action == Action.MOVE:
            details["region"] = data["target_region"]
        return Decision(action, remark if remark or self.case else None, **details)

    def _charge(self) -> Charge:
        data, case = self.cleaned_data, self.case
        # The form shows the last correction again, but that was not made for another form.
        is_stale = (
            case and data["form_id"] not in (None, case.pk) and data["price"] == correction_of(case)
        )
        price = None if is_stale else data["price"]
        return Charge(data["fund"], data["copies"], price, amends=case is None)


class PreferencesForm(forms.ModelForm[Profile]):
    class Meta:
        model = Profile
        fields = ["usual_team", "reminder_day", "stands_in_for"]
        widgets = {"stands_in_for": forms.CheckboxSelectMultiple}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields: dict[str, Any] = self.fields
        fields["usual_team"].queryset = Team.objects.filter(workflow__kind=Workflow.Kind.SELECT)
        fields["usual_team"].empty_label = _("The workflow's fallback team")
        fields["reminder_day"].choices = [("", _("No mail")), *fields["reminder_day"].choices[1:]]
        fields["stands_in_for"].queryset = people.librarians().exclude(pk=self.instance.user_id)
        fields["stands_in_for"].label_from_instance = people.name_of

    def clean_reminder_day(self) -> int | None:
        day: int | None = self.cleaned_data["reminder_day"]
        if day is not None and not self.instance.user.email:
            raise forms.ValidationError(_("Your account has no e-mail address. Ask an admin."))
        return day
