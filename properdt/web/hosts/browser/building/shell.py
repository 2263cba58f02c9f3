"""The HTML file at each route: the navigation, a place for the board, and what the scripts need to know."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from urllib.parse import quote

from properdt.web.app import App
from properdt.web.markup.document import html_file, json_script
from properdt.web.markup.html import Html, tag

# The page's modules cannot run from a file, so this script has to say why nothing happens.
_FROM_A_FILE = """if (location.protocol === "file:") document.querySelector(".starting p").textContent =
  "This site needs a web server. In its folder, run: python -m http.server";"""


def page_file(app: App, route: str, root: str, folder: str, modules: Iterable[str], site: Mapping[str, object]) -> str:
    """Write one route's file. `root` leads from its folder to the site's, and `folder` on to this build's files."""
    head = (
        tag("link", rel="icon", href=f"data:image/svg+xml,{quote(app.icon_svg)}"),
        tag("link", rel="stylesheet", href=f"{root}{folder}style.css"),
        (tag("link", rel="modulepreload", href=f"{root}{folder}{name}") for name in modules),
        json_script(site, type="application/json", id="site"),
        tag("script", type="module", src=f"{root}{folder}main.js"),
    )
    starting = tag(
        "div.starting",
        tag("p", f"Loading {app.name}", tag("noscript", ", which needs JavaScript")),
        tag("progress", aria_label="Loading Python"),
        aria_live="polite",
    )
    body = (
        tag("nav", tag("span.brand", app.name), _navigation(app, root), aria_label="Pages"),
        tag("main", tag("div.board"), tag("div.graph", role="img", hidden=True), starting),
        tag("script", Html(_FROM_A_FILE)),
    )
    return html_file(f"{app.pages[route].title} · {app.name}", head, body)


def _navigation(app: App, root: str) -> Iterator[Html]:
    for group, pages in groupby(app.pages.values(), key=lambda page: page.group):
        links = [
            tag(
                "a", page.title, href=root + ("" if page.route == app.home else f"{page.route}/"), data_route=page.route
            )
            for page in pages
        ]
        yield from [tag("details", tag("summary", group), tag("div", links))] if group else links
