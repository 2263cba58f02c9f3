"""The header that all pages share: the question, the target's name, and the buttons that act on the workspace."""

from functools import cache
from typing import Any

from properdt.figures.target_line import target_changes, target_name
from properdt.figures.trees.drawing import thumbnail
from properdt.glossary import GLOSSARY
from properdt.header.sharing import SHARE, sharing_dialog
from properdt.screens.workspace_actions import load_example, reset
from properdt.web.common_actions import CLEAR_DIALOG, open_dialog
from properdt.web.engine.embedding import whole_page_link
from properdt.web.engine.moves import clear_browser, go_back, redo, reopen_last_workspace, undo
from properdt.web.engine.visit import Visit
from properdt.web.markup.controls import Dialog, button
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.panels import fold
from properdt.web.markup.typesetting import spoken, typeset
from properdt.web.page import Context, Screen
from properdt.workspace.examples import EXAMPLES, example, example_name
from properdt.workspace.model import Workspace

EXAMPLES_DIALOG, _TERMS_DIALOG = "examples", "terms"
_CLEARS = (
    "This browser keeps your lecture scenes, your practice score and your last workspace, also once the tab is closed. "
    "Clearing removes them and all the work in this tab, and cannot be undone. On a shared computer, also close "
    "ProperDT's other tabs."
)


def header(visit: Visit, screen: Screen) -> Html:
    """Draw the page's first row."""
    reopen = _reopen(visit)
    is_untouched = len(visit.record.history.states) == 1 and (not visit.has_workspace or visit.workspace == Workspace())
    common = (
        button("Redo", redo(), disabled=not visit.record.history.can_move(+1), aria_keyshortcuts="Control+Shift+Z"),
        button("Reset", reset()),
        None if is_untouched else reopen,
        button("Clear this browser…", open_dialog(CLEAR_DIALOG)),
        button("Terms and symbols", open_dialog(_TERMS_DIALOG)),
    )
    name = button(_name(visit), open_dialog(EXAMPLES_DIALOG), "opens", aria_description="Choose an example")
    return tag(
        "div.row.header",
        tag("h1.grows", typeset(screen.question)),
        _way_back(visit) or (reopen if is_untouched else None),
        _target_line(visit, screen, name),
        _undo(visit),
        button("Share", open_dialog(SHARE)),
        fold("More", screen.more, tag("hr") if screen.more else None, common, kind="popup.menu"),
    )


def figure_footer(visit: Visit, screen: Screen) -> Html:
    """Draw a figure's last row: what it shows, Undo once there is something to undo, and the way to the whole page."""
    has_target = screen.question is not None
    return tag(
        "div.row.footer",
        tag("div.grows", _target_line(visit, screen, _name(visit)) if has_target else None),
        _way_back(visit),
        _undo(visit) if has_target and visit.record.history.can_move(-1) else None,
        whole_page_link(),
    )


def _name(visit: Visit) -> Html:
    return tag("span.clipped", typeset("Target f: "), target_name(visit.workspace))


def _target_line(visit: Visit, screen: Screen, name: Html) -> Html:
    subject = screen.subject or target_changes(visit.workspace)
    return tag("div.target-line", name, tag("small", typeset(subject)) if subject else None)


def _way_back(visit: Visit) -> Html | None:
    way = visit.record.way_back
    return button(way.label, go_back(), "primary", data_escape=True) if way else None


def _reopen(visit: Visit) -> Html | None:
    is_offered = visit.record.last_workspace not in ("", visit.record.history.present)
    return button("Reopen last workspace", reopen_last_workspace()) if is_offered else None


def _undo(visit: Visit) -> Html:
    return button("Undo", undo(), disabled=not visit.record.history.can_move(-1), aria_keyshortcuts="Control+Z")


def header_dialog(visit: Visit, context: Context[Any, Any], screen: Screen) -> Dialog | None:
    """Draw the examples, the terms, the question before clearing or Share, if one is open."""
    if context.dialog == CLEAR_DIALOG:
        clear = button("Clear everything", clear_browser())
        return Dialog("Clear this browser", [tag("p", _CLEARS), tag("div.row", clear)])
    if context.dialog == EXAMPLES_DIALOG:
        return _examples(example_name(context.workspace))
    if context.dialog == _TERMS_DIALOG:
        entries = (join(tag("dt", typeset(term)), tag("dd", typeset(text))) for term, text in GLOSSARY.items())
        return Dialog("Terms and symbols", tag("dl", entries))
    return sharing_dialog(visit, context, screen)


@cache
def _examples(chosen: str | None) -> Dialog:
    cards = (
        button(
            [thumbnail(example(name).tree), tag("b", typeset(each.title)), tag("small", typeset(each.lesson))],
            load_example(name),
            "card",
            aria_label=spoken(each.title),
            aria_pressed=str(name == chosen).lower(),
        )
        for name, each in EXAMPLES.items()
    )
    return Dialog("Examples", tag("div.cards", cards))
