"""The Tour page: the eight parts in one column."""

import re
from collections.abc import Sequence
from functools import cache

from properdt import limits
from properdt.course.tour import influence, learner, problem
from properdt.course.tour.part import Dial, Part
from properdt.course.tour.progress import Options, Progress, TourContext
from properdt.errors import InputError
from properdt.web.actions import action
from properdt.web.common_actions import go
from properdt.web.film import Film, Frame
from properdt.web.markup.controls import button, typed
from properdt.web.markup.html import Html, tag
from properdt.web.markup.typesetting import typeset
from properdt.web.page import Page, Screen

PARTS = (
    problem.PROBLEM,
    problem.TOO_MANY,
    influence.INFLUENCE,
    influence.ONE_IS_LARGE,
    influence.GREEDY_FAILS,
    learner.FILTER,
    learner.SAFE,
    learner.NOISE,
)
_DIALS = [dial for part in PARTS for dial in part.dials]

_SUMMARY = (
    "*What is learned.* A small decision tree that nearly agrees with a hidden function, found by asking for outputs.",
    "*Why few variables need trying.* The influences add up to at most log s, so few of them can reach τ.",
    "*Why that is safe.* Pruning the weak nodes from the hidden tree costs little, so a good tree passes the filter.",
)
_LINKS = "Each part links to a full page, and loads its example there. Undo brings back what you had."
_OPEN = "The paper ends on an open problem: can trees be learned properly in polynomial time, with no “almost”?"


@action
def slide(context: TourContext, name: str, text: str) -> TourContext:
    """Move a slider to one of its stops."""
    for dial in _DIALS:
        if dial.name == name and text in (stops := list(map(typed, dial.stops))):
            return context.with_state(stops=dial.turned_to(context.state, stops.index(text)).stops)
    raise InputError(f"The slider {limits.quoted(name)} does not stop at {limits.quoted(text)}.")


@action
def open_full_page(context: TourContext, number: int) -> TourContext:
    """Load a part's example on its own page, as a change that Undo takes back."""
    part = PARTS[limits.parse_int(number, "The part", 1, len(PARTS)) - 1]
    return context.opening(part.full_page(context.state), "Back to the tour")


@cache
def _prose(text: str, element: str = "p") -> Html:
    """Typeset a paragraph, with its starred words in bold, and no line break inside a formula."""
    pieces = re.sub(r"(?<=log) | (?=[/=×])|(?<=[/=×]) ", "\N{NO-BREAK SPACE}", text).split("*")
    return tag(element, (tag("b", typeset(each)) if at % 2 else typeset(each) for at, each in enumerate(pieces)))


def _figure(part: Part) -> Html:
    follows = " ".join(dial.name for dial in part.dials) or None
    return tag(
        "figure",
        tag("figcaption", tag("b", "Try it. "), typeset(part.task)),
        tag("div.live", data_piece=part.key, data_follows=follows),
    )


def _section(number: int, part: Part, arrival: str) -> Html:
    return tag(
        "section.part",
        tag("h2", tag("span", str(number)), " ", part.title),
        map(_prose, part.before),
        _figure(part),
        map(_prose, part.after),
        part.ending() if part.ending else None,
        tag("p", button(f"{part.invitation} ›", open_full_page(number), "link")),
        data_key=part.key,
        data_arrival=part.key == arrival,
    )


@cache
def _opening() -> Html:
    paper = tag("cite", "Properly learning decision trees in almost polynomial time")
    return tag(
        "header",
        tag("h1", "How to learn a decision tree without trying them all"),
        tag("p", "A ten-minute tour of ", paper, ", by Guy Blanc, Jane Lange, Mingda Qiao and Li-Yang Tan (2021)."),
        tag("p", tag("small", _LINKS)),
    )


@cache
def _ending() -> Html:
    return tag(
        "section.part",
        tag("h2", "The paper in three lines"),
        tag("ol", (_prose(line, "li") for line in _SUMMARY)),
        _prose(_OPEN),
        tag(
            "p.row.wraps",
            button("Test yourself in Practice", go("practice"), "primary"),
            button("Read the theorems", go("theorems")),
        ),
    )


def _preview(part: Part, dial: Dial, progress: Progress, is_narrow: bool) -> Film:
    """Make the film that follows a slider. It stays valid until the part's other slider moves."""
    others = [each.stop(progress) for each in part.dials if each is not dial]
    return Film(
        len(dial.stops),
        lambda stop: Frame("", part.figure(dial.turned_to(progress, stop - 1), is_narrow)),
        dial.stop(progress) + 1,
        made_from=str((others, is_narrow)),
    )


def _screen(context: TourContext) -> Screen:
    progress, named = context.state, PARTS[max(context.options.part, 1) - 1]
    shown: Sequence[Part] = [named] if context.is_figure else PARTS
    if context.is_figure:
        essay = tag("article.tour.alone", tag("h1", named.title), _figure(named))
    else:
        arrival = named.key if context.options.part else ""
        sections = (_section(number, part, arrival) for number, part in enumerate(PARTS, 1))
        essay = tag("article.tour", _opening(), sections, _ending(), data_keeps_place=True)
    previews = {dial.name: _preview(part, dial, progress, context.is_narrow) for part in shown for dial in part.dials}
    figures = {part.key: part.figure(progress, context.is_narrow) for part in shown}
    return Screen(None, Html(), lead=essay, previews=previews, pieces=figures)


_ACTIONS = (
    slide,
    open_full_page,
    problem.ask,
    problem.guess,
    influence.run_trials,
    influence.choose_tool,
    influence.edit_tree,
    influence.replant,
    influence.pick_root,
)
TOUR = Page("tour", "Tour", _screen, Options, Progress, _ACTIONS, shows_workspace=False)
