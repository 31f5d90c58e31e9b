from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _


class Party(models.Model):
    """A publisher or body. Its seat is not stored here, but in the lists that the rules ask."""

    class Kind(models.TextChoices):
        PUBLISHER = "publisher", _("Publisher")
        BODY = "body", _("Public body")

    name = models.CharField(_("name"), max_length=500, help_text=_("In full, as on a letter."))
    kind = models.CharField(_("kind"), choices=Kind, default=Kind.PUBLISHER)
    address = models.TextField(
        _("postal address"), blank=True, help_text=_("The lines below the name.")
    )
    email = models.EmailField(_("e-mail"), blank=True)
    notes = models.TextField(_("notes"), blank=True)
    exemption = models.CharField(
        _("exempt because"),
        blank=True,
        help_text=_("With a reason here, none of its titles is claimed."),
    )
    seat_decides = models.BooleanField(
        _("the seat settles all claims"),
        default=False,
        help_text=_("Whatever a record says about its place or state."),
    )
    prefixes = models.ManyToManyField("concordances.Entry", related_name="+", editable=False)
    # Those that a person has said are not duplicates of it.
    distinct_from = models.ManyToManyField("self", editable=False)
    # The titles that its seat has kept from being claimed. They return if that is taken back.
    passed_on = ArrayField(models.BigIntegerField(), default=list, editable=False)

    class Meta:
        ordering = ["name", "id"]
        verbose_name = _("publisher or body")
        verbose_name_plural = _("publishers and bodies")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("register:party", args=[self.pk])


class Spelling(models.Model):
    """A name under which titles reach a party. Names with the same key are one spelling."""

    party = models.ForeignKey(Party, models.CASCADE, related_name="spellings")
    value = models.TextField()
    key = models.TextField(unique=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.value
