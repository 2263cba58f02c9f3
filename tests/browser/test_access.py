"""axe-core on what only an action shows, and the app by keyboard alone."""

import re
from itertools import chain

import pytest
from playwright.sync_api import expect

from properdt.theorems.survey import family_specimens, random_specimens
from tests.browser.axe import violations
from tests.browser.helpers import (
    button,
    drawn,
    enter,
    expect_address,
    idle,
    open_tab,
    position,
    status,
    visit,
)


def test_axe_finds_nothing_serious_in_an_editor_a_message_or_an_import(page):
    visit(page, "target", f="parity(6)")
    page.locator('.glyph[data-key="L"] > rect').click()
    enter(page, "Type a target", "a & $")
    assert not violations(page)
    enter(page, "Type a target", "p\tq\tout\n0\t0\t0\n0\t1\t0\n1\t1\t1")
    expect(page.get_by_role("dialog")).to_be_visible()
    assert not violations(page)


def test_axe_sees_inside_a_board(page):
    visit(page, "target")
    faulty = "<button></button><p style='color: #444'>Too dark to read in the dark theme</p>"
    page.locator(".board").evaluate("(board, html) => board.insertAdjacentHTML('beforebegin', html)", faulty)
    assert {each.partition(":")[0] for each in violations(page)} == {"light, button-name", "dark, color-contrast"}


def keys(page, *names):
    for name in names:
        page.keyboard.press(name)
        if name in ("Enter", "Space", "Escape"):
            idle(page)


def tab_to(page, control, key="Tab"):
    """Press Tab until `control` has the focus, which must show."""
    for _ in range(40):
        if control.evaluate("(control) => control.matches(':focus')"):
            break
        page.keyboard.press(key)
    expect_focus(control)


def expect_focus(control):
    expect(control).to_be_focused()
    expect(control).to_have_css("outline-style", "solid")


def test_a_tree_is_edited_by_keyboard_alone(page):
    visit(page, "target", tree="1", n=2)
    tab_to(page, button(page, "Leaf +1 at the root"))
    expect(page.get_by_text("Arrow keys move about the tree")).to_be_visible()
    keys(page, "Enter", "Tab")
    expect_focus(button(page, "Split on x1"))
    keys(page, "Enter")
    expect_focus(button(page, "Node x1 at the root"))
    keys(page, "ArrowDown", "ArrowRight", "Space")
    expect(button(page, "Leaf +1 at right")).to_have_attribute("aria-pressed", "true")
    keys(page, "Tab", "Enter")
    expect(page.locator(".board [aria-live]").filter(has_text="T is now")).to_have_text("T is now x1(-1, x2(-1, 1)).")
    keys(page, "ArrowLeft", "Enter", "Tab", "Tab", "Tab", "Enter")
    expect_focus(button(page, "Leaf +1 at left"))
    expect_address(page, tree="x1(1, x2(-1, 1))")
    keys(page, "Enter", "Tab", "Escape")
    expect_focus(button(page, "Leaf +1 at left"))
    keys(page, "ArrowUp", "Enter", "Tab", "Tab", "Enter")
    expect_focus(button(page, "Leaf +1 at the root"))

    tab_to(page, page.get_by_text("More", exact=True), "Shift+Tab")
    keys(page, "Enter")
    tab_to(page, page.get_by_label("Input", exact=True))
    keys(page, "Enter")
    expect_address(page, flips="0")
    expect_focus(page.get_by_text("More", exact=True))

    tab_to(page, button(page, "Undo"), "Shift+Tab")
    keys(page, *["Enter"] * 6)
    expect(button(page, "Undo")).to_be_disabled()
    expect_focus(button(page, "Undo"))


@pytest.mark.parametrize("n", [6, 8])
def test_a_large_tree_is_one_stop_even_as_it_unfolds(page, n):
    visit(page, "target", f=f"parity({n})")
    tab_to(page, page.get_by_role("button", name="at the root"))
    keys(page, "ArrowDown", "ArrowRight", "ArrowDown", "ArrowDown", "Enter")
    expect_focus(button(page, "Node x4 at right, left, left"))
    keys(page, "Tab")
    expect(page.locator(".editor button").first).to_be_focused()


def test_the_focus_comes_back_from_a_dialog_and_a_popup(page):
    visit(page, "builddt")
    tab_to(page, button(page, "Share"))
    keys(page, "Enter")
    expect_focus(button(page, "Close"))
    tab_to(page, page.get_by_label("Question"))
    page.keyboard.type("Why?")
    keys(page, "Enter")
    expect(page.get_by_text("1 scene so far")).to_be_visible()
    expect_focus(page.get_by_label("Question"))
    keys(page, "Escape")
    expect_focus(button(page, "Share"))

    opener = page.locator(".board summary", has_text="More")
    tab_to(page, opener)
    keys(page, "Enter")
    tab_to(page, button(page, "Set the paper's values"))
    keys(page, "Enter")
    expect_address(page, tau="1/20")
    keys(page, "Escape")
    expect_focus(opener)


def test_steps_are_announced_and_the_tree_by_hand_keeps_its_arrows(page):
    visit(page, "prune")
    region = status(page).element_handle()
    keys(page, "ArrowRight")
    assert region.evaluate("(region) => region.isConnected && region.textContent").startswith("Step 2 of 19 x2 has")
    expect(page.get_by_role("img", name="a box for each of its 7 nodes, of which Prune has dropped 0")).to_be_visible()
    expect(page.locator(".track .fill").first).to_have_css("transition-property", "none")

    open_tab(page, "Prune by hand")
    tab_to(page, button(page, "Node x1 at the root: 3/16"))
    keys(page, "ArrowDown", "ArrowRight", "Enter", "Tab")
    expect_focus(button(page, "its left side"))
    keys(page, "Enter")
    expect_focus(page.get_by_role("button", name="Node x1 at the root"))
    expect(page.get_by_text("Your tree has 5 leaves")).to_be_visible()
    assert position(page)[0] == 2


def test_a_plots_points_are_loaded_by_keyboard(page):
    visit(page, "osss", tab="surveys")
    drawn(page)
    for tab, label, letters, specimens in (
        ("Random trees", "Random tree", "n = 8", random_specimens()),
        ("Families", "Member of a family", "tribes", [*chain(*family_specimens().values())]),
    ):
        tab_to(page, page.get_by_role("button", name=tab))
        page.keyboard.press("Enter")
        menu = page.get_by_role("combobox", name=label)
        tab_to(page, menu)
        page.keyboard.type(letters)
        chosen = specimens[int(menu.input_value())]
        assert menu.locator(":checked").inner_text().startswith(letters)
        keys(page, "Tab", "Enter")
        expect_address(page, n=str(chosen.f.n), tree=str(chosen.tree))
        expect_focus(button(page, "Load").filter(visible=True))


def test_the_graph_of_restrictions_has_a_text_alternative(page):
    visit(page, "builddt")
    open_tab(page, "Memo")
    graph = page.get_by_test_id("stGraphVizChart")
    bold = [
        text.partition("(")[0].strip() for text in graph.locator(".node text").all_text_contents() if "ways" in text
    ]
    title = graph.locator(".graph > title").text_content()
    assert title.startswith(f"A graph of {graph.locator('.node').count()} restrictions.")
    assert bold
    assert re.findall(r"\((.*?)\)", title) == bold
