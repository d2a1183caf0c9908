"""Serves the page to this computer alone. It reads no file, so no path can lead to one."""

import socketserver
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from typing import Any
from urllib.parse import unquote

from pipebasis.cli.live.board import Board
from pipebasis.cli.live.served_page import notice_html, page_html, policy

LOOPBACK = "127.0.0.1"
_LONGEST_WAIT = 2.0  # seconds. The page takes a much longer silence for a server that has stopped


class PortUnavailable(Exception):
    pass


@contextmanager
def serving(board: Board, port: int = 0) -> Iterator[str]:
    """Gives the address. Port 0 is any that is free."""
    try:
        server = _Server(board, port)
    except OSError as error:
        raise PortUnavailable(f"cannot serve on port {port}: {error.strerror or error}.") from error
    with server:
        threading.Thread(target=server.serve_forever, args=(0.1,), daemon=True).start()
        try:
            yield f"http://{LOOPBACK}:{server.port}/"
        finally:
            server.shutdown()


class _Server(socketserver.ThreadingTCPServer):  # HTTPServer would look up this computer's name, which can be slow
    daemon_threads = True
    allow_reuse_address = sys.platform != "win32"  # there, it would let two watches share a port

    def __init__(self, board: Board, port: int) -> None:
        super().__init__((LOOPBACK, port), _Handler)
        self.board, self.port = board, self.server_address[1]
        endings = (f":{self.port}", "") if self.port == 80 else (f":{self.port}",)
        self.hosts = {name + ending for name in (LOOPBACK, "localhost") for ending in endings}

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), ConnectionError):  # as when a tab is closed
            super().handle_error(request, client_address)


class _Handler(BaseHTTPRequestHandler):
    server: _Server
    timeout = 60

    def do_GET(self) -> None:
        path, _, query = self.path.partition("?")
        # Another site can point a name of its own at this address, and would then be let read the report.
        if self.headers.get("Host", "").lower() not in self.server.hosts:
            self._send(HTTPStatus.FORBIDDEN, f"Open http://{LOOPBACK}:{self.server.port}/")
        elif path == "/":
            self._send(HTTPStatus.OK, page_html(self.server.board.now()))
        elif path == "/notice":
            serial, *opened = query.split("&")
            self.server.board.note_opened(map(unquote, opened))
            self._send(HTTPStatus.OK, notice_html(self.server.board.after(serial, _LONGEST_WAIT)))
        else:
            self._send(HTTPStatus.NOT_FOUND, "Only the report is served.")

    def _send(self, status: HTTPStatus, html: str) -> None:
        body = html.encode(errors="replace")  # the name of a file need not be valid text
        self.send_response(status)
        for name, value in {
            "Content-Type": "text/html; charset=utf-8",
            "Content-Length": str(len(body)),
            "Content-Security-Policy": policy(),
            "Cache-Control": "no-store",
            "Cross-Origin-Resource-Policy": "same-origin",
            "Referrer-Policy": "no-referrer",
            "X-Content-Type-Options": "nosniff",
        }.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, format: str, *args: Any) -> None:
        """The terminal is for the summary."""
