import gzip
import time

import pytest

from acquisition.lookups.visitor import NotRead, Visitor, is_listed


def fetch(site, path="/a", seconds=0):
    visitor = Visitor([site.host], seconds, largest_page=1000)
    with visitor.session:
        return visitor.fetch(site.url + path)


def status(site, path="/a"):
    with pytest.raises(NotRead) as failure:
        fetch(site, path)
    return failure.value.status


def redirect(url):
    return 301, {"Location": url}, ""


def test_an_old_address_is_followed(site):
    site.pages = {"/a": redirect("b"), "/b": "here"}
    assert fetch(site).body == b"here"
    assert site.asked == ["/robots.txt", "/a", "/b"]


@pytest.mark.parametrize("path", ["/a", "/robots.txt"])
def test_a_redirect_never_leads_to_an_unlisted_host(site, other_site, path):
    site.pages = {path: redirect(other_site.url + "/a")}
    assert status(site) == "elsewhere"
    assert other_site.asked == []


@pytest.mark.parametrize(
    ("url", "listed"),
    [
        ("https://Verlag.example:443/a", True),
        ("https://verlag.example.other.example/a", False),
        ("https://verlag.example@other.example/a", False),
        ("https://verlag.example:8443/a", False),
        ("ftp://verlag.example/a", False),
        ("https://[verlag.example/a", False),
    ],
)
def test_only_the_very_host_is_listed(url, listed):
    assert is_listed(url, ["verlag.example"]) == listed


def test_robots_txt_holds_after_a_redirect_too(site):
    site.pages = {"/robots.txt": "User-agent: *\nDisallow: /*/closed", "/a": redirect("/x/closed")}
    assert status(site) == "forbidden"
    assert "/x/closed" not in site.asked


def test_without_an_answer_for_robots_txt_no_page_is_asked_for(site):
    site.pages = {"/robots.txt": (503, {}, ""), "/a": "page"}
    assert status(site) == "unreachable"
    assert site.asked == ["/robots.txt"]


@pytest.mark.parametrize(("robots", "wait"), [("", 20), ("User-agent: *\nCrawl-delay: 90", 90)])
def test_requests_are_spaced_out(site, monkeypatch, robots, wait):
    pauses = []
    monkeypatch.setattr(time, "sleep", pauses.append)
    monkeypatch.setattr(time, "monotonic", lambda: 1000.0)
    site.pages = {"/robots.txt": robots, "/a": redirect("/b"), "/b": "page"}
    fetch(site, seconds=20)
    assert pauses == [wait, wait]


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("x" * 1001, "too_large"),
        ((200, {"Content-Encoding": "gzip"}, gzip.compress(b"x" * 100_000)), "too_large"),
        ((200, {"Content-Type": "application/pdf"}, "%PDF"), "not_html"),
        ((200, {"Content-Length": "900"}, "cut off"), "unreachable"),
        ((429, {}, ""), "unreachable"),
        ((404, {}, ""), "missing"),
        (redirect("/a"), "elsewhere"),
    ],
)
def test_what_is_not_a_whole_page_is_not_read(site, page, expected):
    site.pages = {"/a": page}
    assert status(site) == expected
