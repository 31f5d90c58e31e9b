from django.contrib.postgres.fields import ArrayField
from django.contrib.postgres.indexes import GinIndex
from django.contrib.postgres.search import SearchVector
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from harvest.marc.record import Record
from harvest.models._wide import WideModel

# Word searches must use this very expression, or they miss the index.
WORDS = SearchVector("words", config="simple")


class MediaType(models.TextChoices):
    MONOGRAPH = "monograph", _("Monograph")
    ARTICLE = "article", _("Article")
    ISSUE = "issue", _("Issue")
    WEBSITE = "website", _("Website")
    LOOSE_LEAF = "loose_leaf", _("Loose-leaf edition")
    JOURNAL = "journal", _("Journal")
    NEWSPAPER = "newspaper", _("Newspaper")
    SERIES = "series", _("Numbered series")
    YEARBOOK = "yearbook", _("Yearbook")
    SHEET_MUSIC = "sheet_music", _("Sheet music")
    AUDIOBOOK = "audiobook", _("Audiobook")
    MUSIC_RECORDING = "music_recording", _("Music recording")
    VIDEO = "video", _("Video")
    MAP = "map", _("Map")
    OTHER = "other", _("Other")


_MEDIA_TYPES = dict(MediaType.choices)


class Access(models.TextChoices):
    FREE = "free", _("Free")
    PAID = "paid", _("Paid")
    UNKNOWN = "unknown", _("Unknown")


class Level(models.TextChoices):
    SET = "set", _("Set")
    VOLUME = "volume", _("Volume with its own title")
    DEPENDENT = "dependent", _("Volume without its own title")


class Title(WideModel):
    """One publication, as mapped by `harvest.marc.fields` from the newest record seen."""

    source = models.ForeignKey("harvest.Source", models.PROTECT, related_name="titles")
    namespace = models.TextField()
    record_id = models.TextField()
    # The day it first came: that of the OAI datestamp, or of the import.
    day = models.DateField(default=timezone.localdate, db_index=True)
    datestamp = models.DateTimeField(null=True)
    changed_at = models.DateTimeField(null=True)
    content_hash = models.TextField(default="")
    # Replaced versions that no date tells from this one. They must not come back.
    replaced_hashes = ArrayField(models.TextField(), default=list)
    faults = ArrayField(models.TextField(), default=list)
    withdrawn = models.BooleanField(default=False)

    title = models.TextField()
    subtitle = models.TextField(default="")
    part = models.TextField(default="")
    responsibility = models.TextField(default="")
    people = models.JSONField(default=list)
    bodies = models.JSONField(default=list)
    places = ArrayField(models.TextField(), default=list)
    publishers = ArrayField(models.TextField(), default=list)
    year = models.SmallIntegerField(null=True)
    states = ArrayField(models.TextField(), default=list)
    edition = models.TextField(default="")
    extent = models.TextField(default="")
    pages = models.IntegerField(null=True)
    languages = ArrayField(models.TextField(), default=list)
    series = ArrayField(models.TextField(), default=list)
    issues = ArrayField(models.TextField(), default=list)
    issue_date = models.DateField(null=True)
    codes = ArrayField(models.TextField(), default=list)
    subject_groups = ArrayField(models.TextField(), default=list)
    main_subject_group = models.TextField(default="")
    isbns = ArrayField(models.TextField(), default=list)
    print_isbns = ArrayField(models.TextField(), default=list)
    online_isbns = ArrayField(models.TextField(), default=list)
    issns = ArrayField(models.TextField(), default=list)
    dois = ArrayField(models.TextField(), default=list)
    urns = ArrayField(models.TextField(), default=list)
    related_ids = ArrayField(models.TextField(), default=list)
    parallel_print = models.BooleanField(default=False)
    print_on_demand = models.BooleanField(default=False)
    media_type = models.TextField(choices=MediaType)
    online = models.BooleanField(default=False)
    carriers = ArrayField(models.TextField(), default=list)
    product_form = models.TextField(default="")
    access = models.TextField(choices=Access, default=Access.UNKNOWN)
    file_formats = ArrayField(models.TextField(), default=list)
    price = models.TextField(default="")
    licence = models.TextField(default="")
    series_titles = ArrayField(models.TextField(), default=list)
    series_statements = ArrayField(models.TextField(), default=list)
    host = models.TextField(default="")
    thesis = models.TextField(default="")
    links = models.JSONField(default=list)
    subjects = ArrayField(models.TextField(), default=list)
    keywords = ArrayField(models.TextField(), default=list)
    notes = ArrayField(models.TextField(), default=list)
    summary = models.TextField(default="")

    # With a default in the database, a column is added at once however many titles there are.
    level = models.TextField(choices=Level, default="", db_default="")
    parent_ids = ArrayField(models.TextField(), default=list, db_default=[])  # A set comes first.
    volume = models.TextField(default="", db_default="")  # Its numbering in the first parent.
    replaced_ids = ArrayField(models.TextField(), default=list, db_default=[])
    announced = models.BooleanField(default=False, db_default=False)
    announced_for = models.DateField(null=True)
    out_of_print = models.BooleanField(default=False, db_default=False)
    ceased = models.BooleanField(default=False, db_default=False)
    run = models.TextField(default="", db_default="")
    frequency = models.TextField(default="", db_default="")
    zdb_id = models.TextField(default="", db_default="")
    further_titles = ArrayField(models.TextField(), default=list, db_default=[])
    original_script = ArrayField(models.TextField(), default=list, db_default=[])
    ismns = ArrayField(models.TextField(), default=list, db_default=[])
    # Of several ISBNs the one that binding and prices belong to, and never that of the set.
    own_isbn = models.TextField(default="", db_default="")
    binding = models.TextField(default="", db_default="")
    prices = models.JSONField(default=list, db_default=[])
    price_amount = models.DecimalField(max_digits=11, decimal_places=2, null=True)  # To pay.
    price_currency = models.TextField(default="", db_default="")

    # From `harvest.marc.keys`.
    words = models.TextField(default="")
    place_keys = ArrayField(models.TextField(), default=list)
    publisher_keys = ArrayField(models.TextField(), default=list)
    body_keys = ArrayField(models.TextField(), default=list)
    series_keys = ArrayField(models.TextField(), default=list)
    isbn_keys = ArrayField(models.TextField(), default=list)
    jurisdiction_keys = ArrayField(models.TextField(), default=list)
    issuer_names = ArrayField(models.TextField(), default=list)

    class Meta:
        verbose_name = _("title")
        verbose_name_plural = _("titles")
        constraints = [
            models.UniqueConstraint(fields=["record_id", "namespace"], name="title_once")
        ]
        indexes = [
            GinIndex(WORDS, name="title_words"),
            GinIndex(
                fields=["isbns", "print_isbns", "online_isbns", "related_ids"], name="title_numbers"
            ),
            GinIndex(fields=["publisher_keys", "series_keys"], name="title_names"),
            GinIndex(
                fields=["parent_ids"], name="title_parents", condition=~models.Q(parent_ids=[])
            ),
        ]

    def __str__(self) -> str:
        return self.title or self.part or self.record_id

    def get_media_type_display(self) -> str:  # type: ignore[no-redef]
        """Django's own translates every choice on each call, which a list does fifty times."""
        return str(_MEDIA_TYPES.get(self.media_type, self.media_type))


class Unrouted(models.Model):
    """Added with every change of a title and removed by routing, so a crash between loses nothing.

    As a column it would make routing write every title and its indexes a second time.
    """

    title = models.OneToOneField(Title, models.CASCADE, primary_key=True)

    def __str__(self) -> str:
        return str(self.title)


class StoredRecord(models.Model):
    """The bulky part of a title, apart so that lists and rules read narrow rows."""

    title = models.OneToOneField(Title, models.CASCADE, primary_key=True, related_name="record")
    original = models.BinaryField()  # As delivered (MARCXML, ISO 2709 or Aleph), in zlib.
    text = models.TextField()  # `Record.as_text()`, for queries on any MARC field.

    def __str__(self) -> str:
        return str(self.title)

    def parse(self) -> Record:
        return Record.from_text(self.text)


class Tombstone(models.Model):
    """An id without a title: pruned here, or deleted by its source before the title ever came."""

    namespace = models.TextField()
    record_id = models.TextField()
    pruned = models.BooleanField(default=False)
    datestamp = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["record_id", "namespace"], name="tombstone_once")
        ]

    def __str__(self) -> str:
        return self.record_id
