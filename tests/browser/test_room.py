"""A lecturer's tab and real phones' pages, in a room."""

import csv
import json

import pytest
from playwright.sync_api import expect

from properdt.course.lecture.script import ORDER, scenes
from tests.browser.conftest import watched_page
from tests.browser.helpers import button, expect_address, fetched, idle, press, visit
from tests.browser.rooms import open_room, turnout, vote
from tests.browser.slides import FAULTS

PHONE = {"viewport": {"width": 390, "height": 844}}


def counts(page):
    return page.locator(".votes b")


@pytest.mark.both_hosts
def test_with_no_way_in_for_phones_the_button_says_what_is_needed(page):
    visit(page, "lecture")
    press(page, "Ask the room")
    expect(page.get_by_role("dialog")).to_contain_text("properdt --lan")
    expect(page.locator(".qr, [data-room-button]")).to_have_count(0)


def as_if_proxied(route):
    """Ask for the invitation as a tab on another port would, since the tests' server has no --lan."""
    asked = route.request.post_data_json
    reply = route.fetch(post_data=json.dumps(asked | {"base": "http://127.0.0.1:1/"})).json()
    route.fulfill(json=reply)


@pytest.fixture
def lecturer(browser, server):
    with watched_page(browser, server) as page:
        page.route("**/api/room/invite*", as_if_proxied)
        visit(page, "lecture", scene="problem")
        page.code = open_room(page).partition("=")[2]
        yield page


def test_a_clicker_runs_two_rounds_through_a_reload_and_a_server_that_forgets(lecturer, browser, server):
    choices = scenes()["problem"].stops()[0].choices
    rest = len(choices.texts) - 2
    with watched_page(browser, server, **PHONE) as ann, watched_page(browser, server, **PHONE) as bob:
        ann.goto(f"vote?code={lecturer.code}")
        bob.goto("vote")
        bob.get_by_label("code").fill(lecturer.code.lower())
        button(bob, "Join").click()
        vote(ann, "B")
        vote(ann, "A")
        ann.reload()
        vote(ann, "A")
        vote(bob, "A")
        expect(turnout(lecturer)).to_contain_text("2 votes")
        expect(counts(lecturer)).to_have_count(0)

        # With Ann's phone asleep and the lecturer away, the server loses the room, as in a restart.
        ann.goto("about:blank")
        key = json.loads(lecturer.evaluate("sessionStorage['properdt room']"))["key"]
        lecturer.goto("vote")
        ending = {"key": key, "round": None, "votes": {}, "isOver": True}
        assert lecturer.request.post(f"api/room/lead?visitor={lecturer.code}", data=ending).ok
        visit(lecturer, "lecture", scene="problem")
        fetched(lecturer)
        ann.goto(f"vote?code={lecturer.code}")
        expect(ann.get_by_role("status")).to_contain_text("counted")

        lecturer.keyboard.press("PageDown")
        expect(counts(lecturer)).to_have_text(["2", "0", *["0"] * rest])
        expect(ann.get_by_role("button").first).to_be_disabled()
        lecturer.keyboard.press("PageDown")
        expect(bob.get_by_role("status")).to_contain_text("Second round")
        vote(bob, "B")
        expect(turnout(lecturer)).to_contain_text("Round 2: 1 vote")
        lecturer.keyboard.press("PageDown")
        expect(counts(lecturer)).to_have_text(["2 → 0", "0 → 1", *["0 → 0"] * rest])
        assert "Right" not in bob.locator("main").inner_text()
        lecturer.keyboard.press("PageDown")
        expect_address(lecturer, step="2")
        expect(bob.get_by_role("button").nth(choices.right)).to_contain_text("Right")

    with lecturer.expect_popup() as opened:
        lecturer.evaluate("void open(location.href)")
    idle(opened.value)
    expect(button(opened.value, "Ask the room")).to_be_visible()

    press(lecturer, f"Room {lecturer.code}")
    button(lecturer, "End the room").click()
    with lecturer.expect_download() as saved:
        button(lecturer, "Save the tallies as CSV").click()
    rows = list(csv.DictReader(saved.value.path().read_text("utf-8-sig").splitlines()))
    assert [(row["round 1"], row["round 2"]) for row in rows] == [("2", "0"), ("0", "1"), *[("0", "0")] * rest]
    assert [row["right"] for row in rows].index("1") == choices.right


def test_a_phone_typesets_what_a_tab_sends_and_runs_none_of_it(browser, server):
    markup = "<img src=x onerror=alert(1)>"
    shown = {"question": ["script", "alert(1)"], "choices": [markup, ["a", "2", ["sup", ["var", "d"]], ["iframe"]]]}
    with watched_page(browser, server, **PHONE) as phone:
        room = phone.request.post("api/room/invite", data={"base": server, "key": None}).json()
        present = {"name": "q 0", "shown": json.dumps(shown), "choices": 2, "isOpen": True}
        lead = {"key": room["key"], "round": present, "votes": {}, "isOver": False}
        phone.request.post(f"api/room/lead?visitor={room['code']}", data=lead)
        response = phone.goto(f"vote?code={room['code']}")
        expect(phone.get_by_role("button").first).to_contain_text(markup)
        names = phone.locator("h1 *, #choices button *").evaluate_all("(all) => all.map((each) => each.localName)")
        assert set(names) == {"span", "b", "sup", "var"}
        assert len(response.body()) < 100_000
        assert "default-src 'none'" in response.headers["content-security-policy"]
        for body in ("[" * 500, '{"voter": 1}', "{}"):
            refused = phone.request.post(
                "api/room/vote", data=body.encode(), headers={"Content-Type": "application/json"}
            )
            assert refused.status == 400
        assert phone.request.post("api/room/vote", data={"voter": "x" * 1000}).status == 413


def test_every_slide_still_fits_over_the_votes(lecturer):
    lecturer.emulate_media(reduced_motion="reduce")
    faults, with_votes = {}, 0
    for name in ORDER:
        fetched(lecturer)
        for stop, _ in enumerate(scenes()[name].stops(), 1):
            found, has_votes = lecturer.evaluate(f"[({FAULTS})(), Boolean(document.querySelector('.votes'))]")
            faults |= {(name, stop): found} if found else {}
            with_votes += has_votes
            lecturer.keyboard.press("PageDown")
    assert not faults
    assert with_votes > len(ORDER)
