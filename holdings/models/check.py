from typing import Any

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from holdings.models.catalogue import Library


class Holdings(models.TextChoices):
    UNCHECKED = "unchecked", _("Not checked yet")
    HELD = "held", _("Held")
    POSSIBLY_HELD = "possibly_held", _("Possibly held")
    NOT_HELD = "not_held", _("Not held")
    FAILED = "failed", _("Check failed")


class Finding(models.TextChoices):
    """Why a check has its result. The labels are filled in with the catalogue or list."""

    OWNED = "owned", _("found in %(source)s")
    SIMILAR = "similar", _("%(source)s has a similar record")
    ON_REQUEST = "on_request", _("in %(source)s, but perhaps only for purchase on request")
    NO_INVENTORY = "no_inventory", _("in %(source)s, which does not say whether there is a copy")
    LIMITED = "limited", _("listed in %(source)s, but perhaps without access")
    SET_ONLY = "set_only", _("%(source)s has the set, but does not say who has its volumes")
    INCONCLUSIVE = "inconclusive", _("%(source)s has too many such titles to rule this one out")
    UNSEARCHABLE = "unsearchable", _("%(source)s has no index that could find this title")
    HELD_IN_PRINT = "held_in_print", _("the printed edition is held, according to %(source)s")
    HELD_ONLINE = "held_online", _("the online edition is held, according to %(source)s")
    OTHER_EDITION = "other_edition", _("another edition is held, according to %(source)s")
    OTHER_VOLUME = "other_volume", _("another volume is held, according to %(source)s")
    NOT_OWNER = "not_owner", _("in %(source)s, but not for this library")
    NOT_FOUND = "not_found", _("not found in %(source)s")
    UNREACHABLE = "unreachable", _("%(source)s cannot be reached")
    GARBLED = "garbled", _("%(source)s sent no SRU answer")
    REFUSED = "refused", _("%(source)s refused the query")
    CUT_OFF = "cut_off", _("%(source)s did not send all hits")
    TOO_MANY = "too_many", _("%(source)s has too many hits to compare")
    NO_CODE = "no_code", _("the settings of %(source)s lack a code for this library")
    NO_CATALOGUE = "no_catalogue", _("no catalogue is set for %(source)s")


FIELD_LABELS = {
    "dnb": _("DNB number"),
    "isbn": "ISBN",
    "issn": "ISSN",
    "doi": "DOI",
    "urn": "URN",
    "title": _("Title"),
    "creator": _("Creator"),
    "year": _("Year"),
    "publisher": _("Publisher"),
    "place": _("Place"),
    "edition": _("Edition"),
    "volume": _("Volume"),
    "extent": _("Extent"),
    "form": _("Form"),
}
_FORMS = {
    "online": _("Online"),
    "print": _("Printed"),
    "other": _("Other medium"),
}
_AGREEMENTS = {
    "different": (_("differs"), "error"),
    "similar": (_("similar"), "warning"),
    "same": (_("agrees"), "success"),
    "missing": (_("not comparable"), ""),
}


class Check(models.Model):
    """The answer to "does this library have this title?" at one time."""

    title = models.ForeignKey("harvest.Title", models.CASCADE, related_name="checks")
    library = models.ForeignKey("holdings.Library", models.PROTECT, related_name="checks")
    result = models.TextField(choices=Holdings)
    checked_at = models.DateTimeField(default=timezone.now)
    finding = models.TextField(choices=Finding, default="")
    source = models.TextField(default="")  # The name of the catalogue or list.
    detail = models.TextField(default="")  # What a failing catalogue said.
    record_id = models.TextField(default="")
    record_url = models.TextField(default="")
    score = models.PositiveSmallIntegerField(null=True)
    evidence = models.JSONField(default=list)  # `holdings.matching.evidence.Evidence`, as dicts.
    other_libraries = models.JSONField(default=list)  # ISILs.
    settled_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )

    def __str__(self) -> str:
        return self.summary()

    def summary(self) -> str:
        """The result and its evidence in a line of plain text, for mails and exports."""
        result = self.get_result_display()
        if self.settled_by_id:
            result = _("%(result)s, as decided by a person") % {"result": result}
        return f"{result}: {self.reason()}" if self.finding else result

    def reason(self) -> str:
        if not self.finding:
            return ""
        text = Finding(self.finding).label % {"source": self.source}
        detail = self.detail or self.record_id
        return f"{text} ({detail})" if detail else text

    def other_library_names(self) -> list[str]:
        known = Library.objects.in_bulk(self.other_libraries, field_name="isil")
        return [str(known.get(isil, isil)) for isil in self.other_libraries]

    def evidence_rows(self) -> list[dict[str, Any]]:
        """The fields that are not identical, the deviating ones first."""
        rows = (row for row in self.evidence if row["left"] != row["right"])
        order = list(_AGREEMENTS)
        return [_in_words(row) for row in sorted(rows, key=lambda r: order.index(r["agreement"]))]

    def identical_fields(self) -> list[str]:
        rows = (row for row in self.evidence if row["left"] == row["right"])
        return [str(FIELD_LABELS[row["field"]]) for row in rows]


def _in_words(row: dict[str, Any]) -> dict[str, Any]:
    agreement, tone = _AGREEMENTS[row["agreement"]]
    shown = row | {"label": FIELD_LABELS[row["field"]], "agreement": agreement, "tone": tone}
    if row["field"] == "form":
        shown |= {side: _FORMS.get(row[side], "") for side in ("left", "right")}
    return shown
