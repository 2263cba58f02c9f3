"""A page's whole film as one HTML file, which steps with no server and no network."""

from dataclasses import replace
from typing import Any
from urllib.parse import quote

from properdt.figures.export.document import document
from properdt.figures.target_line import studied_subject, target_name
from properdt.figures.words import stated
from properdt.web.client import assets
from properdt.web.engine import contract
from properdt.web.engine.reels import packed
from properdt.web.markup.document import json_script
from properdt.web.markup.html import Html, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.stepper import stage_slot
from properdt.web.markup.typesetting import typeset
from properdt.web.page import Context, film_of

_START = """
import { showOffline } from "properdt/offline.js";
showOffline(document.querySelector(".board"), JSON.parse(document.getElementById("view").textContent));
"""


def offline_page(context: Context[Any, Any]) -> str:
    """Write the file, with the app's own stepper."""
    page, workspace = context.page, context.workspace
    screen = page.render(replace(context, options=page.options(), size="file"))
    title = f"{page.title} at {stated('τ', workspace.tau)}"
    film = film_of(screen.stage)
    html = tag(
        "div.screen",
        tag("h1", typeset(title)),
        paragraph("Target f: ", target_name(workspace), " ", studied_subject(workspace), kind="faint"),
        stage_slot(film, screen.jumps),
    )
    view: contract.View = {
        "route": page.route,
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
    return document(title, tag("main.board"), scripts, tag("script", Html(_START), type="module"))
