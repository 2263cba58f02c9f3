"""What one browser tab has chosen. Nothing here is shared between visitors."""

import secrets
import sys
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import streamlit as st

from properdt import limits
from properdt.errors import InputError
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.history import History
from properdt.workspace.links import from_query
from properdt.workspace.model import Workspace
from properdt.workspace.schema import FIELDS

LAST_STEP = sys.maxsize
# Stands in the address bar for a workspace that does not fit there.
TOO_LONG = "unsaved"


class WayBack(NamedTuple):
    """Where the visitor came from, to look at something in its full page."""

    label: str
    page: str
    options: Mapping[str, str]
    step: int = 1


@dataclass
class Session:
    """`step` is where the browser last said that it was. Raising `cue` sends it there instead.

    `options` are the present page's own link parameters, and `notes` is whatever else a page remembers.
    The browser tab keeps a copy of `stored`, and hands it back after a reload.
    """

    history: History
    options: dict[str, str]
    problems: dict[str, list[str]]
    page: str | None = None
    step: int = 1
    cue: int = 0
    is_at_end: bool = False
    destination: str | None = None
    dialog: str | None = None
    way_back: WayBack | None = None
    stored: dict[str, str] = field(default_factory=dict)
    notes: dict[str, Any] = field(default_factory=dict)
    token: str = field(default_factory=secrets.token_hex)

    @property
    def workspace(self) -> Workspace:
        return self.history.present

    def change(self, workspace: Workspace) -> None:
        """Make an undoable change."""
        self.move(self.history.then(workspace))

    def move(self, history: History) -> None:
        """A run starts again, except that whoever was looking at its result still is, if the target is the same."""
        before, after = self.workspace, history.present
        self.history = history
        if after != before:
            is_same_target = (after.tree, after.described) == (before.tree, before.described)
            self.seek(LAST_STEP if self.is_at_end and is_same_target else 1)

    def seek(self, step: int) -> None:
        self.step, self.cue = step, self.cue + 1

    def go(self, page: str, step: int = 1, options: Mapping[str, str] | None = None) -> None:
        """Open another page, at a step and with its own options."""
        self.page = self.destination = page
        self.options, self.is_at_end, self.dialog = dict(options or {}), False, None
        self.seek(step)

    def open(self, bookmark: Bookmark) -> None:
        """Show a saved screen."""
        self.change(bookmark.workspace)
        self.go(bookmark.page, bookmark.step, bookmark.options)

    def arrive(self, page: str) -> None:
        """The step and the options belong to a page. The browser's Back button brings them back in the address."""
        if self.page not in (None, page):
            _, options, _ = from_query({name: text for name, text in st.query_params.items() if name not in FIELDS})
            self.problems.clear()
            self.go(page, _popped_step(options, []), options)
        self.page, self.destination = page, None
        if self.way_back and self.way_back.page == page:
            self.way_back = None

    def complain(self, message: str, board: str = "main") -> None:
        self.problems.setdefault(board, []).append(message)

    def choice(self, name: str, choices: Collection[str]) -> str:
        """A page's option. The first choice is the default, which a bad value gets with a message."""
        default = next(iter(choices))
        if self.options.get(name, default) not in choices:
            self.refuse(name, f"It must be one of {', '.join(choices)}.")
        return self.options.get(name, default)

    def count(self, name: str, default: int, least: int, most: int) -> int:
        """A page's whole-number option."""
        try:
            return limits.whole(self.options.get(name, default), "It", least, most)
        except InputError as error:
            self.refuse(name, str(error))
            return default

    def refuse(self, name: str, reason: str) -> None:
        """Drop a page's option, and say why."""
        del self.options[name]
        self.complain(f"“{name}” was left out. {reason}")


def session() -> Session:
    """This tab's session. The link is read once: from then on the browser writes the address bar."""
    if "session" not in st.session_state:
        st.session_state["session"] = _from_link(st.query_params.to_dict())
    current: Session = st.session_state["session"]
    return current


def _from_link(parameters: dict[str, str]) -> Session:
    workspace, options, problems = from_query(parameters)
    if options.pop(TOO_LONG, None):
        problems.append("That workspace was too large for a link. Open its saved file with Upload on the Target page.")
    step = _popped_step(options, problems)
    return Session(History((workspace,)), options, {"main": problems}, step=step)


def _popped_step(options: dict[str, str], problems: list[str]) -> int:
    """Any whole number will do, since a page clamps it."""
    step = options.pop("step", "1").strip()
    if not step.removeprefix("-").isdecimal():
        problems.append(f"“step” was left out. It must be a whole number, not {limits.quoted(step)}.")
        return 1
    return 1 if step.startswith("-") else max(int(step.lstrip("0")[:18] or 1), 1)
