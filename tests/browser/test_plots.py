"""Plots, which Plotly draws in the browser."""

from playwright.sync_api import expect

from tests.browser.helpers import enter, status, visit
from tests.browser.test_offline import drawn

# Counts the moments at which the plot is without its curves.
WATCH = """(canvas) => {
  window.gaps = 0;
  const check = () => (gaps += !canvas.isConnected || !canvas.querySelector(".scatterlayer .trace"));
  new MutationObserver(check).observe(document.body, { childList: true, subtree: true });
}"""


def test_a_plot_follows_tau_in_place_and_a_click_on_it_loads_one(page):
    visit(page, "prune")
    canvas = page.locator(".js-plotly-plot").first
    points = canvas.locator(".scatterlayer .point")
    expect(points).not_to_have_count(0)
    canvas.evaluate(WATCH)
    picture = canvas.locator(".main-svg").first.element_handle()
    for text, value in (("1/4", 0.25), ("1/16", 0.0625)):
        enter(page, "Exact threshold τ", text)
        page.wait_for_function("([canvas, x]) => canvas.data.at(-1).x[0] === x", arg=[canvas.element_handle(), value])
    assert picture.evaluate("(picture) => picture.isConnected")
    assert page.evaluate("gaps") == 0

    drawn(page)
    stair = canvas.locator(".barlayer .point").last.bounding_box()
    page.mouse.click(stair["x"] + stair["width"] / 2, stair["y"] + stair["height"] / 2)
    expect(page.get_by_label("Exact threshold τ")).not_to_have_value("1/16")
    expect(status(page)).to_contain_text("keeps 1 of 8 leaves")
