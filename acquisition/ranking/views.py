from django import forms
from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from acquisition.ranking.desk import offer_for
from acquisition.ranking.figures import PERIOD, figures_of
from acquisition.ranking.material import ENOUGH
from acquisition.ranking.models import PastOrder
from acquisition.staff.people import own_titles
from harvest.uploads import save_upload
from jobs.roles import Role, role_required, signed_in
from jobs.runner import enqueue


class _OrdersForm(forms.Form):
    file = forms.FileField(
        label=gettext_lazy("File"),
        help_text=gettext_lazy(
            "MARC records, or ISBNs as text, CSV or XLSX. A file replaces one of the same name."
        ),
    )


@role_required(Role.LIBRARIAN)
def own_figures(request: HttpRequest) -> HttpResponse:
    """It takes no argument, so there is no way to ask for somebody else's."""
    user = signed_in(request)
    context = {"figures": figures_of(user), "offer": offer_for(user, own_titles(user))}
    return render(
        request, "ranking/figures.html", context | {"days": PERIOD.days, "enough": ENOUGH}
    )


@role_required(Role.LIST_KEEPER)
def past_orders(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    if name := request.POST.get("remove"):
        PastOrder.objects.filter(file_name=name.replace("\0", "")).delete()
        enqueue("rank_titles", user=user)
        messages.success(request, _("The ranking no longer uses %(name)s.") % {"name": name})
        return redirect("ranking:orders")
    form = _OrdersForm(request.POST, request.FILES) if request.method == "POST" else _OrdersForm()
    if form.is_valid():
        upload = save_upload(form.cleaned_data["file"])
        return redirect("jobs:run", enqueue("import_past_orders", user=user, upload=upload.pk).pk)
    files = PastOrder.objects.values("file_name").order_by("file_name")
    counted = files.annotate(titles=Count("pk"), bare=Count("pk", filter=Q(is_described=False)))
    return render(request, "ranking/orders.html", {"form": form, "files": counted})
