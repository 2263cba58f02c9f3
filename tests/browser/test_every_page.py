"""One walk through each page, with its tabs and dialogs, that makes every check which holds for all of them.

Like every browser test, it also fails on a request that leaves the app's address.
"""

import pytest
from playwright.sync_api import expect

from tests.browser.axe import violations
from tests.browser.helpers import CONTROLS, GRAPH, ROUTES, drawn, expect_address, visit
from tests.browser.views import each_view
from tests.visitor import Visitor

# Close to the usual τ, so that the pages look as they do when they open.
TAU = "1/7"
# What the first screen of a main page must show whole.
PICTURES = (".status", "svg:not(.plot *)", ".bars")
FIRST_SCREENS = {
    "target": PICTURES,
    "prune": (*PICTURES, ".plot"),
    "builddt": (*PICTURES, ".plot"),
    "noise": (*PICTURES, ".plot"),
    "osss": PICTURES,
}
# The least that the walk must come across: kinds of saved files, and a Graphviz graph.
FINDS = {
    "prune": {"csv", "dot", "html", "json", "pla", "png", "svg", "tex", "txt"},
    "builddt": {"graph"},
    "practice": {"html"},
}


def check_first_screen(page, pictures):
    drawn(page)
    controls = page.locator(".board").evaluate(CONTROLS)
    assert 4 <= len(controls) <= 17, ", ".join(controls)
    # A tab is where the rest has gone, and Save is a part of its plot.
    tabs = [each.text_content() for each in page.get_by_role("tab").all()]
    own = [name for name in controls if name not in (*tabs, "Save")]
    assert len(own) <= 12, ", ".join(own)
    for selector in pictures:
        for each in page.locator(f".screen {selector}:visible").all() or [page.locator(selector)]:
            expect(each).to_be_in_viewport(ratio=0.99, timeout=3000)


def save_everything(page):
    """The names of the files that the buttons in reach save. None may be empty."""
    scope = page.get_by_role("dialog") if page.get_by_role("dialog").count() else page
    names = []
    for each in scope.locator("button:is([data-file], [data-action^=save_]):visible").all():
        # Chromium drops downloads beyond ten a second.
        page.wait_for_timeout(110)
        with page.expect_download() as download:
            each.click()
        assert download.value.path().stat().st_size
        names.append(download.value.suggested_filename)
    return names


@pytest.mark.parametrize("route", ROUTES)
def test_a_page_opens_on_its_link_fits_passes_axe_and_saves_its_files(page, route):
    visit(page, route, tau=TAU)
    expect(page).to_have_title(f"{ROUTES[route]} · ProperDT")
    expect(page.locator(".board h1")).to_be_visible()
    expect(page.locator(".board [role=alert]")).to_have_count(0)
    expect_address(page, tau=TAU)

    if route in FIRST_SCREENS:
        check_first_screen(page, FIRST_SCREENS[route])
        expected = Visitor(route, tau=TAU)
        if expected.view["isStepped"]:
            for key, step in (("End", expected.total), ("Home", 1)):
                page.keyboard.press(key)
                expect_address(page, step=str(step))
                check_first_screen(page, FIRST_SCREENS[route])

    faults, finds = [], set()
    for view in each_view(page, route):
        faults += [f"{view}, {each}" for each in violations(page)]
        finds |= {name.rpartition(".")[2] for name in save_everything(page)}
        if page.locator(GRAPH).locator("svg:visible").count():
            finds.add("graph")
    assert not faults, "\n".join(faults)
    assert finds >= FINDS.get(route, set())
