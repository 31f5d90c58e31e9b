from collections.abc import Callable, Iterable
from urllib.parse import quote

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from harvest.marc.numbers import isbn13
from holdings.matching.compare import DEFAULT_LIMITS, Limits
from holdings.matching.description import SCHEMES
from holdings.sru.owners import parse_codes, parse_isils, parse_places, split_isils

_POSITIVE = [MinValueValidator(1)]


def validate_places(text: str) -> None:
    _validate(parse_places, text, _("“%(text)s” is not a field and subfield such as 049$a."))


def validate_codes(text: str) -> None:
    _validate(parse_codes, text, _("“%(text)s” is not a line such as UBR01 = DE-355."))


def validate_isils(text: str) -> None:
    _validate(parse_isils, text, _("“%(text)s” is not an ISIL such as DE-19-1."))


def validate_isbn(text: str) -> None:
    if not isbn13(text):
        raise ValidationError(_("“%(text)s” is not a valid ISBN."), params={"text": text})


def _validate(parse: Callable[[str], object], text: str, message: StrOrPromise) -> None:
    try:
        parse(text)
    except ValueError as error:
        raise ValidationError(message, params={"text": str(error)}) from error


def _index(label: StrOrPromise) -> "models.CharField[str, str]":
    return models.CharField(label, blank=True, validators=[RegexValidator(r"^[\w.-]+\Z")])


class Catalogue(models.Model):
    """An SRU server, with all that differs from one to the next."""

    key = models.SlugField(_("key"), unique=True)
    name = models.CharField(_("name"))
    url = models.URLField(_("SRU address"))
    version = models.CharField(
        _("SRU version"), default="1.1", choices=[(each, each) for each in ("1.1", "1.2", "2.0")]
    )
    schema = models.CharField(
        _("record schema"),
        default="marcxml",
        help_text=_("The catalogue's name for MARCXML or PICA XML."),
    )
    record_url = models.CharField(
        _("address of a record"),
        blank=True,
        validators=[RegexValidator(r"^https?://\S*\{id\}")],
        help_text=_("A web address in which {id} stands for the record's id."),
    )

    dnb_index = _index(_("DNB number"))
    isbn_index = _index("ISBN")
    issn_index = _index("ISSN")
    doi_index = _index("DOI")
    urn_index = _index("URN")
    title_index = _index(_("title"))
    creator_index = _index(_("creator"))
    body_index = _index(_("corporate body"))

    owner_fields = models.CharField(
        _("fields that name the owners"),
        default="049$a",
        validators=[validate_places],
        help_text=_("One or several, such as 049$a 924$b."),
    )
    owner_codes = models.TextField(
        _("codes for ISILs"),
        blank=True,
        validators=[validate_codes],
        help_text=_("One a line, such as UBR01 = DE-355. The code * stands for all others."),
    )
    codes_only = models.BooleanField(
        _("names owners only by codes"),
        default=False,
        help_text=_("A check then fails for a library that has no code here."),
    )

    pause_ms = models.PositiveIntegerField(
        _("pause between requests in ms"), default=500, help_text=_("Holds across all workers.")
    )
    batch_size = models.PositiveSmallIntegerField(
        _("numbers in a query"), default=25, validators=_POSITIVE
    )
    page_size = models.PositiveSmallIntegerField(
        _("records in an answer"), default=30, validators=_POSITIVE
    )
    most_hits = models.PositiveSmallIntegerField(
        _("most hits to read"),
        default=600,
        validators=_POSITIVE,
        help_text=_("A search with more hits fails, unless the title is among those read."),
    )
    timeout_seconds = models.PositiveSmallIntegerField(
        _("timeout in seconds"), default=15, validators=_POSITIVE
    )
    control_isbn = models.CharField(
        _("control ISBN"),
        blank=True,
        validators=[validate_isbn],
        help_text=_("Known to be in the catalogue. An ISBN search that misses it has failed."),
    )
    controls = models.JSONField(default=list, editable=False)  # See `holdings.controls`.
    asked_at = models.DateTimeField(null=True, editable=False)

    class Meta:
        ordering = ["name"]
        verbose_name = _("catalogue")
        verbose_name_plural = _("catalogues")

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        if not (self.title_index or any(self.index_for(scheme) for scheme in SCHEMES)):
            raise ValidationError(_("Name at least one index to search."))

    @property
    def address(self) -> str:
        return settings.SRU_URL or self.url

    def index_for(self, scheme: str) -> str:
        return str(getattr(self, f"{scheme}_index"))

    def link_to(self, record_id: str) -> str:
        return self.record_url.replace("{id}", quote(record_id, safe="")) if record_id else ""


class Library(models.Model):
    isil = models.CharField("ISIL", unique=True)
    name = models.CharField(_("name"))
    branch_isils = models.CharField(
        _("ISILs of branches"),
        blank=True,
        validators=[validate_isils],
        help_text=_("What these hold counts as held. Separate them with commas or spaces."),
    )
    catalogues = models.ManyToManyField(
        Catalogue, verbose_name=_("catalogues"), related_name="libraries"
    )
    journal_catalogues = models.ManyToManyField(
        Catalogue,
        verbose_name=_("catalogues for journals"),
        blank=True,
        related_name="journal_libraries",
        help_text=_("Without a choice, journals are looked up where books are."),
    )
    same_from = models.PositiveSmallIntegerField(
        _("score for “held”"),
        default=DEFAULT_LIMITS.same,
        validators=[MaxValueValidator(100)],
        help_text=_("From 0 to 100, for records that share no number with the title."),
    )
    possible_from = models.PositiveSmallIntegerField(
        _("score for “possibly held”"), default=DEFAULT_LIMITS.possible
    )

    class Meta:
        ordering = ["name"]
        verbose_name = _("library")
        verbose_name_plural = _("libraries")

    def __str__(self) -> str:
        return f"{self.name} ({self.isil})"

    def clean(self) -> None:
        if (self.possible_from or 0) > (self.same_from or 0):
            raise ValidationError(_("“Possibly held” cannot need a higher score than “held”."))

    @property
    def limits(self) -> Limits:
        return Limits(self.same_from, self.possible_from)

    def is_among(self, isils: Iterable[str]) -> bool:
        """Itself or one of its branches."""
        own = {isil.casefold() for isil in (self.isil, *split_isils(self.branch_isils))}
        return any(isil.casefold() in own for isil in isils)

    def catalogues_for(self, *, serial: bool) -> list[Catalogue]:
        for_journals = list(self.journal_catalogues.all()) if serial else []
        return for_journals or list(self.catalogues.all())
