"""Writes the mail for a parcel, in its team's language. Nothing here changes the database."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from acquisition.dispatch.debtors import debtor_of, usual_names
from acquisition.dispatch.files import attachment, slug
from acquisition.dispatch.letters import letters_for
from acquisition.dispatch.models import Attachment, Batch
from acquisition.dispatch.plan import Parcel
from acquisition.exports import FORMATS, Format, txt
from acquisition.exports.entry import grouped_entries
from acquisition.exports.escape import one_line
from acquisition.exports.item import CASE_RELATIONS, USUAL_FIELDS, Item, Layout
from acquisition.models import Case
from acquisition.staff import wording
from harvest.marc.text import fold


class Draft(NamedTuple):
    """Not saved yet."""

    batch: Batch
    attachments: list[Attachment]


def loaded(cases: QuerySet[Case]) -> list[Case]:
    return list(cases.prefetch_related("title__record", *CASE_RELATIONS).order_by("pk"))


def preview(parcel: Parcel) -> Draft:
    return compose(parcel, loaded(Case.objects.filter(pk__in=parcel.case_ids)))


def compose(parcel: Parcel, cases: list[Case]) -> Draft:
    for case in cases:  # As the files will show them once the mail is out.
        case.state, case.team = Case.State.SENT, parcel.team
    with translation.override(parcel.team.language):
        items = _claims(parcel, cases) if parcel.is_claim else _purchases(cases)
        batch = write_batch(parcel, items)
        return Draft(batch, list(_attachments(parcel, items, batch.name)))


def _purchases(cases: list[Case]) -> list[Item]:
    return [Item(case.title, [case]) for case in sorted(cases, key=lambda case: not case.urgent)]


def _claims(parcel: Parcel, cases: list[Case]) -> list[Item]:
    prefer_body = parcel.team.claims_from_bodies
    debtors = [debtor_of(case.title.publishers, case.title.bodies, prefer_body) for case in cases]
    names = usual_names(debtors)
    items = [
        Item(case.title, [case], parcel.round, names[debtor.key])
        for case, debtor in zip(cases, debtors, strict=True)
    ]
    return sorted(items, key=lambda i: (fold(i.group), i.group, i.cases[0].library_id))


def write_batch(parcel: Parcel, items: list[Item]) -> Batch:
    team, days = parcel.team, sorted(item.title.day for item in items)
    batch = Batch(team=team, workflow=parcel.workflow, region=parcel.region, round=parcel.round)
    batch.name, batch.title_count = _stem(parcel, days[0], days[-1]), len(items)
    batch.urgent = any(item.cases[0].urgent for item in items)
    count = ngettext("%(count)d title", "%(count)d titles", len(items)) % {"count": len(items)}
    values = {
        "file": f"{batch.name}.{_formats(parcel)[0].extension}",
        "count": count,
        "team": team.name,
        "workflow": parcel.workflow.name,
        "region": str(parcel.region or _("Region unknown")) if parcel.is_claim else "",
        "first_day": date_format(days[0], "SHORT_DATE_FORMAT"),
        "last_day": date_format(days[-1], "SHORT_DATE_FORMAT"),
    }
    batch.subject = _subject(batch, wording.fill(team.template("subject"), values))
    introduction = wording.fill(team.template("text"), values)
    batch.text, batch.html = _bodies(items, _layout(parcel), introduction)
    return batch


def _attachments(parcel: Parcel, items: list[Item], stem: str) -> Iterator[Attachment]:
    for form in _formats(parcel):
        content = b"".join(form.write(items, _layout(parcel)))
        yield attachment(f"{stem}.{form.extension}", form.content_type, content)
    if parcel.is_claim:
        yield from letters_for(items, parcel.team, stem)


def _formats(parcel: Parcel) -> list[Format]:
    return [form for key, form in FORMATS.items() if key in parcel.team.formats] or [FORMATS["txt"]]


def _stem(parcel: Parcel, first: date, last: date) -> str:
    """Such as PV_obb_2019-05-21_2019-05-22."""
    if parcel.is_claim:
        who = parcel.region.code if parcel.region else slug(_("unknown"))
    else:
        who = slug(parcel.team.name)
    reminder = f"_R{parcel.round}" if parcel.round > 1 else ""
    part = f"_{parcel.part}" if parcel.parts > 1 else ""
    return f"{parcel.workflow.file_prefix}_{who}_{first}_{last}{reminder}{part}"


def _layout(parcel: Parcel) -> Layout:
    who = (parcel.region or _("Region unknown")) if parcel.is_claim else parcel.team
    part = _("Part %(part)d of %(parts)d") % vars(parcel) if parcel.parts > 1 else ""
    pieces = (f"{parcel.workflow}: {who}", wording.reminder_name(parcel.round), part)
    fields = parcel.team.sent_fields or parcel.workflow.shown_fields or USUAL_FIELDS
    return Layout(" – ".join(filter(None, pieces)), fields)


def _subject(batch: Batch, text: str) -> str:
    marks = (_("Urgent") if batch.urgent else "", wording.reminder_name(batch.round))
    return one_line(": ".join(filter(None, (*marks, text))))


def _bodies(items: list[Item], layout: Layout, introduction: str) -> tuple[str, str]:
    text = "\n".join([*introduction.splitlines(), "", *txt.lines(items, layout)])
    groups = [(group, list(entries)) for group, entries in grouped_entries(items, layout)]
    context = {"heading": layout.heading, "introduction": introduction, "groups": groups}
    return text, render_to_string("dispatch/mail.html", context)
