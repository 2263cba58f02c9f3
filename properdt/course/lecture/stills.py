"""A part of a page as the lecturer saw it, with its controls out of action."""

from properdt.course.lecture.own import MAIN
from properdt.errors import InputError
from properdt.screens.prune import public as prune
from properdt.screens.target import public as target
from properdt.web.common_actions import AnyContext
from properdt.web.film import Frame
from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.parsing import without_controls
from properdt.web.page import film_of

# The pages on which a click leaves a mark that no link holds.
_PICKING = {"prune": prune, "target": target}


def picks_of(context: AnyContext) -> tuple[str, ...]:
    """List the paths of the nodes that were clicked."""
    return _PICKING[context.page.route].picks_of(context) if context.page.route in _PICKING else ()


def with_picks(context: AnyContext, picks: tuple[str, ...]) -> AnyContext:
    """Click those nodes again."""
    return _PICKING[context.page.route].with_picks(context, picks) if context.page.route in _PICKING else context


def still_of(context: AnyContext, part: str) -> Html:
    """Draw the page's main picture at the context's step, or its open tab."""
    if part == MAIN:
        film = film_of(context.page.render(context).stage)
        return frozen(film.frame(film.clamped(context.step)))
    if tab := context.open_tab:
        return frozen(film_of(tab.render(context)).frame(1), "of-tab")
    raise InputError(f"The {context.page.title} page has no tabs.")


def frozen(frame: Frame, kind: str = "") -> Html:
    """Draw a frame under its sentence, with nothing to click."""
    sentence = without_controls(paragraph(frame.sentence, kind="said")) if frame.sentence else None
    return tag(f"div.as-seen.{kind}", lines([sentence, without_controls(frame.stage)]))
