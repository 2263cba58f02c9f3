"""The form that makes a scene of the present screen, with a preview of what the scene will show."""

from properdt.course.lecture.own import BACKDROPS, MAIN, TAB, OwnScene
from properdt.course.lecture.stills import picks_of, still_of, with_picks
from properdt.errors import InputError
from properdt.figures.words import counted
from properdt.web.common_actions import AnyContext
from properdt.web.markup.controls import checkbox, field, menu, submit
from properdt.web.markup.events import Event
from properdt.web.markup.html import Html, tag
from properdt.web.markup.typesetting import typeset
from properdt.workspace.bookmarks import Bookmark, SavedScreen


def scene_of(
    context: AnyContext, bookmark: Bookmark, question: str, caption: str, backdrop: str, main: bool, tab: bool
) -> OwnScene:
    """Make a scene from the form's boxes."""
    parts = tuple(part for part, is_ticked in ((MAIN, main), (TAB, tab)) if is_ticked)
    return OwnScene(SavedScreen.from_json(bookmark.to_json()), question, caption, parts, backdrop, picks_of(context))


def scene_form(context: AnyContext, bookmark: Bookmark, has_tabs: bool, count: int, event: Event) -> Html:
    """Draw the form. A tab is ticked if the lecturer has opened it. `count` is the length of their deck."""
    saved = with_picks(context.elsewhere(bookmark, "page"), picks_of(context))
    parts = [_part(saved, MAIN, "The main picture", is_on=True)]
    if has_tabs and (tab := context.open_tab):
        parts.append(_part(saved, TAB, f"The tab “{tab.title}”", is_on="tab" in bookmark.options))
    backdrops = {key: name for key, name in BACKDROPS.items() if key != "before" or bookmark.step > 1}
    progress = f"{counted(count, 'scene')} so far, under Contents on the Lecture page"
    return tag(
        "form.stack.grows.new-scene",
        field("Question", "", "question", kind="wide"),
        field("Caption", "", "caption", kind="wide"),
        tag(
            "div.row.spaced.wraps",
            tag("label.field", "Ask it over", menu("Ask it over", backdrops, "nothing", "backdrop")),
            tag("span.faint", "Write mathematics as $\\tau \\log s$."),
        ),
        tag("div.row.spaced.wraps", parts),
        tag("div.row.wraps", submit("Add to my scenes"), tag("span.faint", progress, aria_live="polite")),
        data_key=count,
        **event.attributes(),
    )


def _part(context: AnyContext, part: str, title: str, is_on: bool) -> Html:
    try:
        picture = still_of(context, part)
    except InputError as error:
        picture = tag("p.notice", str(error))
    preview = tag("div.scene-preview", picture, inert=True, aria_hidden="true")
    return tag("div", checkbox(tag("span", typeset(title)), is_on, part), preview)
