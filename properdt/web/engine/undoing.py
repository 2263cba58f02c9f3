"""What Undo takes back: a change to the workspace, and the choices on a page that shows it."""

import json
from typing import Any

from properdt.web.engine.codec import decoded, encoded
from properdt.web.engine.history import NO_WORKSPACE, PageChange, PageValues
from properdt.web.engine.visit import Visit
from properdt.web.page import Context
from properdt.workspace.options import declared_options


def with_undo_step(visit: Visit, before: Context[Any, Any], after: Context[Any, Any]) -> Visit:
    """Record what an action changed as one step of Undo, if it changed anything that Undo takes back."""
    history, key = visit.record.history, _workspace_key(visit, before, after)
    page, old, new = before.page, before.bookmark.options, after.bookmark.options
    names = sorted(name for name in {*old, *new} - {"tab"} if old.get(name) != new.get(name))
    has_new_state = page.undone_state(before.state) != page.undone_state(after.state)
    has_new_option = any(each.is_undone and name in names for name, each in declared_options(page.options).items())
    is_step = has_new_state or has_new_option or after.workspace != before.workspace
    if not (page.shows_workspace and is_step and (names or has_new_state)):
        return visit.with_history(history.then(key))

    def values(context: Context[Any, Any]) -> PageValues:
        state = encoded(context.state, visit.texts) if has_new_state else None
        return PageValues({name: context.bookmark.options.get(name) for name in names}, state)

    change = encoded(PageChange(page.route, after.tab, values(before), values(after)), visit.texts)
    return visit.with_history(history.then(key, visit.texts.keep(json.dumps(change))))


def _workspace_key(visit: Visit, before: Context[Any, Any], after: Context[Any, Any]) -> str:
    """Name the workspace after an action. Picking the very example that is on the screen makes it the user's own."""
    if after.forgets_workspace:
        return NO_WORKSPACE
    is_kept = after.workspace == before.workspace if visit.has_workspace else after.workspace is before.workspace
    return visit.record.history.present if is_kept else visit.texts.keep_workspace(after.workspace)


def moved_in_history(visit: Visit, offset: int) -> Visit:
    """Undo with −1, or redo with +1. A change to a page alone is shown on that page."""
    history = visit.record.history
    if not history.can_move(offset):
        return visit
    moved = visit.with_history(history.after_moving(offset))
    _, key = history.steps[max(history.position, history.position + offset)]
    if not key:
        return moved
    change: PageChange = decoded(PageChange, json.loads(visit.texts.text(key)), visit.texts)
    values, record = change.after if offset > 0 else change.before, moved.record
    is_page_alone = record.history.present == history.present
    tab = {"tab": change.tab or None} if is_page_alone else {}
    texts = {**record.options.get(change.route, {}), **values.options, **tab}
    options = {name: text for name, text in texts.items() if text is not None}
    moved = moved.with_record(options={**record.options, change.route: options})
    if values.state is not None:
        moved = moved.with_record(states={**record.states, change.route: values.state})
    return moved.on_page(change.route) if is_page_alone and change.route != record.route else moved
