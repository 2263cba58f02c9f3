"""Stepping and dragging, which happen in the browser."""

import re
from fractions import Fraction

import pytest
from playwright.sync_api import expect

from properdt import parse
from properdt.algorithms.build_dt import run_build_dt
from properdt.algorithms.replay import Replay
from tests.browser.helpers import (
    GRAPH,
    button,
    dragging,
    expect_address,
    fetched,
    idle,
    jump,
    open_menu,
    position,
    press,
    sent_requests,
    status,
    switch_to,
    visit,
)

# A whole walk in one call. Each entry is the status line after a click.
WALK = """(button, count) => Array.from({ length: count }, () => {
  button.click();
  return button.getRootNode().querySelector("[role=status]").textContent;
})"""


@pytest.mark.parametrize(
    ("route", "error", "leap"), [("prune", "12.50%", "Next drop"), ("builddt", "1/16", "Next root")]
)
def test_a_run_steps_to_its_end_and_back_without_the_server(page, route, error, leap):
    frames = sent_requests(page)
    visit(page, route)
    fetched(page)
    (step, total), first, sent = position(page), status(page).text_content(), len(frames)
    assert step == 1
    assert sent > 0

    forward = [first, *button(page, "Next step").evaluate(WALK, total - 1)]
    assert [int(line.split()[1]) for line in forward] == list(range(1, total + 1))
    assert error in forward[-1]
    expect(button(page, "Next step")).to_be_disabled()
    assert button(page, "Previous step").evaluate(WALK, total - 1) == forward[-2::-1]

    button(page, "Next step").click(click_count=20)
    assert position(page) == (min(21, total), total)
    for key, expected in (("Home", 1), ("ArrowRight", 2), ("PageDown", 3), ("ArrowLeft", 2), ("End", total)):
        page.keyboard.press(key)
        assert position(page)[0] == expected
    jump(page, "First step")
    jump(page, leap)
    assert 1 < position(page)[0] < total
    expect_address(page, step=str(position(page)[0]))
    assert len(frames) == sent


@pytest.mark.in_motion
def test_play_advances_until_it_is_paused(page):
    visit(page, "prune")
    page.clock.install()
    jump(page, "Play")
    page.clock.run_for(3000)
    page.get_by_text("Pause", exact=True).click()
    paused = position(page)
    page.clock.run_for(3000)
    assert position(page) == paused
    assert paused[0] >= 4


def test_far_jumps_in_a_very_long_run(page):
    f = parse("majority(7)")
    replay = Replay(run_build_dt(f, 12, 5, Fraction(0)), f.names)
    total = replay.total + 1
    assert total > 100_000
    visit(page, "builddt", f="majority(7)", size=12, depth=5, tau=0)

    def arrives(step):
        expect(status(page)).to_contain_text(f"Step {step} of {total}")
        idle(page)

    arrives(1)
    jump(page, "Next memo hit")
    arrives(replay.hit(1))
    expect(status(page)).to_contain_text("Memo hit")
    jump(page, "Next root")
    root = replay.next_root(replay.step(replay.hit(1)))
    arrives(root)
    # These clicks run past the frames that the browser holds.
    button(page, "Next step").evaluate(WALK, 100)
    arrives(root + 100)
    jump(page, "Last step")
    arrives(total)
    button(page, "Previous step").click()
    expect(status(page)).to_contain_text("The best for f with 12 leaves")
    expect_address(page, step=str(total - 1))
    page.reload()
    arrives(total - 1)


@pytest.mark.in_motion
def test_dragging_tau_redraws_the_result_before_release(page):
    frames = sent_requests(page)
    visit(page, "prune")
    fetched(page)
    sent, dropped = len(frames), page.locator("[data-stage] .areas .glyph.dropped")
    with dragging(page, "Threshold τ") as move:
        move(0)
        expect(status(page)).to_contain_text("At τ = 0, Prune keeps 8 of 8 leaves")
        expect(dropped).to_have_count(0)
        move(1)
        expect(status(page)).to_contain_text("At τ = 1/2, Prune keeps 1 of 8 leaves")
        expect(dropped).to_have_count(7)
        assert len(frames) == sent
    expect_address(page, tau="1/2")
    expect(status(page)).to_contain_text("At τ = 1/2, Prune keeps 1 of 8 leaves")


def test_a_step_does_not_wait_for_the_frames_that_are_fetched_ahead(page):
    held = []
    page.route(re.compile(r"/api/engine\?.*part=(steps|tau)$"), lambda route: held.append(route))
    visit(page, "prune")
    page.keyboard.press("End")
    expect(status(page)).to_contain_text("Prune keeps")
    assert len(held) == 1


@pytest.mark.in_motion
def test_dragging_delta_moves_the_bars_before_release(page):
    frames = sent_requests(page)
    visit(page, "noise", f="x1 & x2")
    fetched(page)
    sent, bars = len(frames), page.get_by_role("group", name="Influences: smoothed").locator(".value")
    with dragging(page, "Smoothing δ") as move:
        move(0)
        expect(bars).to_have_text(["≈0.25", "≈0.25"])
        move(1)
        expect(bars).to_have_text(["≈0.1", "≈0.1"])
        assert len(frames) == sent
    expect_address(page, delta="3/5")
    expect(bars).to_have_text(["≈0.1", "≈0.1"])


def test_no_button_runs_on_a_refused_setting(page):
    visit(page, "builddt")
    open_menu(page, "More")
    page.get_by_label("Accuracy ε").fill("five")
    press(page, "Set the paper's values")
    expect(page.get_by_role("alert")).to_contain_text("five")
    expect_address(page, tau=None, eps=None)
    open_menu(page, "More")
    page.get_by_label("Accuracy ε").fill("5%")
    press(page, "Set the paper's values")
    expect_address(page, tau="1/40", eps="1/20")
    page.keyboard.press("Escape")

    page.get_by_label("Exact threshold τ").fill("much")
    button(page, "Share").hover()
    page.mouse.down()
    expect(page.get_by_role("alert")).to_contain_text("much")
    page.mouse.up()
    idle(page)
    expect(page.get_by_role("alert")).to_contain_text("much")
    expect(page.get_by_role("dialog")).to_have_count(0)


def test_the_graph_of_shared_restrictions_comes_and_goes_with_its_tab(page):
    def open_tab(name):
        page.get_by_role("tab", name=name).click()
        idle(page)

    graph = page.locator(GRAPH)
    visit(page, "builddt", f="majority(3)", tab="memo")
    expect(graph).to_contain_text("(2 ways)")
    open_tab("Guarantee and other trees")
    expect(graph).to_have_count(0)
    open_tab("Memo")
    expect(graph).to_contain_text("(2 ways)")
    switch_to(page, "prune")
    expect(graph).to_have_count(0)
    switch_to(page, "builddt")
    expect(graph).to_contain_text("(2 ways)")
