from playwright.sync_api import expect

from tests.browser.helpers import button, expect_address, status, visit


def test_the_ledger_grows_and_the_proof_follows_the_step(page):
    visit(page, "prune")
    ledger = page.locator(".ledger")
    expect(ledger).to_contain_text("charges = 0")
    ledger.get_by_text("Proof").click()
    button(page, "Next drop").click()
    expect(ledger).to_contain_text("charges = 1/16")
    expect(ledger.get_by_text("The root was dropped, so Inf ≤ τ.")).to_be_visible()
    button(page, "Last step").click()
    expect(ledger).to_contain_text("charges = 1/8")
    expect(ledger).to_contain_text("τΔ(T) = 33/80")


def test_a_stair_loads_its_tau(page):
    visit(page, "prune")
    point = page.locator(".js-plotly-plot").nth(1).locator(".point").nth(2)
    point.scroll_into_view_if_needed()
    point.hover(force=True)
    page.locator(".hovertext").wait_for()
    point.click(force=True)
    expect_address(page, tau="3/16")
    expect(status(page)).to_contain_text("keeps 2 of 8 leaves")
