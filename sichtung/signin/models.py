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
