"""The set-up's questions, for the page and for the command."""

import re
from dataclasses import asdict
from typing import Any

from django import forms
from django.core.validators import validate_email
from django.utils.translation import gettext_lazy as _

from acquisition.models import Region
from acquisition.starter._files import Starter
from acquisition.starter.answers import Answers
from harvest.models import Source
from holdings.models import Catalogue
from holdings.models.catalogue import validate_isils

_BY_WORKFLOW = ("addresses", "legal_basis", "copies")
_WORKFLOWS = ("purchase", "deposit", "official")


class _Addresses(forms.CharField):
    def __init__(self, label: Any) -> None:
        super().__init__(label=label, required=False)

    def clean(self, value: Any) -> list[str]:
        addresses = re.findall(r"[^\s,;]+", super().clean(value))
        for address in addresses:
            validate_email(address)
        return addresses


def _lines(label: Any, **options: Any) -> forms.CharField:
    return forms.CharField(
        label=label, widget=forms.Textarea({"rows": 2}), required=False, **options
    )


def _copies() -> forms.IntegerField:
    return forms.IntegerField(
        label=_("Number of copies"), required=False, min_value=1, max_value=99
    )


class SetupForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=200)
    isil = forms.CharField(label="ISIL", max_length=16, help_text=_("Such as DE-14."))
    address = _lines(
        _("Postal address"), help_text=_("Letters name it as sender and for delivery.")
    )
    state = forms.ChoiceField(label=_("State of Germany"))
    districts = forms.MultipleChoiceField(
        label=_("Only from these districts"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("Without a choice, from the whole state."),
    )
    print_deposit = forms.BooleanField(label=_("Printed deposit copies"), required=False)
    online_deposit = forms.BooleanField(label=_("Online deposit copies"), required=False)
    official = forms.ChoiceField(
        label=_("Official publications"),
        choices=[
            ("own", _("Of our state and its municipalities")),
            ("all", _("Of all states and the federation")),
            ("none", _("We receive none")),
        ],
    )
    catalogue = forms.ChoiceField(label=_("Union catalogue"))
    series = forms.MultipleChoiceField(
        label=_("Series to harvest"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("Printed deposit copies are listed in Series A and B."),
    )
    addresses_purchase = _Addresses(_("Team for purchases"))
    addresses_deposit = _Addresses(_("Team for deposit copies"))
    addresses_official = _Addresses(_("Team for official publications"))
    legal_basis_deposit = _lines(_("Legal basis for deposit copies"))
    copies_deposit = _copies()
    legal_basis_official = _lines(_("Legal basis for official publications"))
    copies_official = _copies()

    def __init__(self, starter: Starter, data: Any = None, **options: Any) -> None:
        super().__init__(data, **options)
        self._starter = starter
        fields: dict[str, Any] = self.fields
        states = Region.objects.filter(parent=None).exclude(state_code="")
        fields["state"].choices = [("", "–"), *states.values_list("name", "name")]
        state = self["state"].value()
        own = Region.objects.filter(parent__in=[each for each in states if each.name == state])
        districts = {name for name, above in starter.districts.items() if above == state}
        districts.update(own.values_list("name", flat=True))
        fields["districts"].choices = [(name, name) for name in sorted(districts)]
        catalogues = Catalogue.objects.exclude(key__in=starter.own_catalogues)
        fields["catalogue"].choices = [("", "–"), *catalogues.values_list("key", "name")]
        ours = Catalogue.objects.filter(key__in=starter.own_catalogues)
        if any(self["isil"].value() == ready.isil for ready in starter.ready_answers):
            fields["catalogue"].choices += list(ours.values_list("key", "name"))
        fields["series"].choices = list(Source.objects.exclude(url="").values_list("key", "name"))

    def clean_isil(self) -> str:
        isil: str = re.sub(r"^de-", "DE-", self.cleaned_data["isil"], flags=re.IGNORECASE)
        validate_isils(re.sub(r"[\s,;]", "?", isil))
        return isil

    def answers(self) -> Answers:
        given: dict[str, Any] = {
            name: value.replace("\r\n", "\n") if isinstance(value, str) else value
            for name, value in self.cleaned_data.items()
        }
        for name in _BY_WORKFLOW:
            named = [key for key in _WORKFLOWS if f"{name}_{key}" in given]
            given[name] = {key: given.pop(f"{name}_{key}") for key in named}
        for ready in self._starter.ready_answers:
            if ready.isil == given["isil"]:
                given["purchase_team"] = ready.purchase_team
        return Answers(**given)


def as_fields(answers: Answers) -> dict[str, Any]:
    fields = asdict(answers)
    fields["addresses"] = {key: ", ".join(each) for key, each in answers.addresses.items()}
    spread = {f"{name}_{key}": v for name in _BY_WORKFLOW for key, v in fields.pop(name).items()}
    return fields | spread
