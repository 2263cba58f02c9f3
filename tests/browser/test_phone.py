"""Every page at a phone's width, by touch."""

import pytest
from playwright.sync_api import expect

from properdt.course.lecture.script import ORDER
from tests.browser.helpers import ROUTES, button, choose, enter, expect_address, idle, position, status, visit
from tests.browser.views import each_view

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}

# Whatever sticks out sideways with no frame of its own to scroll in, spills out of its panel, or is too small to read.
FAULTS = """(boards) => {
  const main = document.querySelector("[data-testid=stMain]");
  const faults = main.scrollWidth > main.clientWidth ? ["the page scrolls sideways"] : [];
  for (const element of boards.flatMap((board) => [...board.querySelectorAll("*")])) {
    const box = element.getBoundingClientRect();
    if (!box.width || !element.checkVisibility()) continue;
    const said = `${element.nodeName}.${element.getAttribute("class")} ${element.textContent.trim().slice(0, 30)}`;
    const frame = element.parentElement.closest(".scrolls, .view, .clipped, .area-picture, pre");
    const edge = element.parentElement.closest(".panel, dialog")?.getBoundingClientRect().right ?? innerWidth;
    if (!frame && (box.left < 0 || box.right > edge + 1)) faults.push(`sticks out: ${said}`);
    if (element.matches(".panel, .stage") && element.scrollHeight > element.clientHeight + 2) {
      faults.push(`spills over: ${said}`);
    }
    if (![...element.childNodes].some((node) => node.nodeType === 3 && node.data.trim())) continue;
    const { a, b } = element.getScreenCTM?.() ?? { a: 1, b: 0 };
    const size = parseFloat(getComputedStyle(element).fontSize) * Math.hypot(a, b);
    const mayBeSmall = element.closest("sub, sup, tspan[font-size], .zoom + .view");
    if (size < 11 && !mayBeSmall) faults.push(`${size.toFixed(1)} px: ${said}`);
  }
  return faults.slice(0, 3);
}"""


@pytest.fixture
def phone(tabs, server):
    with tabs.borrow(server, **PHONE) as page:
        yield page


def faults(page):
    return page.locator(".board").evaluate_all(FAULTS)


def tap(page, name):
    button(page, name).tap()
    idle(page)


@pytest.mark.parametrize("route", ROUTES)
def test_every_page_tab_and_dialog_stacks_and_stays_readable(phone, route):
    visit(phone, route)
    found = [f"{view}: {each}" for view in each_view(phone, route) for each in faults(phone)]
    assert not found, "\n".join(found)


def test_a_tap_on_next_walks_the_lectures(phone):
    phone.emulate_media(reduced_motion="reduce")
    visit(phone, "lecture")
    found, following = [], button(phone, "Next step")
    while True:
        found += [f"{status(phone).inner_text()}: {each}" for each in faults(phone)]
        if following.get_attribute("aria-disabled") == "true":
            break
        following.tap()
    expect(status(phone)).to_contain_text(f"{len(ORDER)} of {len(ORDER)}")
    assert not found, "\n".join(found)


@pytest.mark.parametrize("route", ["prune", "builddt"])
def test_next_and_its_sentence_stay_while_the_stage_scrolls(phone, route):
    visit(phone, route)
    bars = phone.get_by_role("group", name="Influence of each variable")
    bars.evaluate("(bars) => bars.scrollIntoView()")
    box = button(phone, "Next step").bounding_box()
    phone.touchscreen.tap(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    assert position(phone)[0] == 2
    expect(status(phone)).to_be_in_viewport(ratio=1)
    expect(bars).to_be_in_viewport(ratio=1)


def test_the_menu_of_a_blank_tree_leaves_its_leaf_in_sight(phone):
    visit(phone, "target")
    choose(phone, "Make a target", "Blank tree")
    phone.wait_for_function("!document.querySelector('.canvas').getAnimations({subtree: true}).length")
    leaf, menu = phone.locator(".glyph > rect").bounding_box(), phone.locator(".editor").bounding_box()
    assert menu["y"] >= leaf["y"] + leaf["height"] or menu["y"] + menu["height"] <= leaf["y"]


def test_a_verdict_in_practice_is_on_the_first_screen(phone):
    visit(phone, "practice")
    phone.get_by_label("Question").select_option("memo")
    expect_address(phone, question="memo")
    enter(phone, "Your answer", "7/9")
    expect(status(phone)).to_contain_text("Not")
    expect(status(phone)).to_be_in_viewport(ratio=1)
    assert phone.locator(".stage").bounding_box()["y"] < 844 / 6


def test_taps_edit_a_tree_move_a_slider_and_work_a_dialog(phone):
    visit(phone, "target", tree="x1(-1, 1)", n=2)
    tap(phone, "Leaf +1 at right")
    tap(phone, "Split on x2")
    phone.locator('.cell[data-value="1"]').tap()
    expect_address(phone, tree="x1(-1, x2(-1, 1))", flips="1")
    assert not faults(phone)

    visit(phone, "prune")
    slider = phone.get_by_role("slider", name="Threshold τ")
    box = slider.bounding_box()
    slider.tap(position={"x": box["width"] - 2, "y": box["height"] / 2})
    expect_address(phone, tau="1/2")
    tap(phone, "Share")
    assert not faults(phone)
    with phone.expect_download():
        button(phone, "PLA").tap()
    tap(phone, "Close")
    expect(phone.get_by_role("dialog")).to_have_count(0)
