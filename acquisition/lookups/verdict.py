"""Whether a document is owed, by what its records and its page say."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from django.utils.translation import gettext as _

from acquisition.concordances.keys import entry_key
from acquisition.concordances.matching import lookup as find_entry
from acquisition.concordances.models import Entry
from acquisition.lookups.models import Document, PageLookup
from acquisition.models import Case
from harvest.marc.text import fold
from harvest.models import Title

_PRINTED_FORM = re.compile(r"paperback|softback|hardback|pamphlet|^book", re.IGNORECASE)
_ONLY_PRINTED = "Druckwerk on demand angeboten"  # The e-book's note goes on "und/oder als E-Book".


class Verdict(NamedTuple):
    state: str
    reason: str


class Judge:
    def __init__(self, lookup: PageLookup) -> None:
        self.lookup = lookup
        self._entries = {entry.key: entry for entry in lookup.text_types.entries.all()}
        self._owed = {fold(name) for name in lookup.owed_types}

    def verdict(self, document: Document, titles: Iterable[Title]) -> Verdict:
        if self.lookup.thesis_proves and any(self._proves(title.thesis) for title in titles):
            return Verdict(Case.State.OPEN, _("The record has a thesis note."))
        if document.status != Document.Status.READ:
            detail = f" ({document.detail})" if document.detail else ""
            return Verdict(Case.State.UNCLEAR, document.get_status_display() + detail)
        return self.verdict_on(document.wordings)

    def verdict_on(self, wordings: list[str]) -> Verdict:
        """The first wording is the title's own. Others may belong to titles shown beside it."""
        entries = [entry for wording in wordings if (entry := self.entry_for(wording))]
        wordings = [wording for wording in wordings if not self._is_ignored(wording)]
        if not wordings:
            return Verdict(Case.State.UNCLEAR, _("The publisher's page names no text type."))
        if not self.entry_for(wordings[0]):
            reason = _("The text type “%(wording)s” is not in the list.")
            return Verdict(Case.State.UNCLEAR, reason % {"wording": wordings[0]})
        types = [name for entry in entries if not entry.ignore for name in _types(entry)]
        names = {"type": ", ".join(dict.fromkeys(types))}
        owed = {fold(name) in self._owed for name in types}
        if owed == {True}:
            return Verdict(Case.State.OPEN, _("The text type is %(type)s.") % names)
        if owed == {False}:
            return Verdict(Case.State.NOT_OWED, _("The text type %(type)s is not owed.") % names)
        reason = _("The publisher's page names several text types: %(type)s.")
        return Verdict(Case.State.UNCLEAR, reason % names)

    def entry_for(self, wording: str) -> Entry | None:
        """Only a whole wording counts: "How to write a dissertation" is none."""
        forms = (wording, re.sub(r"\(.*?\)", "", wording))
        keys = (entry_key(self.lookup.text_types.kind, form) for form in forms)
        return next(filter(None, map(self._entries.get, keys)), None)

    def _is_ignored(self, wording: str) -> bool:
        entry = self.entry_for(wording)
        return entry is not None and entry.ignore

    def _proves(self, thesis: str) -> bool:
        if not thesis:
            return False
        entry = find_entry(self.lookup.text_types, thesis)
        return not entry or entry.ignore or any(fold(name) in self._owed for name in _types(entry))


def _types(entry: Entry) -> list[str]:
    return entry.targets or [entry.value]


def print_isbns(document: Document, titles: Iterable[Title]) -> list[str]:
    """From 776, from the printed edition's own record, or else from the page."""
    found = [isbn for title in titles for isbn in title.print_isbns or _own_print_isbns(title)]
    return sorted(set(found)) or document.print_isbns


def _own_print_isbns(title: Title) -> list[str]:
    is_printed = (
        not title.online
        or _PRINTED_FORM.search(title.product_form)
        or (title.online_isbns and not title.file_formats)
        or (any(_ONLY_PRINTED in note for note in title.notes) and not title.file_formats)
    )
    return title.isbns if is_printed else []
