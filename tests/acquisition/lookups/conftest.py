import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from acquisition.lookups.models import PageLookup
from acquisition.routing.route import route_pending
from tests.factories import make_title


class Site(ThreadingHTTPServer):
    """A publisher on loopback. `pages` maps a path to its body, or to (status, headers, body)."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.host = f"127.0.0.1:{self.server_port}"
        self.url = f"http://{self.host}"
        self.pages, self.asked = {}, []


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        page = self.server.pages.get(self.path, (404, {}, ""))
        status, headers, body = page if isinstance(page, tuple) else (200, {}, page)
        self.send_response(status)
        for name, value in ({"Content-Type": "text/html"} | headers).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body if isinstance(body, bytes) else body.encode())

    def log_message(self, *arguments):
        pass


def serve():
    with Site() as site:
        threading.Thread(target=site.serve_forever, args=[0.01], daemon=True).start()
        yield site
        site.shutdown()


site = pytest.fixture(serve, name="site")
other_site = pytest.fixture(serve, name="other_site")


@pytest.fixture
def lookup(db, site):
    """The starter's look-up, pointed at the site."""
    PageLookup.objects.update(hosts=[site.host], seconds_between=0)
    return PageLookup.objects.get(key="grin")


@pytest.fixture
def arrive(lookup, site):
    """Routes a new GRIN record and returns its case."""

    def arrive(*lines, path="/document/7"):
        link = f"856 4_ $u {site.url}{path} $x Verlag" if path else "856 4_ $q application/pdf"
        title = make_title("264 _1 $a München $b GRIN Verlag", "925 p_ $a pd", link, *lines)
        route_pending()
        return title.cases.get()

    return arrive
