from django.contrib.auth.models import User
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class AccessEvent(models.Model):
    """A line of the sign-in log. It is never edited, and goes when its retention period ends."""

    class Kind(models.TextChoices):
        SIGNED_IN = "signed_in", _("Signed in")
        FAILED = "failed", _("Sign-in failed")
        REFUSED = "refused", _("Sign-in refused")
        SIGNED_OUT = "signed_out", _("Sessions ended")
        ROLES = "roles", _("Roles changed")
        LINKED = "linked", _("Account linked")
        RESET_MAILED = "reset_mailed", _("Reset link mailed")
        RESET = "reset", _("Password reset")

    at = models.DateTimeField(_("time"), default=timezone.now, db_index=True)
    kind = models.CharField(_("event"), choices=Kind)
    user = models.ForeignKey(
        User, models.SET_NULL, verbose_name=_("account"), null=True, related_name="+"
    )
    detail = models.CharField(_("details"), default="")
    by = models.CharField(_("through"), default="")
    address = models.CharField(_("IP address"), default="")

    class Meta:
        ordering = ["-at", "-id"]
        verbose_name = _("entry of the sign-in log")
        verbose_name_plural = _("sign-in log")

    def __str__(self) -> str:
        return self.get_kind_display()


class OutsideAccount(models.Model):
    """Ties an account to the id that an OpenID provider or a directory has for the person."""

    user = models.OneToOneField(User, models.CASCADE, related_name="outside")
    source = models.CharField(choices=[("oidc", "OpenID Connect"), ("ldap", "LDAP")])
    subject = models.CharField()
    ticket = models.TextField(default="")
    asked_at = models.DateTimeField(default=timezone.now)
    confirmed_at = models.DateTimeField(default=timezone.now)
    closed = models.BooleanField(default=False)  # By the source, which may open it again.

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["source", "subject"], name="one_account_for_a_subject")
        ]

    def __str__(self) -> str:
        return self.get_source_display()


def local_admins() -> models.QuerySet[User]:
    """Those who can still get in when the provider or the directory is down."""
    return User.objects.filter(is_superuser=True, is_active=True, outside=None)
