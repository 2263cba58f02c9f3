"""The tab that leads from a page to the proofs of what it shows."""

from typing import Any

from properdt.screens.theorems.proof_text import statement_box
from properdt.theorems.statements import RESULTS
from properdt.web.actions import action
from properdt.web.common_actions import AnyContext
from properdt.web.markup.controls import button
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.panels import panel
from properdt.web.markup.typesetting import spoken
from properdt.web.page import Tab
from properdt.workspace.bookmarks import Bookmark

_STEP = "Step through its proof"


@action
def open_proof(context: AnyContext, key: str) -> AnyContext:
    """Open a result's proof on the workspace that is on the screen, with a way back."""
    proof = Bookmark(context.workspace, "theorems", 1, {"statement": key})
    return context.opening(proof, f"Back to {context.page.title}")


def proofs_tab(*keys: str) -> Tab[Any, Any]:
    """Make the tab that states these results, each with the way to its proof."""
    return Tab("proofs", "Proofs, line by line", lambda context: join(map(_stated, keys)))


def _stated(key: str) -> Html:
    statement = RESULTS[key]
    way = button(_STEP, open_proof(key), aria_label=f"{_STEP}: {spoken(statement.name)}")
    return panel(statement.name, tag("div.to-proof", statement_box(statement), way))
