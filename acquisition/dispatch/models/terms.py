from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from acquisition.routing.forms import clean_query


class LetterTerms(models.Model):
    """What the letters of a workflow say. A region's row adds to those of the wider areas."""

    name = models.CharField(_("name"), unique=True)
    workflow = models.ForeignKey(
        "acquisition.Workflow", models.CASCADE, verbose_name=_("workflow"), related_name="+"
    )
    library = models.ForeignKey(
        "holdings.Library",
        models.CASCADE,
        verbose_name=_("library"),
        related_name="+",
        help_text=_("The row holds for the titles that are owed to this library."),
    )
    region = models.ForeignKey(
        "acquisition.Region",
        models.CASCADE,
        verbose_name=_("region"),
        null=True,
        blank=True,
        related_name="+",
        help_text=_(
            "Usually a state. Without one, the row holds everywhere. "
            "What a row leaves empty is taken from the row of the wider area."
        ),
    )
    query = models.TextField(
        _("only for these titles"),
        blank=True,
        validators=[clean_query],  # type: ignore[list-item]
        help_text=_("In CQL, such as NOT pages<5. Without a query, the row holds for all titles."),
    )
    letterhead = models.TextField(
        _("letterhead"),
        blank=True,
        help_text=_("The sender's name and address. A team's own letterhead goes first."),
    )
    heading = models.CharField(_("subject"), blank=True)
    legal_basis = models.TextField(
        _("legal basis"), blank=True, help_text=_("Whole sentences, as the letter will have them.")
    )
    needs_legal_basis = models.BooleanField(
        _("letters wait for a legal basis"),
        default=False,
        help_text=_("Otherwise a letter without one is worded as a request."),
    )
    copies = models.PositiveSmallIntegerField(
        _("number of copies"), null=True, blank=True, validators=[MinValueValidator(1)]
    )
    delivery_address = models.TextField(_("delivery address"), blank=True)
    deadline_days = models.PositiveSmallIntegerField(
        _("deadline in days"),
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(365)],
        help_text=_("Counted from the date of the letter."),
    )
    contact = models.TextField(
        _("contact"),
        blank=True,
        help_text=_("Such as a name and a telephone number. Without one, letters name the team."),
    )
    reply_address = models.EmailField(
        _("e-mail address for replies"),
        blank=True,
        help_text=_("Without one, letters give the team's first address."),
    )

    class Meta:
        ordering = ["name"]
        verbose_name = _("letter data")
        verbose_name_plural = _("letter data")

    def __str__(self) -> str:
        return self.name
