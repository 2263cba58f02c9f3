"""Plots, which Plotly draws in the browser."""

import json
from bisect import bisect_right
from fractions import Fraction

from playwright.sync_api import expect

from properdt import prune_sweep
from properdt.workspace.model import Workspace
from tests.browser.helpers import drawn, enter, expect_address, sent_requests, status, visit

START = Workspace()

# Counts the moments at which the plot is without its curves.
WATCH = """(canvas) => {
  window.gaps = 0;
  const check = () => (gaps += !canvas.isConnected || !canvas.querySelector(".scatterlayer .trace"));
  new MutationObserver(check).observe(document.body, { childList: true, subtree: true });
}"""


def test_a_plot_follows_tau_in_place(page):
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


# Walks each drawn curve, pixel by pixel, and asks what a click loads on it and up to 2 px to each side.
WALK = """async (canvas, curves) => {
  const script = performance.getEntriesByType("resource").find(({ name }) => name.endsWith("/plots.js"));
  const { loadAt } = await import(script.name);
  const area = canvas.querySelector(".nsewdrag").getBoundingClientRect();
  const clicks = [];
  for (const line of canvas.querySelectorAll(curves)) {
    for (let length = 0; length <= line.getTotalLength(); length++) {
      const on = line.getPointAtLength(length).matrixTransform(line.getScreenCTM());
      for (const [right, down] of on.y < area.top - 1 ? [] : [[0, 0], [-2, 0], [2, 0], [0, -2], [0, 2]]) {
        const [x, y] = [on.x + right, on.y + down];
        const isHit = canvas.contains(canvas.getRootNode().elementFromPoint(x, y));
        clicks.push([x - area.left, y - area.top, isHit ? loadAt(canvas, { x, y })?.[1] ?? null : null]);
      }
    }
  }
  return JSON.stringify(clicks);
}"""


def walked(canvas, curves=".js-line"):
    canvas.scroll_into_view_if_needed()
    return json.loads(canvas.evaluate(WALK, curves))


def test_a_click_anywhere_along_a_drawn_line_loads_its_stair(page):
    visit(page, "prune")
    drawn(page)
    starts = [stage.from_tau for stage in prune_sweep(START.f, START.tree)]
    canvases = page.locator(".js-plotly-plot")
    expect(canvases).to_have_count(3)
    for canvas in canvases.all():
        clicks, width = walked(canvas), canvas.locator(".nsewdrag").bounding_box()["width"]
        edges = [float(2 * start) * width for start in starts]
        assert len(clicks) > 5 * width
        for x, y, fields in clicks:
            near = {starts[max(bisect_right(edges, x + miss) - 1, 0)] for miss in range(-6, 7)}
            assert fields and Fraction(fields["tau"]) in near, (x, y, fields)

    # Real clicks: above the top stair, under the bottom one, and beside the plot's edge.
    sent, top = sent_requests(page), canvases.last.locator(".js-line").first
    for right, down, stage in ((3, -2, 0), (-3, 2, -1), (-2, 0, 0)):
        line = top.evaluate("(line) => line.getBoundingClientRect().toJSON()")
        x, y = (line["right"], line["bottom"]) if stage else (line["left"], line["top"])
        page.mouse.click(x + right, y + down)
        expect_address(page, tau=str(starts[stage]))
        drawn(page)
    expect(status(page)).to_contain_text("keeps 8 of 8 leaves")
    assert sum(request.count('"action":"load_tau"') for request in sent) == 3


def test_a_click_on_a_curve_loads_its_nearer_point(page):
    visit(page, "osss", tab="surveys", survey="families")
    drawn(page)
    canvas = page.locator(".tab .js-plotly-plot")
    clicks = walked(canvas, ".trace:has(.point) .js-line")
    assert clicks and all(fields for _, _, fields in clicks)
    points = canvas.locator(".trace").first.locator(".point")
    points.last.click(force=True)
    expect(page.get_by_text("Loaded above")).to_be_visible()
