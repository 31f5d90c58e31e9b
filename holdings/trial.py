"""“Try it”: one search by ISBN in one catalogue, with everything that was said."""

from contextlib import closing
from typing import NamedTuple

from django import forms
from django.utils.translation import gettext_lazy as _
from lxml import etree

from harvest.marc.xml import parse_xml
from holdings import stages
from holdings.connection import Connection
from holdings.matching.description import Description, labelled
from holdings.models import Catalogue, Check, Library
from holdings.question import Question
from holdings.sru.client import Exchange

SHOWN_CHARACTERS = 100_000


class TrialForm(forms.Form):
    number = forms.CharField(label=_("ISBN or ISSN"))
    library = forms.ModelChoiceField(Library.objects.all(), label=_("Library"), empty_label=None)

    def clean_number(self) -> list[str]:
        text = self.cleaned_data["number"]
        if numbers := labelled("isbn", [text]) or labelled("issn", [text]):
            return numbers
        raise forms.ValidationError(_("This is not a valid ISBN or ISSN."))


class Trial(NamedTuple):
    check: Check
    exchanges: list[dict[str, str]]


def try_catalogue(catalogue: Catalogue, library: Library, numbers: list[str]) -> Trial:
    exchanges: list[Exchange] = []
    question = Question(Description(numbers=numbers), library)
    with closing(Connection(catalogue, exchanges)) as connection:
        stages.search(connection, [question], lambda: None)
    shown = [vars(each) | {"answer": _readable(each.answer)} for each in exchanges]
    return Trial(question.answer(), shown)


def _readable(answer: bytes) -> str:
    try:
        root = parse_xml(answer)
    except etree.XMLSyntaxError:
        return answer.decode(errors="replace")[:SHOWN_CHARACTERS]
    etree.indent(root)
    return etree.tostring(root, encoding="unicode")[:SHOWN_CHARACTERS]
