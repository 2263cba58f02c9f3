"""What a lecturer can do to their own deck. Every action leaves Contents open, except for opening a file."""

from dataclasses import replace

from properdt import limits
from properdt.course.lecture.actions import CONTENTS
from properdt.course.lecture.deck import COURSE, MINE, LectureContext, Options, deck_of
from properdt.course.lecture.handout import check_work, handout
from properdt.course.lecture.own import (
    MOST_LINES,
    Borrowed,
    OwnScene,
    OwnScenes,
    check_scenes,
    read_minutes,
    read_scenes,
)
from properdt.course.lecture.script import LECTURES, course, number_of
from properdt.errors import LimitError
from properdt.figures.words import counted
from properdt.web.actions import action
from properdt.web.page import Download, Upload
from properdt.workspace.options import one_of


def _edited(context: LectureContext, state: OwnScenes) -> LectureContext:
    """Take a changed deck. A What if… in it ends, since its scene may have moved."""
    edited = replace(context, state=state, dialog=CONTENTS)
    return edited.with_options(whatif="", left=0) if context.options.deck == MINE else edited


def _row(context: LectureContext, number: int) -> int:
    return limits.parse_int(number, "The scene's number", 1, len(context.state.rows))


@action
def borrow(context: LectureContext, number: int) -> LectureContext:
    """Add a scene of the course."""
    scene = course()[limits.parse_int(number, "The scene's number", 1, len(course()))]
    return _edited(context, context.state.with_scenes(Borrowed(number, scene.minutes)))


@action
def borrow_lecture(context: LectureContext, name: str) -> LectureContext:
    numbers = map(number_of, LECTURES[one_of(LECTURES)(name)])
    scenes = (Borrowed(number, course()[number].minutes) for number in numbers)
    return _edited(context, context.state.with_scenes(*scenes))


@action
def add_words(context: LectureContext, heading: str, text: str) -> LectureContext:
    """Add a scene of words alone. Only a new one is held to `MOST_LINES`: one from a file may scroll instead."""
    scene = OwnScene(None, heading, text)
    if scene.line_count > MOST_LINES:
        raise LimitError(f"A text of {scene.line_count} lines does not fit the screen. Use at most {MOST_LINES}.")
    return _edited(context, context.state.with_scenes(scene))


@action
def set_minutes(context: LectureContext, number: int, minutes: str) -> LectureContext:
    scene = replace(context.state.rows[_row(context, number)], minutes=read_minutes(minutes))
    return _edited(context, context.state.with_rows({number: scene}))


@action
def move_up(context: LectureContext, number: int) -> LectureContext:
    """Swap a row with the nearest above it that is not removed."""
    state, rows = context.state, context.state.rows
    above = max((row for row in range(1, _row(context, number)) if row not in state.removed), default=number)
    return _edited(context, state.with_rows({above: rows[number], number: rows[above]}))


@action
def remove(context: LectureContext, number: int) -> LectureContext:
    removed = tuple(sorted({*context.state.removed, _row(context, number)}))
    return _edited(context, replace(context.state, removed=removed))


@action
def put_back(context: LectureContext, number: int) -> LectureContext:
    removed = tuple(row for row in context.state.removed if row != number)
    return _edited(context, replace(context.state, removed=removed))


@action
def open_scenes(context: LectureContext, file: Upload) -> LectureContext:
    """Present a file's scenes, followed by those of the deck that the file lacks."""
    scenes = read_scenes(context.content(file))
    check_scenes(scenes, context.pages)
    state = OwnScenes.of(scenes).with_scenes(*context.state.scenes)
    kept = len(state.scenes) - len(scenes)
    message = f"The deck ends with {counted(kept, 'scene')} of yours that this file lacks." if kept else ""
    return replace(context, state=state, options=Options(deck=MINE), message=message).at_step(1)


@action
def save_scenes(context: LectureContext) -> LectureContext:
    return replace(context, dialog=CONTENTS, download=Download("scenes.json", OwnScenes.of(context.state.scenes).file))


@action
def save_handout(context: LectureContext, deck: str) -> LectureContext:
    """Download a deck as it is scripted, to print."""
    if deck == MINE:
        check_work(context.state.scenes)
    scripted = replace(context, options=Options(deck=one_of((COURSE, MINE))(deck)))
    return replace(context, dialog=CONTENTS, download=Download("handout.html", handout(deck_of(scripted))))


EDITING_ACTIONS = (
    *(borrow, borrow_lecture, add_words, set_minutes, move_up, remove, put_back),
    *(open_scenes, save_scenes, save_handout),
)
