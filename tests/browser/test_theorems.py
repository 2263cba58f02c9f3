from playwright.sync_api import expect

from properdt.theorems.departures import DEPARTURES
from properdt.theorems.statements import STATEMENTS
from tests.browser.helpers import enter, expect_address, idle, press, visit


def statement(page, key):
    return page.locator(f".statements [data-value={key}]")


def test_the_five_lines_and_every_verdict_fit_the_screen(page):
    visit(page, "theorems")
    expect(page.locator(".argument > li")).to_have_count(5)
    expect(page.locator(".statements [data-verdict]")).to_have_count(len(STATEMENTS))
    expect(page.locator(".argument > li").nth(2)).to_contain_text("BuildDT errs by 1/16")
    departures = page.get_by_role("tab", name="Where we depart from the paper")
    expect(departures).to_be_in_viewport(ratio=1)
    departures.click()
    expect(page.locator(".departures .panel")).to_have_count(len(DEPARTURES))
    expect(page.locator(".departures")).to_contain_text("23/128")


def test_a_statement_says_why_it_does_not_apply_until_it_does(page):
    visit(page, "theorems", statement="few-roots")
    expect(page.locator(".panel.statement")).to_contain_text("try s = 8")
    enter(page, "Exact size s", "8")
    expect(statement(page, "few-roots")).to_contain_text("holds")
    statement(page, "few-roots").press("Enter")
    expect(page.locator(".panel.statement")).to_have_count(0)
    expect_address(page, statement=None)


def test_the_tightest_random_case_loads_and_can_be_undone(page):
    visit(page, "theorems")
    statement(page, "osss").click()
    idle(page)
    expect(statement(page, "osss")).to_contain_text("holds")
    press(page, "Try 300 random cases")
    press(page, "Load the tightest")
    expect(statement(page, "osss")).to_contain_text("tight")
    press(page, "Undo")
    expect(statement(page, "osss")).to_contain_text("holds")
