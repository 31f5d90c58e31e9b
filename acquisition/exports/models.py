from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _


class OrderField(models.Model):
    """The local MARC field from which a library system creates the order."""

    name = models.CharField(_("name"), unique=True)
    tag = models.CharField(
        _("MARC tag"),
        validators=[RegexValidator(r"^9[0-9]{2}\Z", _("Choose a tag from 900 to 999."))],
    )

    class Meta:
        app_label = "dispatch"
        ordering = ["id"]
        verbose_name = _("MARC order field")
        verbose_name_plural = _("MARC order fields")

    def __str__(self) -> str:
        return f"{self.name} ({self.tag})"


class OrderSubfield(models.Model):
    class Content(models.TextChoices):
        WORKFLOW = "workflow", _("Workflow")
        DECISION = "decision", _("Decision")
        TEAM = "team", _("Team")
        LIBRARY = "library", _("Library")
        REGION = "region", _("Region")
        SUBJECT_NUMBER = "subject_number", _("Subject number")
        COLLECTION_FOCUS = "collection_focus", _("Collection focus")
        REMARKS = "remarks", _("Remarks")
        URGENT = "urgent", _("Urgent")
        DECIDED_BY = "decided_by", _("Decided by")
        DECIDED_ON = "decided_on", _("Decided on")
        SUBJECT_GROUP = "subject_group", _("Main subject group")
        MEDIA_TYPE = "media_type", _("Media type")
        ISBN = "isbn", "ISBN"
        PRICE = "price", _("Price")
        CURRENCY = "currency", _("Currency")
        FUND = "fund", _("Fund")
        COPIES = "copies", _("Copies")
        COST = "cost", _("Cost of all copies")
        WARNINGS = "warnings", _("Warnings")
        FIXED = "fixed", _("Fixed text")

    order_field = models.ForeignKey(OrderField, models.CASCADE, related_name="subfields")
    code = models.CharField(
        _("subfield"),
        validators=[RegexValidator(r"^[a-z0-9]\Z", _("Give one lower-case letter or digit."))],
    )
    content = models.CharField(_("content"), choices=Content)
    text = models.CharField(_("fixed text"), blank=True)
    concordance = models.ForeignKey(
        "concordances.Concordance",
        models.PROTECT,
        verbose_name=_("translated by"),
        null=True,
        blank=True,
        related_name="+",
        help_text=_("A value that the concordance does not have stays as it is."),
    )

    class Meta:
        app_label = "dispatch"
        ordering = ["code", "id"]
        verbose_name = _("subfield")
        verbose_name_plural = _("subfields")

    def __str__(self) -> str:
        return f"${self.code} {self.get_content_display()}"

    def clean(self) -> None:
        if self.content == self.Content.FIXED and not self.text:
            raise ValidationError({"text": _("Enter the fixed text.")})
