"""Which scenes a link presents, and the stops of each."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import accumulate, groupby, pairwise

from properdt.course.lecture.own import MOST_SCENES, Borrowed, Entry, OwnScene, OwnScenes
from properdt.course.lecture.scene import MOST_STOPS, TO_COME, Stop, figure, whole_figure
from properdt.course.lecture.script import ORDER, name_of, scenes
from properdt.course.lecture.stills import frozen, still_of, with_picks
from properdt.course.lecture.views import given_tree
from properdt.errors import InputError
from properdt.limits import Budget, parse_int
from properdt.web.markup.html import Html, tag
from properdt.web.page import LAST_STEP, Context, film_of
from properdt.web.searches import notice
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace
from properdt.workspace.options import one_of, option, whole_from

COURSE, MINE = "course", "mine"


def _name_or_number(text: str) -> str:
    if text.isdecimal():
        return str(parse_int(text, "It", 0, MOST_SCENES) or "")
    if text not in ORDER:
        raise InputError(f"It must be a scene's name, such as {ORDER[0]}. Contents lists the scenes.")
    return text


@dataclass(frozen=True)
class Options:
    """The link's step is the stop within `scene`, which is a name in the course or a place in the lecturer's deck.

    `whatif` is the scene that uses the link's workspace, if any, and `left` the stop at which its script was left.
    """

    scene: str = option("", _name_or_number)
    whatif: str = option("", _name_or_number)
    left: int = option(0, whole_from(0, MOST_STOPS))
    deck: str = option(COURSE, one_of((COURSE, MINE)))

    def named(self, scene: str) -> str:
        """Give a scene's name in this deck. Older links hold the number of a scene of the course."""
        is_numbered = self.deck == COURSE and scene.isdecimal() and int(scene) <= len(ORDER)
        return name_of(int(scene)) if is_numbered else scene


LectureContext = Context[Options, OwnScenes]


@dataclass(frozen=True)
class ShownScene:
    """A scene as it is presented: stops 1 to `length`, and the full page of each, all made on demand.

    `questions` holds the stops of each question, and `scripted` the same before any What if….
    Words alone have no `place`.
    """

    title: str
    stop: Callable[[int], Stop]
    place: Callable[[int], Bookmark] | None
    questions: Sequence[range]
    scripted: Sequence[range]
    is_changed: bool = False
    is_fixed: bool = False
    is_optional: bool = False

    @property
    def length(self) -> int:
        return self.questions[-1][-1]


def matching_stop(stop: int, among: Sequence[range], others: Sequence[range]) -> int:
    """Find a stop in another run of its scene: at the same question, and as far into the answer.

    >>> [matching_stop(stop, [range(1, 4), range(4, 6)], [range(1, 7), range(7, 9)]) for stop in range(1, 6)]
    [1, 2, 6, 7, 8]
    """
    index = next((index for index, stops in enumerate(among) if stop in stops), None)
    if index is None or index >= len(others):
        return others[-1][0]
    own, other = among[index], others[index]
    return other[-1] if own[0] < stop == own[-1] else other[min(stop - own[0], len(other) - 1)]


# The scenes in the order of their showing, under their names in links.
Deck = Mapping[str, ShownScene]


def nearest_place(deck: Deck, options: Options, stop: int) -> tuple[str, int]:
    """Give the scene and the stop, or the nearest that exist.

    With no scene named, the deck opens, but a later stop is one of scene 1.
    Off the script, `LAST_STEP` stands for the stop that matches the one that was left.
    """
    names = list(deck)
    name = options.named(options.scene or options.whatif or ("1" if stop > 1 else names[0]))
    if name not in names:
        name = names[-1 if name.isdecimal() else 0]
    scene = deck[name]
    if scene.is_changed and options.left and stop == LAST_STEP:
        return name, matching_stop(options.left, scene.scripted, scene.questions)
    return name, min(stop, scene.length)


def deck_of(context: LectureContext) -> Deck:
    """List the scenes that the options name: the course's, or the lecturer's own."""
    changed = context.options.named(context.options.whatif)
    if context.options.deck == MINE:
        entries = enumerate(context.state.scenes, 1)
        return {str(place): _entry(context, each, str(place) == changed) for place, each in entries}
    return {name: _scripted(context, name, name == changed) for name in ORDER}


def _entry(context: LectureContext, entry: Entry, is_changed: bool) -> ShownScene:
    if isinstance(entry, Borrowed):
        return _scripted(context, name_of(entry.number), is_changed)
    return _own(context, entry, is_changed) if entry.screen else _words(entry)


@cache
def _scripted_stops(name: str) -> tuple[Stop, ...]:
    return scenes()[name].stops()


def _changed_stops(name: str, workspace: Workspace, in_sequel: bool, *, budget: Budget = None) -> tuple[Stop, ...]:
    if workspace.is_wide:
        raise InputError(f"{workspace.lacks_table('A scene')} Target, Prune, BuildDT and OSSS take it as it is.")
    if workspace.is_real:
        why = "The scenes count inputs that are right or wrong, so they need values ±1. Prune's own page takes any."
        raise InputError(f"Here {workspace.real_part}. {why}")
    return scenes()[name].stops(workspace, in_sequel, budget=budget)


def outline_of(stops: Sequence[Stop]) -> tuple[int, ...]:
    """Count the stops of each question."""
    return tuple(len(list(run)) for _, run in groupby(stop.question for stop in stops))


def _questions(outline: Sequence[int]) -> list[range]:
    return [range(first, end) for first, end in pairwise(accumulate(outline, initial=1))]


def _scripted(context: LectureContext, name: str, is_changed: bool) -> ShownScene:
    scene = scenes()[name]
    questions = scripted = _questions(scene.outline or outline_of(_scripted_stops(name)))
    changed: tuple[Stop, ...] = ()
    in_sequel = False
    if is_changed:
        in_sequel = _scripted_stops(name)[: max(context.options.left, 1)][-1].is_sequel
        job = context.search(_changed_stops, name, context.workspace, in_sequel)
        changed = job.value or (Stop(scene.title, "", figure(notice(job)), is_sequel=in_sequel),)
        questions = _questions(outline_of(changed))

    def stop(number: int) -> Stop:
        return (changed or _scripted_stops(name))[number - 1]

    def place(number: int) -> Bookmark:
        is_sequel = stop(number).is_sequel
        given = (scene.sequel if scene.sequel and is_sequel else scene).place
        return replace(given, workspace=context.workspace) if is_changed and is_sequel == in_sequel else given

    return ShownScene(scene.title, stop, place, questions, scripted, is_changed, scene.is_fixed, scene.is_optional)


def _words(scene: OwnScene) -> ShownScene:
    paragraphs = (paragraph.markup for paragraph in scene.paragraphs)
    text = tag("div.words-alone", paragraphs, style=f"--lines:{max(scene.line_count, 1)}")
    stop = Stop(scene.written(scene.question), "", whole_figure(text))
    return ShownScene(stop.question, lambda number: stop, None, [range(1, 2)], [range(1, 2)])


def _own(context: LectureContext, scene: OwnScene, is_changed: bool) -> ShownScene:
    """Ask the question over its backdrop, and then show each part of the screen."""
    question, questions = scene.written(scene.question), [range(1, len(scene.parts) + 2)]

    def place(stop: int) -> Bookmark:
        return replace(scene.place, workspace=context.workspace) if is_changed else scene.place

    def stop(number: int) -> Stop:
        try:
            saved = place(number)
            if number == 1:
                return Stop(question, "", *_backdrop(context, saved, scene.backdrop))
            page_context = with_picks(context.elsewhere(saved, "page"), scene.picks)
            picture, step = whole_figure(still_of(page_context, scene.parts[number - 2])), saved.step
        except InputError as error:
            picture, step = figure(tag("p.notice", str(error))), 1
        return Stop(question, "" if number == 1 else scene.written(scene.caption), picture, step, is_printed=number > 1)

    return ShownScene(question, stop, place, questions, questions, is_changed)


def _backdrop(context: LectureContext, place: Bookmark, backdrop: str) -> tuple[Html, int]:
    """Draw what stands under a question, and give its step. The step before comes with no plot and no sentence."""
    if backdrop == "nothing":
        return figure(TO_COME), max(place.step - 1, 1)
    if backdrop == "before" and place.step > 1:
        page_context = context.elsewhere(place, "slide")
        film = film_of(page_context.page.render(page_context).stage)
        if step := film.clamped(place.step) - 1:
            return whole_figure(frozen(replace(film.frame(step), sentence=""))), step
    return figure(given_tree(place.workspace)), 1
