"""Nothing needs the network: `watched_page` fails on any request that leaves the app's address."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import watched_page
from tests.browser.helpers import GRAPH, ROUTES, button, idle, press, visit


def drawn(page):
    """Wait until the searches are over, and the plots and graphs are there."""
    idle(page)
    expect(page.locator(".board > .waiting")).to_be_hidden()
    idle(page)
    expect(page.locator(".board .plot:visible:not(:has(.main-svg))")).to_have_count(0)
    graphs = page.locator(".board [data-graph]").count()
    expect(page.locator(GRAPH).filter(has=page.locator(".node"))).to_have_count(graphs)


def open_tab(page, name):
    page.get_by_role("tab", name=name, exact=True).click()
    page.get_by_role("tabpanel", name=name, exact=True).wait_for(state="attached")
    drawn(page)


def each_view(page, route):
    """Open a route with each of its tabs in turn, and give the view's name."""
    visit(page, route)
    drawn(page)
    for name in page.get_by_role("tab").all_inner_texts() or [""]:
        if name:
            open_tab(page, name)
        yield f"{route} {name}".strip()


def save_everything(page):
    """The names of the files that the buttons in reach save. None may be empty."""
    scope = page.get_by_role("dialog") if page.get_by_role("dialog").count() else page
    names = []
    for each in scope.locator("button:is([data-file], [data-action^=save_]):visible").all():
        # Chromium drops downloads beyond ten a second.
        page.wait_for_timeout(110)
        with page.expect_download() as download:
            each.click()
        assert download.value.path().stat().st_size
        names.append(download.value.suggested_filename)
    return names


def test_every_page_tab_and_export_stays_at_the_apps_address(page):
    files, graphs = [], 0
    for route in ROUTES:
        for _ in each_view(page, route):
            graphs += page.locator(GRAPH).locator("svg:visible").count()
            files += save_everything(page)
    for route, opener in (("prune", "Share"), ("practice", "Share or print")):
        visit(page, route)
        press(page, opener)
        files += save_everything(page)
        expect(button(page, "Close")).to_be_visible()
    assert graphs
    assert {name.rpartition(".")[2] for name in files} >= {
        "csv",
        "dot",
        "html",
        "json",
        "pla",
        "png",
        "svg",
        "tex",
        "txt",
    }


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


def test_the_watch_notices_a_fault_inside_a_board(browser, server):
    with pytest.raises(AssertionError, match="Exception on the page: Sorry"), watched_page(browser, server) as page:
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
