"""Catalogues that misbehave. None of them may yield "not held" for a title that is held."""

import contextlib
import socket
import threading

import pytest

from acquisition.checks.check import check_cases
from acquisition.models import Case
from holdings.models import Catalogue
from sichtung.demo.server import Reply
from sichtung.demo.sru import envelope
from tests.factories import make_case, make_isbn, make_title
from tests.holdings.catalogues import catalogued
from tests.tools import free_port

DIAGNOSTIC = (
    b'<zs:diagnostics><diagnostic xmlns="http://www.loc.gov/zing/srw/diagnostic/">'
    b"<uri>info:srw/diagnostic/1/2</uri><message>Busy</message></diagnostic></zs:diagnostics>"
)


def count(number):
    return b"<zs:numberOfRecords>%d</zs:numberOfRecords>" % number


def held_books(sru, number):
    for n in range(number):
        sru.add(catalogued(f"020 __ $a {make_isbn(n)}"))
        make_case(make_title(f"020 __ $a {make_isbn(n)}"))


def results():
    return dict(check_cases(Case.objects.all()).results)


@pytest.mark.parametrize(
    ("reply", "finding"),
    [
        (envelope(count(0) + DIAGNOSTIC), "refused"),
        (envelope(count(7) + DIAGNOSTIC), "refused"),
        (envelope(DIAGNOSTIC), "refused"),
        (envelope(count(1) + b"<zs:recordData>%b</zs:recordData>" % DIAGNOSTIC), "refused"),
        (envelope(count(1) + b"<zs:recordData><dc><title/></dc></zs:recordData>"), "refused"),
        (envelope(count(3)), "cut_off"),
        (envelope(b""), "garbled"),
        (Reply(b"<!DOCTYPE html><html><body><p>Wartung<br></body></html>"), "garbled"),
        (Reply(b"<html><body>Wartung</body></html>"), "garbled"),
        (Reply(b""), "garbled"),
        (Reply(envelope(count(0)).body[:-20]), "garbled"),
        (Reply(envelope(count(0)).body, 500), "garbled"),
        (Reply(b"", 503), "garbled"),
        (Reply(b"", 429, {"Retry-After": "3600"}), "unreachable"),
        (Reply(b"<a>", headers={"Content-Length": "99", "Connection": "close"}), "unreachable"),
    ],
)
def test_a_bad_answer_is_failed_and_the_next_check_mends_it(sru, reply, finding):
    held_books(sru, 1)
    sru.meddle = lambda params: reply
    assert results() == {"failed": 1}
    assert Case.objects.get().last_check.finding == finding
    del sru.meddle
    assert results() == {"held": 1}


@pytest.mark.parametrize("trickles", [False, True])
def test_a_server_that_takes_too_long_is_failed(sru, settings, trickles):
    held_books(sru, 1)
    Catalogue.objects.update(timeout_seconds=1)
    done = threading.Event()

    def stall(server):
        with server.accept()[0] as connection, contextlib.suppress(OSError):
            connection.sendall(b"HTTP/1.1 200 OK\r\n\r\n" if trickles else b"")
            while not done.wait(0.1):
                connection.sendall(b" " if trickles else b"")

    with socket.create_server(("127.0.0.1", 0)) as server:
        settings.SRU_URL = f"http://127.0.0.1:{server.getsockname()[1]}/"
        threading.Thread(target=stall, args=[server], daemon=True).start()
        outcome = check_cases(Case.objects.all())
        done.set()
    assert list(outcome.failed.values()) == ["B3Kat cannot be reached (timeout, 1 s)"]


def test_a_server_that_is_down_is_an_outage(sru, settings):
    held_books(sru, 3)
    Catalogue.objects.update(batch_size=1)
    settings.SRU_URL = f"http://127.0.0.1:{free_port()}/"
    outcome = check_cases(Case.objects.all())
    assert outcome.has_outage
    assert list(outcome.failed.values()) == ["B3Kat cannot be reached (Connection refused)"] * 3


def test_a_broken_index_is_given_up_and_the_others_go_on(sru, monkeypatch):
    monkeypatch.setattr("acquisition.checks.check.CHUNK", 8)
    for word in "abcdefgh":
        make_case(make_title(f"245 10 $a Titel{word}"))
    held_books(sru, 2)
    sru.meddle = lambda params: "title" in params["query"] and Reply(b"", 500)
    assert results() == {"failed": 8, "held": 2}
    assert len(sru.requests) == 7


def test_a_hiccup_is_retried_at_once(sru):
    held_books(sru, 1)
    sru.meddle = lambda params: len(sru.requests) == 1 and Reply(b"", 503, {"Retry-After": "0"})
    assert results() == {"held": 1}


def test_isbns_are_batched_in_both_spellings_over_one_connection(sru):
    threads = set()
    sru.meddle = lambda params: threads.add(threading.current_thread())
    held_books(sru, 30)
    assert results() == {"held": 30}
    assert len(sru.requests) == 2 and len(threads) == 1
    assert sru.queries[0].startswith('marcxml.isbn="9783000000003" or marcxml.isbn="3000000003" or')
    assert all(request["maximumRecords"] == "30" for request in sru.requests)


def test_a_capped_page_is_continued_without_next_record_position(sru):
    held_books(sru, 7)
    sru.meddle = lambda params: params.update(maximumRecords="3")
    assert results() == {"held": 7}
    assert [request.get("startRecord") for request in sru.requests] == [None, "4", "7"]


def test_a_server_that_repeats_its_first_page_has_cut_the_list_off(sru):
    for owner in ("DE-19", "DE-20", "DE-12"):
        sru.add(catalogued(owners=[owner]))
    make_case()
    sru.meddle = lambda params: params.update(maximumRecords="2", startRecord="1")
    assert results() == {"failed": 1}
    assert Case.objects.get().last_check.finding == "cut_off"


def test_a_holding_before_the_cut_counts(sru):
    for owner in ("DE-12", "DE-19", "DE-20"):
        sru.add(catalogued(owners=[owner]))
    make_case()
    sru.meddle = lambda params: params.update(maximumRecords="2", startRecord="1")
    assert results() == {"held": 1}


@pytest.mark.parametrize("refusal", [envelope(DIAGNOSTIC), Reply(b"", 414), Reply(b"", 500)])
def test_a_batch_that_is_too_long_is_halved(sru, refusal):
    held_books(sru, 8)
    sru.meddle = lambda params: params["query"].count(" or ") > 3 and refusal
    assert results() == {"held": 8}
    assert len(sru.requests) == 6


def test_one_number_at_fault_fails_only_its_own_title(sru):
    held_books(sru, 8)
    sru.meddle = lambda params: make_isbn(5) in params["query"] and envelope(DIAGNOSTIC)
    assert results() == {"held": 7, "failed": 1}


def test_a_plain_zero_is_caught_by_the_control_isbn(sru):
    held_books(sru, 1)
    make_case(make_title(f"020 __ $a {make_isbn(99)}", "245 10 $a Unbekannt"))
    Catalogue.objects.update(control_isbn=make_isbn(0))
    assert results() == {"held": 1, "not_held": 1}
    sru.meddle = lambda params: envelope(count(0))
    assert results() == {"failed": 2}


def test_a_broad_search_is_narrowed_and_an_endless_one_fails(sru):
    title = "245 10 $a Allgemeine Geschichte Europas"
    for _ in range(5):
        sru.add(catalogued(title, "100 1_ $a Anders, Udo", owners=[]))
    Catalogue.objects.update(page_size=2, most_hits=4)
    narrowed = make_case(make_title(title))
    endless = make_case(make_title(title, without=["100"]))
    assert results() == {"not_held": 1, "failed": 1}
    assert sru.queries[1].endswith('and marcxml.creator="Muster"')
    assert Case.objects.get(pk=narrowed.pk).holdings == "not_held"
    assert Case.objects.get(pk=endless.pk).last_check.finding == "too_many"


def test_held_in_one_catalogue_stands_although_another_fails(sru):
    held_books(sru, 1)
    missing = make_case(make_title("245 10 $a Unbekannt"))
    missing.library.catalogues.add(Catalogue.objects.get(key="hebis"))
    sru.meddle = lambda params: "pica." in params["query"] and envelope(DIAGNOSTIC)
    assert results() == {"held": 1, "failed": 1}
