"""Real records through all five stages."""

import pytest
from django.core.management import call_command
from django.urls import reverse

from acquisition.models import Case
from harvest.models import Title
from sichtung.demo.oai import OaiStandIn
from sichtung.demo.sru import SruStandIn
from tests.factories import make_user
from tests.pipeline.world import SET_UP, held_by, mailed_ids, oai_records


@pytest.mark.django_db
def test_real_records_go_from_the_harvest_to_a_mailbox(dnb_xml_files, settings, smtp, client):
    records = oai_records(dnb_xml_files)
    held = records[::4]
    call_command("shell", verbosity=0, command=SET_UP)
    librarian = make_user(media_types=["monograph"])

    with OaiStandIn(records) as dnb, SruStandIn(held_by("DE-12", r) for r in held) as catalogue:
        settings.OAI_URL, settings.SRU_URL = dnb.url, catalogue.url
        call_command("harvest")
        call_command("check_holdings")
        client.force_login(librarian)
        bought, rejected = librarian.cases.filter(holdings="not_held").order_by("pk")[:2]
        for case, action in ((bought, "buy"), (rejected, "reject")):
            fields = {"action": action, "version": case.version}
            client.post(reverse("review:decide", args=[case.pk]), fields)
        call_command("send_batches")
        call_command("send_batches")

    assert Title.objects.count() == len(records) > 700
    assert sum("resumptionToken" in request for request in dnb.requests) >= 12
    found = Case.objects.filter(title__record_id__in=[r.record_id for r in held], wants_print=False)
    assert {case.holdings for case in found.exclude(title__isbns=[])} == {"held"}
    claims = Case.objects.filter(workflow__kind="claim", state__in=["open", "sent"])
    owed = [case.title.record_id for case in claims.exclude(holdings="held")]
    assert len(owed) > 10
    assert mailed_ids(smtp.messages) == dict.fromkeys([bought.title.record_id, *owed], 1)
    assert any("PV_obb_" in message["Subject"] for message in smtp.messages)
