"""The Lecture page: scenes that a clicker runs, their contents, and the What if… dialog."""

from properdt.course.lecture import actions
from properdt.course.lecture.contents import contents
from properdt.course.lecture.deck import LectureContext, Options, deck_of, nearest_place
from properdt.course.lecture.editing import EDITING_ACTIONS
from properdt.course.lecture.own import OwnScenes
from properdt.course.lecture.slides import lecture_film
from properdt.web.common_actions import open_dialog
from properdt.web.markup.controls import Dialog, button, field, submit
from properdt.web.markup.html import tag
from properdt.web.markup.room import room_dialog
from properdt.web.page import Lasting, Page, Screen

_IN_FULL = "Open in the full page"


def _screen(context: LectureContext) -> Screen:
    deck, dialog = deck_of(context), contents(context.state) if context.dialog == actions.CONTENTS else None
    if not deck:
        opener = button("Contents", open_dialog(actions.CONTENTS))
        empty = tag("p.notice", "This browser has no scenes of yours. ", opener)
        return Screen(None, empty, lead=tag("h1", "Your scenes"), dialog=dialog)
    if context.dialog == actions.WHAT_IF:
        dialog = _what_if(context)
    elif context.dialog == actions.ROOM:
        dialog = room_dialog()
    return Screen(None, lecture_film(deck, *nearest_place(deck, context.options, context.step)), dialog=dialog)


def _what_if(context: LectureContext) -> Dialog:
    """Draw the dialog as one form, so that each of its buttons takes all that was typed."""
    way_back = tag("span.faint", "Escape always leads back to the script.")
    if actions.on_screen(context)[0].is_fixed:
        full = tag("div.row", button(_IN_FULL, actions.open_in_full()), way_back)
        return Dialog("What if…", [tag("p", "This scene has no τ or target to change."), full])
    workspace = actions.shown_place(context).workspace
    rows = (
        [field("Threshold τ", workspace.tau, "tau"), submit("Use this τ")],
        [field("Tree or formula", actions.target_text(workspace), "text", kind="wide"), submit("Use this target")],
        [tag("button", _IN_FULL, type="submit", name="in_full", value="1"), way_back],
    )
    boxes = tag("form.stack", (tag("div.row", row) for row in rows), **actions.try_changes.partly().attributes())
    return Dialog("What if…", boxes)


LECTURE = Page(
    "lecture",
    "Lecture",
    _screen,
    Options,
    OwnScenes,
    (*actions.ACTIONS, *EDITING_ACTIONS),
    group="Teach",
    shows_workspace=False,
    lasting=Lasting(("file", "removed"), lambda stored, own: stored.with_scenes(*own.scenes)),
)
