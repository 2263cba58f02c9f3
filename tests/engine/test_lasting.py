"""Decks, scores and the last workspace outlive their tab, and a full tab loses its oldest steps of Undo first."""

import json
import random

import pytest

from properdt.app import APP
from properdt.course.lecture.own import MOST_SCENES, OwnScene, OwnScenes
from properdt.web.engine.respond import OPEN_LINK, Engine
from tests.visitor import Browser, Visitor

REOPEN = "Reopen last workspace"


def add(visitor, *numbers):
    for number in numbers:
        visitor.send("borrow", number=number)
    return visitor


def deck(visitor):
    text = visitor.go("lecture").send("save_scenes").download["text"]
    return [scene.get("course") or scene["question"] for scene in json.loads(text)["scenes"]]


def miss(visitor, question):
    return visitor.open("practice", set=1, question=question).send("show_solution")


def tally(visitor):
    return visitor.go("practice").all(".tally")[0].all("b")[0].text


def released(visitor, browser):
    """Turn a tab into one that f94a4e8 left behind, and reload it in `browser`."""
    visit = json.loads(visitor.visit)
    del visit["shared_pages"], visit["last_workspace"], visit["history"]["page_changes"]
    browser.texts |= visitor.texts
    visitor.visit, visitor.browser, visitor.texts = json.dumps(visit), browser, browser.texts
    return visitor.reload()


def test_a_new_tab_has_the_deck_and_the_score_and_offers_the_workspace():
    browser = Browser()
    miss(add(Visitor("lecture", browser=browser), 3, 5), "depth").go("target").enter("Type a target", "a & b")
    tab = Visitor("prune", Engine(APP).respond, browser)
    assert "f" not in tab.address
    assert tab.press(REOPEN).address["f"] == "a & b"
    assert REOPEN not in tab.text
    assert (deck(tab), tally(tab)) == ([3, 5], "0 of 1")
    assert REOPEN not in Visitor("prune").text


def test_opening_a_link_does_not_replace_the_last_workspace():
    browser = Browser()
    Visitor(browser=browser).enter("Type a target", "a & b")
    Visitor(browser=browser, f="x1 ^ x2").go("prune")
    assert Visitor(browser=browser, f="x3").press(REOPEN).address["f"] == "a & b"


def test_two_tabs_add_to_one_deck_and_one_score():
    browser = Browser()
    first, second = Visitor("lecture", browser=browser), Visitor("lecture", browser=browser)
    add(first, 1), add(second, 2), add(first, 3)
    second.send("remove", number=1)
    miss(first, "depth"), miss(second, "influence")
    assert [(deck(tab), tally(tab)) for tab in (first, second)] == [([2, 3], "0 of 2")] * 2


def test_tabs_of_the_released_version_bring_their_work_along_once():
    browser = Browser()
    first = released(miss(add(Visitor("lecture"), 1, 2), "depth").go("target").enter("Type a target", "a | b"), browser)
    released(miss(miss(add(Visitor("lecture"), 2, 4), "influence"), "depth"), browser)
    tab = Visitor(browser=browser)
    assert tab.press(REOPEN).address["f"] == "a | b"
    assert (deck(tab), tally(tab)) == ([1, 2, 4], "0 of 2")
    tab.go("lecture").send("remove", number=1)
    assert deck(first.reload()) == [2, 4]


def test_decks_that_do_not_fit_together_are_both_kept():
    browser = Browser()
    words = OwnScenes.of([OwnScene(None, f"Heading {number}", "") for number in range(MOST_SCENES)]).file
    full = Visitor("lecture", browser=browser).send("open_dialog", name="contents")
    full.upload("Open a file of scenes", "scenes.json", words.encode())
    old = released(add(Visitor("lecture"), 1), browser)
    assert "ends with the tab" in old.messages[0]
    assert (deck(old), len(deck(full))) == ([1], MOST_SCENES)


def test_clearing_reaches_every_tab():
    browser = Browser()
    first = miss(add(Visitor("lecture", browser=browser), 1), "depth").go("target").enter("Type a target", "a & b")
    second = Visitor(browser=browser).press("Clear this browser…").press("Clear everything")
    assert not any(browser.entries.values())
    assert REOPEN not in second.text
    assert tally(first) == "0 of 0"
    assert "no scenes of yours" in first.open("lecture", deck="mine").text
    assert not any(browser.entries.values())


def test_a_browser_that_refuses_to_store_says_so_once_and_loses_nothing():
    browser = Browser()
    browser.entries = None
    tab = Visitor("lecture", browser=browser)
    assert [len(add(tab, number).messages) for number in (1, 2)] == [1, 0]
    browser.entries = {}
    tab.reload()
    assert deck(Visitor(browser=browser)) == [1, 2]


def reloaded_without(visitor, lost):
    for key in lost:
        del visitor.texts[key]
    visitor.respond = Engine(APP).respond
    link = visitor.event(OPEN_LINK, {"route": visitor.route, "parameters": visitor.address})
    return visitor.send_all([link], lost=lost)


def test_lost_steps_of_undo_are_left_out():
    tab = Visitor("prune", tau="1/2")
    for denominator in (3, 4, 5):
        tab.enter("Exact threshold τ", f"1/{denominator}")
    reloaded_without(tab, json.loads(tab.visit)["history"]["states"][:2])
    assert (tab.messages, tab.press("Undo").address["tau"]) == ([], "1/4")
    assert "disabled" in tab.control("Undo").attributes


@pytest.mark.parametrize("is_deck", [True, False])
def test_any_other_loss_is_told(is_deck):
    browser = Browser()
    browser.entries = None
    tab = add(Visitor("lecture", browser=browser), *range(1, 9)).go("target")
    tab.enter("Type a target", f"{random.Random(1).getrandbits(2**16):065536b}").go("prune")
    visit = json.loads(tab.visit)
    reloaded_without(tab, visit["states"]["lecture"]["file"] if is_deck else visit["history"]["states"][-1:])
    assert any(("Lecture page" if is_deck else "too large for a link") in each for each in tab.messages)
