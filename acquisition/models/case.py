from django.conf import settings
from django.contrib.postgres.fields import ArrayField
from django.contrib.postgres.indexes import GinIndex
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from acquisition.models._copies import TitleCopies
from holdings.models import Holdings


class Case(TitleCopies):
    """A title in a workflow.

    Routing may change or remove a case only while it is not `touched`. Whoever changes the state,
    the assignee or the decision locks the row, raises `version` and appends an `Event`.
    """

    class State(models.TextChoices):
        OPEN = "open", _("Open")
        UNCLEAR = "unclear", _("Unclear")
        DEFERRED = "deferred", _("Deferred")
        BOUGHT = "bought", _("To be bought")
        REJECTED = "rejected", _("Rejected")
        NOT_OWED = "not_owed", _("Not owed")
        MOVED = "moved", _("Moved to another workflow")
        MERGED = "merged", _("Covered by another record")
        WITHDRAWN = "withdrawn", _("Withdrawn")
        SENT = "sent", _("Sent")
        DELIVERED = "delivered", _("Delivered")

    UNDECIDED = (State.OPEN, State.UNCLEAR, State.DEFERRED)

    title = models.ForeignKey("harvest.Title", models.PROTECT, related_name="cases", db_index=False)
    workflow = models.ForeignKey("acquisition.Workflow", models.PROTECT, related_name="cases")
    rule = models.ForeignKey("routing.Rule", models.SET_NULL, null=True, related_name="cases")
    library = models.ForeignKey("holdings.Library", models.PROTECT, related_name="cases")
    region = models.ForeignKey(
        "acquisition.Region", models.PROTECT, null=True, related_name="cases"
    )
    assignee = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="cases"
    )
    state = models.TextField(choices=State, default=State.OPEN)
    reason = models.TextField(default="")  # Why it is unclear, not owed or merged.
    doubt = models.TextField(default="")  # Why the rules are unsure. It outlasts being merged.
    touched = models.BooleanField(default=False)  # A person acted on it, or it joined a batch.
    flagged = models.BooleanField(default=False)  # The source deleted the title after that.
    version = models.PositiveIntegerField(default=0)
    created_at = models.DateTimeField(default=timezone.now)
    due_on = models.DateField()  # The title's day plus the workflow's grace period.
    appears_on = models.DateField(null=True)  # For an announcement, it stands in for that day.

    # What is owed can be the printed edition of an online title, with ISBNs found elsewhere.
    wants_print = models.BooleanField(default=False)
    print_isbns = ArrayField(models.TextField(), default=list)
    merged_into = models.ForeignKey("self", models.SET_NULL, null=True, related_name="merged")

    holdings = models.TextField(choices=Holdings, default=Holdings.UNCHECKED)
    checked_at = models.DateTimeField(null=True)
    last_check = models.ForeignKey("holdings.Check", models.SET_NULL, null=True, related_name="+")
    numbers = models.TextField(default="")  # As routed. If they change, the check is void.
    holdings_settled = models.BooleanField(default=False)  # A person overruled "possibly held".

    passed_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    decided_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    decided_at = models.DateTimeField(null=True)
    team = models.ForeignKey("dispatch.Team", models.PROTECT, null=True, related_name="cases")
    subject_number = models.TextField(default="")
    collection_focus = models.TextField(default="")
    stock_remarks = ArrayField(models.TextField(), default=list)
    remark = models.TextField(default="")
    urgent = models.BooleanField(default=False)
    second_form = models.BooleanField(default=False)  # Bought although another form is.
    fund = models.ForeignKey(
        "funds.Fund", models.PROTECT, null=True, related_name="cases", db_index=False
    )
    copies = models.PositiveSmallIntegerField(default=1, db_default=1)
    price = models.DecimalField(max_digits=11, decimal_places=2, null=True)  # Of one, as decided.
    currency = models.TextField(default="", db_default="")
    price_corrected = models.BooleanField(default=False, db_default=False)

    sent_at = models.DateTimeField(null=True)  # When it joined its first batch.
    delivered_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["title", "workflow"], name="case_once")]
        indexes = [
            models.Index(fields=["workflow", "state", "due_on"]),
            # The desk counts its folders from this index alone.
            models.Index(fields=["workflow", "assignee", "state", "holdings"]),
            # Sums of money. Most cases are no purchases, and routing need not index them.
            models.Index(
                fields=["fund", "decided_at"],
                condition=models.Q(fund__isnull=False),
                name="case_charged",
            ),
            models.Index(
                fields=["decided_by", "state", "decided_at"],
                condition=models.Q(decided_by__isnull=False),
                name="case_decided",
            ),
            # How the library has decided on a series or a publisher.
            GinIndex(
                fields=["title_publisher_keys", "title_series_keys"],
                condition=models.Q(state__in=["bought", "sent", "delivered", "rejected"]),
                name="case_names",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.workflow}: {self.title}"

    def get_state_display(self) -> str:  # type: ignore[no-redef]
        """Django's own translates every choice on each call, which a list does fifty times."""
        return str(_STATES.get(self.state, self.state))

    @property
    def is_exempt(self) -> bool:
        """Routing has set it aside for the register. Were it opened, that would be its doubt."""
        return self.state == self.State.NOT_OWED and bool(self.doubt) and self.reason == self.doubt


_STATES = dict(Case.State.choices)


class Event(models.Model):
    """What happened to a case. Rows are only ever added."""

    class Action(models.TextChoices):
        REROUTED = "rerouted", _("Routed again")
        LOOKED_UP = "looked_up", _("Publisher page look-up")
        MERGED = "merged", _("Covered by another record")
        WITHDRAWN = "withdrawn", _("Deleted by the source")
        INHERITED = "inherited", _("Taken over by a new record")
        SPLIT = "split", _("Split off from its group")
        BOUGHT = "bought", _("Bought")
        REJECTED = "rejected", _("Rejected")
        DEFERRED = "deferred", _("Deferred")
        NOTED = "noted", _("Remark saved")
        PASSED = "passed", _("Passed on")
        MOVED = "moved", _("Moved to another workflow")
        REOPENED = "reopened", _("Reopened")
        UNDONE = "undone", _("Undone")
        SETTLED = "settled", _("Settled")
        NOT_OWED = "not_owed", _("Not owed")
        HOLDINGS_SETTLED = "holdings_settled", _("Holdings settled")
        HANDED_ON = "handed_on", _("Handed on")
        SENT = "sent", _("Sent")
        REMINDED = "reminded", _("Reminder sent")
        LETTER_PRINTED = "letter_printed", _("Letter downloaded for the post")
        LETTER_MAILED = "letter_mailed", _("Letter sent by e-mail")
        PROMISED = "promised", _("Promised by")
        PROMISE_DROPPED = "promise_dropped", _("Promise removed")
        DELIVERED = "delivered", _("Delivered")

    case = models.ForeignKey(Case, models.CASCADE, related_name="events")
    at = models.DateTimeField(default=timezone.now)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    action = models.TextField(choices=Action)
    note = models.TextField(default="")
    details = models.JSONField(default=dict)
    # Shared by the events of one bulk decision.
    group = models.UUIDField(null=True, db_index=True)

    class Meta:
        ordering = ["id"]
        indexes = [
            # A replaced record's page finds its heir by this.
            models.Index(
                models.F("details__from_title"),
                condition=models.Q(action="inherited"),
                name="event_inherited",
            )
        ]

    def __str__(self) -> str:
        return f"{self.at:%Y-%m-%d %H:%M} {self.action}"
