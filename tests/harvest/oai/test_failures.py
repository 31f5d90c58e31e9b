"""Whatever the server does, the client yields every record or says that it could not."""

import re
import socket
import threading
import time
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime

import pytest

from harvest import limits
from harvest.oai import Client, Incomplete, Unavailable, list_records
from harvest.oai.transport import Timeout, download
from sichtung.demo.oai import error
from sichtung.demo.server import Reply
from tests.harvest.servers import DAY, edit, oai_record, on_second_page
from tests.tools import free_port

ALL = list(range(1, 13))
ALWAYS = 10**6


def fetch(url, into=None, timeout=30):
    ids = [] if into is None else into
    for item in list_records(Client(url, "MARC21-xml", "dnb:wv:reiheO", timeout), DAY, DAY):
        ids.append(int(item.record.control("001")))
    return sorted(ids)


def without_record(number):
    pattern = rb"<record><header><identifier>[^<]*/%d<.*?</metadata></record>" % number
    return lambda reply: reply._replace(body=re.sub(pattern, b"", reply.body))


def closed_mid_page(reply):
    headers = {"Content-Length": str(len(reply.body)), "Connection": "close"}
    return Reply(reply.body[:3000], headers=headers)


FAULTS = {
    "502": Reply(b"<html>Bad Gateway</html>", 502),
    "404": Reply(b"", 404),
    "HTML with status 200": Reply(b"<!DOCTYPE html><html><body>Wartung<br></body></html>"),
    "text with status 200": Reply(b"Internal error"),
    "empty body": Reply(b""),
    "connection closed mid-page": closed_mid_page,
    "page cut off": lambda reply: Reply(reply.body[:3000]),
    "page cut off between records": lambda reply: Reply(reply.body.split(b"<resumptionToken")[0]),
    "expired token": error("badResumptionToken"),
    "no records for a token": error("noRecordsMatch"),
    "its own token": edit(b"|10<", b"|5<"),
    "token lost": lambda reply: Reply(re.sub(rb">dnb[^<]*\|10<", b"><", reply.body)),
    "record left out": without_record(7),
    "one record in place of another": edit(b"/7<", b"/6<"),
}


@pytest.mark.parametrize("times", [1, ALWAYS])
@pytest.mark.parametrize("fault", FAULTS)
def test_a_faulty_page_loses_nothing(server, fault, times):
    server.trouble = on_second_page(FAULTS[fault], times)
    assert sorted(set(fetch(server.url))) == ALL


@pytest.mark.parametrize("fault", ["page cut off", "expired token", "its own token"])
def test_a_server_without_a_count_loses_nothing_either(server, fault):
    trouble = on_second_page(FAULTS[fault], ALWAYS)
    uncounted = edit(b"completeListSize", b"other")
    server.trouble = lambda params, reply: uncounted(trouble(params, reply) or reply)
    assert fetch(server.url) == ALL


def test_a_good_day_takes_one_request_a_page(server):
    assert fetch(server.url) == ALL
    assert [each["verb"] for each in server.requests] == ["ListRecords"] * 3


def test_a_record_that_changes_during_the_harvest_does_not_hide_another(server):
    def leave_the_day(params, reply):
        server.records = [each for each in server.records if each.record_id != "2"]

    server.trouble = leave_the_day
    assert fetch(server.url) == ALL


def test_a_server_that_lists_a_record_twice_is_harvested(server):
    server.records.append(server.records[0])
    assert fetch(server.url) == ALL


def test_a_count_that_is_never_reached_leaves_the_day_incomplete(server):
    server.trouble = lambda params, reply: without_record(7)(reply)
    with pytest.raises(Incomplete, match="announced 12 records, but sent 11"):
        fetch(server.url)


@pytest.mark.parametrize("as_date", [False, True])
def test_retry_after_is_honoured(server, pauses, as_date):
    moment = format_datetime(datetime.now(UTC) + timedelta(seconds=90), usegmt=True)
    server.trouble = on_second_page(Reply(b"", 503, {"Retry-After": moment if as_date else "90"}))
    assert fetch(server.url) == ALL
    assert pauses == [pytest.approx(90, abs=30)]


def test_a_very_long_retry_after_ends_the_harvest(server, pauses):
    server.trouble = lambda params, reply: Reply(b"", 429, {"Retry-After": "86400"})
    with pytest.raises(Unavailable, match="wait 86400 s"):
        fetch(server.url)
    assert (pauses, len(server.requests)) == ([], 1)


def test_pauses_grow(server, pauses):
    server.trouble = on_second_page(FAULTS["502"], times=4)
    assert fetch(server.url) == ALL
    assert pauses == [0.5, 1, 2, 4]


@pytest.mark.parametrize(
    ("reply", "reason"),
    [
        (FAULTS["502"], "HTTP 502"),
        (FAULTS["404"], "HTTP 404"),
        (FAULTS["HTML with status 200"], "not an OAI-PMH list"),
        (error("cannotDisseminateFormat"), "cannotDisseminateFormat"),
    ],
)
def test_a_dead_server_is_given_up_soon(server, pauses, reply, reason):
    server.trouble = lambda params, _reply: reply
    with pytest.raises(Unavailable, match=reason):
        fetch(server.url)
    assert sum(pauses) < 5
    assert len(server.requests) <= 6


def test_an_unreachable_server_is_named_without_the_token_in_its_address(pauses):
    port = free_port()
    with pytest.raises(Unavailable) as raised:
        fetch(f"http://127.0.0.1:{port}/accessToken~secret/repository")
    expected = f"The OAI-PMH server 127.0.0.1:{port} cannot be harvested: Connection refused."
    assert str(raised.value) == expected


def test_a_page_that_times_out_is_asked_for_again(server):
    server.trouble = on_second_page(lambda reply: time.sleep(1.5))
    assert fetch(server.url, timeout=1) == ALL
    assert sum(each.get("resumptionToken", "").endswith("|5") for each in server.requests) > 1


def test_a_server_that_never_answers_is_given_up(pauses):
    with socket.create_server(("127.0.0.1", 0)) as silent, pytest.raises(Unavailable):
        fetch(f"http://127.0.0.1:{silent.getsockname()[1]}/", timeout=0.1)


def test_a_server_that_drips_bytes_meets_the_deadline():
    def drip():
        with listener.accept()[0] as connection:
            connection.sendall(b"HTTP/1.0 200 OK\r\n\r\n")
            while not done.wait(0.01):
                connection.sendall(b" ")

    done = threading.Event()
    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=drip, daemon=True).start()
        with pytest.raises(Timeout):
            download(f"http://127.0.0.1:{listener.getsockname()[1]}/", {}, 0.2)
        done.set()


def test_a_window_with_too_many_hits_is_halved_without_waiting(server, pauses):
    too_many = Reply(b"<html>Request Entity Too Large</html>", 413)
    server.trouble = lambda params, reply: too_many if b"completeListSize" in reply.body else None
    assert fetch(server.url) == ALL
    assert pauses == []


def test_a_page_past_the_size_limit_is_halved(server, monkeypatch):
    monkeypatch.setattr(limits, "PAGE", 3 * len(server.records[0].marcxml))
    assert fetch(server.url) == ALL


def poisoned(params, reply):
    return Reply(b"", 500) if b'"001">7<' in reply.body else None


@pytest.mark.parametrize("knows_get_record", [True, False])
def test_a_record_that_breaks_its_second_costs_only_that_second(server, knows_get_record):
    server.records.append(oai_record(13, second=7 * 600))
    server.trouble, server.knows_get_record = poisoned, knows_get_record
    ids = []
    with pytest.raises(Incomplete, match=r"01:10:00 UTC cannot be fetched \(HTTP 500"):
        fetch(server.url, ids)
    assert set(ids) == set(ALL) - {7} | ({13} if knows_get_record else set())


def test_a_record_that_breaks_only_lists_is_fetched_alone(server):
    server.knows_get_record = True
    server.trouble = lambda params, reply: params["verb"] != "GetRecord" and poisoned(params, reply)
    assert fetch(server.url) == ALL


@pytest.mark.parametrize("verbs", [["ListRecords"], ["ListRecords", "ListIdentifiers"]])
def test_a_day_that_fails_as_a_whole_is_not_tried_second_by_second(server, verbs):
    server.trouble = lambda params, reply: (
        params["verb"] in verbs and str(DAY) in params.get("from", "") and FAULTS["502"]
    )
    with pytest.raises(Incomplete, match="HTTP 502"):
        fetch(server.url)
    assert len(server.requests) < 300


def test_a_header_without_metadata_is_fetched_alone(server):
    server.knows_get_record = True
    server.trouble = on_second_page(
        edit(b"<metadata>%b</metadata>" % server.records[6].marcxml, b"")
    )
    assert fetch(server.url) == ALL


def test_a_server_that_knows_only_days_is_asked_for_days(server):
    server.trouble = lambda params, reply: "T" in params.get("from", "") and error("badArgument")
    assert fetch(server.url) == ALL


def test_an_empty_day_may_come_with_an_error_status(server):
    server.trouble = lambda params, reply: error("noRecordsMatch")._replace(status=422)
    assert fetch(server.url) == []


def test_a_real_page_is_read(server, corpus):
    page = (corpus / "dnb" / "oai" / "listrecords_zdb_marc21_2012.xml").read_bytes()
    server.trouble = lambda params, reply: Reply(page)
    first = Client(server.url, "MARC21-xml").first_page(0, 86_399)
    assert (len(first.items), first.token, first.size) == (50, "26476570_50", 809)
    assert first.items[0].datestamp == datetime(2012, 8, 2, 12, 48, 41, tzinfo=UTC)
    assert first.items[0].record.control("001") == "1024796043"


def test_a_count_that_the_server_revises_does_not_fail_the_day(server):
    def estimate(params, reply):
        return None if "resumptionToken" in params else edit(b'Size="12"', b'Size="15"')(reply)

    server.trouble = estimate
    assert fetch(server.url) == ALL
