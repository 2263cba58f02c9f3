"""Carries a visit on after a reload, when the tab had no room for all of its texts."""

import json
from collections.abc import Collection

from properdt.web.engine.history import History
from properdt.web.engine.visit import Visit

NO_ROOM = "This browser had no room to keep {} across the reload."


def without_lost(visit: Visit, lost: Collection[str]) -> Visit:
    """Forget whatever names a lost text. Steps of Undo go in silence, and a page's own work with a message."""
    record = visit.record
    history = record.history.without(lost) or History()
    states = {route: each for route, each in record.states.items() if not any(key in json.dumps(each) for key in lost)}
    pages = [page for route, page in visit.app.pages.items() if route in record.states and route not in states]
    last_workspace = "" if record.last_workspace in lost else record.last_workspace
    visit = visit.with_record(history=history, states=states, last_workspace=last_workspace)
    return visit.saying(*(NO_ROOM.format(f"your work on the {page.title} page") for page in pages))
