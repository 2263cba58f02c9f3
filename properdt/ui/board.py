"""The one component: it shows prepared markup, steps through a film, and reports actions."""

import base64
import logging
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from properdt import limits
from properdt.course.examples import EXAMPLES, example
from properdt.errors import InputError, LimitError
from properdt.figures import assets
from properdt.figures.controls import Dialog, button, modal
from properdt.figures.html import Content, Html, join, tag
from properdt.ui.session import session
from properdt.workspace.model import Workspace
from properdt.workspace.settings import SETTINGS, with_setting

# What a control sent: a button's value, or a form's boxes, by name.
Fields = Mapping[str, str]
Actions = Mapping[str, Callable[[Fields], object]]

FAULT = "ProperDT ran into a fault of its own here. Your work is kept: try Undo."

# What the browser sends by itself.
_UNASKED = ("fetch", "restore")

_MOUNT = """
export default ({ parentElement, data, setStateValue }) =>
  mountBoard(parentElement, data, (queue) => setStateValue("queue", queue));
"""


def board(
    key: str, *content: Content, actions: Actions | None = None, dialog: Dialog | None = None, **data: object
) -> None:
    """Show `content`. `actions` adds to those that every board has, and `data` goes to the script."""
    current = session()
    component = st.components.v2.component(
        "board", html='<div class="board"></div>', css=assets.stylesheet(), js=assets.script() + _MOUNT
    )
    name = f"{current.page}-{key}"
    alert = _alert(current.problems.get(key, []))
    # Nothing outside a modal dialog can be reached, so a message goes inside it.
    html = join(content, modal(dialog, alert) if dialog else alert)
    component(
        key=name,
        data={"html": str(html), "seen": current.notes.get(f"seen {name}"), **data},
        on_queue_change=partial(_act, name, key, {**_COMMON, **(actions or {})}),
    )


def editing(edit: Callable[[Workspace, Fields], Workspace]) -> Callable[[Fields], None]:
    """An action that changes the workspace."""
    return lambda fields: session().change(edit(session().workspace, fields))


def uploaded(fields: Fields) -> bytes:
    """The content of the file that an upload button sent."""
    if int(fields["size"]) > limits.UPLOAD or len(fields["data"]) > 2 * limits.UPLOAD:
        raise LimitError(f"This file is larger than {limits.UPLOAD // 10**6} MB. Upload a smaller one.")
    return base64.b64decode(fields["data"])


def _alert(messages: list[str]) -> Html | None:
    """A message's later lines point at a place in the user's text, so they keep their spacing."""
    if not messages:
        return None
    parts = (message.partition("\n") for message in messages)
    shown = (join(tag("p", first), tag("pre", rest) if rest else None) for first, _, rest in parts)
    return tag("div.alert", tag("div", shown), button("Dismiss", "dismiss"), role="alert", data_fault=FAULT in messages)


def _act(name: str, key: str, actions: Actions) -> None:
    """Carry out each action in the browser's queue once, in order.

    A click on a button also sends the box that it leaves. If that setting is refused, the button must not run on
    the old value. So until the browser has heard of the refusal, it stays on the screen and only settings are taken.
    """
    current, queue = session(), st.session_state[name].get("queue")
    if not queue:
        return
    sender, seen = current.notes.get(f"seen {name}", (None, 0))
    is_held = False
    for item in queue["actions"]:
        place = queue["board"], item["number"]
        if sender != queue["board"] or item["number"] > seen:
            current.notes[f"seen {name}"] = place
            if is_held and item["action"] not in ("set", *_UNASKED):
                continue
            if not _carry_out(item, key, actions, is_held) and item["action"] == "set":
                current.notes[f"refused {name}"] = place
        is_held = is_held or current.notes.get(f"refused {name}") == place


def _carry_out(item: dict[str, Any], key: str, actions: Actions, keeps_messages: bool) -> bool:
    """Run one action, and say whether it went through."""
    current = session()
    if key == "main" and item["cue"] == current.cue:
        current.step, current.is_at_end = item["step"], item["isAtEnd"]
    if item["action"] not in _UNASKED and not keeps_messages:
        current.problems.pop(key, None)
        current.dialog = current.dialog if item["action"] == "dismiss" else None
    try:
        if action := actions.get(item["action"]):
            action(item["fields"])
    except InputError as error:
        current.complain(str(error), key)
    except Exception:
        logging.getLogger(__name__).exception("The action %s failed", item["action"])
        current.complain(FAULT, key)
    else:
        return True
    return False


def _set(workspace: Workspace, fields: Fields) -> Workspace:
    for name in SETTINGS.keys() & fields.keys():
        workspace = with_setting(workspace, name, fields[name])
    return workspace


def _load_example(workspace: Workspace, fields: Fields) -> Workspace:
    if fields["example"] not in EXAMPLES:
        return workspace
    return replace(example(fields["example"]), delta=workspace.delta, eps=workspace.eps, smooth=workspace.smooth)


def _go_back(fields: Fields) -> None:
    if way := session().way_back:
        session().go(way.page, way.step, way.options)


_COMMON: Actions = {
    "set": editing(_set),
    "example": editing(_load_example),
    "reset": editing(lambda workspace, fields: Workspace()),
    "undo": lambda fields: session().move(session().history.moved(-1)),
    "redo": lambda fields: session().move(session().history.moved(+1)),
    "dialog": lambda fields: setattr(session(), "dialog", fields["value"]),
    "restore": lambda fields: session().stored.update({name: str(text) for name, text in fields.items()}),
    "return": _go_back,
    "option": lambda fields: session().options.update(fields),
    "go": lambda fields: session().go(fields["value"]),
}
