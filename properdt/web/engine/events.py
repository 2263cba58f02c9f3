"""Carries out an event: finds its action, checks its arguments, and records what the action changed."""

import logging
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from properdt import limits
from properdt.errors import InputError
from properdt.web.actions import Action
from properdt.web.common_actions import COMMON_ACTIONS
from properdt.web.engine import contract
from properdt.web.engine.codec import decoded
from properdt.web.engine.moves import MOVES, PASSIVE
from properdt.web.engine.texts import MissingTextError, Texts
from properdt.web.engine.undoing import with_undo_step
from properdt.web.engine.visit import Visit, WayBack
from properdt.web.page import Context, Download
from properdt.workspace.model import Workspace
from properdt.workspace.options import option_texts, read_options

FAULT = "ProperDT ran into a fault of its own. Your work is kept: try Undo."


def handle(visit: Visit, event: contract.Event) -> tuple[Visit, Download | None]:
    """Give the visit after an event, and any file to save. An event that is refused changes nothing but the message."""
    visit = _where_the_browser_is(visit, event)
    if event["source"] == "picture" and event.get("target") != visit.target_key:
        return visit, None
    try:
        after, download = _carried_out(visit, event["action"], event["fields"])
        if (key := after.record.history.present) != visit.record.history.present:
            after = after.with_record(
                last_workspace=key if after.has_workspace and after.workspace != Workspace() else ""
            )
        return after, download
    except InputError as error:
        return visit.saying(str(error)), None
    except MissingTextError:
        raise
    except Exception:
        logging.getLogger(__name__).exception("The action %s failed", event["action"])
        return visit.saying(FAULT), None


def clears_messages(event: contract.Event) -> bool:
    """Say whether the visitor did something, so that earlier messages have had their time."""
    return event["action"] not in PASSIVE


def _where_the_browser_is(visit: Visit, event: contract.Event) -> Visit:
    if event["cue"] != visit.record.cue:
        return visit
    if place := event["place"]:
        options = {**visit.record.options.get(visit.record.route, {}), **place}
        visit = visit.with_record(step=limits.parse_int(options.pop("step", 1), "The step", 1)).with_options(options)
    return visit.with_record(is_at_end=bool(event["isAtEnd"]))


def _carried_out(visit: Visit, name: str, fields: Mapping[str, object]) -> tuple[Visit, Download | None]:
    for move in (*MOVES, *visit.app.visit_actions):
        if move.name == name:
            return _run(move, visit, fields, visit.texts), None
    for action in (*visit.page.actions, *COMMON_ACTIONS, *visit.app.page_actions):
        if action.name == name:
            before = replace(visit.context(), dialog="")
            after = _run(action, before, fields, visit.texts)
            _check_options(before, after)
            return _recorded(visit, before, after), after.download
    raise InputError(f"The {visit.page.title} page has no action {limits.quoted(name)}.")


def _run(action: Action[Any, ...], subject: Any, fields: Mapping[str, object], texts: Texts) -> Any:
    arguments = {}
    for name, parameter in action.parameters.items():
        if name in fields:
            arguments[name] = decoded(parameter.annotation, fields[name], texts)
        elif parameter.default is parameter.empty:
            raise InputError(f"The action “{action.name}” needs “{name}”.")
    return action.run(subject, **arguments)


def _check_options(before: Context[Any, Any], after: Context[Any, Any]) -> None:
    """Refuse options that a link could not hold, since they would fall back to their defaults in silence."""
    if after.options != before.options:
        _, problems = read_options(after.page.options(), option_texts(after.options))
        for problem in problems:
            raise InputError(f"{problem.subject} cannot be changed to that. {problem.reason}")


def _recorded(visit: Visit, before: Context[Any, Any], after: Context[Any, Any]) -> Visit:
    """Write a changed context back into the visit."""
    origin = after.bookmark
    visit = with_undo_step(visit, before, after).with_options(origin.options).with_record(dialog=after.dialog)
    if after.state != before.state:
        visit = visit.with_state(after.page, after.state)
    if after.message:
        visit = visit.saying(after.message)
    if after.next_page:
        visit = visit.on_page(after.next_page)
    if after.next_step is not None:
        visit = visit.at_step(after.next_step)
    if destination := after.destination:
        visit = visit.with_workspace(destination.workspace).on_page(
            destination.page, destination.step, destination.options
        )
    if after.way_back:
        visit = visit.with_record(way_back=WayBack(after.way_back, origin.page, origin.step, origin.options))
    return visit
