"""The stepper for proofs, as a student uses it."""

from playwright.sync_api import expect

from tests.browser.helpers import (
    button,
    dragging,
    drawn,
    expect_address,
    fetched,
    position,
    press,
    status,
    visit,
)


def test_the_induction_is_shown_at_any_node_and_follows_the_slider(page):
    visit(page, "theorems", statement="pruning", step=3)
    setup, goal = page.locator(".setup"), page.locator(".proof-lines > li").last
    expect(goal).to_contain_text("23.75%")
    press(page, "See Case 2")
    expect(setup).to_contain_text("Case 2")
    assert position(page) == (3, 5)
    press(page, "Leaf −1 at left, left")
    expect(setup).to_contain_text("The base case")
    press(page, "Node x1 at the root")
    expect(setup).to_contain_text("Case 1")
    fetched(page)
    with dragging(page, "Threshold τ") as move:
        move(0)
        expect(setup).to_contain_text("Case 2")


def test_the_cut_is_dragged_on_the_picture(page):
    visit(page, "theorems", statement="cut")
    fetched(page)
    line, top = (page.locator(f".illustration {part}").first.bounding_box() for part in (".cut-line", ".room"))
    page.mouse.move(line["x"] + 100, line["y"] + 1)
    page.mouse.down()
    page.mouse.move(line["x"] + 100, top["y"] + top["height"], steps=4)
    expect(page.locator(".illustration")).to_contain_text("d = 1")
    page.mouse.up()
    expect_address(page, depth="1")


def test_a_reason_is_predicted_and_a_failed_hypothesis_marks_its_line(page):
    visit(page, "theorems", statement="agnostic", step=7, predict=1, f="x1 & x2")
    drawn(page)
    expect(page.locator(".unmet")).to_contain_text("Not met: the paper's d, τ and δ")
    button(page, "The choice of d, τ and δ").click()
    expect(status(page)).to_contain_text("Correct")
    expect(page.locator(".proof-lines > li").last).to_contain_text("✕ Needs")
    press(page, "Use the paper's d, τ and δ")
    expect(page.locator(".unmet")).to_have_count(0)
