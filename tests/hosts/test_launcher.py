"""Who can connect, what the launcher prints, and what ends with it. Nothing here listens beyond loopback."""

import asyncio
import signal
import socket
from contextlib import contextmanager, suppress
from types import SimpleNamespace
from urllib.parse import urlsplit

import psutil
import pytest

from benchmarks.student import PageError, huge_search, student
from properdt import launcher
from tests.browser.conftest import serving
from tests.hosts.helpers import is_alive, play, process_at, until, wait_until, workers

INTERFACES = {
    "lo": (True, [(socket.AF_INET, "127.0.0.1"), (socket.AF_INET6, "::1")]),
    "wlan0": (True, [(socket.AF_INET6, "2001:db8::7"), (socket.AF_INET, "192.0.2.7")]),
    "eth0": (True, [(socket.AF_INET, "198.51.100.3")]),
    "unplugged": (False, [(socket.AF_INET, "203.0.113.1")]),
}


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


# On Windows, SIGTERM ends a process as SIGKILL does elsewhere, and the other two cannot be sent to one process.
@pytest.mark.parametrize("stop", ["SIGTERM"] if psutil.WINDOWS else ["SIGINT", "SIGTERM", "SIGKILL"])
def test_the_server_listens_on_loopback_alone_and_its_workers_end_with_it(stop):
    async def start_searching(url):
        async with student(url) as tab:
            await tab.open("builddt", **huge_search(0))
            while not tab.share_spent:
                assert await tab.poll()

    with serving() as url:
        server = process_at(url)
        play(start_searching(url))
        family = [server, *server.children(recursive=True)]
        sockets = [each for process in family for each in process.net_connections()]
        assert [each.laddr for each in sockets if each.status == "LISTEN" or each.type == socket.SOCK_DGRAM] == [
            ("127.0.0.1", urlsplit(url).port)
        ]
        assert workers(server, "renderer")
        assert workers(server, "searcher")
        server.send_signal(signal.Signals[stop])
        wait_until(lambda: not any(map(is_alive, family)))


sees_sleep = pytest.mark.skipif(psutil.WINDOWS, reason="Windows does not say whether a process is waiting for work")


async def hang_a_request(tab, server):
    """Give the renderers, one of which holds the tab's request, and the task that waits for its answer."""
    await tab.open("prune")
    renderers = workers(server, "renderer")
    # No further renderer starts while one is still starting, so all must be waiting for work first.
    for _ in range(5):
        await until(lambda: all(renderer.status() == psutil.STATUS_SLEEPING for renderer in renderers))
        await tab.act("look")
    for renderer in renderers:
        renderer.suspend()
    answer = asyncio.create_task(tab.act("look"))
    # Another renderer starts once the request counts as slow.
    await until(lambda: len(workers(server, "renderer")) > len(renderers))
    return renderers, answer


@sees_sleep
def test_a_tab_that_closes_gives_up_its_renderer():
    async def lesson(url, server):
        async with student(url) as tab:
            renderers, answer = await hang_a_request(tab, server)
            answer.cancel()
        await until(lambda: not all(map(is_alive, renderers)))
        for renderer in filter(is_alive, renderers):
            renderer.resume()

    with serving() as url:
        play(lesson(url, process_at(url)))


@sees_sleep
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM], ids=lambda stop: stop.name)
def test_a_request_that_hangs_does_not_keep_the_server_from_stopping(stop):
    async def lesson(url, server):
        async with student(url) as tab:
            renderers, answer = await hang_a_request(tab, server)
            family = [server, *server.children()]
            server.send_signal(stop)
            # The client sends a request again after this status.
            with pytest.raises(PageError, match="503"):
                await answer
            # A renderer that was suspended as it started must run, to notice the server's end.
            for renderer in renderers:
                with suppress(psutil.NoSuchProcess):
                    renderer.resume()
        await until(lambda: not any(map(is_alive, family)))

    with serving() as url:
        play(lesson(url, process_at(url)))
