"""The form that makes a scene of the present screen, with a preview of what the scene will show."""

from properdt.course.lecture.own import BACKDROPS, MAIN, TAB, OwnScene
from properdt.course.lecture.seen import as_seen, picks_of, with_picks
from properdt.errors import InputError
from properdt.figures.words import counted
from properdt.web.common_actions import AnyContext
from properdt.web.markup.controls import checkbox, field, menu, submit
from properdt.web.markup.events import Event
from properdt.web.markup.html import Html, tag
from properdt.web.markup.typesetting import typeset
from properdt.workspace.bookmarks import Bookmark, SavedScreen


def scene_of(
    context: AnyContext, here: Bookmark, question: str, caption: str, backdrop: str, main: bool, tab: bool
) -> OwnScene:
    """Make a scene from the form's boxes."""
    parts = (MAIN,) * main + (TAB,) * tab
    return OwnScene(SavedScreen.from_json(here.to_json()), question, caption, parts, backdrop, picks_of(context))


def scene_form(context: AnyContext, here: Bookmark, has_tabs: bool, count: int, event: Event) -> Html:
    """Draw the form. A tab is ticked if the lecturer has opened it. `count` is the length of their deck."""
    there = with_picks(context.elsewhere(here, "page"), picks_of(context))
    parts = [_part(there, MAIN, "The main picture", is_on=True)]
    if has_tabs and (tab := context.open_tab):
        parts.append(_part(there, TAB, f"The tab “{tab.title}”", is_on="tab" in here.options))
    backdrops = {key: name for key, name in BACKDROPS.items() if key != "before" or here.step > 1}
    told = f"{counted(count, 'scene')} so far, under Contents on the Lecture page"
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
        tag("div.row.wraps", submit("Add to my scenes"), tag("span.faint", told, aria_live="polite")),
        data_key=count,
        **event.attributes(),
    )


def _part(there: AnyContext, part: str, title: str, is_on: bool) -> Html:
    try:
        picture = as_seen(there, part)
    except InputError as error:
        picture = tag("p.notice", str(error))
    preview = tag("div.scene-preview", picture, inert=True, aria_hidden="true")
    return tag("div", checkbox(tag("span", typeset(title)), is_on, part), preview)
