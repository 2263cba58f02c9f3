"""What a scene is: a workspace, and a script that turns it into questions, answers and figures."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

from properdt.course.lecture.choices import Choices
from properdt.limits import Budget, Meter
from properdt.web.markup.html import Content, Html, lines, tag
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace

MOST_STOPS = 12


@dataclass(frozen=True)
class Stop:
    """One press of the clicker. While `answer` is empty the room is thinking.

    `step` is the full page's step, and `workspace` is that page's if it is not the scene's.
    The handout prints the figure of each question's last stop, and of any that `is_printed`. If the last stop has
    something `on_paper`, that stands for all the figures and answers of its question.
    A script gives `choices` to the stop that asks, and they stay for the rest of the question.
    """

    question: str
    answer: str
    figure: Html
    step: int = 1
    workspace: Workspace | None = None
    is_printed: bool = False
    is_sequel: bool = False
    on_paper: Html | None = None
    choices: Choices | None = None


# A script must hold for any workspace, since the lecturer may change it on the spot.
Script = Callable[[Workspace, Meter], Iterator[Stop]]


@dataclass(frozen=True)
class Scene:
    """`place` holds the scripted workspace, and the full page on which the scene can be explored.

    A `sequel` goes on with a second target. A scene that `is_fixed` does not use its workspace.
    A lecturer who is short of time can skip one that `is_optional`.
    A scene that is slow to draw has an `outline`, the number of stops of each question, so that it can wait until it
    is shown.
    """

    title: str
    place: Bookmark = field(hash=False)
    script: Script
    minutes: int = 5
    sequel: Scene | None = None
    is_fixed: bool = False
    is_optional: bool = False
    outline: tuple[int, ...] = ()

    def stops(
        self, workspace: Workspace | None = None, in_sequel: bool = False, *, budget: Budget = None
    ) -> tuple[Stop, ...]:
        """Run the script, with `workspace` in place of its own, or of its sequel's."""
        meter, (first, second) = Meter.of(budget), (None, workspace) if in_sequel else (workspace, None)
        later = self.sequel.stops(second, budget=meter) if self.sequel else ()
        own = islice(self.script(first or self.place.workspace, meter), MOST_STOPS - len(later))
        return (*_keeping_choices(own), *(replace(stop, is_sequel=True) for stop in later))


def _keeping_choices(stops: Iterable[Stop]) -> Iterator[Stop]:
    """Hand the choices of each stop that asks on to the stops that answer it."""
    choices = None
    for stop in stops:
        choices = choices if stop.answer else stop.choices
        yield replace(stop, choices=choices)


# Holds the place of a panel that the answer will bring, so that the others do not move.
TO_COME = tag("div.to-come", "?", aria_hidden="true")


def figure(*panels: Content, below: Content = None) -> Html:
    """Panels side by side, over an optional strip."""
    return tag("div.figure", lines([tag("div.beside", lines(panels)), below]))


def whole_figure(*content: Content) -> Html:
    """One picture that fills the slide."""
    return tag("div.figure", content)
