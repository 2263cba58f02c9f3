"""A short run through every page in Firefox."""

from properdt.engine.pages import PAGES
from tests.browser.firefox import ENTER, RIGHT_ARROW, firefox, until
from tests.browser.helpers import IDLE
from tests.visitor import Visitor

BOARD = "document.querySelector('.board')"
AND_3 = "x1(-1, x2(-1, x3(-1, 1)))"


def shows(tab, text):
    tab.wait(f"document.querySelector({IDLE!r})?.textContent.includes({text!r})")


def test_every_page_draws_steps_and_takes_an_action(server, tmp_path):
    with firefox(tmp_path) as tab:
        tab.open(f"{server}/prune?tree={AND_3}")
        shows(tab, "Step 1 of")
        tab.click(".board .slider [type=text]")
        tab.evaluate("document.activeElement.select()")
        tab.type(f"1/16{ENTER}")
        tab.wait("new URLSearchParams(location.search).get('tau') === '1/16'")

        plots = 0
        for route, page in PAGES.items():
            expected = Visitor(route, tree=AND_3, tau="1/16")
            if page.group:
                tab.click("[data-testid=stTopNavSection]", page.group)
            tab.click("[data-testid=stTopNavLink], [data-testid=stTopNavDropdownLink]", page.title)
            shows(tab, expected.all("h1")[0].text)
            assert tab.evaluate(f"getComputedStyle({BOARD}.querySelector('.screen')).display") != "block", route
            if expected.view["isStepped"]:
                tab.type(RIGHT_ARROW)
                shows(tab, expected.step_to(2).sentence)
            tab.wait(f"!{BOARD}.querySelector('.plot:not(:has(.main-svg))')?.clientHeight")
            plots += tab.evaluate(f"{BOARD}.querySelectorAll('.plot .main-svg').length")
            assert not tab.evaluate("document.querySelector('[data-fault], [data-testid=stException]')?.textContent")
        assert plots
        assert tab.errors == []

        tab.evaluate("setTimeout(() => { throw Error('noticed'); })")
        until(lambda: tab.wait("true") and tab.errors, "the error")
