"""The visit in the address bar, and a link as a visit."""

from collections.abc import Mapping

from properdt.web.app import App
from properdt.web.engine import embedding
from properdt.web.engine.history import History
from properdt.web.engine.texts import Texts
from properdt.web.engine.visit import Record, Visit
from properdt.web.searches import Search
from properdt.workspace.links import from_query, options_query, to_query
from properdt.workspace.model import Workspace
from properdt.workspace.schema import FIELDS

# Stands in the address bar for a workspace that does not fit there. Its value is the workspace's key.
_UNSAVED = "unsaved"
_ELSEWHERE = "That workspace was too large for a link. Open its saved file with Upload on the Target page."


def query_of(visit: Visit, options: Mapping[str, str]) -> str:
    """Write the address bar's query, without the step."""
    if visit.record.figure:
        options = {**options, embedding.PARAMETER: visit.record.figure}
    unsaved = {_UNSAVED: visit.record.history.present}
    return to_query(visit.workspace, options) or options_query({**unsaved, **options}) or options_query(unsaved) or ""


def opened(
    app: App, route: str, parameters: Mapping[str, str], earlier: Visit | None, texts: Texts, search: Search
) -> Visit:
    """Follow a link, in a tab that may hold an earlier visit.

    A link to that visit's own workspace is a reload, and all of the visit goes on. So it does at a link that names no
    part of a workspace. Any other link starts afresh, except that Undo leads back to the earlier work, and the pages
    keep their state.
    """
    workspace, rest, problems = from_query(parameters)
    names_workspace = any(name in parameters for name in (*FIELDS, _UNSAVED))
    if key := rest.pop(_UNSAVED, None):
        if earlier and key in earlier.record.history.states:
            workspace = texts.workspace(key)
        else:
            problems.append(_ELSEWHERE)
    if earlier is None:
        history = History((texts.keep_workspace(workspace),)) if names_workspace else History()
        visit = Visit(app, Record(history, route), texts, search)
    elif not names_workspace or _is_reload(earlier, route, rest, workspace):
        visit = earlier
    else:
        visit = earlier.with_workspace(workspace).with_record(options={}, way_back=None)
    shown, more_problems = embedding.read_figure(rest)
    return visit.with_record(figure=shown).saying(*problems, *more_problems).at_address(route, rest)


def _is_reload(earlier: Visit, route: str, options: Mapping[str, str], workspace: Workspace) -> bool:
    """Say whether a link spells out the workspace that the tab would show there anyway."""
    if earlier.has_workspace:
        return workspace == earlier.workspace
    return route == earlier.record.route and workspace == earlier.with_options(options).workspace
