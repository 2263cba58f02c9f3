"""Accepted work outlives a reload with no connection, a closed tab, and a tab whose storage is full."""

import json
import random

import pytest
from playwright.sync_api import expect

from properdt.app import PAGES
from properdt.web.hosts.streamlit.routes import build
from tests.browser.conftest import watched_page
from tests.browser.helpers import (
    button,
    enter,
    expect_address,
    idle,
    more,
    press,
    started,
    switch_to,
    type_in,
    visit,
)
from tests.visitor import Visitor

TARGET, TAU = "Type a target", "Exact threshold τ"
ENGINE = "**/api/engine?*"
STORED = """async () => {
  const result = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
  const database = await result(indexedDB.open((await indexedDB.databases())[0].name));
  return result(database.transaction("entries").objectStore("entries").getAll());
}"""


def deck_rows(page):
    return page.get_by_role("dialog").get_by_role("button", name="Remove", exact=True)


def open_contents(page):
    visit(page, "lecture")
    press(page, "Contents")


def add_scene(page):
    page.locator("li button.add:enabled").first.click()


def type_ahead_and_click(page, mend):
    type_in(page, TARGET, "c | d")
    page.locator("[data-action=flip_cell]").first.click()
    page.get_by_label(TARGET).fill("e ^")
    mend()
    idle(page)
    expect_address(page, f="c | d", flips=None)
    page.keyboard.type(" g")
    expect(page.get_by_label(TARGET)).to_have_value("e ^ g")


def test_an_entry_made_with_no_connection_survives_a_reload_and_further_typing(page):
    visit(page, "target")
    page.route(ENGINE, lambda route: route.abort())
    type_in(page, TARGET, "a & b")
    expect(page.locator(".board > .trouble")).to_contain_text("Your changes are kept")
    page.reload()
    page.unroute(ENGINE)
    idle(page)
    expect_address(page, f="a & b")

    page.route(ENGINE, lambda route: route.abort())
    type_ahead_and_click(page, lambda: page.unroute(ENGINE))

    # Another link takes over, and Undo leads back to what was waiting.
    page.route(ENGINE, lambda route: route.abort())
    page.keyboard.press("Enter")
    page.goto("./prune?f=x1")
    page.unroute(ENGINE)
    idle(page)
    expect_address(page, f="x1")
    press(page, "Undo")
    expect_address(page, f="e ^ g")


def test_an_entry_made_while_python_starts_survives_a_reload_and_further_typing(browser, file_host):
    file_host.gate.clear()
    with watched_page(browser, file_host.url) as page:
        visit(page, "target")
        type_in(page, TARGET, "a & b")
        page.reload()
        type_ahead_and_click(page, file_host.gate.set)
        press(page, "Undo")
        expect_address(page, f="a & b")


@pytest.mark.both_hosts
def test_work_outlives_its_tab_and_two_tabs_share_one_deck(page):
    visit(page, "practice")
    press(page, "Hint")
    press(page, "Worked solution")
    switch_to(page, "target")
    enter(page, TARGET, "a & b")
    switch_to(page, "lecture")
    press(page, "Contents")
    add_scene(page)
    expect(deck_rows(page)).to_have_count(1)

    other = page.context.new_page()
    visit(other, "target")
    started(other)
    press(other, "Reopen last workspace")
    expect_address(other, f="a & b")
    switch_to(other, "lecture")
    press(other, "Contents")
    add_scene(other)
    expect(deck_rows(page)).to_have_count(2)
    page.close()

    press(other, "Close")
    switch_to(other, "practice")
    expect(other.locator(".tally")).to_contain_text("0 of 1")
    switch_to(other, "target")
    more(other, "Clear this browser…")
    press(other, "Clear everything")
    expect_address(other, f=None)
    assert [(entry["value"], entry["texts"]) for entry in other.evaluate(STORED)] == [("", {})] * 3


def test_an_action_that_another_tab_overtakes_is_done_again_on_top_of_it(page):
    other, held = page.context.new_page(), []
    open_contents(page)
    open_contents(other)
    page.route(f"{ENGINE}part=view", lambda route: held.append(route), times=1)
    page.locator("li button.add").last.click()
    add_scene(other)
    expect(deck_rows(other)).to_have_count(1)
    held[0].continue_()
    for tab in (page, other):
        expect(deck_rows(tab)).to_have_count(2)


def test_a_full_tab_gives_up_its_oldest_steps_of_undo_and_keeps_the_deck(page):
    # Without IndexedDB, the tab's own storage has to hold the deck too.
    page.add_init_script("indexedDB.open = () => { throw new Error('refused'); }")
    open_contents(page)
    page.get_by_role("button", name="Add all of").first.click()
    expect(page.get_by_role("alert")).to_contain_text("only as long as this tab")
    count = deck_rows(page).count()
    press(page, "Close")
    switch_to(page, "target")
    page.evaluate("""() => {
      for (let size = 2 ** 22, number = 0; size > 100; size /= 2)
        try { sessionStorage.setItem(number++, "x".repeat(size)); } catch {}
      sessionStorage.setItem(0, sessionStorage.getItem(0).slice(7000));
    }""")
    tables = [f"{random.Random(seed).getrandbits(2**8):0256b}" for seed in range(8)]
    for table in tables:
        enter(page, TARGET, table)
    page.reload()
    idle(page)
    expect(page.get_by_role("alert")).to_have_count(0)
    steps = 0
    press(page, "Undo")
    while button(page, "Undo").is_enabled():
        steps += 1
        expect_address(page, **Visitor(f=tables[-1 - steps]).address)
        press(page, "Undo")
    assert 2 <= steps < 7
    # Before the oldest step that was kept come the pages' own examples, which need no room.
    expect_address(page, **Visitor().address)
    switch_to(page, "lecture")
    press(page, "Contents")
    expect(deck_rows(page)).to_have_count(count)


def test_what_is_not_a_request_gets_status_400(page):
    for body in ("[]", "{}", "null", "{", json.dumps({"part": "view", "visit": 3, "texts": {}})):
        address, kind = f"./api/engine?build={build()}", {"Content-Type": "application/json"}
        assert page.request.post(address, data=body.encode(), headers=kind).status == 400, body


# For each page that has one, a box whose value goes into the link.
BOXES = {
    "prune": (TAU, "tau"),
    "builddt": (TAU, "tau"),
    "noise": ("Exact label noise η", "eta"),
    "osss": ("Exact input bias p", "p"),
    "theorems": ("Exact smoothing δ", "delta"),
    "compare": (TAU, "tau"),
    "sampling": ("Exact label noise η", "eta"),
}


@pytest.mark.in_motion
def test_a_random_walk_with_reloads_and_lost_connections_loses_no_action(page):
    dice, changes = random.Random(21), []

    def act(route, number):
        """Start an action without waiting for it, and give the check that it was carried out."""
        if route == "lecture":
            add_scene(page)
            return lambda: (expect(deck_rows(page)).to_have_count(1), press(page, "Close"))
        if route == "practice":
            button(page, "Hint").click()
            return lambda: expect(button(page, "Worked solution")).to_be_visible()
        if route == "tour":
            page.locator("[data-piece=influence] button").first.click()
            return lambda: expect(page.locator("[data-piece=influence]")).to_contain_text("of 1 trial")
        label, name = BOXES.get(route, (TARGET, "f"))
        value = f"1/{number + 5}" if route in BOXES else "x1 & x2 | x3"
        type_in(page, label, value)
        changes.append((route, name, value))
        return lambda: expect_address(page, **{name: value})

    troubles = {
        "request lost": lambda route: route.abort(),
        "answer lost": lambda route: (route.fetch(), route.abort()),
        "none": lambda route: route.continue_(),
    }
    visit(page, "theorems")
    routes = dice.sample([route for route in PAGES if route != "theorems"], len(PAGES) - 1)
    for number, route in enumerate([*routes, "theorems"]):
        switch_to(page, route)
        if route == "lecture":
            press(page, "Contents")
        page.route(f"{ENGINE}part=view", troubles[dice.choice(list(troubles))])
        check = act(route, number)
        if dice.random() < 0.7:
            page.reload()
        page.unroute_all(behavior="ignoreErrors")
        idle(page)
        if route == "lecture" and not page.get_by_role("dialog").count():
            press(page, "Contents")
        check()

    # Each change is one step of Undo, neither lost nor repeated.
    for route, name, value in reversed(changes):
        if route != "osss":
            expect_address(page, **{name: value})
        press(page, "Undo")
    expect(button(page, "Undo")).to_be_disabled()
    expect_address(page, f=None, tau=None, eta=None, p=None, delta=None)
