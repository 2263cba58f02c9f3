import re
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.helpers import CONTROLS, button, fetched, idle, press, switch_to, visit


def test_the_plot_follows_the_learners_and_they_are_kept(page):
    visit(page, "compare", right="cart", tree="x1(-1, 1)")
    press(page, "A trap for CART")
    expect(page.get_by_text("30 of the 64 inputs")).to_be_visible()
    expect(page.locator(".compare .legend")).to_contain_text("CART")
    page.locator(".compare summary").click()
    with page.expect_download() as saved:
        button(page, "Data as CSV").first.click()
    assert "CART,4,0.46875,,15/32" in Path(saved.value.path()).read_text(encoding="utf-8-sig")
    left, right = (page.get_by_label(f"Learner on the {side}") for side in ("left", "right"))
    left.select_option("mr")
    idle(page)
    switch_to(page, "target")
    switch_to(page, "compare")
    expect(left).to_have_value("mr")
    page.reload()
    expect(right).to_have_value("cart")


def test_the_error_and_the_work_follow_k_while_it_is_dragged(page):
    visit(page, "compare")
    fetched(page)
    assert len(page.locator(".board").evaluate(CONTROLS)) <= 16
    rail, score = page.get_by_label("Top k").bounding_box(), page.locator(".score").first
    before = score.inner_text()
    page.mouse.move(rail["x"] + rail["width"] - 8, rail["y"] + rail["height"] / 2)
    page.mouse.down()
    page.mouse.move(rail["x"], rail["y"] + rail["height"] / 2, steps=4)
    expect(page.locator(".compare .legend")).to_contain_text("Top-1 BuildDT")
    dragged = score.inner_text()
    assert all(old != new for old, new in zip(before.split("looks"), dragged.split("looks"), strict=True))
    assert "k=" not in page.url
    page.mouse.up()
    expect(page).to_have_url(re.compile(r"[?&]k=1\b"))
    assert score.inner_text() == dragged
