import re
from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from acquisition.concordances import changes
from acquisition.concordances.files.cells import CellError, read_value
from acquisition.concordances.upkeep import Change
from acquisition.models import Case, Region
from acquisition.register import editing, parties
from acquisition.register.addressees import named
from acquisition.register.models import Party, Spelling
from acquisition.register.seats import PREFIX, Seat, plan_seat, seat_of
from harvest.marc.text import clean, fold

ELSEWHERE = "-"
_STANDING = {"kind", "seat", "seat_decides", "exemption"}


class PartyForm(forms.ModelForm[Party]):
    """The one way in which a party is edited: on its page, in the admin and by an import."""

    other_spellings = forms.CharField(
        label=_("Other spellings"),
        help_text=_("One on each line."),
        required=False,
        widget=forms.Textarea({"rows": 3}),
    )
    seat = forms.ChoiceField(
        label=_("Seat"), help_text=_("Stored in the lists that the rules ask."), required=False
    )
    isbn_prefixes = forms.CharField(
        label=_("ISBN prefixes"), help_text=_("Such as 978-3-406, with commas."), required=False
    )

    class Meta:
        model = Party
        fields = [
            *("name", "address", "other_spellings", "email", "kind", "seat", "isbn_prefixes"),
            *("seat_decides", "notes", "exemption"),
        ]
        widgets = {"address": forms.Textarea({"rows": 3}), "notes": forms.Textarea({"rows": 3})}

    def __init__(self, *args: Any, also_seat: str = "", **kwargs: Any) -> None:
        """`also_seat` is a further choice, such as several regions from a file."""
        super().__init__(*args, **kwargs)
        party = self.instance
        self._seat = seat_of(party) if party.pk else Seat()
        self._own = list(party.spellings.filter()) if party.pk else []
        self._first_key = named(party.name).key
        self.initial = dict(self.initial) | {
            "other_spellings": "\n".join(s.value for s in self._own if s.key != self._first_key),
            "seat": ELSEWHERE if self._seat.elsewhere else str(self._seat),
            "isbn_prefixes": ", ".join(map(str, party.prefixes.filter())) if party.pk else "",
        }
        names = [*Region.objects.values_list("name", flat=True), self.initial["seat"]]
        names += [also_seat]
        choices = {"": _("Unknown"), ELSEWHERE: _("Not in our state")}
        field: Any = self.fields["seat"]
        field.choices = choices | {name: name for name in names if name not in choices}

    def clean_name(self) -> str:
        return self._free(clean(self.cleaned_data["name"]))

    def clean_address(self) -> str:
        return "\n".join(_lines(self.cleaned_data["address"]))

    def clean_other_spellings(self) -> list[str]:
        return [self._free(name) for name in _lines(self.cleaned_data["other_spellings"])]

    def clean_isbn_prefixes(self) -> list[str]:
        typed = _lines(re.sub(r"[,;|]", "\n", self.cleaned_data["isbn_prefixes"]))
        try:
            prefixes = [read_value(PREFIX, text) for text in typed]
        except CellError as error:
            raise ValidationError(str(error)) from error
        for prefix in prefixes:
            if re.fullmatch(r"(?:97[89]\D?)?\d?\D?\d?", prefix):
                message = _("“%(cell)s” is too short for one publisher's prefix.")
                raise ValidationError(message % {"cell": prefix})
        return prefixes

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("seat_decides") and data.get("seat") == "" and not self.initial["seat_decides"]:
            self.add_error("seat", _("Please choose the seat that is to settle all claims."))
        return data

    def store(self, user: User | None, via: str = Change.Via.EDIT) -> bool:
        """Call it under `groups.hold`. Returns whether the open claims have to follow."""
        party, data = self.save(), self.cleaned_data
        former = [each.value for each in self._own if each.key == self._first_key]
        names = [party.name, *former, *data["other_spellings"]]
        dropped, is_respelled = editing.set_spellings(party, names)
        changes.apply(dropped, via, user)
        is_listed = editing.set_prefixes(party, data["isbn_prefixes"], via, user) or is_respelled
        seat = self._chosen_seat()
        if seat != self._seat or (seat and (is_listed or "kind" in self.changed_data)):
            changes.apply(plan_seat(party, seat), via, user)
        if {each.key for each in self._own} - {named(name).key for name in names}:
            parties.grow(Case.objects.all())  # The claims under a dropped spelling need a party.
        return bool(self._own and is_listed) or not _STANDING.isdisjoint(self.changed_data)

    def _chosen_seat(self) -> Seat:
        text = self.cleaned_data["seat"]
        if text == ELSEWHERE:
            return Seat(elsewhere=True)
        return Seat(tuple(filter(None, text.split(" | "))))

    def _free(self, name: str) -> str:
        if not (fold(name) and (key := named(name).key)):
            raise ValidationError(_("“%(name)s” is not a name.") % {"name": name})
        if taken := Spelling.objects.filter(key=key).exclude(party=self.instance.pk).first():
            message = _("“%(name)s” is in the register already, under “%(party)s”. Merge the two.")
            raise ValidationError(message % {"name": name, "party": taken.party})
        return name


def _lines(text: str) -> list[str]:
    return [line for each in text.splitlines() if (line := clean(each))]
