"""The corners of the workspace, on every page and tab. Only the last tests need a browser."""

from html import unescape

import pytest
import streamlit as st
from playwright.sync_api import expect
from streamlit.testing.v1 import AppTest

from properdt import limits
from properdt.ui import jobs, screen, waiting
from tests.browser.conftest import watched_page
from tests.browser.helpers import ROUTES, button, enter, status, visit
from tests.conftest import ROOT

MARKUP = "<u>&</u>"
CASES = {
    "constant": {"f": "x1 & ~x1"},
    "constant under a tree": {"tree": "x1(1, x2(1, 1))", "smooth": "1"},
    "one leaf": {"tree": "-1"},
    "one leaf for a parity": {"f": "x1 ^ x2", "tree": "1"},
    "τ = 0": {"tau": "0"},
    "τ = 1/2": {"tau": "1/2"},
    "s = 1": {"size": "1"},
    "d = 0": {"depth": "0"},
    "δ = 0": {"delta": "0", "smooth": "1"},
    "δ = 1": {"delta": "1", "smooth": "1"},
    "δ = 1 and τ = 0": {"delta": "1", "smooth": "1", "tau": "0", "size": "2"},
    "noisy f_δ": {"smooth": "1", "eta": "1/2", "flips": "3"},
    "n = 16": {"tree": "x16(x1(-1, 1), x9(1, -1))", "size": "2", "depth": "1"},
    "markup in a name": {"tree": "x1(-1, x2(-1, 1))", "names": f"{MARKUP},b"},
}


def one_page(path, route):
    from runpy import run_path

    from properdt.ui import session, waiting

    session.session().arrive(route)
    with waiting.following_jobs():
        run_path(path)


class InlineJobs:
    """Finishes each search at once, so that no tab stops at its placeholder."""

    def __init__(self):
        self.done = {}

    def request(self, visitor, function, *arguments):
        task = function, arguments
        if task not in self.done:
            self.done[task] = jobs.Job(task, "done", function(*arguments, budget=limits.APP_BUDGET))
        return self.done[task]


INLINE = InlineJobs()


@pytest.fixture
def every_tab(monkeypatch):
    monkeypatch.setattr(screen, "tabs", lambda views: [view() for view in views.values()])
    monkeypatch.setattr(waiting, "JOBS", INLINE)


@pytest.fixture
def boards(monkeypatch):
    """What each board is given to show."""
    shown = []
    monkeypatch.setattr(st.components.v2, "component", lambda *_, **__: lambda data, **_: shown.append(data))
    return shown


def markup_of(board):
    """All that a board parses as HTML. Sentences are not in it, since the script writes them as text."""
    reels = [board.get("film"), *board.get("previews", {}).values()]
    return [board["html"], *(line for reel in reels if reel for line in reel["lines"])]


@pytest.mark.usefixtures("every_tab")
@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("route", ROUTES)
def test_every_page_and_tab_draws(route, case, boards):
    app = AppTest.from_function(one_page, args=(str(ROOT / "pages" / f"{route}.py"), route), default_timeout=120)
    app.query_params.update(CASES[case])
    app.run()
    assert not app.exception
    assert "<h1" in boards[0]["html"]
    markup = "\n".join(line for board in boards for line in markup_of(board))
    for fault in ('role="alert"', "≈nan", "≈inf", "nan%", "<b>✕", "<u>"):
        assert fault not in markup
    if "names" in CASES[case] and "target-line" in markup:
        assert MARKUP in unescape(markup)


def test_corners_in_the_browser(page):
    visit(page, "builddt", tree="1", size=1, depth=0, tau=0, delta=1, smooth=1)
    expect(status(page)).to_contain_text("Step 1 of 2")
    enter(page, "Exact threshold τ", "1/2")
    button(page, "Next step").click()
    expect(status(page)).to_contain_text("Step 2 of 2")


def test_the_watch_notices_a_fault_inside_a_board(browser, server):
    with pytest.raises(AssertionError, match="Exception on the page: Sorry"), watched_page(browser, server) as page:
        visit(page, "target")
        page.locator(".board").evaluate("board => board.innerHTML = '<p data-fault>Sorry</p>'")
