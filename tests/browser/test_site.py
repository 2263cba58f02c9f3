"""What only the static site does: pictures before Python, workers that die, and a copy that works offline."""

import io
import re
import shutil

import openpyxl
from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect

from properdt.app import PAGES
from properdt.web.hosts.browser.building.folder import MANIFEST, write_folder
from tests.browser.conftest import watched_page
from tests.browser.file_host import SUB_PATH, hosting
from tests.browser.helpers import (
    button,
    dragging,
    enter,
    expect_address,
    fetched,
    position,
    press,
    started,
    status,
    switch_to,
    visit,
)
from tests.browser.test_files import upload
from tests.visitor import Visitor

# Its result is quick to find, but its steps would spend the whole budget.
LONG_SEARCH = {"f": "majority(9)", "size": 16, "depth": 5, "tau": 0}
# Lets a test end a worker as a browser would, with no word to the page.
LIST_WORKERS = """
window.workers = [];
window.Worker = class extends Worker {
  constructor(address, options) {
    super(address, options);
    workers.push(Object.assign(this, { name: options.name }));
  }
};
"""


def end_worker(page, name):
    page.evaluate("(name) => workers.findLast((each) => each.name === name).terminate()", name)


def test_every_opening_shows_and_steps_before_python_and_a_change_waits_for_it(browser, file_host):
    file_host.gate.clear()
    with watched_page(browser, file_host.url) as page:
        visit(page, "target")
        for route in PAGES:
            expected = Visitor(route)
            switch_to(page, route)
            expect(page.locator(".board h1")).to_have_text(expected.all("h1")[0].text)
            if expected.view["isStepped"] and route != "lecture":
                page.keyboard.press("End")
                expect(status(page)).to_contain_text(expected.step_to(expected.total).sentence)

        page.evaluate(AXE_SCRIPT)
        page.locator("nav summary").first.click()
        assert not page.evaluate("axe.run('nav, .starting').then(({ violations }) => violations.map(({ id }) => id))")

        visit(page, "lecture", scene="areas")
        expect(status(page)).to_contain_text(Visitor("lecture", scene="areas").all("[role]")[0].text)
        visit(page, "prune", step=5)
        page.keyboard.press("PageDown")
        expect_address(page, step="6")
        page.reload()
        fetched(page)
        assert position(page) == (6, 19)
        expect(page.locator(".board .plot .main-svg").first).to_be_visible()

        box = page.get_by_label("Exact threshold τ")
        box.fill("1/16")
        box.press("Enter")
        expect(page.get_by_role("progressbar", name="Loading Python")).to_be_visible()
        expect(page.locator("[data-stage]")).to_have_css("opacity", "0.35")
        page.get_by_role("link", name="BuildDT").click()
        file_host.gate.set()
        expect(page).to_have_title("BuildDT · ProperDT", timeout=90_000)
        expect_address(page, tau="1/16")
        expect(page.get_by_role("progressbar", name="Loading Python")).to_be_hidden()
        press(page, "Undo")
        expect_address(page, tau=None)

    assert all(path.startswith(SUB_PATH) for path in file_host.asked)
    assert not [path for path in file_host.asked if re.search(r"viz\.js|openpyxl|segno|latex2mathml|plotly\.zip", path)]


def test_a_slider_of_an_opening_is_live_before_python(browser, file_host):
    file_host.gate.clear()
    with watched_page(browser, file_host.url) as page:
        visit(page, "prune")
        fetched(page)
        with dragging(page, "Threshold τ") as drag:
            drag(1)
            expect(status(page)).to_contain_text("At τ = 1/2")
            file_host.gate.set()
        expect_address(page, tau="1/2")


def test_no_other_link_and_no_changed_visit_gets_the_openings_numbers(browser, file_host):
    file_host.gate.clear()
    with watched_page(browser, file_host.url) as page:
        for query in ("f=majority(3)", "tau=1/4", "n=6", "view=proof", "step=x", "eta=1/8&figure=1"):
            page.goto(f"./prune?{query}")
            expect(page.get_by_text("Starting Python in your browser")).to_be_visible()
            assert not re.search(r"\d", page.locator("main").inner_text()), query

        file_host.gate.set()
        visit(page, "prune", f="majority(3)")
        page.goto("./prune/")
        # A bare link keeps the user's workspace, so the opening's picture would be the wrong one.
        expect(page.locator(".board .target-line")).to_contain_text("Majority", ignore_case=True, timeout=90_000)


def test_a_python_that_cannot_be_fetched_is_explained_and_tried_again(browser, file_host):
    file_host.refused.append("packages.zip")
    with watched_page(browser, file_host.url) as page:
        visit(page, "prune")
        button(page, "Share").click()
        expect(page.get_by_text("Python could not be loaded")).to_be_visible()
        file_host.refused[:] = ["segno"]
        expect(page.get_by_role("dialog")).to_be_visible(timeout=90_000)
        press(page, "QR code")
        expect(page.get_by_text("a part of ProperDT that could not be fetched")).to_be_visible()
        file_host.refused.clear()
        press(page, "QR code")
        expect(page.get_by_role("img", name="QR code of the link")).to_be_visible()


def test_a_search_runs_beside_the_page_and_no_dying_worker_loses_work(browser, file_host):
    with watched_page(browser, file_host.url) as page:
        page.add_init_script(LIST_WORKERS)
        visit(page, "builddt", **LONG_SEARCH)
        searching = page.locator(".board [data-searching]")
        expect(searching).to_have_attribute("data-searching", re.compile(r"0\.\d*[1-9]"), timeout=90_000)
        with page.workers[-1].expect_event("close"):
            enter(page, "Exact size s", "2")
        expect(status(page)).to_contain_text("Step 1 of")
        expect(searching).to_be_hidden(timeout=90_000)

        press(page, "Undo")
        expect(searching).to_have_attribute("data-searching", re.compile(r"0\.\d*[1-9]"), timeout=90_000)
        end_worker(page, "searches")
        expect(page.get_by_text("This search stopped early").first).to_be_visible(timeout=90_000)

        end_worker(page, "pages")
        page.keyboard.press("Control+Shift+Z")
        expect(status(page)).to_contain_text("Step 1 of", timeout=90_000)
        expect_address(page, size="2")


def next_build(folder):
    """Turn the site into another build, as a change to one script would."""
    (app,) = (path.name for path in (folder / "app").iterdir())
    paths = [path for path in sorted(folder.rglob("*")) if path.is_file() and path.name != MANIFEST]
    files = {path.relative_to(folder).as_posix().replace(app, "next"): path.read_bytes() for path in paths}
    for name in files:
        if name.endswith((".html", "service-worker.js")):
            files[name] = files[name].replace(app.encode(), b"next")
    files["app/next/main.js"] = b"window.isNext = true;" + files["app/next/main.js"]
    write_folder(folder, files)


def has_copies(page, *builds):
    copies = """async () => navigator.serviceWorker.controller &&
      !(await navigator.serviceWorker.ready).installing &&
      (await caches.keys()).map((name) => name.split("/").at(-2))"""
    for _ in range(900):
        if (found := page.evaluate(copies)) == list(builds):
            return
        page.wait_for_timeout(100)
    assert found == list(builds)


def workbook():
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in (["p", "q", "out"], [0, 0, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0]):
        book.active.append(row)
    book.save(data)
    return data.getvalue()


def test_one_visit_is_enough_offline_and_a_new_build_replaces_the_old(browser, site, tmp_path):
    folder = shutil.copytree(site, tmp_path / "site")
    (old,) = (path.name for path in (folder / "app").iterdir())
    with hosting(folder) as host, watched_page(browser, host.url, service_workers="allow") as page:
        page.add_init_script(LIST_WORKERS)
        visit(page, "prune")
        started(page)
        has_copies(page, old)

        host.is_down = True
        visit(page, "builddt", f="majority(3)", tab="memo")
        expect(page.locator(".graph .node").first).to_be_visible()
        switch_to(page, "target")
        upload(page, "xor.xlsx", workbook())
        press(page, "Use as the target")
        expect_address(page, f="0110", names="p,q")

        host.is_down = False
        next_build(folder)
        host.asked.clear()
        newer = page.context.new_page()
        visit(newer, "prune")
        assert newer.evaluate("window.isNext")
        has_copies(newer, old, "next")
        assert not [path for path in host.asked if "/lib/" in path]

        # The old tab carries on with its own build, which the host no longer has.
        end_worker(page, "pages")
        press(page, "Undo")
        expect_address(page, f="majority(3)")

        page.goto("about:blank")
        newer.evaluate("(name) => navigator.locks.request(name, () => {})", f"{host.url}app/{old}/")
        host.is_down = True
        visit(newer, "noise")
        assert newer.evaluate("window.isNext")
        has_copies(newer, "next")
