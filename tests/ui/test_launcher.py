"""Who can connect, what the launcher prints, and what ends with it. Nothing here listens beyond loopback."""

import asyncio
import signal
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from types import SimpleNamespace
from urllib.parse import urlsplit

import psutil
import pytest

from benchmarks.student import huge_search, student
from properdt.hosts.streamlit import launcher
from tests.browser.conftest import serving
from tests.ui.test_jobs import wait_until

INTERFACES = {
    "lo": (True, [(socket.AF_INET, "127.0.0.1"), (socket.AF_INET6, "::1")]),
    "wlan0": (True, [(socket.AF_INET6, "2001:db8::7"), (socket.AF_INET, "192.0.2.7")]),
    "eth0": (True, [(socket.AF_INET, "198.51.100.3")]),
    "unplugged": (False, [(socket.AF_INET, "203.0.113.1")]),
}


def play(lesson):
    """Run a coroutine in a thread of its own, because Playwright may hold this one's event loop."""
    with ThreadPoolExecutor(1) as thread:
        thread.submit(asyncio.run, lesson).result()


def process_at(url):
    """The server that this process started on that port."""
    port = str(urlsplit(url).port)
    return next(child for child in psutil.Process().children() if is_alive(child) and port in child.cmdline())


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@contextmanager
def no_sockets(monkeypatch):
    with monkeypatch.context() as patch:
        for name in ("socket", "getaddrinfo", "gethostbyname", "gethostbyname_ex"):
            patch.setattr(socket, name, lambda *arguments: pytest.fail("The greeting used the network."))
        yield


@pytest.fixture
def greeting(monkeypatch):
    """The greeting's lines, on a computer that has only the named interfaces."""

    def lines(flags, interfaces):
        states = {name: SimpleNamespace(isup=INTERFACES[name][0]) for name in interfaces}
        addresses = {
            name: [SimpleNamespace(family=family, address=address) for family, address in INTERFACES[name][1]]
            for name in interfaces
        }
        monkeypatch.setattr(psutil, "net_if_stats", lambda: states)
        monkeypatch.setattr(psutil, "net_if_addrs", lambda: addresses)
        with no_sockets(monkeypatch):
            return launcher.greeting(launcher.parse_options(flags)).splitlines()

    return lines


def test_lan_gives_an_address_for_each_working_network(greeting):
    assert greeting(["--lan", "--port", "9000"], INTERFACES) == [
        "ProperDT is at http://127.0.0.1:9000. Press Ctrl+C to stop it.",
        "Students on the network of wlan0 can open http://192.0.2.7:9000",
        "Students on the network of eth0 can open http://198.51.100.3:9000",
    ]


def test_lan_without_a_network_says_so(greeting):
    _, advice = greeting(["--lan"], ["lo", "unplugged"])
    assert "on no network" in advice


def test_without_lan_there_is_only_the_lecturers_address(greeting, monkeypatch):
    monkeypatch.setenv("STREAMLIT_SERVER_BASE_URL_PATH", "/course/")
    assert greeting([], INTERFACES) == ["ProperDT is at http://127.0.0.1:8501/course. Press Ctrl+C to stop it."]


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL], ids=lambda stop: stop.name)
def test_the_server_listens_on_loopback_alone_and_its_workers_end_with_it(stop):
    async def start_searching(url):
        async with student(url) as tab:
            await tab.open("builddt", **huge_search(0))
            while not (tab.progress or "").startswith("Searching") or tab.progress.startswith("Searching: 0%"):
                assert await tab.poll()

    with serving() as url:
        server = process_at(url)
        play(start_searching(url))
        family = [server, *server.children()]
        sockets = [each for process in family for each in process.net_connections()]
        assert [each.laddr for each in sockets if not each.raddr] == [("127.0.0.1", urlsplit(url).port)]
        assert len(family) > 1
        server.send_signal(stop)
        wait_until(lambda: not any(map(is_alive, family)))
