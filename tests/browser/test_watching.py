"""The watch that every browser test is under, and the tabs that the tests share."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import watched_page
from tests.browser.helpers import button, enter, visit


@pytest.fixture
def elsewhere():
    """A second server on loopback, and the paths that it has been asked for."""
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_response(204)
            self.end_headers()

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as other:
        threading.Thread(target=other.serve_forever, daemon=True).start()
        yield f"127.0.0.1:{other.server_port}", asked
        other.shutdown()


def test_the_watch_notices_a_fault_inside_a_board(tabs, server):
    with pytest.raises(AssertionError, match="Exception on the page: Sorry"), tabs.borrow(server) as page:
        visit(page, "target")
        page.locator(".board").evaluate("board => board.innerHTML = '<p data-fault>Sorry</p>'")


def test_the_guard_fails_on_a_request_or_a_socket_to_another_address(browser, server, elsewhere):
    address, asked = elsewhere
    reach = """async (address) => {
      await fetch(`http://${address}/file`, { mode: "no-cors" }).catch(() => {});
      await new Promise((done) => (new WebSocket(`ws://${address}/socket`).onclose = done));
    }"""
    with pytest.raises(AssertionError) as failure, watched_page(browser, server) as page:
        page.goto("/_stcore/health")
        page.evaluate(reach, address)
    assert f"A request left the app: http://{address}/file" in str(failure.value)
    assert f"A socket left the app: ws://{address}/socket" in str(failure.value)
    assert "/file" not in asked


def test_a_borrowed_tab_is_watched_too_and_reaches_no_host_by_name(tabs, server, elsewhere):
    address, asked = elsewhere
    named = f"http://{address.replace('127.0.0.1', 'localhost')}/file"
    with pytest.raises(AssertionError, match=f"A request left the app: {named}"), tabs.borrow(server) as page:
        page.goto("/_stcore/health")
        page.evaluate("(address) => fetch(address, { mode: 'no-cors' }).catch(() => {})", named)
    assert asked == []


def test_a_tab_is_lent_again_with_nothing_of_its_last_visitor(tabs, server):
    with tabs.borrow(server) as first:
        visit(first, "target")
        enter(first, "Type a target", "a & b")
        assert first.evaluate("indexedDB.databases()")
    with tabs.borrow(server) as second:
        assert second is first
        assert second.evaluate("indexedDB.databases()") == []
        assert second.evaluate("[sessionStorage.length, history.length]") == [0, 1]
        visit(second, "target")
        expect(button(second, "Undo")).to_be_disabled()
