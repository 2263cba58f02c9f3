"""Making a target: by clicks, at random, and by typing."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.helpers import button, choose, enter, expect_address, fetched, idle, press, visit


def select(page, path):
    page.locator(f'.glyph[data-key="{path}"] > rect').click()
    idle(page)


def influences(page):
    return page.get_by_role("group", name="Influence of each variable").locator(".value")


@pytest.mark.both_hosts
@pytest.mark.in_motion
def test_a_tree_is_built_by_clicks_and_undone(page):
    visit(page, "target", tree="1", n=3)
    select(page, "")
    press(page, "Split on x1")
    expect(influences(page)).to_have_text(["1/2", "0", "0"])

    select(page, "R")
    expect(button(page, "Split on x1")).to_have_count(0)
    press(page, "Split on x2")
    select(page, "R")
    expect(influences(page)).to_have_text(["fixed", "1/2", "0"])
    expect(page.get_by_text("3 leaves · depth 2 · average depth Δ = 3/2")).to_be_visible()
    press(page, "Ask instead x3")
    select(page, "L")
    press(page, "Flip leaf")
    expect_address(page, tree="x1(1, x3(-1, 1))")
    select(page, "")
    press(page, "Make a leaf")
    expect_address(page, tree="1")

    press(page, "Undo")
    press(page, "Undo")
    expect_address(page, tree="x1(-1, x3(-1, 1))")
    page.keyboard.press("Control+Shift+Z")
    expect_address(page, tree="x1(1, x3(-1, 1))")

    page.locator('.cell[data-value="5"]').click()
    expect(page.get_by_text("T's error on f is 1/8 = 0.125.")).to_be_visible()
    expect_address(page, flips="5")
    page.get_by_text("More", exact=True).click()
    expect(button(page, "Redo")).to_be_disabled()


def test_a_typo_is_pointed_at_and_the_target_stays(page):
    visit(page, "target")
    enter(page, "Type a target", "a & b")
    expect(page.get_by_text("T is the smallest tree that computes f.")).to_be_visible()

    enter(page, "Type a target", "a & $ b")
    line, caret = page.locator(".board [role=alert] pre").inner_text().splitlines()[-2:]
    assert line[caret.index("^")] == "$"
    expect_address(page, f="a & b")
    expect(page.get_by_label("Type a target")).to_have_value("a & $ b")
    expect(page.get_by_text("Not used yet")).to_be_visible()

    enter(page, "Type a target", '"<b id=mine>"(-1, 1)')
    expect_address(page, tree='"<b id=mine>"(-1, 1)')
    expect(page.locator("#mine, .board [role=alert]")).to_have_count(0)
    expect(page.get_by_text("Not used yet")).to_be_hidden()
    choose(page, "Make a target", "Edit as text")
    expect(page.get_by_label("Type a target")).to_be_focused()
    expect(page.get_by_label("Type a target")).to_have_value('"<b id=mine>"(-1, 1)')


@pytest.mark.in_motion
def test_the_menu_stands_at_its_node_until_escape_and_a_double_click_splits_once(page):
    visit(page, "target", tree="x1(-1, 1)", n=2)
    select(page, "R")
    node, menu = button(page, "Leaf +1 at right").bounding_box(), page.locator(".editor").bounding_box()
    assert 0 < menu["x"] - node["x"] - node["width"] < 20
    assert menu["y"] < node["y"] < menu["y"] + menu["height"]
    page.keyboard.press("Escape")
    expect(page.locator(".editor, .selected")).to_have_count(0)

    select(page, "R")
    button(page, "Split on x2").dblclick()
    idle(page)
    expect_address(page, tree="x1(-1, x2(-1, 1))")
    expect(page.locator(".board [role=alert]")).to_have_count(0)


def test_typed_text_shows_its_reading_before_it_replaces_the_target(page):
    visit(page, "target")
    page.get_by_label("Type a target").fill("a or b and not c")
    expect(page.get_by_text("This would be read as a formula of a, b and c: a | (b & ~c)")).to_be_visible()
    expect(influences(page)).to_have_count(5)


@pytest.mark.both_hosts
def test_pointing_at_a_bar_does_not_restyle_the_table(page):
    visit(page, "target", f="majority(7)", n=8)
    fetched(page)
    cells, browser = page.locator(".pairs .cell").count(), page.context.browser
    browser.start_tracing(page=page, categories=["devtools.timeline"])
    page.locator(".bar").nth(1).hover()
    expect(page.locator(".bar[data-lit]")).to_be_visible()
    events = json.loads(browser.stop_tracing())["traceEvents"]
    restyled = [event["args"].get("elementCount", 0) for event in events if event["name"] == "UpdateLayoutTree"]
    assert 0 < max(restyled) < cells
