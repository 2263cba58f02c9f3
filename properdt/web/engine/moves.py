"""The actions that concern the whole visit rather than one page."""

from collections.abc import Mapping

from properdt.web.actions import Action, action
from properdt.web.engine.history import History
from properdt.web.engine.lasting import lasting_pages
from properdt.web.engine.undoing import moved_in_history
from properdt.web.engine.visit import Visit
from properdt.workspace.links import from_query
from properdt.workspace.schema import FIELDS


@action
def undo(visit: Visit) -> Visit:
    return moved_in_history(visit, -1).with_record(dialog="")


@action
def redo(visit: Visit) -> Visit:
    return moved_in_history(visit, +1).with_record(dialog="")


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
    cleared = visit.with_record(history=History(), options={}, states={}, way_back=None, last_workspace="")
    return cleared.with_record(shared_pages=tuple(sorted(lasting_pages(visit)))).on_page(visit.record.route)


MOVES: tuple[Action[Visit, ...], ...] = (
    undo,
    redo,
    dismiss,
    look,
    go_back,
    follow_history,
    reopen_last_workspace,
    clear_browser,
)
# These leave the messages on the screen.
PASSIVE = (look.name,)
