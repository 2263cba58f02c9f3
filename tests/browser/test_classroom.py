"""Several students on one server, and a server that restarts under them."""

import asyncio
import shutil
from contextlib import AsyncExitStack, ExitStack, suppress
from urllib.parse import urlencode, urlsplit

import psutil
from playwright.sync_api import expect

from benchmarks.student import huge_search, student
from properdt.web.hosts.streamlit.routes import SEARCHERS
from tests.browser.conftest import serving, watched_page
from tests.browser.helpers import (
    button,
    enter,
    expect_address,
    fetched,
    idle,
    position,
    press,
    status,
    switch_to,
    visit,
)
from tests.conftest import ROOT
from tests.hosts.helpers import play, process_at, wait_until, workers

# Plotly draws its labels a moment after the rest.
OWN_TEXT = """(stage) => {
  const copy = stage.cloneNode(true);
  for (const canvas of copy.querySelectorAll("[data-key=plotly]")) canvas.remove();
  return copy.textContent;
}"""


def screen(page):
    """What must come back: the address, the step's sentence and the picture's text."""
    expect_address(page, step=str(position(page)[0]))
    return (
        page.evaluate("location.href"),
        status(page).inner_text(),
        page.locator("[data-stage]").first.evaluate(OWN_TEXT),
    )


def test_students_never_see_each_others_work(page, tabs, server):
    """Their targets have one table, so a cache that forgot the names would mix them up."""
    with tabs.borrow(server) as other:
        for tab, text in (page, "alpha & (bravo | charlie)"), (other, "xray & (yankee | zulu)"):
            visit(tab, "target")
            expect(button(tab, "Undo")).to_be_disabled()
            enter(tab, "Type a target", text)
        for route in "prune", "builddt":
            for tab, own, foreign in (page, "alpha", "xray"), (other, "xray", "alpha"):
                switch_to(tab, route)
                assert position(tab)[0] == 1
                button(tab, "Next step").click()
                markup = "".join(tab.locator(".board").evaluate_all("boards => boards.map(each => each.innerHTML)"))
                assert own in markup
                assert foreign not in markup + tab.content() + tab.url


def test_huge_searches_are_bounded_and_hold_up_only_other_searches():
    async def lesson(url):
        async with AsyncExitStack() as stack:
            *searchers, reader = [await stack.enter_async_context(student(url)) for _ in range(SEARCHERS + 2)]
            await asyncio.gather(*(tab.open("builddt", **huge_search(seed)) for seed, tab in enumerate(searchers)))
            await asyncio.gather(*(tab.poll() for tab in searchers))
            assert "Waiting for a turn: other searches are running" in [tab.progress for tab in searchers]
            assert 1 <= len(workers(process_at(url), "searcher")) <= SEARCHERS
            await reader.open("prune")
            await reader.act("set_setting", name="tau", text="1/7")
            assert (reader.address["tau"], reader.progress) == ("1/7", None)
            assert await searchers[-1].poll()

    with serving() as url:
        play(lesson(url))


def test_the_same_step_comes_back_after_a_restart(browser):
    with ExitStack() as first_server:
        url = first_server.enter_context(serving())
        with watched_page(browser, url) as left_open, watched_page(browser, url) as reloaded:
            # The first link, the page and the last action all differ from what must come back.
            visit(left_open, "target", f="x1 ^ x2")
            enter(left_open, "Type a target", "rain & (wind | cold)")
            switch_to(left_open, "prune")
            visit(reloaded, "builddt", f="majority(3)", step=2)
            enter(left_open, "Exact threshold τ", "1/3")
            for page in left_open, reloaded:
                for _ in range(3):
                    button(page, "Next step").click()
            before = screen(left_open), screen(reloaded)
            assert (position(left_open)[0], position(reloaded)[0]) == (4, 5)
            reloaded.goto("about:blank")

            first_server.close()
            left_open.evaluate("window.isFirstLoad = true")
            with serving(port=urlsplit(url).port):
                reloaded.go_back()
                for page in left_open, reloaded:
                    idle(page)
                assert (screen(left_open), screen(reloaded)) == before
                enter(left_open, "Exact threshold τ", "1/5")
                expect_address(left_open, f="rain & (wind | cold)", tau="1/5")
                for tau in "1/3", None:
                    press(left_open, "Undo")
                    expect_address(left_open, f="rain & (wind | cold)", tau=tau)
                switch_to(left_open, "builddt")
                assert left_open.evaluate("window.isFirstLoad")


def test_an_update_of_the_python_alone_replaces_the_frames_that_a_tab_holds(browser, tmp_path):
    for name in "properdt", "pages", ".streamlit":
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "app.py", tmp_path)
    with ExitStack() as first_server:
        url = first_server.enter_context(serving(cwd=tmp_path))
        with watched_page(browser, url) as page:
            visit(page, "prune", tau="1/9")
            enter(page, "Exact threshold τ", "1/3")
            button(page, "Next step").click()
            expect_address(page, step="2")
            fetched(page)
            first_server.close()

            (source,) = (path for path in tmp_path.rglob("*.py") if "A coin errs by the" in path.read_text("utf-8"))
            source.write_text(source.read_text("utf-8").replace("A coin errs by the", "The updated half"), "utf-8")
            with serving(cwd=tmp_path, port=urlsplit(url).port):
                expect(page.locator(".board [data-stage]")).to_contain_text("The updated half", timeout=90_000)
                expect(page.locator(".board")).to_have_count(1)
                assert position(page)[0] == 2
                press(page, "Undo")
                expect_address(page, tau="1/9")


def test_a_search_whose_worker_was_ended_is_tried_again_when_its_link_is_opened_again(browser):
    with serving() as url, watched_page(browser, url) as page:
        server, stopped = process_at(url), page.get_by_text("This search stopped early")

        def has_stopped():
            for worker in workers(server, "searcher"):
                with suppress(psutil.NoSuchProcess):
                    worker.kill()
            return stopped.count() and not page.locator(".board progress").is_visible()

        page.goto(f"/builddt?{urlencode(huge_search(0))}")
        wait_until(has_stopped)
        page.reload()
        expect(page.get_by_text("Still searching…").first).to_be_visible()
        assert workers(server, "searcher")
        expect(stopped).to_have_count(0)


def test_a_dropped_connection_costs_neither_the_step_nor_the_undo_history(page):
    page.add_init_script(
        "WebSocket = class extends WebSocket { send(data) { (window.link = this), super.send(data) } }"
    )
    visit(page, "prune", tau="1/9")
    enter(page, "Exact threshold τ", "1/3")
    button(page, "Next step").click()
    before = screen(page)
    page.evaluate("(window.dropped = link).close()")
    page.wait_for_function("link !== dropped")
    idle(page)
    assert screen(page) == before
    press(page, "Undo")
    expect_address(page, tau="1/9")
