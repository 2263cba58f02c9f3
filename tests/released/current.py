"""The tests' only way into code that no release promised. When that code moves, change this file and no other.

Each function gives plain data, in the shape that the releases' folders record.
"""

from functools import cache
from typing import NamedTuple
from unittest.mock import patch
from urllib.parse import parse_qsl, urlsplit

from properdt import Leaf, RealFunction, launcher
from properdt.app import APP, PAGES
from properdt.course.lecture.own import Borrowed, read_scenes
from properdt.course.lecture.script import course
from properdt.course.practice.sets import question, question_about
from properdt.workspace.bookmarks import Bookmark, file_content
from properdt.workspace.links import from_query
from tests.engine.tour import frames_markup
from tests.visitor import Visitor

SETTINGS = ("tau", "eta", "delta", "eps", "size", "depth", "seed", "smooth")


def _tree(tree):
    """Its text with no quotes, so that the rules for quoting names are free to change."""
    return str(tree.value) if isinstance(tree, Leaf) else f"{tree.name}({_tree(tree.low)},{_tree(tree.high)})"


def _workspace(workspace):
    return {
        "names": list(workspace.f.names),
        "f": workspace.f.values.tolist() if isinstance(workspace.f, RealFunction) else workspace.f.bits(),
        "f follows T": workspace.formula is None,
        "tree": _tree(workspace.tree),
        "settings": " ".join(f"{name}={getattr(workspace, name)}" for name in SETTINGS),
    }


def _screen(bookmark):
    place = {"page": bookmark.page, "step": bookmark.step, "options": dict(bookmark.options)}
    return _workspace(bookmark.workspace) | place


def _parameters(link):
    return dict(parse_qsl(urlsplit(link).query))


def link_target(link):
    """The function f that a link holds."""
    return from_query(_parameters(link))[0].f


def open_link(link):
    """The workspace that a link holds, and the messages about parts that were left out."""
    workspace, _, problems = from_query(_parameters(link))
    return _workspace(workspace), problems


def open_workspace_file(data):
    """The screen that a saved workspace holds."""
    return _screen(Bookmark.from_json(file_content(data)))


def open_scenes_file(data):
    """The scenes of a lecturer's file."""
    return [_own_scene(each) for each in read_scenes(data)]


def _own_scene(scene):
    if isinstance(scene, Borrowed):
        return {"course": scene.number, "minutes": scene.minutes}
    said = {"question": scene.question, "caption": scene.caption, "formulas": scene.has_formulas}
    shown = {"parts": list(scene.parts), "backdrop": scene.backdrop, "picks": list(scene.picks)}
    return said | {"minutes": scene.minutes} | (shown | _screen(scene.place) if scene.screen else {})


def lecture_scenes():
    """The title and the screen of scene 1, 2, and so on."""
    return [{"title": scene.title} | _screen(scene.place) for scene in course().values()]


def _parts(name):
    """A question is named by its set, level and kind, and by a link if it is about that link's target."""
    number, level, kind, *link = name.split()
    if link:
        return question_about(from_query(_parameters(*link))[0], int(number), level, kind).parts
    return question(int(number), level, kind).parts


def practice_parts(name):
    """The screen that solves each part of a question."""
    return [_screen(part.bookmark) for part in _parts(name)]


def practice_accepts(name, part, answer):
    """Whether an answer is right. `part` counts from 0, and a whole number stands for the choice at that index."""
    expected = _parts(name)[part].answer
    return expected.grade(expected.choices[answer] if isinstance(answer, int) else answer).is_right


def routes():
    """The path of each page in the navigation."""
    return ["/" if route == APP.home else f"/{route}" for route in PAGES]


class Visit(NamedTuple):
    """What a page shows, its messages about the link, and its stepper's position and length if it has one."""

    content: str
    problems: list[str]
    position: list[int] | None


@cache
def visit(link):
    """Open a link in the app, with no browser, and with the tab that the link asks for."""
    visitor = Visitor(urlsplit(link).path.strip("/") or APP.home, **_parameters(link))
    position = [visitor.step, visitor.total] if visitor.view["isStepped"] else None
    frames = frames_markup(visitor, "steps") if position else ""
    return Visit(repr([position, visitor.html, frames]), visitor.messages, position)


def use_new_page(page, button, **parameters):
    """List a page in the app, open it, and press a button. Gives the text before and after, and the last link."""
    with patch.dict(PAGES, {page.route: page}):
        visitor = Visitor(page.route, **parameters)
        return visitor.text, visitor.press(button).text, visitor.address


def launcher_options(flags):
    """The address and the port that the command would listen on, and whether it would open a browser."""
    options = launcher.parse_options(flags)
    return options.address, options.port, not options.no_browser


def site_folder(flags):
    """The folder into which the command would write the static site."""
    return launcher.parse_options(flags).site
