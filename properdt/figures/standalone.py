"""Whole HTML files that need no server and no network."""

import json

from properdt.figures import assets
from properdt.figures.controls import stepper
from properdt.figures.film import packed_steps
from properdt.figures.html import Content, Html, join, tag
from properdt.figures.prune_film import PRUNE_JUMPS, prune_film, prune_steps
from properdt.figures.target_stage import target_line
from properdt.figures.words import stated
from properdt.workspace.model import Workspace

# Every frame is in the file, and a folded tree is drawn anew for each.
MOST_LEAVES = 128


def document(title: str, *body: Content, style: str = "") -> str:
    head = join(
        tag("meta", charset="utf-8"),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", title),
        tag("style", Html(assets.stylesheet() + "body { margin: 12px 20px; background: #fff; }" + style)),
    )
    return f"<!doctype html>\n{tag('html', tag('head', head), tag('body', *body), lang='en')}\n"


def prune_page(workspace: Workspace) -> str:
    """A whole Prune run, with the app's own stepper."""
    film = prune_film(prune_steps(workspace.studied, workspace.tree, workspace.tau))
    title = f"Prune at {stated('τ', workspace.tau)}"
    title += f", on f_δ with {stated('δ', workspace.delta)}" if workspace.smooth else ""
    page = join(tag("h1", title), tag("div.row", target_line(workspace)), stepper(PRUNE_JUMPS))
    data = {
        "html": str(page),
        "film": packed_steps(film, range(1, film.total + 1)),
        "step": 1,
        "cue": 0,
        "isMain": True,
    }
    # A "<" inside a script could close it.
    start = f"mountBoard(document.body, {json.dumps(data).replace('<', chr(92) + 'u003c')}, () => {{}});"
    return document(title, tag("main.board"), tag("script", Html(assets.script() + start)))
