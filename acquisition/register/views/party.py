from django.forms import modelform_factory
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from acquisition.register.models import Party
from jobs.roles import Role, role_required


@role_required(Role.CLAIMS, Role.LIST_KEEPER)
def party(request: HttpRequest, pk: int) -> HttpResponse:
    party = get_object_or_404(Party, pk=pk)
    form_class = modelform_factory(Party, fields=["name", "address", "email", "notes"])
    form = form_class(request.POST or None, instance=party)
    if form.is_valid():
        return redirect(form.save())
    return render(request, "register/party.html", {"party": party, "form": form})
