import os
from pathlib import Path

import pytest
from playwright.sync_api import expect

from properdt.course.lecture.scene import MOST_STOPS
from properdt.course.lecture.script import ORDER, scenes
from tests.browser.helpers import (
    WAYS_BACK,
    button,
    come_back,
    expect_address,
    fetched,
    idle,
    open_menu,
    position,
    press,
    status,
    switch_to,
    visit,
)
from tests.browser.slides import FAULTS


def slide_text(page):
    return page.locator(".slide").text_content()


def test_a_clicker_walks_both_lectures_to_the_end_and_turns_back(page):
    visit(page, "lecture")
    places = [(name, stop) for name in ORDER for stop in range(1, len(scenes()[name].stops()) + 1)]
    page.evaluate("document.fonts.ready")
    seen, faults = [], {}
    for name, stop in places:
        if stop == 1:
            fetched(page)
        text, found = page.evaluate(f"[document.querySelector('.slide').textContent, ({FAULTS})()]")
        assert text.strip().startswith(f"Scene {ORDER.index(name) + 1} of {len(ORDER)}")
        seen.append(text)
        if found:
            faults[name, stop] = found
        if folder := os.environ.get("SLIDES"):
            page.screenshot(path=f"{folder}/{name}-{stop}.png")
        page.keyboard.press("PageDown")
    assert not faults, "\n".join(f"{place}: {found}" for place, found in faults.items())
    for text in reversed(seen[-2 * MOST_STOPS :]):
        assert slide_text(page) == text
        page.keyboard.press("PageUp")


def test_a_scene_has_a_link_a_what_if_and_a_way_back(page):
    visit(page, "lecture")
    press(page, "Contents")
    press(page, "Prune works from the top")
    fetched(page)
    page.keyboard.press("PageDown")
    expect_address(page, scene="prune", step="2")
    scripted = slide_text(page)
    page.reload()
    idle(page)
    assert slide_text(page) == scripted

    press(page, "What if…")
    page.get_by_label("Threshold τ").fill("1/32")
    press(page, "Use this τ")
    expect(page.locator(".answer")).to_contain_text("above τ = 1/32, so it stays")
    page.reload()
    expect(page.locator(".answer")).to_contain_text("above τ = 1/32, so it stays")
    page.keyboard.press("Escape")
    expect(page.locator(".slide")).to_have_text(scripted)

    press(page, "What if…")
    press(page, "Open in the full page")
    expect(status(page)).to_contain_text("which is not above τ = 1/10, so it goes")
    expect(status(page)).to_contain_text("Step 1 of")
    page.keyboard.press("Escape")
    expect(page.locator(".slide")).to_have_text(scripted)


@pytest.mark.parametrize("way", WAYS_BACK)
def test_the_full_page_leads_back_to_the_same_scene_and_stop(page, way):
    visit(page, "lecture", scene="prune")
    for _ in range(2):
        page.keyboard.press("PageDown")
    expect_address(page, scene="prune", step="3")
    scripted = slide_text(page)
    press(page, "What if…")
    press(page, "Open in the full page")
    expect(status(page)).to_contain_text("Step ")
    come_back(page, way)
    expect(page.locator(".slide")).to_have_text(scripted)
    expect_address(page, scene="prune", step="3")


@pytest.mark.both_hosts
def test_a_lecturer_collects_saves_and_presents_their_own_scenes(page):
    visit(page, "prune", step="6")
    press(page, "Share")
    page.get_by_label("Question").fill("Does <this> x2 stay?")
    page.get_by_label("Caption").fill("No: *here* it is weak.")
    press(page, "Add to my scenes")
    expect(page.get_by_text("1 scene so far")).to_be_visible()
    visit(page, "lecture")
    press(page, "Contents")
    with page.expect_download() as download:
        button(page, "Save as a file").click()
    saved = Path(download.value.path()).read_bytes()
    press(page, "Remove")
    page.get_by_label("Open a file of scenes").set_input_files(
        {"name": "a.json", "mimeType": "text/plain", "buffer": saved}
    )
    expect(status(page)).to_have_text("Scene 1 of 1")
    expect(page.get_by_role("heading", name="Does <this> x2 stay?")).to_be_visible()
    page.keyboard.press("PageDown")
    expect_address(page, deck="mine", step="2")
    page.reload()
    expect(page.locator(".answer")).to_have_text("No: *here* it is weak.")
    expect(page.locator(".as-seen .plot .main-svg").first).to_be_visible()


def what_if(page, label, text, submit):
    press(page, "What if…")
    page.get_by_label(label).fill(text)
    press(page, submit)


def go_to(page, scene, stop=1):
    press(page, "Contents")
    press(page, scenes()[scene].title)
    for _ in range(stop - 1):
        page.keyboard.press("PageDown")
    expect_address(page, scene=scene, step=str(stop))
    idle(page)
    return slide_text(page)


def test_a_what_if_acts_on_what_is_shown_and_escape_undoes_it(page):
    visit(page, "lecture")
    slide, question, answer = page.locator(".slide"), page.locator(".slide h1"), page.locator(".answer")

    scripted = go_to(page, "local-influence")
    what_if(page, "Threshold τ", "1/5", "Use this τ")
    for _ in range(4):
        page.keyboard.press("PageDown")
    expect(answer).to_contain_text("It is dropped")
    page.keyboard.press("Escape")
    expect(slide).to_have_text(scripted)

    scripted = go_to(page, "prune", 7)
    what_if(page, "Tree or formula", "x1(-1, x2(-1, 1))", "Use this target")
    press(page, "What if…")
    press(page, "Open in the full page")
    page.keyboard.press("Escape")
    expect(slide).to_have_text(scripted)

    go_to(page, "few-roots", 3)
    what_if(page, "Threshold τ", "1/5", "Use this τ")
    expect(question).to_contain_text("Why can so few variables reach τ?")
    expect(answer).to_have_text("")

    go_to(page, "influence", 4)
    what_if(page, "Tree or formula", "x1 & x2 & x3", "Use this target")
    expect(answer).to_contain_text("influence is 1/8")

    go_to(page, "prune")
    what_if(page, "Tree or formula", "majority(5)", "Use this target")
    for nodes in (".canvas .glyph", ".areas:visible .glyph"):
        expect(slide.locator(nodes)).to_have_count(39)
        for node in slide.locator(nodes).all():
            expect(node).to_be_in_viewport(ratio=0.99)
        page.keyboard.press("PageDown")

    go_to(page, "memo", 7)
    expect(slide.get_by_role("img", name="The search is at f given x2 = −1, x1 = +1.")).to_be_visible()


def test_no_scene_is_lost_to_a_file_or_a_double_click(page):
    visit(page, "lecture")
    press(page, "Contents")
    press(page, "Add The memo")
    file = b'{"format": "properdt scenes", "v": 1, "scenes": [{"course": 1}, {"course": 2}]}'
    page.get_by_label("Open a file of scenes").set_input_files(
        {"name": "a.json", "mimeType": "text/plain", "buffer": file}
    )
    expect(status(page)).to_have_text("Scene 1 of 3")
    press(page, "Contents")
    box = button(page, "Remove").first.bounding_box()
    for _ in range(2):
        page.mouse.dblclick(box["x"] + 9, box["y"] + 9)
        idle(page)
    expect(button(page, "Remove")).to_have_count(2)
    press(page, "Put back")
    expect(button(page, "Remove")).to_have_count(3)


def test_predict_first_asks_before_it_shows(page):
    visit(page, "prune")
    open_menu(page, "More")
    page.get_by_label("Predict first").check()
    expect(status(page)).to_contain_text("does Prune keep this x1, or drop it?")
    expect(page.locator(".stage .glyph.kept")).to_have_count(0)
    button(page, "Drop").click()
    expect(status(page)).to_contain_text("Not quite.")
    expect(status(page)).to_contain_text("x1 has influence 3/16")
    button(page, "Next step").click()
    button(page, "Keep").click()
    expect(status(page)).to_contain_text("Correct. x2 has influence 1/2")
    assert position(page)[0] == 2

    visit(page, "builddt", predict="1")
    expect(status(page)).to_contain_text("How many variables will BuildDT try here?")
    button(page, "2").click()
    expect(status(page)).to_contain_text("Correct. x1 and x2 reach")


def test_the_back_button_returns_to_the_same_place(page):
    visit(page, "lecture", scene="few-roots")
    page.keyboard.press("PageDown")
    expect_address(page, scene="few-roots", step="2")
    switch_to(page, "builddt")
    assert position(page)[0] == 1
    page.keyboard.press("PageDown")
    page.keyboard.press("PageDown")
    expect_address(page, step="3", scene=None)
    switch_to(page, "prune")
    assert position(page)[0] == 1
    page.go_back()
    expect(status(page)).to_contain_text("Step 3 of 87")
    page.go_back()
    expect(status(page)).to_contain_text(f"{ORDER.index('few-roots') + 1} of {len(ORDER)}")
    expect_address(page, scene="few-roots", step="2")


def test_ten_short_lines_fit_their_slide(page):
    visit(page, "lecture")
    press(page, "Contents")
    page.get_by_text("A scene of words alone").click()
    page.get_by_label("Heading").fill("Ten steps")
    page.get_by_label("Text", exact=True).fill("\n".join(f"Step {number}" for number in range(1, 11)))
    press(page, "Add these words")
    press(page, "Ten steps")
    expect(page.get_by_text("Step 10", exact=True)).to_be_in_viewport(ratio=1)
    assert page.evaluate(FAULTS) == []
