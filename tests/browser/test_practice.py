from fractions import Fraction

import pytest
from playwright.sync_api import expect

from properdt.course.practice.sets import question
from properdt.screens.prune.steps import prune_steps
from properdt.screens.prune.text import sentence
from properdt.web.markup.typesetting import spoken
from tests.browser.helpers import WAYS_BACK, button, come_back, enter, expect_address, idle, press, status, visit
from tests.course.test_quiz import read_canvas


@pytest.mark.both_hosts
def test_a_student_errs_reads_the_solution_and_keeps_the_score(page):
    part = question(5, "harder", "influence").parts[0]
    tally, box = page.locator(".tally"), page.get_by_label("Your answer")
    visit(page, "practice", seed="5", level="harder", question="influence")
    expect(page.locator(".ask")).to_have_text(spoken(part.ask))
    enter(page, "Your answer", "a half")
    expect(status(page)).to_contain_text("Not counted")
    expect(box).to_have_value("a half")
    expect(tally).to_contain_text("0 of 0")
    enter(page, "Your answer", str(2 * Fraction(part.answer.text)))
    expect(status(page)).to_contain_text("That is what flipping gives")
    press(page, "Hint")
    press(page, "Worked solution")
    for shown in (box, status(page), tally):
        expect(shown).to_be_in_viewport(ratio=1)

    press(page, "Open it in the Prune stepper")
    target = part.bookmark.workspace
    expect(status(page)).to_contain_text(
        spoken(sentence(prune_steps(target.f, target.tree, target.tau), part.bookmark.step))
    )
    page.keyboard.press("Escape")
    expect(page.locator(".ask")).to_have_text(spoken(part.ask))

    press(page, "5. OSSS")
    for each in question(5, "harder", "osss").parts:
        expect(page.locator(".ask")).to_have_text(spoken(each.ask))
        expect(box).to_have_value("")
        enter(page, "Your answer", each.answer.text)
        expect(status(page)).to_contain_text("✓ Correct")
        page.keyboard.press("Enter")
        idle(page)
        expect(box).to_be_focused()
    expect_address(page, set="5", level="harder", question="smoothing", part=None)
    page.reload()
    expect(tally).to_contain_text("2 of 3")
    expect(page.locator(".ask")).to_have_text(spoken(question(5, "harder", "smoothing").parts[0].ask))


@pytest.mark.both_hosts
def test_prune_by_hand_and_the_sheet(page):
    visit(page, "practice", set="2", question="prune")
    parts = question(2, "easy", "prune").parts
    for part in parts[:3]:
        expect(page.locator(".ask")).to_have_text(spoken(part.ask))
        if part.answer.choices:
            press(page, part.answer.text)
        else:
            enter(page, "Your answer", part.answer.text)
        press(page, "Next")
    expect(page.locator(".tally")).to_contain_text("3 of 3")
    press(page, "Share or print")
    with page.expect_download() as saved:
        button(page, "Problem sheet").click()
    assert "Problem sheet: set 2, easy" in saved.value.path().read_text(encoding="utf-8")
    page.get_by_label("Variants").fill("2")
    page.get_by_label("Format").select_option("Canvas QTI")
    with page.expect_download() as saved:
        button(page, "Save quiz").click()
    assert [each.name for each in read_canvas(saved.value.path().read_bytes())][:2] == [
        f"Average depth (set {seed}, easy)" for seed in (2, 3)
    ]


@pytest.mark.parametrize("way", WAYS_BACK)
def test_the_full_page_leads_back_to_the_same_set_and_part(page, way):
    visit(page, "practice", seed="5", question="prune", part="2")
    for name in ("Hint", "Worked solution", "Open it in the Prune stepper"):
        press(page, name)
    expect(status(page)).to_contain_text("Step ")
    come_back(page, way)
    expect(page.locator(".ask")).to_have_text(spoken(question(5, "easy", "prune").parts[1].ask))
    expect(page.locator(".solution")).to_be_visible()
    expect_address(page, set="5", question="prune", part="2")


@pytest.mark.parametrize("answer", ["1 7/8", "Δ = 15/8"])
def test_a_double_click_on_check_keeps_the_verdict(page, answer):
    visit(page, "practice", tree="x1(-1, x2(1, x3(-1, x4(1, -1))))", about="target")
    page.get_by_label("Your answer").fill(answer)
    button(page, "Check").hover()
    for count in (1, 2):
        page.mouse.down(click_count=count)
        page.mouse.up(click_count=count)
        expect(button(page, "Next")).to_be_visible()
        idle(page)
    expect(status(page)).to_contain_text("✓ Correct")
    press(page, "Next")
    expect(page.locator(".ask")).to_contain_text("influence")
