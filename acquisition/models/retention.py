from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _


class Retention(models.Model):
    """How long one kind of bulky or personal data is kept."""

    class Kind(models.TextChoices):
        TITLES = "titles", _("Titles without a case")
        ATTACHMENTS = "attachments", _("Attachments of sent mails")
        IDLE_RUNS = "idle_runs", _("Scheduled runs that found nothing to do")
        SIGN_INS = "sign_ins", _("Sign-ins and changes of roles")

    kind = models.CharField(_("data"), choices=Kind, unique=True)
    days = models.PositiveIntegerField(
        _("days to keep"),
        null=True,
        blank=True,
        validators=[MinValueValidator(7), MaxValueValidator(36500)],
        help_text=_("Empty means for ever."),
    )

    class Meta:
        ordering = ["id"]
        verbose_name = _("retention period")
        verbose_name_plural = _("retention periods")

    def __str__(self) -> str:
        return self.get_kind_display()
