import pytest
from playwright.sync_api import expect

from tests.browser.conftest import watched_page
from tests.browser.helpers import button, enter, expect_address, status, visit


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


def test_a_bad_parameter_is_named_and_the_rest_of_the_link_loads(page):
    visit(page, "prune", f="x1 & x2", tau="much", size="5", step="2")
    expect(page.get_by_role("alert")).to_contain_text("“tau” was left out. τ must be a fraction")
    expect(status(page)).to_contain_text("Step 2 of")
    expect_address(page, f="x1 & x2", tau=None, size="5")
