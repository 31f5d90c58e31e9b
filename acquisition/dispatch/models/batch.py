from datetime import date
from email.utils import make_msgid, parseaddr

from django.conf import settings
from django.contrib.auth.models import User
from django.contrib.postgres.fields import ArrayField
from django.db import models, transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from acquisition.staff.wording import reminder_name
from jobs.mail import recipients_for


def new_message_id() -> str:
    domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2]
    return make_msgid(domain=domain if domain and domain.isascii() else "localhost")


class Batch(models.Model):
    """One mail in the outbox. Its content never changes once it is created."""

    class State(models.TextChoices):
        WAITING = "waiting", _("Waiting")
        SENDING = "sending", _("Being sent")
        SENT = "sent", _("Sent")
        WRITTEN = "written", _("Written to a file")
        REFUSED = "refused", _("Refused")
        UNKNOWN = "unknown", _("Delivery unknown")
        CONFIRMED = "confirmed", _("Receipt confirmed")
        TAKEN_BACK = "taken_back", _("Taken back")

    UNDER_WAY = (State.WAITING, State.SENDING)
    IN_TROUBLE = (State.REFUSED, State.UNKNOWN)
    NOT_OUT = (State.REFUSED, State.WRITTEN)  # And not on its way either.
    ARRIVED = (State.SENT, State.CONFIRMED)

    team = models.ForeignKey("dispatch.Team", models.PROTECT, related_name="batches")
    workflow = models.ForeignKey("acquisition.Workflow", models.PROTECT, related_name="batches")
    region = models.ForeignKey("acquisition.Region", models.PROTECT, null=True, related_name="+")
    round = models.PositiveSmallIntegerField(default=1)  # 2 and 3 are reminders.
    copy_of = models.ForeignKey("self", models.PROTECT, null=True, related_name="copies")
    run = models.ForeignKey("jobs.Run", models.SET_NULL, null=True, related_name="batches")
    created_at = models.DateTimeField(default=timezone.now)

    message_id = models.TextField(unique=True, default=new_message_id)
    to = models.TextField(default="", db_default="")  # A publisher. Empty in a mail to the team.
    reply_to = models.TextField(default="", db_default="")
    name = models.TextField()
    subject = models.TextField()
    text = models.TextField()
    html = models.TextField()
    urgent = models.BooleanField(default=False)
    title_count = models.PositiveIntegerField()

    state = models.TextField(choices=State, default=State.WAITING, db_index=True)
    attempts = models.PositiveIntegerField(default=0)
    next_try_at = models.DateTimeField(default=timezone.now)
    reply = models.TextField(default="")  # What went wrong last, in the server's words.
    accepted = ArrayField(models.TextField(), default=list)  # Addresses that have the mail.
    refused = models.JSONField(default=dict)  # Addresses refused for good, with the replies.
    sent_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]
        verbose_name = _("mail")
        verbose_name_plural = _("mails")

    def __str__(self) -> str:
        return self.name

    @property
    def recipients(self) -> list[str]:
        return recipients_for([self.to]) if self.to else self.team.recipients

    @property
    def is_imminent(self) -> bool:
        return self.state in self.UNDER_WAY and self.next_try_at <= timezone.now()

    @property
    def can_be_split(self) -> bool:
        is_unsent = self.state == self.State.REFUSED and not self.accepted
        return is_unsent and self.lines.count() > 1

    @property
    def tone(self) -> str:
        if self.state in self.IN_TROUBLE:
            return "error"
        if self.state in self.ARRIVED:
            return "warning" if self.refused and self.state == self.State.SENT else "success"
        return "warning" if self.reply or self.state == self.State.WRITTEN else "info"

    @transaction.atomic
    def move_to(self, state: str, reply: str = "", user: User | None = None) -> None:
        """Saves how the delivery stands, and adds that to the history."""
        self.state, self.reply = state, reply
        if state in self.ARRIVED:
            self.sent_at = timezone.now()
        changing = ["state", "attempts", "next_try_at", "reply", "accepted", "refused", "sent_at"]
        self.save(update_fields=changing)
        self.steps.create(state=state, reply=reply, user=user)


class Line(models.Model):
    """A case in a batch. A copy of a batch, or a letter by e-mail, has no lines of its own."""

    batch = models.ForeignKey(Batch, models.CASCADE, related_name="lines")
    case = models.ForeignKey(
        "acquisition.Case", models.PROTECT, related_name="lines", db_index=False
    )
    round = models.PositiveSmallIntegerField()
    # For a claim, the letter that lists it. A person can print that anew, or e-mail it.
    reference = models.TextField(default="", db_default="")
    printed_at = models.DateTimeField(null=True)
    mailed_in = models.ForeignKey(Batch, models.SET_NULL, null=True, related_name="mailed_lines")

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["case", "round"], name="each_title_once")]

    def __str__(self) -> str:
        return f"{self.batch}: {self.case}"

    @property
    def letter_name(self) -> str:
        return reminder_name(self.round) or str(_("First letter"))

    @property
    def letter_day(self) -> date:
        if self.mailed_in:
            return timezone.localdate(self.mailed_in.created_at)
        first = self.case.sent_at if self.round == 1 else None
        return timezone.localdate(self.printed_at or first or self.batch.created_at)


class Attachment(models.Model):
    batch = models.ForeignKey(Batch, models.CASCADE, related_name="attachments")
    name = models.TextField()
    content_type = models.TextField()
    size = models.PositiveIntegerField()
    content = models.BinaryField(null=True)  # Dropped when it is old.

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name


class Step(models.Model):
    """The history of a batch: a state that it entered."""

    batch = models.ForeignKey(Batch, models.CASCADE, related_name="steps")
    at = models.DateTimeField(default=timezone.now)
    state = models.TextField(choices=Batch.State)
    reply = models.TextField(default="")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.at:%Y-%m-%d %H:%M} {self.state}"
