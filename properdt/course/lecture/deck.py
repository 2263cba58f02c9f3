"""Which scenes a link presents, and where each stop lies in their one film."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache

from properdt.course.lecture.own import MOST_SCENES, OwnScene, OwnScenes
from properdt.course.lecture.scene import Scene, Stop, figure
from properdt.course.lecture.script import lectures
from properdt.errors import InputError
from properdt.figures.text.html import Html, lines, tag
from properdt.figures.text.mathematics import verbatim
from properdt.figures.tree_svg import tree_panel
from properdt.lazy import cached_property
from properdt.limits import Budget
from properdt.screens.options import one_of, option, whole_from
from properdt.screens.page import Context, film_of
from properdt.screens.searches import notice
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace

COURSE, MINE = "course", "mine"


@dataclass(frozen=True)
class Options:
    """The link's step is the stop within `scene`. `whatif` is the scene that uses the link's workspace, if any."""

    scene: int = option(1, whole_from(1, MOST_SCENES))
    whatif: int = option(0, whole_from(0, MOST_SCENES))
    deck: str = option(COURSE, one_of((COURSE, MINE)))


LectureContext = Context[Options, OwnScenes]


@dataclass(frozen=True)
class Showing:
    """A scene as it is presented: stops 1 to `length`, and its full page, each made on demand."""

    title: str
    length: int
    stop: Callable[[int], Stop]
    place: Callable[[], Bookmark]
    is_changed: bool


@dataclass(frozen=True)
class Deck:
    """The scenes in order. Scenes and stops count from 1."""

    scenes: Sequence[Showing]

    @cached_property
    def places(self) -> list[tuple[int, int]]:
        """The scene and the stop at each step of the film."""
        return [(number, stop) for number, scene in enumerate(self.scenes, 1) for stop in range(1, scene.length + 1)]

    def nearest(self, scene: int, stop: int) -> tuple[int, int]:
        """Give the scene and the stop, or the nearest that exist."""
        scene = min(scene, len(self.scenes))
        return scene, min(stop, self.scenes[scene - 1].length)


def deck_of(context: LectureContext) -> Deck:
    """List the scenes that the options name: the course's, or the lecturer's own."""
    changed = context.options.whatif
    if context.options.deck == MINE:
        return Deck([_own(context, each, number == changed) for number, each in enumerate(context.state.scenes, 1)])
    return Deck([_scripted(context, number, number == changed) for number in range(1, len(_course()) + 1)])


@cache
def _course() -> tuple[Scene, ...]:
    return tuple(scene for lecture in lectures().values() for scene in lecture)


@cache
def _scripted_stops(number: int) -> tuple[Stop, ...]:
    return _course()[number - 1].stops()


def _changed_stops(number: int, workspace: Workspace, *, budget: Budget = None) -> tuple[Stop, ...]:
    if workspace.is_real:
        why = "The scenes count inputs that are right or wrong, so they need values ±1. Prune's own page takes any."
        raise InputError(f"Here {workspace.real_part}. {why}")
    return _course()[number - 1].stops(workspace, budget=budget)


def _scripted(context: LectureContext, number: int, is_changed: bool) -> Showing:
    scene = _course()[number - 1]
    if is_changed:
        place = replace(scene.place, workspace=context.workspace)
        job = context.search(_changed_stops, number, context.workspace)
        stops = job.value or (Stop(scene.title, "", figure(notice(job))),)
    else:
        place, stops = scene.place, _scripted_stops(number)
    return Showing(scene.title, len(stops), lambda stop: stops[stop - 1], lambda: place, is_changed)


def _own(context: LectureContext, scene: OwnScene, is_changed: bool) -> Showing:
    """Ask the question over the screen's previous step, or over the tree, and then show the screen."""

    def place() -> Bookmark:
        return replace(scene.place, workspace=context.workspace) if is_changed else scene.place

    def stop(number: int) -> Stop:
        try:
            picture, step = _picture(context, place(), is_before=number == 1)
        except InputError as error:
            picture, step = figure(tag("p.notice", str(error))), 1
        return Stop(verbatim(scene.question), "" if number == 1 else verbatim(scene.caption), picture, step)

    return Showing(verbatim(scene.question), 2, stop, place, is_changed)


def _picture(context: LectureContext, place: Bookmark, is_before: bool) -> tuple[Html, int]:
    """Have the saved page draw its step or the one before, and say which step that is."""
    if place.step > 1 or not is_before:
        there = context.elsewhere(place, "slide")
        film = film_of(there.page.render(there).stage)
        if step := film.clamped(place.step) - is_before:
            return tag("div.figure", lines([film.frame(step).stage])), step
    return figure(tree_panel("The tree T", place.workspace.tree)), 1
