"""The lecturer's ways off the script and back, and what can be done to their own scenes."""

from dataclasses import replace

from properdt.course.lecture.deck import MINE, LectureContext, Options, Showing, deck_of
from properdt.course.lecture.own import OwnScenes, check_scenes, read_scenes
from properdt.errors import InputError
from properdt.screens.actions import action
from properdt.screens.options import with_option
from properdt.screens.page import Download, Upload
from properdt.workspace import edits
from properdt.workspace.model import Workspace
from properdt.workspace.settings import with_setting

CONTENTS, WHAT_IF = "contents", "what-if"


def on_screen(context: LectureContext) -> tuple[Showing, int, int]:
    """Give the scene that is shown, with its number and its stop."""
    deck = deck_of(context)
    if not deck.scenes:
        raise InputError("This browser tab has no scenes of yours.")
    number, stop = deck.nearest(context.options.scene, context.step)
    return deck.scenes[number - 1], number, stop


def shown_workspace(context: LectureContext) -> Workspace:
    return on_screen(context)[0].place().workspace


@action
def ask_what_if(context: LectureContext) -> LectureContext:
    """Open the dialog, unless the scene's workspace cannot be read."""
    shown_workspace(context)
    return replace(context, dialog=WHAT_IF)


@action
def try_tau(context: LectureContext, tau: str) -> LectureContext:
    return _off_the_script(context, with_setting(shown_workspace(context), "tau", tau))


@action
def try_target(context: LectureContext, text: str) -> LectureContext:
    return _off_the_script(context, edits.with_typed(shown_workspace(context), text))


def _off_the_script(context: LectureContext, workspace: Workspace) -> LectureContext:
    _, number, stop = on_screen(context)
    return replace(context, workspace=workspace).with_options(scene=number, whatif=number).at_step(stop)


@action
def back_to_script(context: LectureContext) -> LectureContext:
    return context.with_options(whatif=0).at_step(on_screen(context)[2])


@action
def open_in_full(context: LectureContext) -> LectureContext:
    """Open the scene's own page, with a way back to this stop of the script."""
    scene, _, stop = on_screen(context)
    there = replace(scene.place(), step=scene.stop(stop).step)
    return replace(context, step=stop).with_options(whatif=0).opening(there, way_back="Back to the lecture")


@action
def present(context: LectureContext, deck: str, scene: int) -> LectureContext:
    """Go to the start of a scene."""
    options = with_option(with_option(Options(), "deck", deck), "scene", str(scene))
    return replace(context, options=options).at_step(1)


@action
def open_scenes(context: LectureContext, file: Upload) -> LectureContext:
    """Take a file's scenes as the lecturer's own, and present them."""
    scenes = read_scenes(context.content(file))
    check_scenes(scenes, context.pages)
    return replace(context, state=OwnScenes.of(scenes), options=Options(deck=MINE)).at_step(1)


@action
def save_scenes(context: LectureContext) -> LectureContext:
    return replace(context, dialog=CONTENTS, download=Download("scenes.json", context.state.file))


@action
def move_up(context: LectureContext, number: int) -> LectureContext:
    scenes = list(context.state.scenes)
    if 1 < number <= len(scenes):
        scenes.insert(number - 2, scenes.pop(number - 1))
    return replace(context, state=OwnScenes.of(scenes), dialog=CONTENTS)


@action
def remove(context: LectureContext, number: int) -> LectureContext:
    scenes = [scene for each, scene in enumerate(context.state.scenes, 1) if each != number]
    return replace(context, state=OwnScenes.of(scenes), dialog=CONTENTS)


ACTIONS = (
    *(ask_what_if, try_tau, try_target, back_to_script, open_in_full),
    *(present, open_scenes, save_scenes, move_up, remove),
)
