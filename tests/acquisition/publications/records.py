"""Records that belong together."""

from django.utils import timezone

from acquisition.models import Case
from acquisition.routing.route import route_pending
from harvest.models import Title, Unrouted
from tests.acquisition.dispatch.support import send, times_mailed
from tests.acquisition.routing.helpers import BAVARIA, PRINT, imprint
from tests.factories import make_isbn

ISBN, OTHER_ISBN, THIRD_ISBN = map(make_isbn, (71, 72, 73))
BOOK = [PRINT, f"020 __ $a {ISBN}", "300 __ $a 240 Seiten", "856 42 $u https://verlag.example/i"]
OWED = [BAVARIA, imprint("Passau")]
PDF = [f"020 __ $a {OTHER_ISBN}", f"776 08 $n Druck-Ausgabe $z {ISBN}", "925 r_ $a pd"]
EPUB = [f"020 __ $a {THIRD_ISBN}", "856 4_ $q application/epub+zip"]


def states(*titles):
    return [[case.state for case in title.cases.order_by("pk")] for title in titles]


def withdraw(title):
    Title.objects.filter(pk=title.pk).update(withdrawn=True)
    Unrouted.objects.create(title=title)
    route_pending()


def mailed(smtp):
    """Sends all that can go, and returns the ids in all mails so far."""
    Case.objects.update(holdings="not_held", checked_at=timezone.now())
    assert send(now=True).error == ""
    return sorted(times_mailed(smtp.messages).elements())
