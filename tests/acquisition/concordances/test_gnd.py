from datetime import UTC, datetime, timedelta

import pytest
from django.urls import reverse

from acquisition.concordances.matching import lookup
from acquisition.concordances.models import Concordance
from acquisition.concordances.upkeep import AuthoritySet, Change, Notice
from harvest.marc.build import marcxml
from sichtung.demo.oai import OaiRecord, OaiStandIn
from tests.factories import make_marcxml
from tests.tools import run_now


def authority(gnd_id, *lines, status="c"):
    head = [f"LDR 00000{status}z  a2200000nc 4500", "001 0123", f"035 __ $a (DE-588){gnd_id}"]
    return marcxml("\n".join([*head, *lines]))


NAMES = authority("11-1", "110 2_ $a Seenamt Süd", "410 1_ $a Seeland $g Kreis $b Seenamt")
REDIRECT = "682 __ $i Umlenkung $0 (DE-101)0456 $0 (DE-588)22-2"


@pytest.fixture
def bodies(db):
    concordance = Concordance.objects.create(key="bodies", name="Ämter", kind="body")
    concordance.entries.create(value="Unser Seenamt", gnd_id="11-1", targets=["Schwaben"])
    return concordance


@pytest.fixture
def refresh(tmp_path):
    def refresh(*records):
        (tmp_path / "gnd.xml").write_bytes(b"<collection>%b</collection>" % b"".join(records))
        return run_now("refresh_gnd", files=[str(tmp_path / "gnd.xml")])

    return refresh


def names(concordance):
    return dict(concordance.entries.values_list("value", "gnd_id"))


def test_names_come_and_go_with_the_record_and_local_ones_stay(bodies, refresh):
    assert refresh(NAMES, authority("99-9", "110 2_ $a Fremdes Amt")).state == "done"
    assert set(names(bodies)) == {"Unser Seenamt", "Seenamt Süd", "Seeland (Kreis). Seenamt"}
    assert lookup(bodies, "Seenamt Sued").targets == ["Schwaben"]
    refresh(authority("11-1", "110 2_ $a Gewässeramt", "410 2_ $a UNSER SEENAMT"))
    assert dict(bodies.entries.values_list("value", "origin")) == {
        "Unser Seenamt": "local",
        "Gewässeramt": "gnd",
    }


def test_the_same_record_again_changes_nothing(bodies, refresh):
    refresh(NAMES)
    bodies.entries.filter(value="Seenamt Süd").update(ignore=True)
    before = Change.objects.count()
    refresh(NAMES)
    assert Change.objects.count() == before


@pytest.mark.parametrize(
    "records",
    [
        [authority("11-1", "110 2_ $a Seenamt Süd", REDIRECT)],
        [authority("11-1", REDIRECT, status="x")],
        [authority("22-2", "035 __ $z (DE-588)11-1", "110 2_ $a Wasseramt")],
    ],
)
@pytest.mark.parametrize("origin", ["local", "gnd"])
def test_after_a_redirect_both_ids_match(bodies, refresh, records, origin):
    bodies.entries.update(origin=origin)
    refresh(*records)
    refresh(authority("22-2", "110 2_ $a Wasseramt"))
    for value in ("gnd:11-1", "gnd:22-2", "Wasseramt"):
        assert lookup(bodies, value).targets == ["Schwaben"]
    assert not Notice.objects.exists()


def test_a_redirects_target_may_come_first_in_the_file(bodies, refresh):
    refresh(authority("22-2", "110 2_ $a Wasseramt"), authority("11-1", REDIRECT, status="x"))
    assert names(bodies)["Wasseramt"] == "22-2"


def test_a_deletion_goes_on_the_worklist_once_and_removes_nothing(bodies, refresh, client, keeper):
    refresh(authority("11-1", "110 2_ $a !!!Gesperrt!!!Seenamt", "682 __ $i Loeschung"))
    refresh(authority("11-1", status="d"))
    assert names(bodies) == {"Unser Seenamt": "11-1"}
    assert "Unser Seenamt" in client.get(reverse("concordances:worklist")).text
    client.post(
        reverse("concordances:notice", args=[Notice.objects.get().pk]), {"choice": "remove"}
    )
    assert names(bodies) == {}
    assert Notice.objects.get().settled


def test_a_split_can_be_followed(bodies, refresh, client, keeper):
    refresh(authority("11-1", "682 __ $i Aufspaltung-mit-Teilumlenkung $0 (DE-588)33-3"))
    assert lookup(bodies, "gnd:33-3") is None
    client.post(
        reverse("concordances:notice", args=[Notice.objects.get().pk]), {"choice": "follow"}
    )
    assert lookup(bodies, "gnd:33-3").targets == ["Schwaben"]


def test_a_file_of_titles_is_refused(bodies, refresh):
    assert "holds no GND authority record" in refresh(make_marcxml()).error


def test_oai_goes_on_from_the_last_whole_day(bodies, settings):
    now = datetime.now(UTC)
    source = AuthoritySet.objects.get(key="bodies")
    records = [
        OaiRecord("0123", now - timedelta(days=2), NAMES, oai_set=source.oai_set),
        OaiRecord("11-1", now - timedelta(days=1), b"", deleted=True, oai_set=source.oai_set),
    ]
    with OaiStandIn(records) as server:
        settings.OAI_URL = server.url
        assert run_now("refresh_gnd").counts["added"] == 2
        server.requests.clear()
        assert run_now("refresh_gnd").state == "done"
    assert {request["from"][:10] for request in server.requests} == {str(now.date())}
    assert Notice.objects.get().kind == "deleted"
