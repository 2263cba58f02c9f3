"""Remake the README's animation of Prune: `make animation`."""

from collections.abc import Iterator
from io import BytesIO

from PIL import Image
from playwright.sync_api import Page

from tests.browser.conftest import chromium, serving, watched_page
from tests.browser.helpers import fetched, visit
from tests.conftest import ROOT

# A picture, and for how many milliseconds it is shown.
Shot = tuple[Image.Image, int]

_STEPS = (5, 6, 11, 12, 17, 18, 19)
_SLIDER_STOPS = (*range(27, 55, 4), *range(48, 8, -6))
_MOMENTS_MS = (90, 150, 210)
_COLOURS = 96
_STEP_TO = """step => {
  const scrubber = window.board.querySelector("[data-scrub]");
  scrubber.value = step;
  scrubber.dispatchEvent(new Event("input", { bubbles: true }));
  window.moving = window.board.getAnimations({ subtree: true });
  window.moving.forEach((each) => each.pause());
}"""


def _shot(page: Page, duration: int) -> Shot:
    top, bottom = (
        page.locator(selector).evaluate("e => e.getBoundingClientRect().top") for selector in (".board h1", ".tabs")
    )
    picture = Image.open(BytesIO(page.screenshot())).convert("RGB")
    return picture.crop((0, int(top) - 12, picture.width, int(bottom))), duration


def _stepping(page: Page) -> Iterator[Shot]:
    """Go through the drops and the choices. Each move is halted at fixed moments to be photographed."""
    page.locator(".board").evaluate("board => { window.board = board; }")
    yield _shot(page, 1600)
    for step in _STEPS:
        page.evaluate(_STEP_TO, step)
        for moment in _MOMENTS_MS:
            page.evaluate("time => window.moving.forEach((each) => { each.currentTime = time; })", moment)
            yield _shot(page, 80)
        page.evaluate("window.moving.forEach((each) => each.finish())")
        yield _shot(page, 2600 if step == _STEPS[-1] else 1200)


def _dragging(page: Page) -> Iterator[Shot]:
    slider = page.get_by_role("slider", name="Threshold τ")
    rail, stops = slider.bounding_box(), int(slider.get_attribute("max") or 1)
    assert rail
    for stop in _SLIDER_STOPS:
        page.mouse.move(rail["x"] + 8 + (rail["width"] - 16) * stop / stops, rail["y"] + rail["height"] / 2)
        if stop == _SLIDER_STOPS[0]:
            page.mouse.down()
        page.wait_for_timeout(700)
        yield _shot(page, 320)


def main() -> None:
    with serving() as url, chromium() as browser, watched_page(browser, url) as page:
        visit(page, "prune")
        fetched(page)
        page.locator(".screen .main-svg").first.wait_for()
        page.evaluate("document.fonts.ready")
        pictures, durations = zip(*_stepping(page), *_dragging(page), strict=True)
    # With one palette for all, a frame stores only what changed.
    sample = Image.new("RGB", (pictures[0].width, 3 * pictures[0].height))
    for index, picture in enumerate((pictures[0], pictures[8], pictures[-1])):
        sample.paste(picture, (0, index * picture.height))
    palette = sample.quantize(_COLOURS, Image.Quantize.FASTOCTREE)
    first, *rest = (picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture in pictures)
    first.save(ROOT / "docs" / "prune.gif", save_all=True, append_images=rest, duration=durations, loop=0)


if __name__ == "__main__":
    main()
