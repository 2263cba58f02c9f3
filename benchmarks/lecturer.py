"""A real browser that steps and drags on Prune while a class loads the server, and times each move."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import cycle

from playwright.sync_api import Page

from tests.browser.conftest import chromium
from tests.browser.helpers import NAVIGATION_LINKS, enter, fetched, switch_to, visit
from tests.browser.tabs import VIEWPORT

_PAUSE_MS = 200
_KEYS = ("ArrowRight", "ArrowRight", "End", "ArrowLeft", "Home")
# The places on τ's slider of two drags, as shares of its length.
_DRAGS = ((0.3, 0.4, 0.6, 0.9, 0.5), (0.4, 0.7, 0.2, 0.05, 0.15))

# A picture is "stale" until its frame has come. A task that an animation frame posts runs once that frame is drawn.
WATCH = """() => {
  window.waits = [];
  const whenDrawn = (start) => requestAnimationFrame(() => {
    if (document.querySelector(".board .stale")) whenDrawn(start);
    else setTimeout(() => waits.push((performance.now() - start) / 1000));
  });
  for (const kind of ["keydown", "input"]) addEventListener(kind, ({ timeStamp }) => whenDrawn(timeStamp), true);
}"""


@contextmanager
def on_target(url: str, tree: str) -> Iterator[Page]:
    """Open a tab that has loaded Prune's scripts, and now shows on Target a tree that Prune has not seen."""
    with chromium() as browser:
        page = browser.new_context(viewport=VIEWPORT, base_url=f"{url}/").new_page()
        visit(page, "prune")
        page.locator(".plot .main-svg").first.wait_for()
        switch_to(page, "target")
        enter(page, "Type a target", tree)
        fetched(page)
        page.evaluate(WATCH)
        yield page


def moves(page: Page) -> Iterator[None]:
    """Go to Prune, and then step, drag τ and let go, again and again. Each move comes when the last one is drawn."""
    page.locator(NAVIGATION_LINKS).filter(has_text="Prune").last.click()
    page.locator("[data-box]").first.wait_for(state="attached")
    rail = page.get_by_role("slider", name="Threshold τ", exact=True).bounding_box()
    assert rail
    middle = rail["y"] + rail["height"] / 2
    for shares in cycle(_DRAGS):
        page.evaluate("document.activeElement.blur()")
        for key in _KEYS:
            page.keyboard.press(key)
            yield _pause(page)
        for share in shares:
            page.mouse.move(rail["x"] + share * rail["width"], middle)
            if share == shares[0]:
                page.mouse.down()
            yield _pause(page)
        page.evaluate("window.tau = new URLSearchParams(location.search).get('tau')")
        page.mouse.up()
        page.wait_for_function("tau !== new URLSearchParams(location.search).get('tau')")


def _pause(page: Page) -> None:
    page.wait_for_timeout(_PAUSE_MS)
    page.wait_for_function("!document.querySelector('.board .stale')")


def waits(page: Page) -> list[float]:
    """Give the seconds from each move so far until its picture was drawn."""
    seconds: list[float] = page.evaluate("waits")
    return seconds
