import signal
import socket
import time
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from support import command
from support.small import small_basis

from pipebasis.cli.live.board import Board
from pipebasis.cli.live.server import serving
from pipebasis.writers.html.page import FETCH_NOTHING


@pytest.fixture(scope="module")
def get():
    board = Board()
    board.post("current", html=f"{FETCH_NOTHING}<p>The report</p>")
    with serving(board) as address:
        place = urlsplit(address)
        assert place.hostname == "127.0.0.1"

        def request(path="/", host="127.0.0.1:{}"):
            connection = HTTPConnection(place.hostname, place.port, timeout=60)
            connection.request("GET", path, headers={"Host": host.format(place.port)})
            with connection.getresponse() as response:
                return response.status, response.read().decode(), response.headers

        yield request


@pytest.mark.parametrize("host", ["127.0.0.1:{}", "localhost:{}"])
def test_the_page_is_served_under_a_policy_that_allows_one_script(get, host):
    status, text, headers = get(host=host)
    assert (status, "The report" in text, headers["Cache-Control"]) == (200, True, "no-store")
    rules = dict(rule.split(" ", 1) for rule in headers["Content-Security-Policy"].split("; "))
    assert (rules["default-src"], rules["connect-src"]) == ("'none'", "'self'")
    assert rules["script-src"].startswith("'sha256-") and " " not in rules["script-src"]


@pytest.mark.parametrize("host", ["other.test:{}", "localhost.other.test:{}", "127.0.0.1", ""])
@pytest.mark.parametrize("path", ["/", "/notice"])
def test_a_request_under_another_name_is_refused(get, host, path):
    status, text, _ = get(path, host)
    assert (status, "The report" in text) == (403, False)


@pytest.mark.parametrize("path", ["/basis.toml", "/outputs/", "/../basis.toml"])
def test_no_file_is_served(get, path, tmp_path, monkeypatch):
    monkeypatch.chdir(small_basis(tmp_path).parent)
    assert get(path)[0] == 404


def test_a_port_in_use_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = command("build", small_basis(tmp_path), "--watch", "--port", port)
    assert (result.exit_code, f"cannot serve on port {port}" in result.stderr) == (2, True)


@pytest.mark.parametrize("option", [["--open"], ["--port", "8000"]])
def test_the_options_of_the_watch_need_it(tmp_path, option):
    result = command("build", small_basis(tmp_path), "-o", tmp_path, *option)
    assert (result.exit_code, "go with --watch" in result.stderr) == (2, True)


def test_a_ctrl_c_that_lands_in_a_finaliser_stops_the_watch(tmp_path, monkeypatch):
    class Garbage:
        def __del__(self):
            raise KeyboardInterrupt

    def saves(*_):
        Garbage()
        for _ in range(1000):
            time.sleep(0.01)
        raise AssertionError("the watch went on")

    monkeypatch.setattr("pipebasis.cli.live.watch.saves", saves)
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job inherits Ctrl-C ignored
    try:
        assert command("build", small_basis(tmp_path), "--watch").exit_code == 0
    finally:
        signal.signal(signal.SIGINT, usual)


@pytest.mark.parametrize("asked", [False, True])
def test_a_browser_opens_only_if_asked(tmp_path, monkeypatch, asked):
    opened = []
    monkeypatch.setattr("webbrowser.open", opened.append)
    monkeypatch.setattr("pipebasis.cli.live.watch.saves", lambda *_: ())
    result = command("build", small_basis(tmp_path), "--watch", *["--open"] * asked)
    assert [address in result.stderr for address in opened] == [True] * asked
