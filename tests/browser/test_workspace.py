"""One workspace across pages, links and reloads."""

from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from properdt.theorems.survey import random_specimens
from properdt.web.markup.typesetting import spoken
from properdt.workspace.examples import EXAMPLES
from tests.browser.helpers import (
    button,
    enter,
    expect_address,
    more,
    pick_example,
    position,
    press,
    status,
    switch_to,
    target_button,
    visit,
)

AND_3 = "x1(-1, x2(-1, x3(-1, 1)))"


@pytest.mark.both_hosts
def test_choices_hold_across_pages_undo_and_a_reload(page):
    visit(page, "target")
    pick_example(page, "and-3")
    switch_to(page, "prune")
    enter(page, "Exact threshold τ", "1/16")
    for route in ("noise", "osss", "builddt"):
        switch_to(page, route)
        expect(target_button(page)).to_contain_text(spoken(EXAMPLES["and-3"].title))
        expect_address(page, tree=AND_3, tau="1/16")

    more(page, "Reset")
    expect_address(page, tau=None, n="5")
    press(page, "Undo")
    press(page, "Undo")
    expect(page.get_by_label("Exact threshold τ")).to_have_value("1/10")
    more(page, "Redo")
    button(page, "Next step").click(click_count=4)
    expect_address(page, tree=AND_3, tau="1/16", step="5")
    before = status(page).text_content()
    page.reload()
    expect(status(page)).to_have_text(before)


def test_bad_values_get_a_message_and_are_not_kept(page):
    visit(page, "prune", tau="much", step=999)
    alert, box = page.locator(".board [role=alert]"), page.get_by_label("Exact threshold τ")
    expect(alert).to_contain_text("“tau” was left out")
    step, total = position(page)
    assert step == total
    enter(page, "Exact threshold τ", "1/0")
    expect(alert).to_contain_text("τ divides by zero")
    expect(box).to_have_value("3/20")


def test_a_click_on_a_scatter_point_loads_its_tree(page):
    reports = random_specimens()
    visit(page, "osss", tab="surveys")
    points = page.locator(".js-plotly-plot .scatterlayer .trace").first.locator(".point")
    expect(points).to_have_count(len(reports))
    chosen = min(reports, key=lambda report: report.max_influence)
    point = points.nth(reports.index(chosen))
    point.scroll_into_view_if_needed()
    point.hover(force=True)
    expect(page.locator(".hovertext")).to_be_visible()
    point.click(force=True)
    expect(button(page, "Undo")).to_be_enabled()
    loaded = dict(parse_qsl(urlsplit(page.evaluate("location.href")).query))["tree"]
    assert loaded in [str(each.tree) for each in reports if each.max_influence == chosen.max_influence]


def test_a_search_that_is_too_large_is_refused_with_what_to_lower(page):
    visit(page, "builddt", tree="x16(-1, 1)", eta="1/4", size=64, depth=16, tau=0)
    expect(page.locator("p.notice").first).to_contain_text("This search is too large. Lower", timeout=60_000)
    enter(page, "Exact depth d", "1")
    expect(status(page)).to_contain_text("Step 1 of")
