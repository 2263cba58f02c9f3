"""A part of a page as the lecturer saw it, with its controls out of action."""

from dataclasses import replace

from properdt.boolean.tree import walk
from properdt.course.lecture.own import MAIN
from properdt.errors import InputError
from properdt.screens.prune.actions import ByHand, by_hand_of
from properdt.screens.target.state import Selection, State, selected_path
from properdt.web.common_actions import AnyContext
from properdt.web.film import Frame
from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.parsing import without_controls
from properdt.web.page import film_of


def picks_of(context: AnyContext) -> tuple[str, ...]:
    """List the clicks that a link does not hold: the cuts made by hand on Prune, or the node selected on Target."""
    if isinstance(context.state, ByHand):
        return by_hand_of(context).cuts
    path = selected_path(context) if isinstance(context.state, State) else None
    return () if path is None else (path,)


def with_picks(context: AnyContext, picks: tuple[str, ...]) -> AnyContext:
    """Make those clicks again, unless the tree has no such nodes."""
    tree = left = context.workspace.tree
    if isinstance(context.state, ByHand):
        for path in picks:
            if not path or path not in dict(walk(left)):
                return context
            left = ByHand(cuts=(path,)).applied(left)
        return replace(context, state=ByHand(str(tree), picks))
    if isinstance(context.state, State) and picks and picks[0] in dict(walk(tree)):
        return context.with_state(selection=Selection(context.workspace, picks[0]))
    return context


def as_seen(context: AnyContext, part: str) -> Html:
    """Draw the page's main picture at the context's step, or its open tab."""
    if part == MAIN:
        film = film_of(context.page.render(context).stage)
        return frozen(film.frame(film.clamped(context.step)))
    if tab := context.open_tab:
        return frozen(film_of(tab.render(context)).frame(1), "of-tab")
    raise InputError(f"The {context.page.title} page has no tabs.")


def frozen(frame: Frame, kind: str = "") -> Html:
    """Draw a frame under its sentence, with nothing to click."""
    said = paragraph(frame.sentence, kind="said") if frame.sentence else None
    return tag(f"div.as-seen.{kind}", lines([said, without_controls(frame.stage)]))
