"""Two earlier weeks of the demo's librarian, so that the ranking has something to learn from."""

import random
from datetime import date, timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from acquisition.funds.charging import Charge, charges
from acquisition.models import Case, Event
from acquisition.ranking.models import Ranking, Score
from acquisition.routing.route import route_pending
from acquisition.staff.people import usual_team
from harvest.marc.build import marcxml
from harvest.marc.xml import parse_xml, record_from_element
from harvest.models import Source, Title
from harvest.prepare import prepare
from harvest.readers import Item
from harvest.store import store
from jobs import runner
from sichtung.demo.titles import FIRST_ID, MADE_UP

HISTORY_ID = FIRST_ID + 1_000_000
_A_WEEK = 60
# Publishers and series of the demo's week, with the share of their titles that gets bought.
_OFFERS = [
    ("Berlin $b Spreebogen Wissenschaftsverlag", "Studien zur Gegenwart", 0.9),
    ("Göttingen $b Wallgraben & Söhne", "Forum Wissenschaft", 0.75),
    ("Heidelberg $b Neckarblick Verlag", "", 0.3),
    ("Bielefeld $b Edition Sparrenhof", "", 0.15),
    ("Leipzig $b Pleißenburg Verlag", "", 0.05),
    ("Frankfurt am Main $b Mainkai Fachmedien", "Grundlagen und Praxis", 0.0),
]
_TOPICS = [
    *(("100", "Urteilskraft"), ("300", "Stadtleben"), ("320", "Wahlrecht"), ("330", "Geldpolitik")),
    *(("340", "Mietrecht"), ("370", "Ganztagsschule"), ("943", "Hansestädte")),
]
_ANGLES = ["im Wandel", "in Europa", "nach 1945", "im Vergleich", "im Streit", "vor Ort"]


def make_up_history() -> None:
    """On the first start. The second week is ranked before it is decided, as it would have been."""
    user = User.objects.filter(username="librarian").first()
    if not user or Ranking.objects.exists() or Case.objects.exclude(decided_by=None).exists():
        return
    chance = random.Random(1)
    with transaction.atomic():
        for weeks_ago in (4, 3):
            day = timezone.localdate() - timedelta(weeks=weeks_ago)
            wanted = _offer_week(day, HISTORY_ID + _A_WEEK * weeks_ago, chance)
            if weeks_ago == 3:
                _rank()
            _decide(user, wanted, timedelta(weeks=weeks_ago - 1))
        _rank()


def _offer_week(day: date, first_id: int, chance: random.Random) -> dict[int, bool]:
    """The new titles, and whether each will be bought."""
    items, wanted = [], []
    for number in range(_A_WEEK):
        imprint, series, share = _OFFERS[number % len(_OFFERS)]
        group, topic = _TOPICS[number % len(_TOPICS)]
        notation = f"""LDR 00000nam a2200000uc 4500
            001 {first_id + number}
            005 {day:%Y%m%d}090000.0
            007 cr||||||||||||
            008 {day:%y%m%d}s{day.year}    gw |||||o|||| 00||||ger
            020 __ $c EUR {19 + number * 7 % 60}.00 (DE)
            082 74 $a {group} $2 23sdnb
            245 10 $a {topic} {chance.choice(_ANGLES)}
            264 _1 $a {imprint} $c {day.year}
            300 __ $a Online-Ressource, {chance.randrange(64, 520)} Seiten
            {f"490 0_ $a {series}" if series and chance.random() < 0.6 else ""}
            500 __ $a Lizenzpflichtig
            500 __ $a {MADE_UP}"""
        items.append(Item(marcxml(notation), lambda xml: record_from_element(parse_xml(xml))))
        wanted.append(chance.random() < share)
    ids = sorted(store(Source.objects.get(key="O"), prepare(items)).title_ids)
    Title.objects.filter(pk__in=ids).update(day=day)
    route_pending()
    return dict(zip(ids, wanted, strict=True))


def _decide(user: User, wanted: dict[int, bool], ago: timedelta) -> None:
    cases = Case.objects.filter(title__in=wanted, assignee=user).select_related("workflow")
    start, events = timezone.now() - ago, []
    Score.objects.filter(case__in=cases).update(scored_at=start)
    charged = charges(cases, Charge(), "")
    for seconds, case in enumerate(cases, 1):
        moment, is_bought = start + timedelta(seconds=seconds), wanted[case.title_id]
        team = usual_team(user, case.workflow)
        order = {"state": "sent", "team": team, "sent_at": moment} | charged[case.pk]
        decided = {"state": "rejected", "touched": True, "decided_by": user, "decided_at": moment}
        Case.objects.filter(pk=case.pk).update(**decided | (order if is_bought else {}))
        action, details = ("bought", {"to": str(team)}) if is_bought else ("rejected", {})
        events.append(Event(case=case, at=moment, user=user, action=action, details=details))
    Event.objects.bulk_create(events)


def _rank() -> None:
    runner.execute(runner.create_inline("rank_titles", {}))
