"""The Share dialog, which every page has."""

from collections.abc import Sequence

from properdt.course.lecture.own import OwnScene
from properdt.figures.controls import Dialog, field, labelled_rows, submit
from properdt.figures.film import Film, Frame
from properdt.figures.html import Html, tag
from properdt.figures.sharing import exports
from properdt.figures.tree_svg import Drawing, drawing
from properdt.figures.words import counted
from properdt.ui.board import Fields
from properdt.ui.own_scenes import keep_scenes, own_scenes
from properdt.ui.session import session
from properdt.workspace.bookmarks import Bookmark


def offer_trees(*drawings: Drawing) -> None:
    """Add the trees of an open tab to those that the dialog exports."""
    session().notes["trees of the tab"] = drawings


def share_dialog(stage: Film | Frame | Html) -> Dialog | None:
    """The dialog, if it is open. It exports the step that the browser was on when it was opened."""
    current = session()
    below: Sequence[Drawing] = current.notes.pop("trees of the tab", ())
    if current.dialog != "share":
        return None
    step = stage.clamped(current.step) if isinstance(stage, Film) else 1
    frame = stage.frame(step) if isinstance(stage, Film) else stage
    shown = [*(frame.drawings if isinstance(frame, Frame) else ()), *below]
    bookmark = Bookmark(current.workspace, current.page or "target", step, dict(current.options))
    rows = exports(bookmark, shown or [drawing(current.workspace.tree, "The tree T")])
    current.notes["shared"] = bookmark
    return Dialog("Share and export", labelled_rows([*rows, ("For a lecture", _scene_form())]))


def _scene_form() -> Html:
    count = len(own_scenes())
    return tag(
        "form.stack.grows",
        field("Question", "question", "", kind="wide"),
        field("Caption", "caption", "", kind="wide"),
        tag(
            "div.row",
            submit("Add to my scenes"),
            tag(
                "span.faint",
                f"{counted(count, 'scene')} so far, under Contents on the Lecture page",
                aria_live="polite",
            ),
        ),
        data_action="add-scene",
        data_key=count,
    )


def add_scene(fields: Fields) -> None:
    current = session()
    current.dialog = "share"
    keep_scenes([*own_scenes(), OwnScene(current.notes["shared"], fields["question"], fields["caption"])])
