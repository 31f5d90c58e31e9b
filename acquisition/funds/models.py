import re
from decimal import Decimal

from django.contrib.postgres.fields import ArrayField
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from acquisition.funds.amounts import USUAL_CURRENCY, Money, read_money, validate_currency


class Fund(models.Model):
    name = models.CharField(_("name"), unique=True)
    code = models.CharField(
        _("code in the library system"),
        blank=True,
        help_text=_("The MARC order field carries it in place of the name."),
    )
    budgets = models.TextField(
        _("yearly budget"),
        blank=True,
        help_text=_(
            "A line for each year, such as “2026: 12000”. It holds until a later year has a line."
        ),
    )
    currency = models.CharField(
        _("currency"), default=USUAL_CURRENCY, validators=[validate_currency]
    )
    active = models.BooleanField(_("takes new purchases"), default=True)
    subject_numbers = ArrayField(
        models.CharField(),
        verbose_name=_("subject numbers"),
        default=list,
        blank=True,
        help_text=_("Separated by commas. A subject number outranks the subject group."),
    )
    subject_groups = ArrayField(
        models.CharField(), verbose_name=_("subject groups"), default=list, blank=True
    )

    class Meta:
        ordering = ["name"]
        verbose_name = _("fund")
        verbose_name_plural = _("funds")

    def __str__(self) -> str:
        return self.name

    def budget_for(self, year: int) -> Money | None:
        budgets = self.budget_by_year()
        since = max((each for each in budgets if each <= year), default=None)
        return None if since is None else Money(budgets[since], self.currency)

    def budget_by_year(self) -> dict[int, Decimal]:
        budgets: dict[int, Decimal] = {}
        for line in filter(None, map(str.strip, self.budgets.splitlines())):
            found = re.fullmatch(r"(2[0-9]{3})\s*:\s*(.+)", line)
            if not found:
                message = gettext("“%(line)s” is not a year with an amount, such as “2026: 12000”.")
                raise ValidationError(message, params={"line": line})
            year, budget = int(found[1]), read_money(found[2])
            if year in budgets:
                raise ValidationError(gettext("%(year)s has two budgets.") % {"year": year})
            if budget.currency not in ("", self.currency):
                message = gettext("“%(line)s” is not in the fund's currency.")
                raise ValidationError(message, params={"line": line})
            budgets[year] = budget.amount
        return budgets

    def subjects(self, field: str) -> set[str]:
        """The subject numbers or groups, as they are compared. A file may give them as numbers."""
        return {str(each).strip().casefold() for each in getattr(self, field) or []} - {""}

    def clean(self) -> None:
        try:
            self.budget_by_year()
        except ValidationError as error:
            raise ValidationError({"budgets": error}) from error
        for other in Fund.objects.filter(active=True).exclude(pk=self.pk) if self.active else []:
            for field in ("subject_numbers", "subject_groups"):
                if shared := ", ".join(sorted(self.subjects(field) & other.subjects(field))):
                    message = gettext("The fund “%(fund)s” already pays for %(subjects)s.")
                    raise ValidationError({field: message % {"fund": other, "subjects": shared}})
