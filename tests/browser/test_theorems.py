from playwright.sync_api import expect

from properdt.theorems.statements import STATEMENTS
from tests.browser.helpers import expect_address, visit


def test_the_five_lines_and_every_verdict_fit_the_screen(page):
    visit(page, "theorems")
    expect(page.locator(".statements [data-verdict]")).to_have_count(len(STATEMENTS))
    expect(page.get_by_role("tab", name="Where we depart from the paper")).to_be_in_viewport(ratio=1)


def test_the_keyboard_folds_a_statement(page):
    visit(page, "theorems", statement="few-roots")
    page.locator(".statements [aria-expanded=true]").press("Enter")
    expect(page.locator(".panel.statement")).to_have_count(0)
    expect_address(page, statement=None)
