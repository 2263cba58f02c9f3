"""What surrounds a page's stage: its header, its controls, its tabs, and any dialog or message."""

from collections.abc import Sequence
from typing import Any

from properdt.engine.events import FAULT
from properdt.engine.moves import dismiss, go_back, redo, undo
from properdt.engine.sharing import SHARE, share_dialog
from properdt.engine.visit import Visit
from properdt.figures import words
from properdt.figures.controls import button, menu, modal
from properdt.figures.html import Content, Html, fold, join, tag
from properdt.figures.stepper import stage_slot
from properdt.figures.target_line import target_line
from properdt.screens.common import load_example, open_dialog, open_tab, reset
from properdt.screens.page import Context, Screen
from properdt.workspace.examples import EXAMPLES, example_name


def page_markup(visit: Visit, context: Context[Any, Any], screen: Screen) -> Html:
    """Lay a page out, with empty places for its stage and its open tab."""
    if screen.question is None:
        return tag("div.screen", screen.lead, tag("div", data_stage=True))
    bar = screen.lead or tag("div.row.spaced", target_line(context.workspace), screen.controls)
    slot = stage_slot(screen.stage, screen.jumps, screen.beside_stepper)
    first = tag("div.screen", _header(visit, screen.question), bar, slot, _tab_strip(context))
    title = next((tab.title for tab in context.page.tabs if tab.key == context.tab), None)
    return join(first, title and tag("div.tab", role="tabpanel", aria_label=title, data_tab=True))


def overlay_markup(visit: Visit, context: Context[Any, Any], screen: Screen) -> Html:
    """Draw the open dialog and the messages. Nothing outside a dialog can be reached, so they go inside it."""
    dialog = share_dialog(visit, context, screen) if context.dialog == SHARE else screen.dialog
    alert = _alert(visit.record.messages)
    return modal(dialog, alert) if dialog else join(alert)


def _header(visit: Visit, question: Content) -> Html:
    history, way_back, chosen = visit.record.history, visit.record.way_back, example_name(visit.workspace)
    choices = ({} if chosen else {"": "Examples"}) | {name: name for name in EXAMPLES}
    symbols = tag("dl", (join(tag("dt", symbol), tag("dd", meaning)) for symbol, meaning in words.GLOSSARY.items()))
    return tag(
        "div.row",
        tag("h1.grows", question),
        button(way_back.label, go_back(), "primary", data_escape=True) if way_back else None,
        menu("Example", choices, chosen or "", load_example.partly()),
        button("Undo", undo(), disabled=not history.can_move(-1)),
        button("Redo", redo(), disabled=not history.can_move(+1)),
        button("Reset", reset()),
        button("Share", open_dialog(SHARE)),
        fold("Symbols", symbols, kind="popup"),
    )


def _tab_strip(context: Context[Any, Any]) -> Html | None:
    tabs = [
        button(tab.title, open_tab(tab.key), role="tab", aria_selected=str(tab.key == context.tab).lower())
        for tab in context.page.tabs
    ]
    return tag("div.tabs", tabs, role="tablist", aria_label="More on this page") if tabs else None


def _alert(messages: Sequence[str]) -> Html | None:
    """Draw the messages. A message's later lines point at a place in the user's text, so they keep their spacing."""
    if not messages:
        return None
    parts = (message.partition("\n") for message in messages)
    shown = (join(tag("p", first), tag("pre", rest) if rest else None) for first, _, rest in parts)
    return tag("div.alert", tag("div", shown), button("Dismiss", dismiss()), role="alert", data_fault=FAULT in messages)
