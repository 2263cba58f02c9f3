"""A visit: all that one browser tab has chosen. The tab keeps it, as JSON."""

from __future__ import annotations

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from properdt import limits
from properdt.errors import InputError
from properdt.web.app import App
from properdt.web.engine.codec import decoded, encoded
from properdt.web.engine.history import NO_WORKSPACE, History
from properdt.web.engine.texts import Texts, key_of
from properdt.web.page import LAST_STEP, Context, Page, State, page_at
from properdt.web.searches import Search
from properdt.workspace.model import Workspace


@dataclass(frozen=True)
class WayBack:
    """Where the visitor came from, to look at something in its full page."""

    label: str
    route: str
    step: int
    options: Mapping[str, str]


@dataclass(frozen=True)
class Record:
    """The part of a visit that is saved. `options` and `states` hold each page's own, by route.

    `step` is where the browser last said that it was. Raising `cue` sends it there instead.
    `figure` is set where the page is shown as one figure: see `engine.embedding`. `last_workspace` is the key of the
    one that any tab changed last, and `shared_pages` lists the routes whose work all tabs share: see `engine.lasting`.
    `history` stands first, because the browser gives up the texts that are named first when it runs out of room.
    """

    history: History
    route: str
    step: int = 1
    cue: int = 0
    is_at_end: bool = False
    options: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    states: Mapping[str, object] = field(default_factory=dict)
    dialog: str = ""
    messages: tuple[str, ...] = ()
    way_back: WayBack | None = None
    figure: str = ""
    last_workspace: str = ""
    shared_pages: tuple[str, ...] = ()


@dataclass(frozen=True)
class Visit:
    """A record of a visit to `app`, with the means to look up the texts that it names and to search."""

    app: App
    record: Record
    texts: Texts
    search: Search
    is_narrow: bool = False

    @classmethod
    def resumed(cls, app: App, saved: str, texts: Texts, search: Search) -> Visit:
        """Read the visit that a browser sent."""
        return cls(app, decoded(Record, json.loads(saved), texts), texts, search)

    def saved(self) -> str:
        """Write the visit for the browser to keep."""
        return json.dumps(encoded(self.record, self.texts), separators=(",", ":"), ensure_ascii=False)

    def with_record(self, **changes: Any) -> Visit:
        return replace(self, record=replace(self.record, **changes))

    @property
    def page(self) -> Page[Any, Any]:
        return page_at(self.app.pages, self.record.route)

    @property
    def has_workspace(self) -> bool:
        """Whether the user has picked, typed or changed any part of a workspace, or followed a link that names one."""
        return self.record.history.present != NO_WORKSPACE

    @property
    def workspace(self) -> Workspace:
        """The user's workspace, or else the present page's own example."""
        if self.has_workspace:
            return self.texts.workspace(self.record.history.present)
        options, _, _ = self.page.read(self.record.options.get(self.record.route, {}))
        return self.page.example(options)

    @property
    def workspace_key(self) -> str:
        return self.record.history.present if self.has_workspace else self.texts.keep_workspace(self.workspace)

    @property
    def target_key(self) -> str:
        """Name the page and the target that a click in a picture is about. A flipped value leaves it the same."""
        workspace = self.workspace
        return key_of(json.dumps([self.record.route, str(workspace.tree), workspace.names, workspace.formula]))[:12]

    def state_of(self, page: Page[Any, State]) -> State:
        """Give a page's state. One that cannot be read, as after an update, starts afresh."""
        with suppress(InputError):
            state: State = decoded(page.state, self.record.states.get(page.route, {}), self.texts)
            return state
        return page.state()

    def with_state(self, page: Page[Any, State], state: State) -> Visit:
        return self.with_record(states={**self.record.states, page.route: encoded(state, self.texts)})

    def context(self) -> Context[Any, Any]:
        """Gather what the present page may read."""
        page, record = self.page, self.record
        options, tab, _ = page.read(record.options.get(page.route, {}))
        given = self.workspace, options, self.state_of(page), self.search, self.app.pages, self.texts.text
        return Context(
            page, *given, record.step, tab, record.dialog, is_figure=bool(record.figure), is_narrow=self.is_narrow
        )

    def saying(self, *messages: str) -> Visit:
        return self.with_record(messages=tuple(dict.fromkeys((*self.record.messages, *messages))))

    def at_step(self, step: int) -> Visit:
        return self.with_record(step=step, cue=self.record.cue + 1, is_at_end=step == LAST_STEP)

    def with_workspace(self, workspace: Workspace) -> Visit:
        """Make a change that Undo takes back."""
        if self.has_workspace and workspace == self.workspace:
            return self
        return self.with_history(self.record.history.then(self.texts.keep_workspace(workspace)))

    def with_history(self, history: History) -> Visit:
        """Move in the history. A run starts again, but whoever saw its result still does if the target is the same."""
        moved = self.with_record(history=history)
        before, after = self.workspace, moved.workspace
        if after == before:
            return moved
        is_same_target = (after.tree, after.described) == (before.tree, before.described)
        shows_result = self.record.is_at_end and not self.page.is_predicting(self.context().options)
        return moved.at_step(LAST_STEP if shows_result and is_same_target else 1)

    def with_options(self, texts: Mapping[str, str]) -> Visit:
        return self.with_record(options={**self.record.options, self.record.route: dict(texts)})

    def on_page(self, route: str, step: int = 1, options: Mapping[str, str] | None = None) -> Visit:
        """Open a page with these options, or else with those that it was left with."""
        page, way_back = page_at(self.app.pages, route), self.record.way_back
        visit = self.with_record(
            route=route, dialog="", way_back=way_back if way_back and way_back.route != route else None
        )
        if options is not None:
            visit = visit.with_options(options).saying(*page.read(options)[2])
            visit = visit.with_options(visit.context().bookmark.options)
        return visit.at_step(step)

    def at_address(self, route: str, parameters: Mapping[str, str]) -> Visit:
        """Open a page with the step and the options of a link. Any whole step will do, since a page clamps it."""
        step = parameters.get("step", "1").strip()
        if not step.removeprefix("-").isdecimal():
            message = f"“step” was left out. It must be a whole number, not {limits.quoted(step)}."
            return self.saying(message).on_page(route, 1, parameters)
        number = 1 if step.startswith("-") else int(step.lstrip("0")[:18] or 1)
        return self.on_page(route, min(max(number, 1), LAST_STEP), parameters)
