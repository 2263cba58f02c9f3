"""The HTML file at each route: the navigation, a place for the board, and what the scripts need to know."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from urllib.parse import quote

from properdt.client import palette
from properdt.engine.pages import HOME, PAGES
from properdt.figures.export.document import html_file, json_script
from properdt.figures.text.html import Html, tag

_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">'
    f'<path d="M3 13 8 3l5 10" fill="none" stroke="{palette.BOUND}" stroke-width="2"/>'
    f'<circle cx="8" cy="3" r="3" fill="{palette.BOUND}"/><circle cx="3" cy="13" r="3" fill="{palette.MINUS}"/>'
    f'<circle cx="13" cy="13" r="3" fill="{palette.PLUS}"/></svg>'
)
# The page's modules cannot run from a file, so this script has to say why nothing happens.
_FROM_A_FILE = """if (location.protocol === "file:") document.querySelector(".starting p").textContent =
  "This site needs a web server. In its folder, run: python -m http.server";"""


def page_file(route: str, root: str, app: str, modules: Iterable[str], site: Mapping[str, object]) -> str:
    """Write one route's file. `root` leads from its folder to the site's, and `app` on to this build's files."""
    head = (
        tag("link", rel="icon", href=f"data:image/svg+xml,{quote(_ICON)}"),
        tag("link", rel="stylesheet", href=f"{root}{app}style.css"),
        (tag("link", rel="modulepreload", href=f"{root}{app}{name}") for name in modules),
        json_script(site, type="application/json", id="site"),
        tag("script", type="module", src=f"{root}{app}main.js"),
    )
    starting = tag(
        "div.starting",
        tag("p", "Loading ProperDT", tag("noscript", ", which needs JavaScript")),
        tag("progress", aria_label="Loading Python"),
        aria_live="polite",
    )
    body = (
        tag("nav", _navigation(root), aria_label="Pages"),
        tag("main", tag("div.board"), tag("div.graph", role="img", hidden=True), starting),
        tag("script", Html(_FROM_A_FILE)),
    )
    return html_file(f"{PAGES[route].title} · ProperDT", head, body)


def _navigation(root: str) -> Iterator[Html]:
    for group, pages in groupby(PAGES.values(), key=lambda page: page.group):
        links = [
            tag("a", page.title, href=root + ("" if page.route == HOME else f"{page.route}/"), data_route=page.route)
            for page in pages
        ]
        yield from [tag("details", tag("summary", group), tag("div", links))] if group else links
