from playwright.sync_api import expect

from tests.browser.helpers import button, expect_address, idle, press, status, visit


def open_tab(page, name):
    page.get_by_role("tab", name=name).click()
    idle(page)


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


def test_a_stair_loads_its_tau_and_the_largest_influence_gives_jain_zhang(page):
    visit(page, "prune")
    point = page.locator(".js-plotly-plot").nth(1).locator(".point").nth(2)
    point.scroll_into_view_if_needed()
    point.hover(force=True)
    page.locator(".hovertext").wait_for()
    point.click(force=True)
    expect_address(page, tau="3/16")
    expect(status(page)).to_contain_text("keeps 2 of 8 leaves")
    press(page, "From τ = 1/8")
    expect_address(page, tau="1/8")
    open_tab(page, "OSSS from the ledger")
    press(page, "Set τ to the largest influence")
    expect(page.get_by_text("5/16 ≥ 3/22")).to_be_visible()


def test_pruning_by_hand_reaches_prunes_tree(page):
    visit(page, "prune")
    open_tab(page, "Prune by hand")
    for node in ("Node x3 at right: 1/8", "Node x2 at right: 1/8"):
        expect(page.get_by_text("Still below τ")).to_be_visible()
        press(page, node)
        press(page, "its left side")
    expect(page.get_by_text("it is Prune's own tree")).to_be_visible()
    press(page, "Start again")
    expect(page.get_by_text("Your tree has 8 leaves and error 0")).to_be_visible()
