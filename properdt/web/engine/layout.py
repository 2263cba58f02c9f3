"""What surrounds a page's stage: its header, its controls, its tabs, and any dialog or message."""

from collections.abc import Sequence
from typing import Any

from properdt.web.common_actions import open_tab
from properdt.web.engine.embedding import MAIN
from properdt.web.engine.events import FAULT
from properdt.web.engine.moves import dismiss
from properdt.web.engine.visit import Visit
from properdt.web.markup.controls import button, modal
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.stepper import stage_slot
from properdt.web.markup.typesetting import spoken, typeset
from properdt.web.page import Context, Screen


def page_markup(visit: Visit, context: Context[Any, Any], screen: Screen) -> Html:
    """Lay a page out, with empty places for its stage and its open tab."""
    if visit.record.figure:
        return _figure(visit, context, screen)
    if screen.question is None:
        return tag("div.screen", screen.lead, tag("div", data_stage=True))
    slot = stage_slot(screen.stage, screen.jumps, screen.controls)
    if not screen.has_tabs:
        return tag("div.screen", visit.app.header(visit, screen), screen.lead, slot)
    first = tag("div.screen", visit.app.header(visit, screen), screen.lead, slot, _tab_strip(context))
    tab = context.open_tab
    return join(first, tag("div.tab", role="tabpanel", aria_label=spoken(tab.title), data_tab=True) if tab else None)


def shows_tab(visit: Visit, context: Context[Any, Any], screen: Screen) -> bool:
    """Say whether the page has a place for an open tab."""
    return bool(context.tab) and screen.has_tabs and visit.record.figure != MAIN


def _figure(visit: Visit, context: Context[Any, Any], screen: Screen) -> Html:
    if shows_tab(visit, context, screen) and (tab := context.open_tab):
        parts = join(tag("h1", typeset(tab.title)), tag("div.tab", data_tab=True))
    elif screen.question is None:
        parts = join(screen.lead, tag("div", data_stage=True))
    else:
        slot = stage_slot(screen.stage, screen.jumps, screen.controls)
        parts = join(tag("h1", typeset(screen.question)), screen.lead, slot)
    return tag("div.screen.embedded", parts, visit.app.footer(visit, screen))


def overlay_markup(visit: Visit, context: Context[Any, Any], screen: Screen) -> Html:
    """Draw the open dialog and the messages. Nothing outside a dialog can be reached, so they go inside it."""
    dialog = visit.app.dialog(visit, context, screen) or screen.dialog
    alert = _alert(visit.record.messages)
    return modal(dialog, alert) if dialog else join(alert)


def _tab_strip(context: Context[Any, Any]) -> Html | None:
    tabs = [
        button(typeset(tab.title), open_tab(tab.key), role="tab", aria_selected=str(tab.key == context.tab).lower())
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
