"""The top of every page: its question, the target, its controls and its picture."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import streamlit as st

from properdt.course.examples import EXAMPLES, example_name
from properdt.figures import words
from properdt.figures.controls import Dialog, button, checkbox, menu, stepper
from properdt.figures.film import Film, Frame, packed_steps
from properdt.figures.html import Content, Html, fold, join, tag
from properdt.figures.target_stage import target_line
from properdt.ui.board import Actions, board
from properdt.ui.session import TOO_LONG, session
from properdt.ui.sharing import add_scene, share_dialog
from properdt.workspace.links import to_query


@dataclass(frozen=True)
class Screen:
    """`stage` is a film to step through, one frame, or plain markup.

    `controls` share a row with the target's line. `lead` replaces that row, and `below` follows it.
    `previews` holds, for a slider, the packed frames to show while it is dragged.
    """

    title: str
    stage: Film | Frame | Html
    controls: Content = None
    lead: Content = None
    below: Content = None
    jumps: Sequence[tuple[str, str]] = ()
    previews: Mapping[str, Any] = field(default_factory=dict)
    actions: Actions = field(default_factory=dict)
    dialog: Dialog | None = None
    key: str = "main"


def show(screen: Screen) -> None:
    current = session()
    bar = tag("div.row.spaced", target_line(current.workspace), screen.controls)
    film = screen.stage if isinstance(screen.stage, Film) else None
    content = _header(screen.title), screen.lead or bar, screen.below, _stage(screen)
    main_board(
        content,
        film,
        {**screen.actions, "add-scene": add_scene},
        screen.key,
        dialog=share_dialog(screen.stage) or screen.dialog,
        previews=screen.previews,
    )


def main_board(content: Content, film: Film | None, actions: Actions, key: str = "main", **data: Any) -> None:
    """The board that owns the page's keys and its address."""
    current = session()
    if film:
        step = film.clamped(current.step)
        data |= {"film": _packed(film, film.window(step)), "step": step, "cue": current.cue}
    query = to_query(current.workspace, current.options) or f"{TOO_LONG}=1"
    board(key, content, actions=actions, isMain=True, query=query, session=current.token, stored=current.stored, **data)


_packed = lru_cache(maxsize=32)(packed_steps)


def _header(title: str) -> Html:
    current = session()
    chosen = example_name(current.workspace)
    choices = ({} if chosen else {"": "Examples"}) | {name: name for name in EXAMPLES}
    symbols = tag("dl", (join(tag("dt", symbol), tag("dd", meaning)) for symbol, meaning in words.GLOSSARY.items()))
    return tag(
        "div.row",
        tag("h1.grows", title),
        current.way_back and button(current.way_back.label, "return", kind="primary", data_escape=True),
        menu("Example", "example", choices, chosen or "", action="example"),
        button("Undo", "undo", disabled=not current.history.can_move(-1)),
        button("Redo", "redo", disabled=not current.history.can_move(+1)),
        button("Reset", "reset"),
        button("Share", "dialog", "share"),
        fold("Symbols", symbols, kind="popup"),
    )


def is_predicting() -> bool:
    """Whether the steppers ask for each decision before they show it."""
    return session().choice("predict", ("0", "1")) == "1"


def _stage(screen: Screen) -> Html:
    stage = screen.stage
    if isinstance(stage, Film):
        return stepper(screen.jumps, checkbox("Predict first", "predict", is_predicting()) if screen.jumps else None)
    if isinstance(stage, Frame):
        sentence = tag("p.status", tag("span", stage.sentence, data_sentence=True), role="status")
        return join(sentence if stage.sentence else None, tag("div", stage.stage, data_stage=True))
    return stage


def tabs(views: Mapping[str, Callable[[], None]], default: str | None = None) -> None:
    """Tabs under the screen. Only the open one is computed, which at first is `default`."""
    key = f"tabs of {session().page}"
    if default:  # Streamlit's own `default` would reset the tabs whenever it changed
        st.session_state.setdefault(key, default)
    containers = st.tabs(list(views), key=key, on_change="rerun")
    for container, view in zip(containers, views.values(), strict=True):
        if container.open:
            with container:
                view()
