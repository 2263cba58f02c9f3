"""The Lecture page: scenes that a clicker runs, their contents, and the What if… dialog."""

from properdt.course.lecture import actions
from properdt.course.lecture.contents import contents
from properdt.course.lecture.deck import LectureContext, Options, deck_of
from properdt.course.lecture.editing import EDITING_ACTIONS
from properdt.course.lecture.own import OwnScenes
from properdt.course.lecture.slides import lecture_film
from properdt.figures.interaction.controls import Dialog, button, field, form, submit
from properdt.figures.text.html import tag
from properdt.screens.common import open_dialog
from properdt.screens.page import Page, Screen


def _screen(context: LectureContext) -> Screen:
    deck, dialog = deck_of(context), contents(context.state) if context.dialog == actions.CONTENTS else None
    if not deck.scenes:
        opener = button("Contents", open_dialog(actions.CONTENTS))
        empty = tag("p.notice", "This browser tab has no scenes of yours. ", opener)
        return Screen(None, empty, lead=tag("h1", "Your scenes"), dialog=dialog)
    if context.dialog == actions.WHAT_IF:
        dialog = _what_if(context)
    return Screen(None, lecture_film(deck, *deck.nearest(context.options, context.step)), dialog=dialog)


def _what_if(context: LectureContext) -> Dialog:
    workspace = actions.shown_place(context).workspace
    tau = form(actions.try_tau.partly(), field("Threshold τ", workspace.tau, "tau"), submit("Use this τ"))
    box = field("Tree or formula", workspace.formula or workspace.tree, "text", kind="wide")
    target = form(actions.try_target.partly(), box, submit("Use this target"))
    changes = tag("p", "This scene has no τ or target to change.") if actions.on_screen(context)[0].is_fixed else None
    full = button("Open in the full page", actions.open_in_full())
    way_back = tag("span.faint", "Escape always leads back to the script.")
    return Dialog("What if…", [changes or [tau, target], tag("div.row", full, way_back)])


LECTURE = Page("lecture", "Lecture", _screen, Options, OwnScenes, (*actions.ACTIONS, *EDITING_ACTIONS))
