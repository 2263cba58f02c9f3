"""Plots, which Plotly draws in the browser."""

from playwright.sync_api import expect

from tests.browser.helpers import enter, expect_address, idle, visit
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
        page.wait_for_function(
            "([canvas, x]) => canvas.layout.shapes[0].x0 === x", arg=[canvas.element_handle(), value]
        )
    assert picture.evaluate("(picture) => picture.isConnected")
    assert page.evaluate("gaps") == 0

    # The curve of the best trees passes through this point too.
    drawn(page)
    point = canvas.locator(".scatterlayer .trace:has(.point)").first.locator(".point").last
    point.scroll_into_view_if_needed()
    point.hover(force=True)
    hover = page.locator(".hovertext")
    expect(hover).to_be_visible()
    tau = hover.locator("tspan.line").nth(1).text_content().removeprefix("threshold τ: ")
    assert tau != "1/16"
    point.click(force=True)
    idle(page)
    expect_address(page, tau=tau)
