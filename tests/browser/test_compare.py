from pathlib import Path

from playwright.sync_api import expect

from tests.browser.helpers import button, idle, press, status, visit


def test_the_traps_and_the_table(page):
    visit(page, "compare")
    press(page, "greedy-trap")
    expect(status(page)).to_contain_text("The trees part at the root: BuildDT asks x1, and Greedy asks x4.")
    expect(page.get_by_text("Exact with 12 leaves")).to_be_visible()
    press(page, "cart-trap")
    expect(page.get_by_text("15/32 = 0.46875")).to_be_visible()
    press(page, "Ehrenfeucht–Haussler")
    expect(page.locator(".legendtext", has_text="Ehrenfeucht–Haussler")).to_be_visible()
    with page.expect_download() as saved:
        button(page, "Data as CSV").first.click()
    assert "CART,4,0.46875,,15/32" in Path(saved.value.path()).read_text(encoding="utf-8-sig")
    page.get_by_role("tab", name="All five learners").click()
    idle(page)
    expect(page.get_by_role("row").filter(has_text="CART")).to_contain_text("15/32")
    page.reload()
    expect(page.get_by_label("Learner on the right")).to_have_value("cart")
