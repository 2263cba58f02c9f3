"""Which search the site's second worker runs, played with no browser."""

import pickle

import pytest

from benchmarks.student import huge_search
from properdt.app import APP
from properdt.web.engine.respond import Engine
from properdt.web.engine.searches import pickled_outcome
from properdt.web.hosts.browser.searches import SearchQueue
from tests.visitor import Visitor

LONG = {"f": "majority(7)", "size": 10, "depth": 4, "tau": 0}


class Page:
    """`search` is the key and the task that the worker would be running."""

    def __init__(self):
        self.queue, self.search = SearchQueue(), None
        self.engine = Engine(APP, self.queue)

    def respond(self, request):
        reply = self.engine.respond(request)
        self.search = self.queue.after(request, reply)
        return reply


@pytest.fixture
def page():
    return Page()


def test_a_search_reports_progress_and_ends_as_it_does_on_a_server(page):
    visitor = Visitor("builddt", page.respond, **LONG)
    key, task = page.search
    page.queue.hear(key, 0.25, None)
    assert visitor.send("look").reply["progress"]["share"] == 0.25
    assert page.search[0] == key
    while page.search:
        key, task = page.search
        page.queue.hear(key, 1.0, pickled_outcome(task, lambda share: None))
        visitor.send("look")
    assert "progress" not in visitor.reply
    expected = Visitor("builddt", **LONG)
    assert visitor.step_to(visitor.total).sentence == expected.step_to(expected.total).sentence


def test_a_search_stops_when_its_inputs_change_or_its_page_is_left(page):
    visitor = Visitor("builddt", page.respond, **huge_search(0))
    first, _ = page.search
    visitor.enter("Exact size s", "63")
    assert page.search[0] != first
    assert 63 in pickle.loads(page.search[1])[1]
    assert "progress" in visitor.ask("tab")
    visitor.go("practice")
    assert page.search is None


def test_a_search_whose_worker_died_is_explained_and_not_run_again(page):
    visitor = Visitor("builddt", page.respond, **huge_search(0))
    died = set()
    while page.search:
        key, _ = page.search
        assert key not in died
        died.add(key)
        page.queue.hear(key, 0.5, b"")
        visitor.send("look")
    assert "This search stopped early" in visitor.screen_html
