"""The work that outlives a tab: each page's lasting fields, and the last workspace.

The browser stores one entry for each, which all its tabs share, and sends them with every request for a view. So an
action always starts from what another tab last wrote. An empty entry stands for nothing to keep.
"""

import json
from collections.abc import Mapping
from typing import Any

from properdt.errors import InputError
from properdt.web.engine.codec import encoded
from properdt.web.engine.visit import Visit
from properdt.web.page import Lasting, Page

WORKSPACE = "workspace"
_NOT_STORED = "This browser will not store your scenes and your score, so they last only as long as this tab."
_NOT_JOINED = "This tab's work on the {} page ends with the tab: it cannot be added to what this browser holds. {}"


def lasting_pages(visit: Visit) -> dict[str, tuple[Page[Any, Any], Lasting[Any]]]:
    """List by route the pages that have work which outlives the tab."""
    return {route: (page, page.lasting) for route, page in visit.app.pages.items() if page.lasting}


def with_stored(visit: Visit, stored: Mapping[str, str]) -> Visit:
    """Take over the browser's entries. The first time, whatever the tab already has is added to them."""
    record = visit.record
    has_changes = visit.has_workspace and len(record.history.states) > 1
    own_workspace = record.history.present if has_changes else record.last_workspace
    visit = visit.with_record(last_workspace=stored.get(WORKSPACE, own_workspace))
    for route, (page, lasting) in lasting_pages(visit).items():
        shared = _with_entry(visit, page, lasting, stored[route]) if route in stored else visit
        if route not in record.shared_pages and route in stored and _entry(visit, page, lasting):
            try:
                shared = visit.with_state(page, lasting.merged(shared.state_of(page), visit.state_of(page)))
            except InputError as error:
                visit = visit.saying(_NOT_JOINED.format(page.title, error))
                continue
        visit = shared.with_record(shared_pages=tuple(sorted({*shared.record.shared_pages, route})))
    return visit


def entries_to_store(visit: Visit, stored: Mapping[str, str]) -> dict[str, str]:
    """Give the entries that differ from the browser's."""
    shared = visit.record.shared_pages
    entries = {route: _entry(visit, *each) for route, each in lasting_pages(visit).items() if route in shared}
    entries[WORKSPACE] = visit.record.last_workspace
    return {name: entry for name, entry in entries.items() if entry != stored.get(name, "")}


def without_storage(before: Visit, after: Visit) -> Visit:
    """Carry on in a browser that refuses to store, and say so once there is something to lose."""
    for route, (page, lasting) in lasting_pages(after).items():
        is_news = route in before.record.shared_pages or not _entry(before, page, lasting)
        if is_news and _entry(after, page, lasting):
            after = after.saying(_NOT_STORED)
    return after.with_record(shared_pages=())


def _saved_state(visit: Visit, page: Page[Any, Any]) -> dict[str, object]:
    state = visit.record.states.get(page.route)
    return state if isinstance(state, dict) else {}


def _entry(visit: Visit, page: Page[Any, Any], lasting: Lasting[Any]) -> str:
    """Write the lasting fields that are not at their default."""
    saved, default = _saved_state(visit, page), page.state()
    fields = {name: saved[name] for name in lasting.fields if name in saved}
    changed = {name: each for name, each in fields.items() if each != encoded(getattr(default, name), visit.texts)}
    return json.dumps(changed, separators=(",", ":")) if changed else ""


def _with_entry(visit: Visit, page: Page[Any, Any], lasting: Lasting[Any], entry: str) -> Visit:
    if entry == _entry(visit, page, lasting):
        return visit
    others = {name: each for name, each in _saved_state(visit, page).items() if name not in lasting.fields}
    states = {**visit.record.states, page.route: others | json.loads(entry or "{}")}
    return visit.with_record(states=states)
