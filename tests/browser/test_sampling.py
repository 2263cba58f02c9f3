from playwright.sync_api import expect

from tests.browser.helpers import button, enter, expect_address, press, status, visit


def test_bars_settle_and_examples_learn_majority_but_not_parity(page):
    visit(page, "sampling", among="30")
    expect(status(page)).to_contain_text("After 8 points (248 queries)")
    button(page, "Last step").click()
    expect(status(page)).to_contain_text("2 of the 30 variables in S and 28 out, and leave 0 undecided")
    learned = page.locator(".panel", has_text="The learned tree")
    press(page, "parity")
    expect(learned).to_contain_text("Error on fresh points ≈0 ")
    press(page, "Examples")
    expect(learned).to_contain_text("The labels are not monotone")
    press(page, "majority")
    expect(learned).to_contain_text("Error on fresh points ≈0 ")
    enter(page, "Hide T among", "5000")
    expect(page.get_by_role("alert")).to_contain_text("at most 1,000")
    expect_address(page, among="30", access="examples")
    expect(page.locator(".js-plotly-plot")).to_have_count(2)
