"""The actions that concern the whole visit rather than one page."""

from collections.abc import Mapping

from properdt.engine.history import History
from properdt.engine.lasting import LASTING_PAGES
from properdt.engine.undoing import moved_in_history
from properdt.engine.visit import Visit
from properdt.screens.actions import action
from properdt.workspace.links import from_query
from properdt.workspace.model import Workspace
from properdt.workspace.schema import FIELDS


@action
def undo(visit: Visit) -> Visit:
    return moved_in_history(visit, -1).where(dialog="")


@action
def redo(visit: Visit) -> Visit:
    return moved_in_history(visit, +1).where(dialog="")


@action
def dismiss(visit: Visit) -> Visit:
    """Clear the messages, as any action does, and leave the dialog open."""
    return visit


@action
def look(visit: Visit) -> Visit:
    """Change nothing. The browser sends this to see how a search is doing."""
    return visit


@action
def go_back(visit: Visit) -> Visit:
    """Return to the scene or the question from which a full page was opened."""
    way = visit.record.way_back
    return visit.on_page(way.route, way.step, way.options) if way else visit


@action
def follow_history(visit: Visit, route: str, parameters: Mapping[str, str]) -> Visit:
    """Show the page, the options and the step that the browser's Back or Forward led to. The workspace stays."""
    _, rest, _ = from_query({name: text for name, text in parameters.items() if name not in FIELDS})
    return visit.at_address(route, rest)


@action
def reopen_last_workspace(visit: Visit) -> Visit:
    key = visit.record.last_workspace
    return visit.with_workspace(visit.texts.workspace(key)) if key else visit


@action
def clear_browser(visit: Visit) -> Visit:
    """Forget all work, both the tab's own and that which outlives it."""
    history = History((visit.texts.keep_workspace(Workspace()),))
    cleared = visit.where(history=history, options={}, states={}, way_back=None, last_workspace="")
    return cleared.where(shared_pages=LASTING_PAGES).on_page(visit.record.route)


MOVES = (undo, redo, dismiss, look, go_back, follow_history, reopen_last_workspace, clear_browser)
# These leave the messages on the screen.
PASSIVE = (look.name,)
