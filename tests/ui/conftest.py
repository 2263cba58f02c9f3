"""Pages without a browser."""

import pytest
import streamlit as st
from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.testing.v1 import AppTest

from properdt import limits
from properdt.ui import jobs, screen, waiting
from tests.conftest import ROOT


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
    monkeypatch.setattr(screen, "tabs", lambda views, default=None: [view() for view in views.values()])


@pytest.fixture
def boards(monkeypatch):
    """What each board is given to show."""
    shown = []
    monkeypatch.setattr(waiting, "JOBS", INLINE)
    monkeypatch.setattr(st.components.v2, "component", lambda *_, **__: lambda data, **_: shown.append(data))
    return shown


@pytest.fixture
def opened(boards, monkeypatch):
    """Opens a link. Gives the session, and all that the boards parse as HTML."""

    # AppTest would search every installed package for components on each run, and the board is replaced anyway.
    monkeypatch.setattr(BidiComponentManager, "discover_and_register_components", lambda *_, **__: None)

    def open_link(route, parameters):
        boards.clear()
        app = AppTest.from_function(one_page, args=(str(ROOT / "pages" / f"{route}.py"), route), default_timeout=120)
        app.query_params.update(parameters)
        app.run()
        assert not app.exception
        reels = [reel for board in boards for reel in (board.get("film"), *board.get("previews", {}).values()) if reel]
        markup = [*(board["html"] for board in boards), *(line for reel in reels for line in reel["lines"])]
        return app.session_state["session"], "\n".join(markup)

    return open_link
