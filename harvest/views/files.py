from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from harvest.forms import UploadForm
from harvest.models import Source
from harvest.uploads import save_upload
from jobs.models import Run
from jobs.roles import Role, role_required, signed_in
from jobs.runner import enqueue


@role_required(Role.LIST_KEEPER)
def upload(request: HttpRequest) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        with transaction.atomic():
            saved = save_upload(form.cleaned_data["file"])
            params = {"upload": saved.pk, "source": form.cleaned_data["source"]}
            run = enqueue("import_records", user=signed_in(request), **params)
        return redirect("jobs:run", run.pk)
    context = {
        "form": form,
        "file_sources": Source.objects.filter(url=""),
        "runs": Run.objects.filter(kind="import_records").select_related("started_by")[:10],
    }
    return render(request, "harvest/upload.html", context)
