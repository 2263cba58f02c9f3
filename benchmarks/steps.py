"""Time from a key press to the drawn step, in Chromium. Run `make bench-steps` on a quiet machine."""

import statistics
from collections.abc import Iterator

from playwright.sync_api import Page

from tests.browser.conftest import chromium, serving, watched_page
from tests.browser.helpers import fetched, position, visit

_RUNS: tuple[tuple[str, dict[str, str]], ...] = (
    ("prune", {}),
    ("prune", {"f": "tribes(3, 3)"}),
    ("prune", {"f": "read_once(6)"}),
    ("builddt", {}),
    ("builddt", {"f": "majority(5)", "size": "8", "depth": "4"}),
)
_PRESSES = 36
_MOTION_MS = 350

# The board's own listener comes first. A task that an animation frame posts runs once that frame has been drawn.
_WATCH = """() => {
  window.times = [];
  document.addEventListener("keydown", ({ timeStamp }) => {
    document.body.getBoundingClientRect();
    const laidOut = performance.now() - timeStamp;
    requestAnimationFrame(() => setTimeout(() => times.push([laidOut, performance.now() - timeStamp])));
  });
}"""


def _keys(total: int) -> Iterator[str]:
    """Walk to the end of a run and back, as often as it takes."""
    for press in range(_PRESSES):
        yield "ArrowLeft" if press // (total - 1) % 2 else "ArrowRight"


def _row(page: Page, route: str, parameters: dict[str, str]) -> str:
    visit(page, route, step=1, **parameters)
    fetched(page)
    page.wait_for_function("!document.querySelector('.plot:not(:has(.main-svg))')?.clientHeight")
    page.evaluate(_WATCH)
    for key in _keys(position(page)[1]):
        page.keyboard.press(key)
        page.wait_for_timeout(_MOTION_MS)
        fetched(page)
    cells = (
        f"{statistics.median(times):.1f} ms ({statistics.quantiles(times, n=20)[-1]:.1f})"
        for times in zip(*page.evaluate("times"), strict=True)
    )
    elements = page.locator("[data-stage] *").count()
    return f"| {route} | {parameters.get('f', 'the default')} | {elements:,} | {' | '.join(cells)} |"


def main() -> None:
    """Print a table of medians, with the 95th percentile in brackets."""
    print("| page | target | elements | until laid out | until drawn |\n| --- | --- | --- | --- | --- |")
    with serving() as url, chromium() as browser:
        for route, parameters in _RUNS:
            with watched_page(browser, url) as page:
                print(_row(page, route, parameters), flush=True)


if __name__ == "__main__":
    main()
