"""What surrounds a page's stage: its header, its controls, its tabs, and any dialog or message."""

from collections.abc import Sequence
from typing import Any

from properdt.engine.events import FAULT
from properdt.engine.header import header, header_dialog
from properdt.engine.moves import dismiss
from properdt.engine.sharing import SHARE, share_dialog
from properdt.engine.visit import Visit
from properdt.figures.interaction.controls import button, modal
from properdt.figures.interaction.stepper import stage_slot
from properdt.figures.text.html import Html, join, tag
from properdt.figures.text.mathematics import spoken, typeset
from properdt.screens.common import open_tab
from properdt.screens.page import Context, Screen


def page_markup(visit: Visit, context: Context[Any, Any], screen: Screen) -> Html:
    """Lay a page out, with empty places for its stage and its open tab."""
    if screen.question is None:
        return tag("div.screen", screen.lead, tag("div", data_stage=True))
    slot = stage_slot(screen.stage, screen.jumps, screen.controls)
    if not screen.has_tabs:
        return tag("div.screen", header(visit, screen), screen.lead, slot)
    first = tag("div.screen", header(visit, screen), screen.lead, slot, _tab_strip(context))
    title = next((tab.title for tab in context.page.tabs if tab.key == context.tab), None)
    return join(first, title and tag("div.tab", role="tabpanel", aria_label=spoken(title), data_tab=True))


def overlay_markup(visit: Visit, context: Context[Any, Any], screen: Screen) -> Html:
    """Draw the open dialog and the messages. Nothing outside a dialog can be reached, so they go inside it."""
    is_sharing = context.dialog == SHARE
    dialog = share_dialog(visit, context, screen) if is_sharing else header_dialog(context) or screen.dialog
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
