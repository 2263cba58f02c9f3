"""The static site's first picture, start, answers and size, in Chromium. Run `make bench-site` on a quiet machine."""

import argparse
import gzip
import statistics
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import unquote, urlsplit

from playwright.sync_api import Browser, Page

from benchmarks.measure import duration, print_header, print_row
from properdt import random_tree
from properdt.app import APP, PAGES
from properdt.web.hosts.browser.building.downloads import PYODIDE, unpacked
from properdt.web.hosts.browser.building.site import write_site
from tests.browser.conftest import chromium
from tests.browser.file_host import SUB_PATH, FileHost, hosting
from tests.browser.helpers import button, fetched, idle, started, visit
from tests.browser.tabs import VIEWPORT

_STARTS = 5
_CHANGES = 20
# A quick user's pause between two changes, in which the frames of the last one are still being fetched.
_PAUSE_SECONDS = 0.5
_CLASSROOM = {"tree": str(random_tree(8, 16, 0)), "n": "8"}
# Pure noise, on which BuildDT's steps and then its result each spend the whole budget.
_HOPELESS = {"tree": "1", "n": "16", "eta": "1/2", "size": "256", "depth": "16", "tau": "0"}

# Pyodide as its package has it, with nothing imported. Only its modules' names and one file's type need help.
_BARE = """
import { loadPyodide } from "./pyodide.js";
import createPyodideModule from "./pyodide.asm.js";
(await loadPyodide({ indexURL: new URL(".", location.href).href, createPyodideModule })).runPython("1");
postMessage(1);
"""
_BARE_PAGE = '<script>new Worker("bare.js", { type: "module" }).onmessage = () => (ready = performance.now());</script>'

# A task that an animation frame posts runs once that frame has been drawn.
_WATCH = """
const afterPaint = (note) => requestAnimationFrame(() => setTimeout(() => note(performance.now())));
let [sentAt, wasBusy] = [0, true];
window.answers = [];
window.memory = {};
window.Worker = class extends Worker {
  constructor(address, options) {
    super(address, options);
    const { name } = options;
    this.addEventListener("message", ({ data }) => (memory[name] = Math.max(memory[name] ?? 0, data.memory ?? 0)));
  }
};
for (const kind of ["keydown", "click"]) addEventListener(kind, (event) => (sentAt = event.timeStamp), true);
new MutationObserver(() => {
  const isBusy = document.querySelector(".board")?.ariaBusy !== "false" || !document.querySelector(".screen");
  const from = sentAt;
  if (wasBusy && !isBusy) afterPaint((now) => (from ? answers.push(now - from) : (window.picture ??= now)));
  wasBusy = isBusy;
  if (document.querySelector(".starting")?.hidden) window.ready ??= performance.now();
}).observe(document, { attributeFilter: ["aria-busy", "hidden"], subtree: true });
"""


def _fresh(browser: Browser, host: FileHost) -> Page:
    """Open a tab with an empty cache."""
    page = browser.new_context(viewport=VIEWPORT, base_url=host.url).new_page()
    page.add_init_script(_WATCH)
    return page


def _moment(page: Page, name: str) -> float:
    """Wait for one of the page's notes, in seconds since it was asked for."""
    return page.wait_for_function(f"window.{name}", polling=200, timeout=120_000).json_value() / 1000


def _starts(browser: Browser, site: FileHost, bare: FileHost) -> None:
    """Take the bare start and the app's in turn, so that both meet the same machine."""
    times: dict[str, list[float]] = {"bare": [], "ready": [], "answered": []}
    for _ in range(_STARTS):
        for name, host, link, note in (
            ("bare", bare, "./", "ready"),
            ("ready", site, "./prune/", "ready"),
            ("answered", site, "./prune/?f=majority(5)", "picture"),
        ):
            page = _fresh(browser, host)
            page.goto(link)
            times[name].append(_moment(page, note))
            page.context.close()
    print_header("start", "median (longest)", "times the bare start")
    titles = {
        "bare": "bare Pyodide",
        "ready": "Python ready, behind Prune",
        "answered": "a link to `majority(5)` drawn",
    }
    for name, each in times.items():
        print_row(titles[name], _spread(each), f"{statistics.median(each) / statistics.median(times['bare']):.2f}")


def _pictures(browser: Browser, site: FileHost) -> None:
    times = {}
    for route in PAGES:
        page = _fresh(browser, site)
        page.goto(f"./{route}/")
        times[route] = _moment(page, "picture")
        page.context.close()
    print_header("first picture", "median (longest)", "slowest")
    print_row(f"all {len(times)} pages, once each", _spread(list(times.values())), max(times, key=times.__getitem__))


def _new_tau(page: Page, count: int) -> None:
    box = page.get_by_label("Exact threshold τ")
    box.fill(f"{count + 1}/97")
    _timed(page, lambda: box.press("Enter"))


def _edit(page: Page, count: int) -> None:
    """Flip a leaf, which is a click on it and one in its menu. The second is timed."""
    page.locator(".glyph:is(.minus, .plus) > rect").nth(count % 4).click()
    idle(page)
    _timed(page, button(page, "Flip leaf").click)
    page.keyboard.press("Escape")
    idle(page)


def _timed(page: Page, act: Callable[[], object]) -> None:
    page.evaluate("new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))")
    page.evaluate("answers.length = 0")
    act()
    page.wait_for_function("answers.length", polling=100)
    page.evaluate("(window.timed ??= []).push(answers[0] / 1000)")


def _changes(browser: Browser, site: FileHost) -> None:
    print_header("change, at 8 variables and 16 leaves", "median (longest)", "within 200 ms")
    page = _fresh(browser, site)
    for title, route, limits, change in (
        ("a leaf flipped on Target", "target", {}, _edit),
        ("a new τ on Prune", "prune", {}, _new_tau),
        ("a new τ on BuildDT, s = 4, d = 3", "builddt", {}, _new_tau),
        ("a new τ on BuildDT, s = 8, d = 4", "builddt", {"size": 8, "depth": 4}, _new_tau),
        ("a new τ on BuildDT, s = 16, d = 5", "builddt", {"size": 16, "depth": 5}, _new_tau),
    ):
        visit(page, route, **_CLASSROOM, **limits)
        started(page)
        fetched(page)
        for count in range(_CHANGES):
            change(page, count)
            time.sleep(_PAUSE_SECONDS)
        times = page.evaluate("timed")
        print_row(title, _spread(times), f"{sum(each <= 0.2 for each in times)} of {len(times)}")
    page.context.close()


def _memory(browser: Browser, site: FileHost) -> None:
    page = _fresh(browser, site)
    visit(page, "builddt", **_HOPELESS)
    start = time.perf_counter()
    page.locator("[data-stage]").get_by_text("This search is too large").wait_for(timeout=300_000)
    seconds, memory = time.perf_counter() - start, page.evaluate("memory")
    print_header("searches that spend the whole budget", "until refused", "the searching worker", "the drawing worker")
    megabytes = (f"{memory[name] / 1e6:.0f} MB" for name in ("searches", "pages"))
    print_row("BuildDT on pure noise, n = 16", duration(seconds), *megabytes)
    page.context.close()


def _sizes(browser: Browser, site: FileHost) -> None:
    site.asked.clear()
    page = browser.new_context(viewport=VIEWPORT, base_url=site.url, service_workers="block").new_page()
    visit(page, "prune")
    started(page)
    page.context.close()
    asked = {site.folder / unquote(urlsplit(path).path.removeprefix(SUB_PATH)) for path in site.asked}
    print_header("download", "gzipped", "from a host that compresses nothing")
    for title, paths in (("until Prune is ready", asked), ("the whole site", site.folder.rglob("*"))):
        print_row(title, *_megabytes([path.read_bytes() for path in paths if path.is_file()]))


def _megabytes(contents: Sequence[bytes]) -> Iterator[str]:
    yield f"{sum(min(len(each), len(gzip.compress(each, 6))) for each in contents) / 1e6:.1f} MB"
    yield f"{sum(map(len, contents)) / 1e6:.1f} MB"


def _spread(seconds: Sequence[float]) -> str:
    return f"{duration(statistics.median(seconds))} ({duration(max(seconds))})"


def _write_bare(folder: Path) -> None:
    folder.mkdir()
    for name, content in unpacked(PYODIDE).items():
        (folder / name.replace(".mjs", ".js")).write_bytes(content)
    (folder / "pyodide.js").write_bytes(unpacked(PYODIDE)["pyodide.mjs"])
    (folder / "bare.js").write_text(_BARE, encoding="utf-8")
    (folder / "index.html").write_text(_BARE_PAGE, encoding="utf-8")


def main() -> None:
    """Build the site, serve it on loopback, and print the tables."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only-changes", action="store_true", help="time only the answers to edits and a new τ")
    options = parser.parse_args()
    with TemporaryDirectory() as temporary:
        write_site(APP, Path(temporary, "site"))
        _write_bare(Path(temporary, "bare"))
        with hosting(Path(temporary, "site")) as site, hosting(Path(temporary, "bare")) as bare, chromium() as browser:
            bare.types[".wasm"] = "application/wasm"
            if options.only_changes:
                _changes(browser, site)
                return
            _pictures(browser, site)
            _starts(browser, site, bare)
            _changes(browser, site)
            _memory(browser, site)
            _sizes(browser, site)


if __name__ == "__main__":
    main()
