"""The lecturer's ways off the script and back."""

from dataclasses import replace

from properdt.course.lecture.deck import LectureContext, Options, ShownScene, deck_of, matching_stop, nearest_place
from properdt.course.lecture.own import OwnScenes
from properdt.errors import InputError
from properdt.web.actions import action
from properdt.web.page import LAST_STEP
from properdt.workspace import edits
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace, read_target
from properdt.workspace.options import with_option

CONTENTS, WHAT_IF, ROOM = "contents", "what-if", "room"
_WAY_BACK = "Back to the lecture"


def on_screen(context: LectureContext) -> tuple[ShownScene, str, int]:
    """Give the scene that is shown, with its name and its stop."""
    deck = deck_of(context)
    if not deck:
        raise InputError("This browser has no scenes of yours.")
    name, stop = nearest_place(deck, context.options, context.step)
    return deck[name], name, stop


def shown_place(context: LectureContext) -> Bookmark:
    """Give the workspace that the present stop is about, on its full page."""
    scene, _, stop = on_screen(context)
    if scene.place is None:
        raise InputError("This scene is words alone.")
    return scene.place(stop)


@action
def ask_what_if(context: LectureContext) -> LectureContext:
    """Open the dialog, unless the scene's workspace cannot be read."""
    shown_place(context)
    return replace(context, dialog=WHAT_IF)


def target_text(workspace: Workspace) -> str:
    """Write the target as the dialog's box shows it, on one line."""
    return " ".join(str(workspace.formula or workspace.tree).splitlines())


@action
def try_changes(context: LectureContext, tau: str, text: str, in_full: bool = False) -> LectureContext:
    """Take both boxes of the dialog, on the slide or `in_full` on the scene's own page.

    A target that was not edited is not read again, since its text leaves out its names, its tree and any flips.
    """
    place = shown_place(context)
    workspace = with_option(place.workspace, "tau", tau)
    if text != target_text(workspace):
        reading = read_target(text)
        workspace = edits.with_reading(workspace, text, reading)
        context = replace(context, message=" ".join(reading.warnings))
    if workspace == place.workspace:
        return open_in_full.run(context) if in_full else context
    if in_full:
        return _on_the_script(context).opening(replace(place, workspace=workspace, step=1), way_back=_WAY_BACK)
    return _off_the_script(context, workspace)


def _off_the_script(context: LectureContext, workspace: Workspace) -> LectureContext:
    """Change the scene's workspace, and stay at the question that is on the screen."""
    scene, name, stop = on_screen(context)
    left, scripted_stop = context.options.left, matching_stop(stop, scene.questions, scene.scripted)
    is_same_question = any(left in stops and (scripted_stop in stops or scene.length == 1) for stops in scene.scripted)
    if not (scene.is_changed and is_same_question):
        left = scripted_stop
    changed = replace(context, workspace=workspace).with_options(scene=name, whatif=name, left=left)
    return changed.at_step(LAST_STEP)


def _on_the_script(context: LectureContext) -> LectureContext:
    """Go back to the stop at which the script was left."""
    scene, name, stop = on_screen(context)
    if scene.is_changed:
        stop = context.options.left or matching_stop(stop, scene.questions, scene.scripted)
    return replace(context, step=stop).with_options(scene=name, whatif="", left=0)


@action
def back_to_script(context: LectureContext) -> LectureContext:
    back = _on_the_script(context)
    return back.at_step(back.step)


@action
def open_in_full(context: LectureContext) -> LectureContext:
    """Open the scene's own page, with a way back to the script."""
    scene, _, number = on_screen(context)
    place, stop = shown_place(context), scene.stop(number)
    destination = replace(place, workspace=stop.workspace or place.workspace, step=stop.step)
    return _on_the_script(context).opening(destination, way_back=_WAY_BACK)


@action
def present(context: LectureContext, deck: str, scene: str) -> LectureContext:
    """Go to the start of a scene. The rows of removed scenes go."""
    options = with_option(with_option(Options(), "deck", deck), "scene", scene)
    state = OwnScenes.of(context.state.scenes) if context.state.removed else context.state
    return replace(context, options=options, state=state).at_step(1)


ACTIONS = (ask_what_if, try_changes, back_to_script, open_in_full, present)
