from playwright.sync_api import expect

from tests.browser.helpers import button, expect_address, visit


def test_the_five_lines_fit_the_screen_and_the_keyboard_unfolds_their_statements(page):
    visit(page, "theorems")
    expect(page.locator(".argument svg")).to_have_count(10)
    expect(page.get_by_role("tab", name="Where we depart from the paper")).to_be_in_viewport(ratio=1)
    button(page, "6 statements for line 1").press("Enter")
    expect(page.locator(".statements [data-verdict]")).to_have_count(6)
    page.keyboard.press("Enter")
    expect(page.locator(".panel.statement")).to_have_count(0)
    expect_address(page, statement=None)


def test_a_statements_table_fits_a_phone(page):
    page.set_viewport_size({"width": 390, "height": 800})
    visit(page, "theorems", statement="chain")
    assert page.locator(".panel.statement .scrolls").evaluate("box => box.scrollWidth <= box.clientWidth")
