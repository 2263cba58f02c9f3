"""A short run through every page in Firefox, and in WebKit, which is Safari's engine."""

import pytest

from properdt.app import PAGES
from tests.browser.driven_tab import ENTER, RIGHT_ARROW, until
from tests.browser.firefox import firefox
from tests.browser.helpers import GROUPED_LINKS, IDLE, NAVIGATION_GROUPS, NAVIGATION_LINKS
from tests.browser.webkit import webkit
from tests.visitor import Visitor

BOARD = "document.querySelector('.board')"
AND_3 = "x1(-1, x2(-1, x3(-1, 1)))"


def shows(tab, text):
    tab.wait(f"document.querySelector({IDLE!r})?.textContent.includes({text!r})")


@pytest.fixture(scope="module", params=[firefox, webkit], ids=["firefox", "webkit"])
def tab(request, tmp_path_factory):
    with request.param(tmp_path_factory.mktemp("profile")) as opened:
        yield opened


@pytest.mark.both_hosts
def test_every_page_draws_steps_and_takes_an_action(tab, app):
    tab.open(f"{app.rstrip('/')}/prune?tree={AND_3}")
    shows(tab, "Step 1 of")
    tab.click(".board .slider [type=text]")
    tab.evaluate("document.activeElement.select()")
    tab.type(f"1/16{ENTER}")
    tab.wait("new URLSearchParams(location.search).get('tau') === '1/16'")

    plots = 0
    for route, page in PAGES.items():
        expected = Visitor(route, tree=AND_3, tau="1/16")
        if page.group:
            tab.click(NAVIGATION_GROUPS, page.group)
        tab.click(f"{NAVIGATION_LINKS}, {GROUPED_LINKS}", page.title)
        shows(tab, expected.all("h1")[0].text)
        assert tab.evaluate(f"getComputedStyle({BOARD}.querySelector('.screen')).display") != "block", route
        if expected.view["isStepped"]:
            tab.type(RIGHT_ARROW)
            shows(tab, expected.step_to(2).sentence)
        tab.wait(f"!{BOARD}.querySelector('.plot:not(:has(.main-svg))')?.clientHeight")
        plots += tab.evaluate(f"{BOARD}.querySelectorAll('.plot .main-svg').length")
        assert not tab.evaluate("document.querySelector('[data-fault], [data-testid=stException]')?.textContent")
    assert plots
    assert tab.errors() == []

    tab.evaluate("setTimeout(() => { throw Error('noticed'); })")
    until(tab.errors, "the error")
