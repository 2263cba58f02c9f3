from playwright.sync_api import expect

from tests.browser.helpers import press, status, visit


def test_the_learner_and_the_plots_arrive(page):
    visit(page, "sampling", among="30")
    page.locator("summary", has_text="More").click()
    press(page, "Try parity")
    expect(status(page)).to_contain_text("3 of the 30 variables in S and 27 out, and leave 0 undecided")
    expect(page.locator(".panel", has_text="The learned tree")).to_contain_text("Error on fresh points 0 ")
    expect(page.locator(".js-plotly-plot")).to_have_count(2)
