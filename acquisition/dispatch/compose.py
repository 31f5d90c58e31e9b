"""Writes the mail for a parcel, in its team's language. Nothing here changes the database."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import count
from typing import NamedTuple

from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from acquisition.dispatch.correspondence.letter import Letter, gather
from acquisition.dispatch.correspondence.overview import Section, overview
from acquisition.dispatch.files import attachment, slug
from acquisition.dispatch.letters import letter_files
from acquisition.dispatch.links import link_to
from acquisition.dispatch.models import Attachment, Batch
from acquisition.dispatch.plan import Parcel
from acquisition.exports import FORMATS, Format, txt
from acquisition.exports.entry import grouped_entries
from acquisition.exports.escape import one_line
from acquisition.exports.item import CASE_RELATIONS, USUAL_FIELDS, Item, Layout
from acquisition.funds.wording import total_lines
from acquisition.models import Case
from acquisition.staff import wording


class Draft(NamedTuple):
    """Not saved yet."""

    batch: Batch
    attachments: list[Attachment]


def loaded(cases: QuerySet[Case]) -> list[Case]:
    return list(cases.prefetch_related("title__record", *CASE_RELATIONS).order_by("pk"))


def preview(parcel: Parcel) -> Draft:
    return compose(parcel, loaded(Case.objects.filter(pk__in=parcel.case_ids)))


def compose(parcel: Parcel, cases: list[Case]) -> Draft:
    return compose_with_letters(parcel, cases)[0]


def compose_with_letters(parcel: Parcel, cases: list[Case]) -> tuple[Draft, list[Letter]]:
    for case in cases:  # As the files will show them once the mail is out.
        case.state, case.team = Case.State.SENT, parcel.team
    with translation.override(parcel.team.language):
        items = [Item(case.title, [case], parcel.round) for case in cases]
        letters = gather(items, parcel.team) if parcel.is_claim else []
        items = _claims(letters) if parcel.is_claim else _purchases(items)
        batch = write_batch(parcel, items, letters)
        files = [*_attachments(parcel, items, batch.name), *letter_files(letters, batch.name)]
        return Draft(batch, files), letters


def _purchases(items: list[Item]) -> list[Item]:
    return [_linked(item) for item in sorted(items, key=lambda item: not item.cases[0].urgent)]


def _claims(letters: list[Letter]) -> list[Item]:
    return [
        _linked(item, (_("Our reference"), letter.reference))
        for letter in letters
        for item in letter.items
    ]


def _linked(item: Item, *facts: tuple[str, str]) -> Item:
    link = link_to("review:case", item.cases[0].pk)
    return item._replace(facts=(*facts, (_("In Sichtung"), link)))


def write_batch(parcel: Parcel, items: list[Item], letters: Sequence[Letter] = ()) -> Batch:
    team, days = parcel.team, sorted(item.title.day for item in items)
    batch = Batch(team=team, workflow=parcel.workflow, region=parcel.region, round=parcel.round)
    batch.name, batch.title_count = _stem(parcel, days[0], days[-1]), len(items)
    batch.urgent = any(item.cases[0].urgent for item in items)
    titles = ngettext("%(count)d title", "%(count)d titles", len(items)) % {"count": len(items)}
    values = {
        "file": f"{batch.name}.{_formats(parcel)[0].extension}",
        "count": titles,
        "team": team.name,
        "workflow": parcel.workflow.name,
        "region": str(parcel.region or _("Region unknown")) if parcel.is_claim else "",
        "first_day": date_format(days[0], "SHORT_DATE_FORMAT"),
        "last_day": date_format(days[-1], "SHORT_DATE_FORMAT"),
    }
    batch.subject = _subject(batch, wording.fill(team.template("subject"), values))
    is_owed = all(letter.terms.legal_basis for letter in letters)
    template = team.template("text") if is_owed or team.text else wording.request_text()
    introduction = wording.fill(template, values)
    batch.text, batch.html = _bodies(items, _layout(parcel, items), introduction, overview(letters))
    return batch


def _attachments(parcel: Parcel, items: list[Item], stem: str) -> Iterator[Attachment]:
    for form in _formats(parcel):
        content = b"".join(form.write(items, _layout(parcel, items)))
        yield attachment(f"{stem}.{form.extension}", form.content_type, content)


def _formats(parcel: Parcel) -> list[Format]:
    return [form for key, form in FORMATS.items() if key in parcel.team.formats] or [FORMATS["txt"]]


def _stem(parcel: Parcel, first: date, last: date) -> str:
    """Such as PV_obb_2019-05-21_2019-05-22."""
    if parcel.is_claim:
        who = parcel.region.code if parcel.region else slug(_("unknown"))
    else:
        who = slug(parcel.team.name)
    reminder = f"_R{parcel.round - 1}" if parcel.round > 1 else ""
    part = f"_{parcel.part}" if parcel.parts > 1 else ""
    return _unused(f"{parcel.workflow.file_prefix}_{who}_{first}_{last}{reminder}{part}")


def _unused(stem: str) -> str:
    """Staff pick their mails by name, and a file of the same name would replace the first."""
    taken = set(Batch.objects.filter(name__startswith=stem).values_list("name", flat=True))
    names = (stem if number == 1 else f"{stem}_M{number}" for number in count(1))
    return next(name for name in names if name not in taken)


def _layout(parcel: Parcel, items: list[Item]) -> Layout:
    who = (parcel.region or _("Region unknown")) if parcel.is_claim else parcel.team
    part = _("Part %(part)d of %(parts)d") % vars(parcel) if parcel.parts > 1 else ""
    pieces = (f"{parcel.workflow}: {who}", wording.reminder_name(parcel.round), part)
    fields = parcel.team.sent_fields or parcel.workflow.shown_fields or USUAL_FIELDS
    totals = [] if parcel.is_claim else total_lines([item.cases[0] for item in items])
    return Layout(" – ".join(filter(None, pieces)), fields, totals)


def _subject(batch: Batch, text: str) -> str:
    marks = (_("Urgent") if batch.urgent else "", wording.reminder_name(batch.round))
    return one_line(": ".join(filter(None, (*marks, text))))


def _bodies(
    items: list[Item], layout: Layout, introduction: str, sections: list[Section]
) -> tuple[str, str]:
    about_letters = [line for section in sections for line in section.lines()]
    text = "\n".join([*introduction.splitlines(), "", *about_letters, *txt.lines(items, layout)])
    groups = [(group, list(entries)) for group, entries in grouped_entries(items, layout)]
    context = {"heading": layout.heading, "introduction": introduction, "groups": groups}
    about_all = {"sections": sections, "totals": layout.totals}
    return text, render_to_string("dispatch/mail.html", {**context, **about_all})
