from typing import NamedTuple

from django.core.paginator import Paginator
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _

from harvest import profile
from harvest.models import Access, Delivery, MediaType, SetAside
from jobs.roles import Role, role_required

_SHOWN_BYTES = 20_000


class Figure(NamedTuple):
    field: str
    value: str
    label: str
    number: int


@role_required(*Role)
def delivery(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Delivery.objects.defer("title_ids"), pk=pk)
    filled = [
        Figure(name, "", str(label), found.filled.get(name, 0))
        for name, (label, _condition) in profile.FILLED.items()
    ]
    coded = {
        label: [Figure(name, v, _word(name, v), n) for v, n in found.frequent.get(name, [])]
        for name, label in profile.CODED.items()
    }
    faults = coded.pop(profile.CODED["faults"])
    context = {
        "delivery": found,
        "filled": [(f, found.size - f.number) for f in filled],
        "coded": coded,
        "faults": faults,
    }
    return render(request, "harvest/delivery.html", context)


@role_required(*Role)
def delivered_titles(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Delivery, pk=pk)
    heading, condition = _selection(request)
    titles = profile.titles_of(found.title_ids).filter(condition).order_by("pk")
    page = Paginator(titles, 50).get_page(request.GET.get("page"))
    context = {"delivery": found, "heading": heading, "page": page}
    return render(request, "harvest/titles.html", context)


@role_required(*Role)
def set_aside(request: HttpRequest) -> HttpResponse:
    records = SetAside.objects.select_related("source").defer("raw")
    if (run := request.GET.get("run", "")).isdecimal():
        records = records.filter(runs=int(run[:18]))
    page = Paginator(records, 50).get_page(request.GET.get("page"))
    return render(request, "harvest/set_aside.html", {"page": page})


@role_required(*Role)
def set_aside_record(request: HttpRequest, pk: int) -> HttpResponse:
    record = get_object_or_404(SetAside, pk=pk)
    raw = bytes(record.raw)
    if "download" in request.GET:
        headers = {"Content-Disposition": f'attachment; filename="record-{pk}.bin"'}
        return HttpResponse(raw, "application/octet-stream", headers=headers)
    text = raw[:_SHOWN_BYTES].decode(errors="backslashreplace")
    pictures = {code: 0x2400 + code for code in range(32) if chr(code) not in "\n\t"}
    context = {"record": record, "text": text.translate(pictures), "size": len(raw)}
    return render(request, "harvest/set_aside_record.html", context)


def _selection(request: HttpRequest) -> tuple[str, Q]:
    query = request.GET
    if (name := query.get("with") or query.get("without", "")) in profile.FILLED:
        label, condition = profile.FILLED[name]
        if "with" in query:
            return _("Titles with “%(field)s”") % {"field": label}, condition
        return _("Titles without “%(field)s”") % {"field": label}, ~condition
    if (name := query.get("field", "")) in profile.CODED:
        value = query.get("value", "").replace("\0", "")
        return f"{profile.CODED[name]}: {_word(name, value)}", profile.having(name, value)
    if query.keys() - {"page"}:
        raise Http404
    return _("All titles"), Q()


def _word(field: str, value: str) -> str:
    words = {
        "faults": profile.FAULTS,
        "media_type": dict(MediaType.choices),
        "access": dict(Access.choices),
    }
    return str(words.get(field, {}).get(value, value))
