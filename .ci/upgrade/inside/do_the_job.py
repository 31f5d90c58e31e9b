"""A library's week with a release: harvest, import, check, decide, mail and edit."""

import tempfile
from pathlib import Path

from django.contrib.auth.models import User
from django.core.management import call_command

from acquisition.concordances import changes
from acquisition.concordances.models import Entry
from acquisition.concordances.upkeep import Change
from acquisition.dispatch.models import Batch
from acquisition.models import Case
from acquisition.review.decisions import Action, Decision, decide
from acquisition.review.models import SavedSearch
from acquisition.routing.models import Rule
from harvest.marc.build import marcxml
from jobs.models import Schedule
from sichtung.demo.pipeline import demo_library

RECORD = """LDR 00000nam a2200000uc 4500
001 9900009001
003 DE-101
007 tu
044 __ $c XA-DE-BY
100 1_ $a Größl, Änne $4 aut
245 10 $a Über Zäune & Grenzen $b ein erfundener Titel
264 _1 $a Passau $b Erfundener Verlag $c 2026"""
LIST = "value;maps to\nErfundener Verlag;Niederbayern\nVahlen;Schwaben\n"


def main() -> None:
    with demo_library([]), tempfile.TemporaryDirectory() as folder:
        records, publishers = Path(folder, "records.xml"), Path(folder, "publishers.csv")
        records.write_bytes(marcxml(RECORD))
        publishers.write_text(LIST, "utf-8")
        call_command("import_records", records)
        call_command("check_holdings", "--now")
        _decide()
        call_command("send_batches", "--now")
        call_command("import_concordance", "publishers", publishers)
        _edit()
    mailed = set(Batch.objects.filter(state="sent").values_list("workflow__key", flat=True))
    assert mailed >= {"purchase", "deposit", "official"}, f"only {mailed} were mailed"
    assert Case.objects.filter(state="open", touched=False).exists(), "no case was left open"


def _decide() -> None:
    librarian, colleague, claims = map(_user, ("librarian", "science", "claims"))
    decisions = [
        *[Decision(Action.BUY, "Für den Lesesaal;\n„zweifach“", subject_number="12")] * 3,
        *[Decision(Action.REJECT, "Zu speziell")] * 2,
        Decision(Action.DEFER),
        Decision(Action.PASS, "Eher Ihr Fach", colleague=colleague),
        Decision(Action.NOTE, "Rezension abwarten"),
    ]
    offered = Case.objects.filter(workflow__key="purchase", state="open", holdings="not_held")
    for case, decision in zip(offered.order_by("pk")[: len(decisions)], decisions, strict=True):
        decide(case.pk, librarian, decision)
    claimed = Case.objects.filter(workflow__key="deposit", state="sent").earliest("pk")
    decide(claimed.pk, claims, Decision(Action.NOT_OWED, "Der Verlag ist umgezogen"))


def _edit() -> None:
    keeper = _user("keeper")
    unwanted = Entry.objects.get(concordance__key="publishers", value="Hanser")
    changes.apply(changes.Plan(removed=[unwanted]), Change.Via.IMPORT, keeper)
    rule = Rule.objects.get(key="old")
    rule.query, rule.changed_by = "age>18", keeper
    rule.save()
    Rule(key="own", name="Eigene Regel", position=5, query="publisher=Zuschussverlag").save()
    Schedule.objects.filter(kind="harvest").update(weekdays="12345")
    SavedSearch.objects.create(user=_user("librarian"), desk="purchase", name="Adel", params="q=a")


def _user(name: str) -> User:
    return User.objects.get(username=name)
