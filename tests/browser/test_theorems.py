from playwright.sync_api import expect

from tests.browser.helpers import button, expect_address, press, visit


def test_the_map_fits_the_screen_and_the_keyboard_opens_a_proof(page):
    visit(page, "theorems")
    expect(page.get_by_role("tab", name="Where we depart from the paper")).to_be_in_viewport(ratio=1)
    overflowing = "names => names.filter((name) => name.firstChild.offsetHeight > name.offsetHeight).length"
    assert page.locator(".paper-map .name").evaluate_all(overflowing) == 0
    hint = page.get_by_text("Pick a result to step through its proof.")
    expect(hint).to_have_css("font-size", hint.evaluate("hint => getComputedStyle(hint.parentElement).fontSize"))
    button(page, "The pruning lemma").focus()
    expect(page.locator(".paper-map .name[data-lit]")).to_have_count(3)
    expect(page.get_by_role("tooltip")).to_contain_text("no larger and no deeper")
    page.keyboard.press("Enter")
    expect_address(page, statement="pruning")
    expect(page.get_by_role("tooltip")).to_have_count(0)
    press(page, "‹ All results")
    expect(page.locator(".paper-map")).to_be_visible()


def test_on_a_phone_a_statements_table_fits_and_its_proof_opens_at_the_top(page):
    page.set_viewport_size({"width": 390, "height": 800})
    visit(page, "theorems", check="chain")
    assert page.locator(".checked .scrolls").evaluate("box => box.scrollWidth <= box.clientWidth")
    press(page, "Step through its proof")
    expect(page.get_by_role("heading", name="The chain behind both")).to_be_in_viewport()
    press(page, "‹ All results")
    press(page, "Estimating influence")
    expect(page.get_by_role("heading", name="Estimating influence")).to_be_in_viewport()
