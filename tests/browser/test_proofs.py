"""The Prune picture in a browser: it follows a drag of τ."""

from playwright.sync_api import expect

from tests.browser.helpers import fetched, status, visit


def test_the_boxes_the_tree_the_marks_and_the_dot_follow_a_drag(page):
    visit(page, "prune")
    fetched(page)
    box, plot = page.locator("[data-box]").first, page.locator(".screen .js-plotly-plot")
    low, rail = float(box.get_attribute("height")), page.get_by_role("slider", name="Threshold τ").bounding_box()
    page.mouse.move(rail["x"] + 0.8 * rail["width"], rail["y"] + rail["height"] / 2)
    page.mouse.down()
    expect(status(page)).to_contain_text("gets 12 of the 32 inputs wrong")
    expect(page.locator(".areas .glyph:not(.removed)")).to_have_count(1)
    assert page.locator("[data-key=wrong] .cross").get_attribute("d").count("M") == 12
    assert float(box.get_attribute("height")) > 1.05 * low
    page.wait_for_function("plot => plot.data.at(-1).y[0] === 0.375", arg=plot.element_handle())
    page.mouse.up()


def test_a_tall_window_has_the_four_lines_in_view_with_the_present_ones_lit(page):
    page.set_viewport_size({"width": 1920, "height": 1080})
    visit(page, "prune", step=5)
    expect(page.locator(".screen .listing")).to_be_in_viewport(ratio=1)
    expect(page.locator(".screen .listing .lit b")).to_have_text(["2", "4"])
