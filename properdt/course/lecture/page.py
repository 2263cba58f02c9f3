"""The Lecture page: scenes that a clicker runs, their contents, and the What if… dialog."""

from properdt.course.lecture import actions
from properdt.course.lecture.deck import COURSE, MINE, LectureContext, Options, deck_of
from properdt.course.lecture.own import OwnScenes
from properdt.course.lecture.script import lectures
from properdt.course.lecture.slides import lecture_film
from properdt.figures.interaction.controls import Dialog, button, field, form, submit, upload
from properdt.figures.text.html import Html, join, tag
from properdt.screens.common import open_dialog
from properdt.screens.page import Page, Screen
from properdt.workspace.model import Workspace


def _screen(context: LectureContext) -> Screen:
    deck, dialog = deck_of(context), _contents(context.state) if context.dialog == actions.CONTENTS else None
    if not deck.scenes:
        contents = button("Contents", open_dialog(actions.CONTENTS))
        empty = tag("p.notice", "This browser tab has no scenes of yours. ", contents)
        return Screen(None, empty, lead=tag("h1", "Your scenes"), dialog=dialog)
    if context.dialog == actions.WHAT_IF:
        dialog = _what_if(actions.shown_workspace(context))
    return Screen(None, lecture_film(deck, context.options.scene, context.step), dialog=dialog)


def _what_if(workspace: Workspace) -> Dialog:
    tau = form(actions.try_tau.partly(), field("Threshold τ", workspace.tau, "tau"), submit("Use this τ"))
    box = field("Tree or formula", workspace.formula or workspace.tree, "text", kind="wide")
    target = form(actions.try_target.partly(), box, submit("Use this target"))
    full = button("Open in the full page", actions.open_in_full())
    return Dialog(
        "What if…", [tau, target, tag("div.row", full, tag("span.faint", "Escape always leads back to the script."))]
    )


def _contents(own: OwnScenes) -> Dialog:
    sections, first = [], 1
    for name, scenes in lectures().items():
        links = (tag("li", _link(scene.title, COURSE, number)) for number, scene in enumerate(scenes, first))
        sections.append(tag("section", tag("h2", name), tag("ol", links, start=first)))
        first += len(scenes)
    return Dialog("Contents", [tag("div.contents", sections), _own_list(own)])


def _link(title: str, deck: str, number: int) -> Html:
    return button(title, actions.present(deck, number), "link")


def _own_list(own: OwnScenes) -> Html:
    rows = (
        tag(
            "div.row",
            tag("span.grows.clipped", f"{number}. ", _link(scene.question, MINE, number)),
            button("Move up", actions.move_up(number), disabled=number == 1),
            button("Remove", actions.remove(number)),
        )
        for number, scene in enumerate(own.scenes, 1)
    )
    files = tag(
        "div.row.wraps",
        button("Save as a file", actions.save_scenes()) if own.scenes else None,
        upload("Open a file of scenes", actions.open_scenes.partly()),
        tag("span.faint", "Add a screen with Share, on any page. The list lasts as long as this tab."),
    )
    return join(tag("h2", "Your scenes"), rows, files)


LECTURE = Page("lecture", "Lecture", _screen, Options, OwnScenes, actions.ACTIONS, group="Teach")
