"""The tour, from its invitation to its last part."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.helpers import button, dragging, expect_address, fetched, idle, press, started, visit


@pytest.mark.both_hosts
def test_each_part_answers_in_place_and_a_full_page_leads_back(page):
    visit(page, "target")
    fill = "(each) => getComputedStyle(each).backgroundColor"
    assert button(page, "Next step").evaluate(fill) == button(page, "Previous step").evaluate(fill)
    press(page, "Take the ten-minute tour")
    address = page.evaluate("location.search")

    def part(key):
        figure = page.locator(f"[data-piece={key}]")
        figure.evaluate("(figure) => figure.scrollIntoView({ block: 'center' })")
        return figure

    for key, names, said in (
        ("problem", ["Ask x1 = −1, x2 = −1, x3 = +1", "Tree B"], "Correct"),
        ("influence", ["Redraw x2"], "1 of 1 trial"),
        ("osss", ["Leaf −1 at left"], "3 leaves"),
        ("greedy", ["x4 ?", "x1 ?"], "No root does better"),
    ):
        figure = part(key)
        box = figure.bounding_box()
        for name in names:
            # A browser may read a space into x₂.
            figure.get_by_role("button", name=re.compile(r"\s*".join(map(re.escape, name.replace(" ", ""))))).click()
            idle(page)
        expect(figure).to_contain_text(said)
        assert figure.bounding_box() == box, key

    for key, name, share, said in (
        ("search", "Variables n", 1, "1,161 restrictions"),
        ("filter", "Threshold τ", 5 / 12, "20 of the 131"),
        ("pruning", "Threshold τ", 4 / 11, "4 of the 32 inputs"),
        ("noise", "Noise η", 1, "8 with the noise"),
        ("noise", "Smoothing δ", 0.5, "3 after smoothing"),
    ):
        figure = part(key)
        box = figure.bounding_box()
        fetched(page)
        with dragging(page, name, figure) as move_to:
            move_to(share)
            expect(figure).to_contain_text(said)
        expect(figure).to_contain_text(said)
        assert figure.bounding_box() == box, key
    assert page.evaluate("location.search") == address

    link = button(page, "Follow it node by node on the Prune page ›")
    link.evaluate("(link) => link.scrollIntoView({ block: 'center' })")
    place = link.bounding_box()

    def expect_place():
        expect(page.locator("[data-piece=pruning]")).to_contain_text("4 of the 32 inputs")
        page.evaluate("document.fonts.ready")
        assert link.bounding_box() == pytest.approx(place, abs=1)

    for way_back in (lambda: press(page, "Back to the tour"), page.go_back):
        link.click()
        expect_address(page, tau="5/32")
        expect(page.locator(".board h1")).to_be_in_viewport()
        way_back()
        expect_place()
    page.reload()
    started(page)
    idle(page)
    expect_place()
    page.goto("./tour?part=3")
    expect(page.locator("section[data-key=influence] > h2")).to_be_in_viewport(timeout=90_000)
