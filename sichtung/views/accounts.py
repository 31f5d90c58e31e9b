"""Signing in, and changing or resetting a password."""

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import views
from django.contrib.auth.forms import AuthenticationForm, PasswordResetForm
from django.contrib.auth.models import User
from django.contrib.messages.views import SuccessMessageMixin
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import path, reverse_lazy
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from jobs import locks
from jobs.mail import recipients_for
from sichtung.signin import lockout, log
from sichtung.signin.models import AccessEvent
from sichtung.signin.views import from_provider, to_provider
from sichtung.views.setup import needs_admin, setup

FORM = "registration/password.html"
_RESETS_AN_HOUR = 3


class _LoginForm(AuthenticationForm):
    def get_invalid_login_error(self) -> ValidationError:
        if hasattr(self.request, "directory_fault"):
            return ValidationError(
                _("The directory does not answer. For now, only local accounts can sign in.")
            )
        return super().get_invalid_login_error()


class Login(views.LoginView):
    form_class = _LoginForm

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if needs_admin() and not (settings.OIDC or settings.LDAP):
            return redirect("setup")
        return super().get(request, *args, **kwargs)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(provider=settings.OIDC and settings.OIDC.name, **kwargs)


class ChangePassword(SuccessMessageMixin[Any], views.PasswordChangeView):
    template_name = FORM
    title = _("Change password")
    success_url = reverse_lazy("start")
    success_message = _("Your password has been changed.")


class ResetForm(PasswordResetForm):
    def send_mail(self, *args: Any, **kwargs: Any) -> None:
        subject, body, context, sender, recipient = args
        if not _may_mail(context["user"]):
            return  # The page says the same as ever, or it would tell who has an account.
        for address in recipients_for([recipient]):
            super().send_mail(subject, body, context, sender, address, **kwargs)


def _may_mail(user: User) -> bool:
    mailed = AccessEvent.objects.filter(kind=log.Kind.RESET_MAILED, user=user)
    with locks.lock("reset mails"):
        if mailed.filter(at__gt=timezone.now() - timedelta(hours=1)).count() >= _RESETS_AN_HOUR:
            return False
        log.record(log.Kind.RESET_MAILED, user)
    return True


class AskForReset(views.PasswordResetView):
    form_class = ResetForm
    template_name = FORM
    title = _("Reset password")
    email_template_name = "registration/reset_mail.txt"
    subject_template_name = "registration/reset_subject.txt"
    success_url = reverse_lazy("login")

    def form_valid(self, form: Any) -> HttpResponse:
        if not settings.EMAIL_URL:
            form.add_error(None, _("No mail server is set up. Ask an admin for a new password."))
            return self.form_invalid(form)
        messages.info(self.request, _("If the address has an account, a link is on its way."))
        return super().form_valid(form)


class Reset(SuccessMessageMixin[Any], views.PasswordResetConfirmView):
    template_name = FORM
    title = _("Choose a new password")
    success_url = reverse_lazy("login")
    success_message = _("Your password has been changed.")

    def form_valid(self, form: Any) -> HttpResponse:
        lockout.lift(form.user)
        log.record(log.Kind.RESET, form.user, self.request)
        return super().form_valid(form)


urlpatterns = [
    path("setup/", setup, name="setup"),
    path("login/", Login.as_view(), name="login"),
    path("oidc/", to_provider, name="oidc_login"),
    path("oidc/callback/", from_provider, name="oidc_callback"),
    path("logout/", views.LogoutView.as_view(), name="logout"),
    path("password/", ChangePassword.as_view(), name="password_change"),
    path("reset/", AskForReset.as_view(), name="password_reset"),
    path("reset/<uidb64>/<token>/", Reset.as_view(), name="password_reset_confirm"),
]
