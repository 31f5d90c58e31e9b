"""The fields that a workflow can show and send, in their usual order."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from acquisition.display import words
from acquisition.display.links import links_of
from acquisition.display.subject_groups import subject_group_label
from harvest.marc.titles import join_title
from harvest.models import Title


@dataclass(frozen=True)
class DisplayField:
    label: StrOrPromise
    read: Callable[[Title], Iterable[str]]

    def values(self, title: Title) -> list[str]:
        return list(dict.fromkeys(value for value in self.read(title) if value))

    def text(self, title: Title) -> str:
        return "; ".join(self.values(title))


def full_title(title: Title) -> str:
    return _join(". ", join_title(title.title, title.subtitle), title.part)


def imprint(title: Title) -> str:
    names = _join(" : ", ", ".join(title.places), ", ".join(title.publishers))
    return _join(", ", names, str(title.year or ""))


def _format(title: Title) -> list[str]:
    on_demand = gettext("print on demand") if title.print_on_demand else ""
    binding = "" if title.online else title.binding or words.product_form_name(title.product_form)
    return [words.form_name(title), binding, on_demand]


def _run(title: Title) -> list[str]:
    is_unsaid = title.ceased and "eingest" not in title.run
    return [title.run, gettext("ceased") if is_unsaid else ""]


def _print_edition(title: Title) -> list[str]:
    return title.print_isbns or [gettext("Also published in print") if title.parallel_print else ""]


def _join(separator: str, *parts: str) -> str:
    return separator.join(filter(None, parts))


FIELDS: dict[str, DisplayField] = {
    "title": DisplayField(_("Title"), lambda t: [full_title(t)]),
    "people": DisplayField(_("People"), lambda t: map(words.agent_name, t.people)),
    "bodies": DisplayField(_("Corporate bodies"), lambda t: map(words.agent_name, t.bodies)),
    "imprint": DisplayField(_("Imprint"), lambda t: [imprint(t)]),
    "further_titles": DisplayField(_("Also contains"), lambda t: t.further_titles),
    "original_script": DisplayField(_("Original script"), lambda t: t.original_script),
    "edition": DisplayField(_("Edition"), lambda t: [t.edition]),
    "extent": DisplayField(_("Extent"), lambda t: [t.extent]),
    "run": DisplayField(_("Publication run"), _run),
    "frequency": DisplayField(_("Frequency"), lambda t: [words.frequency_name(t.frequency)]),
    "series": DisplayField(_("Series"), lambda t: t.series_statements),
    "host": DisplayField(_("Published in"), lambda t: [t.host]),
    "thesis": DisplayField(_("Thesis"), lambda t: [t.thesis]),
    "price": DisplayField(_("Price"), lambda t: [t.price]),
    "media_type": DisplayField(_("Media type"), lambda t: [t.get_media_type_display()]),
    "format": DisplayField(_("Format"), _format),
    "access": DisplayField(_("Access"), lambda t: [t.get_access_display()] if t.online else []),
    "licence": DisplayField(_("Licence"), lambda t: t.licence.split(" ; ")),
    "languages": DisplayField(_("Language"), lambda t: map(words.language_name, t.languages)),
    "subject_groups": DisplayField(
        _("Subject groups"), lambda t: map(subject_group_label, t.subject_groups)
    ),
    "subjects": DisplayField(_("Subject headings"), lambda t: t.subjects),
    "keywords": DisplayField(_("Keywords"), lambda t: t.keywords),
    "summary": DisplayField(_("Summary"), lambda t: [t.summary]),
    "notes": DisplayField(_("Notes"), lambda t: t.notes),
    "isbns": DisplayField("ISBN", lambda t: t.isbns),
    "print_isbns": DisplayField(_("Print edition"), _print_edition),
    "issns": DisplayField("ISSN", lambda t: t.issns),
    "ismns": DisplayField("ISMN", lambda t: t.ismns),
    "zdb_id": DisplayField(_("ZDB number"), lambda t: [t.zdb_id]),
    "dois": DisplayField("DOI", lambda t: t.dois),
    "urns": DisplayField("URN", lambda t: t.urns),
    "states": DisplayField(_("State or country"), lambda t: map(words.state_name, t.states)),
    "issues": DisplayField(_("Bibliography issue"), lambda t: t.issues),
    "record_id": DisplayField(_("Record number"), lambda t: [t.record_id]),
    "links": DisplayField(_("Links"), lambda t: [link.url for link in links_of(t)]),
}
