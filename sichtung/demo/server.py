"""A small HTTP server on loopback, the base of the stand-ins."""

import threading
from abc import ABC, abstractmethod
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any, NamedTuple, Self
from urllib.parse import parse_qsl, urlsplit


class Reply(NamedTuple):
    body: bytes
    status: int = 200
    headers: dict[str, str] = {}


class StandIn(ABC):
    """Listens on a free port while it is open as a context manager."""

    url: str

    @abstractmethod
    def answer(self, params: dict[str, str]) -> Reply: ...

    def __enter__(self) -> Self:
        self.requests: list[dict[str, str]] = []
        self._server = _Server(self)
        self.url = f"http://127.0.0.1:{self._server.server_port}/"
        threading.Thread(target=self._server.serve_forever, args=[0.02], daemon=True).start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._server.shutdown()
        self._server.server_close()


class _Server(ThreadingHTTPServer):
    def __init__(self, stand_in: StandIn) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.stand_in = stand_in


class _Handler(BaseHTTPRequestHandler):
    server: _Server
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self) -> None:
        params = dict(parse_qsl(urlsplit(self.path).query))
        self.server.stand_in.requests.append(params)
        reply = self.server.stand_in.answer(params)
        usual = {"Content-Type": "text/xml; charset=utf-8", "Content-Length": str(len(reply.body))}
        try:
            self.send_response(reply.status)
            for name, value in (usual | reply.headers).items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(reply.body)
        except ConnectionError:
            self.close_connection = True

    def log_message(self, format: str, *args: Any) -> None:
        """The terminal belongs to the command."""
