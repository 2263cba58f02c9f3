"""A whole film as one HTML file, which steps with no server and no network."""

from collections.abc import Sequence
from urllib.parse import quote

from properdt.figures.export.document import document
from properdt.web.client import assets
from properdt.web.engine import contract
from properdt.web.engine.reels import packed
from properdt.web.film import Film
from properdt.web.markup.document import json_script
from properdt.web.markup.html import Content, Html, tag
from properdt.web.markup.stepper import stage_slot

_START = """
import { showOffline } from "properdt/offline.js";
showOffline(document.querySelector(".board"), JSON.parse(document.getElementById("view").textContent));
"""


def offline_file(
    title: str, film: Film, jumps: Sequence[tuple[str, str]], lead: Content = None, is_wide: bool = False
) -> str:
    """Write the file, with the app's own stepper under `lead`. One that `is_wide` has no layout for phones."""
    html = tag("div.screen", lead, stage_slot(film, jumps))
    view: contract.View = {
        "route": "",
        "query": "",
        "target": "",
        "cue": 0,
        "isStepped": True,
        "pieces": {},
        "page": {"key": "page", "html": html},
        "overlay": {"key": "overlay", "html": ""},
        "reels": {"steps": {"key": "steps", "total": film.total, "position": 1}},
        "first": packed("steps", film, range(1, film.total + 1)),
        "tab": None,
    }
    # A module that stands in a file has no folder, so its neighbours get names of their own.
    modules = {
        f"properdt/{name}": "data:text/javascript;charset=utf-8," + quote(text.replace('from "./', 'from "properdt/'))
        for name, text in assets.modules().items()
    }
    scripts = json_script({"imports": modules}, type="importmap"), json_script(view, type="application/json", id="view")
    return document(title, tag("main.board"), scripts, tag("script", Html(_START), type="module"), is_wide=is_wide)
