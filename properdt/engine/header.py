"""The header that all pages share: the question, the target's name, and the buttons that act on the workspace."""

from functools import cache
from typing import Any

from properdt.engine.moves import go_back, redo, undo
from properdt.engine.sharing import SHARE
from properdt.engine.visit import Visit
from properdt.figures.interaction.controls import Dialog, button
from properdt.figures.text.glossary import GLOSSARY
from properdt.figures.text.html import Html, join, tag
from properdt.figures.text.mathematics import spoken, typeset
from properdt.figures.text.panels import fold
from properdt.figures.text.target_line import target_changes, target_name
from properdt.figures.trees.thumbnails import thumbnail
from properdt.screens.common import load_example, open_dialog, reset
from properdt.screens.page import Context, Screen
from properdt.workspace.examples import EXAMPLES, example, example_name

EXAMPLES_DIALOG, _TERMS_DIALOG = "examples", "terms"


def header(visit: Visit, screen: Screen) -> Html:
    """Draw the page's first row."""
    workspace, history, way_back = visit.workspace, visit.record.history, visit.record.way_back
    name = tag("span.clipped", typeset("Target f: "), target_name(workspace))
    subject = screen.subject or target_changes(workspace)
    common = (
        button("Redo", redo(), disabled=not history.can_move(+1), aria_keyshortcuts="Control+Shift+Z"),
        button("Reset", reset()),
        button("Terms and symbols", open_dialog(_TERMS_DIALOG)),
    )
    return tag(
        "div.row.header",
        tag("h1.grows", typeset(screen.question)),
        button(way_back.label, go_back(), "primary", data_escape=True) if way_back else None,
        tag(
            "div.target-line",
            button(name, open_dialog(EXAMPLES_DIALOG), "opens", aria_description="Choose an example"),
            tag("small", typeset(subject)) if subject else None,
        ),
        button("Undo", undo(), disabled=not history.can_move(-1), aria_keyshortcuts="Control+Z"),
        button("Share", open_dialog(SHARE)),
        fold("More", screen.more, tag("hr") if screen.more else None, common, kind="popup.menu"),
    )


def header_dialog(context: Context[Any, Any]) -> Dialog | None:
    """Draw the examples or the terms, if either is open."""
    if context.dialog == EXAMPLES_DIALOG:
        return _examples(example_name(context.workspace))
    if context.dialog == _TERMS_DIALOG:
        entries = (join(tag("dt", typeset(term)), tag("dd", typeset(text))) for term, text in GLOSSARY.items())
        return Dialog("Terms and symbols", tag("dl", entries))
    return None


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
