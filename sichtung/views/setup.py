"""The first start: creating the admin account."""

from django import forms
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import UserCreationForm
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare, salted_hmac

from acquisition.starter.setup.status import is_set_up
from jobs import locks
from sichtung.signin import log


class AdminForm(UserCreationForm[User]):
    email = forms.EmailField(label=User._meta.get_field("email").verbose_name, required=False)

    class Meta:
        model = User
        fields = ["username", "email"]


def setup_code() -> str:
    return salted_hmac("sichtung.setup", "", algorithm="sha256").hexdigest()[:24]


def needs_admin() -> bool:
    """An outside admin does not count, who cannot get in when their source is down."""
    return not User.objects.filter(is_superuser=True, outside=None).exists()


@login_not_required
def setup(request: HttpRequest) -> HttpResponse:
    with locks.lock("setup"):
        if not needs_admin():
            return redirect("start")
        if not _is_operator(request):
            return render(request, "registration/setup.html", status=403)
        form = AdminForm(request.POST or None, instance=User(is_superuser=True, is_staff=True))
        if form.is_valid():
            admin = form.save()
            log.record_roles(admin, "none", "first start", request)
            login(request, admin, "django.contrib.auth.backends.ModelBackend")
            return redirect("start" if is_set_up() else "starter:questions")
    return render(request, "registration/setup.html", {"form": form})


def _is_operator(request: HttpRequest) -> bool:
    """Whoever has read the link that the server printed. Loopback proves nothing: a proxy, a
    tunnel and every other user of this machine come from there too."""
    return constant_time_compare(request.GET.get("code", ""), setup_code())
