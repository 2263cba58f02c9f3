"""What every page has: Undo, terms, motion and trees that fit."""

import io
from urllib.parse import urlencode
from xml.etree import ElementTree

import pytest
from PIL import Image
from playwright.sync_api import expect

from properdt import random_tree
from properdt.glossary import GLOSSARY
from tests.browser.conftest import watched_page
from tests.browser.helpers import (
    ROUTES,
    button,
    drawn,
    enter,
    expect_address,
    fetched,
    idle,
    jump,
    pick_example,
    position,
    status,
    switch_to,
    visit,
)

OUTSIDE_THEIR_FRAME = """(glyphs) => glyphs.filter((glyph) => {
  const [own, frame] = [glyph, glyph.closest(".view")].map((each) => each.getBoundingClientRect());
  return own.left < frame.left || own.right > frame.right || own.top < frame.top || own.bottom > frame.bottom;
}).length"""
MOVING = "document.getAnimations().filter((each) => each.effect.target.closest('[data-stage]')).length"


def test_ctrl_z_works_wherever_the_workspace_shows_and_leaves_typing_to_its_box(page):
    visit(page, "prune", tau="1/4")
    enter(page, "Exact threshold τ", "1/3")
    page.keyboard.type("2")
    page.keyboard.press("Control+z")
    idle(page)
    expect(page.get_by_label("Exact threshold τ")).to_have_value("1/3")
    for route in ROUTES:
        switch_to(page, route)
        if route in ("tour", "practice", "lecture"):
            page.keyboard.press("Control+z")
            idle(page)
            switch_to(page, "prune")
            expect(page.get_by_label("Exact threshold τ")).to_have_value("1/3")
            continue
        for keys, tau in (("Control+z", "1/4"), ("Control+Shift+z", "1/3")):
            page.keyboard.press(keys)
            expect_address(page, tau=tau)


def test_the_arrow_steps_after_an_example_is_picked(page):
    visit(page, "prune")
    pick_example(page, "and-3")
    page.keyboard.press("Home")
    page.keyboard.press("ArrowRight")
    assert position(page)[0] == 2
    expect_address(page, tree="x1(-1, x2(-1, x3(-1, 1)))", step="2")


def test_a_question_stands_again_on_going_back_and_play_reaches_the_end(page):
    visit(page, "prune", predict=1, tree="x1(-1, x2(-1, 1))", tau="1/2", step=1)
    fetched(page)
    asked, choices = status(page).inner_text(), page.locator("[data-choices] button")
    button(page, "Drop").click()
    expect(status(page)).to_contain_text("✓ Correct.")
    for key in ("ArrowRight", "ArrowLeft"):
        page.keyboard.press(key)
    expect(status(page)).to_have_text(asked, use_inner_text=True)
    button(page, "Keep").click()
    expect(status(page)).to_contain_text("✕ Not quite.")

    page.clock.install()
    jump(page, "Play")
    page.clock.run_for(60_000)
    step, total = position(page)
    assert step == total
    expect(choices).to_have_count(0)
    expect(page.get_by_text("Play or jump")).to_be_visible()


@pytest.mark.in_motion
def test_a_step_moves_the_picture_unless_motion_is_reduced(page):
    step = f"() => (document.querySelector('[data-move=next]').click(), {MOVING})"
    visit(page, "prune", step=1)
    fetched(page)
    page.wait_for_function(f"!{MOVING}")
    assert page.evaluate(step) > 0
    page.emulate_media(reduced_motion="reduce")
    page.wait_for_function(f"!{MOVING}")
    assert [page.evaluate(step) for _ in range(8)] == [0] * 8


def test_a_term_opens_on_hover_focus_and_tap(browser, server):
    with watched_page(browser, server, has_touch=True) as page:
        visit(page, "osss")
        tip, (first, second) = (
            page.get_by_role("tooltip"),
            (page.locator(".term", has_text=x).first for x in ("Var", "Cov")),
        )
        first.hover()
        expect(tip).to_have_text(GLOSSARY["Var"])
        tip.hover()
        expect(tip).to_be_in_viewport(ratio=1)
        page.keyboard.press("Escape")
        expect(tip).to_have_count(0)
        # A resting mouse would point at whatever scrolls under it.
        page.mouse.move(0, 0)
        second.focus()
        expect(tip).to_have_text(GLOSSARY["Cov"])
        first.tap()
        expect(tip).to_have_text(GLOSSARY["Var"])
        page.locator("h1").tap()
        expect(tip).to_have_count(0)


def test_a_tree_fits_at_first_sight_and_lights_its_bars(page):
    for leaves, shape in ((13, "lopsided"), (64, "balanced"), (64, "lopsided")):
        visit(page, "target", tree=random_tree(12, leaves, 1, shape), n=12)
        glyphs = page.locator(".view .glyph > rect")
        expect(glyphs).to_have_count(2 * leaves - 1)
        assert not glyphs.evaluate_all(OUTSIDE_THEIR_FRAME)
    page.locator(".zoom summary").click()
    assert glyphs.evaluate_all(OUTSIDE_THEIR_FRAME)
    glyphs.first.hover()
    assert page.locator(".bar[data-lit] .name").text_content() == page.locator(".glyph .label").first.text_content()


def test_a_plot_is_saved_as_svg_png_and_csv(page):
    page.goto(f"./osss?{urlencode({'tab': 'surveys'})}")
    drawn(page)
    files = {}
    for label in ("Picture as SVG", "Picture as PNG", "Data as CSV"):
        page.locator(".plot summary").click()
        with page.expect_download() as download:
            button(page, label).click()
        files[download.value.suggested_filename.rpartition(".")[2]] = download.value.path().read_bytes()
    assert "Random trees against the bound" in ElementTree.fromstring(files["svg"]).itertext()
    picture = Image.open(io.BytesIO(files["png"]))
    assert picture.width > 2000
    assert len(picture.getcolors(1 << 20)) > 20
    assert files["csv"].decode("utf-8-sig").startswith("series,Var(f) / (2 log s),largest influence")
