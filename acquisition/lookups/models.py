from django.contrib.postgres.fields import ArrayField
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from acquisition.lookups.validators import validate_host, validate_patterns, validate_xpath

# Conditions on a case. Routing commits it a moment before the look-up sees it.
IS_JUDGED = Q(edition__seen_state=F("state"), edition__seen_record=F("title__content_hash"))
AWAITS_LOOKUP = Q(rule__lookup__isnull=False, touched=False) & ~IS_JUDGED


class PageLookup(models.Model):
    """Decides by the publisher's page whether the titles that a rule takes are owed."""

    key = models.SlugField(_("key"), unique=True)
    name = models.CharField(_("name"))
    rule = models.OneToOneField(
        "routing.Rule",
        models.CASCADE,
        verbose_name=_("rule"),
        related_name="lookup",
        help_text=_("This rule's cases stay unclear until their text type is known."),
    )
    enabled = models.BooleanField(
        _("read the pages"), default=True, help_text=_("Otherwise a person settles each case.")
    )
    hosts = ArrayField(
        models.CharField(validators=[validate_host]),
        verbose_name=_("hosts"),
        help_text=_(
            "No other host is ever asked, not even after a redirect. Separate with commas."
        ),
    )
    seconds_between = models.FloatField(
        _("seconds between requests"),
        default=5,
        validators=[MinValueValidator(0), MaxValueValidator(600)],
    )
    largest_page = models.PositiveIntegerField(
        _("largest page in kB"),
        default=2000,
        validators=[MinValueValidator(1), MaxValueValidator(20_000)],
    )
    number_patterns = models.TextField(
        _("document number in the address"),
        blank=True,
        validators=[validate_patterns],
        help_text=_("Records with the same number are one claim."),
    )
    area = models.CharField(
        _("part of the page"),
        blank=True,
        validators=[validate_xpath],
        help_text=_("An XPath expression such as //main. Without one, all but the menus is read."),
    )
    type_patterns = models.TextField(
        _("text type on the page"),
        validators=[validate_patterns],
        help_text=_("The first pattern that finds anything decides."),
    )
    isbn_patterns = models.TextField(
        _("print ISBN on the page"), blank=True, validators=[validate_patterns]
    )
    text_types = models.ForeignKey(
        "concordances.Concordance",
        models.PROTECT,
        verbose_name=_("list of text types"),
        related_name="lookups",
        help_text=_("Maps the publisher's wordings to text types."),
    )
    owed_types = ArrayField(
        models.CharField(),
        verbose_name=_("owed text types"),
        help_text=_("All other types of the list are set aside. Separate with commas."),
    )
    thesis_proves = models.BooleanField(
        _("a thesis note proves that the title is owed"),
        default=True,
        help_text=_("Field 502, unless it names a text type that is not owed."),
    )

    class Meta:
        ordering = ["name"]
        verbose_name = _("publisher page look-up")
        verbose_name_plural = _("publisher page look-ups")

    def __str__(self) -> str:
        return self.name


class Document(models.Model):
    """One work at the publisher, and what its page said. It can have several records."""

    class Status(models.TextChoices):
        WAITING = "waiting", _("The publisher's page has not been read yet.")
        READ = "read", _("The publisher's page was read.")
        NO_ADDRESS = "no_address", _("The record links to no page of the publisher.")
        UNREACHABLE = "unreachable", _("The publisher's page could not be reached.")
        MISSING = "missing", _("The publisher does not show this page.")
        FORBIDDEN = "forbidden", _("The publisher's robots.txt forbids reading the page.")
        ELSEWHERE = "elsewhere", _("The publisher's page redirects to somewhere else.")
        TOO_LARGE = "too_large", _("The publisher's page is too large.")
        NOT_HTML = "not_html", _("The publisher's address does not lead to a web page.")

    lookup = models.ForeignKey(PageLookup, models.CASCADE, related_name="documents")
    number = models.TextField()
    url = models.TextField(default="")
    status = models.TextField(choices=Status, default=Status.WAITING)
    detail = models.TextField(default="")
    tried_at = models.DateTimeField(null=True)
    wordings = ArrayField(models.TextField(), default=list)
    print_isbns = ArrayField(models.TextField(), default=list)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["lookup", "number"], name="document_once")]

    def __str__(self) -> str:
        return self.number


class Edition(models.Model):
    """Ties a case to its document. A case that differs from what was seen is judged again."""

    case = models.OneToOneField(
        "acquisition.Case", models.CASCADE, primary_key=True, related_name="edition"
    )
    document = models.ForeignKey(Document, models.CASCADE, related_name="editions")
    seen_state = models.TextField(default="")
    seen_record = models.TextField(default="")

    def __str__(self) -> str:
        return str(self.case)
