"""The tests' only way into code that no release promised. When that code moves, change this file and no other.

Each function gives plain data, in the shape that c77becd/ records.
"""

from functools import cache
from typing import NamedTuple
from urllib.parse import parse_qsl, urlsplit

from properdt import Leaf
from properdt.course.lecture.own import read_scenes
from properdt.course.lecture.script import course
from properdt.course.practice.sets import question
from properdt.engine.pages import HOME, PAGES
from properdt.hosts.streamlit import launcher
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
        "f": workspace.f.bits(),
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
    """The screens of a lecturer's file, each with its question and its caption."""
    return [_screen(each.place) | {"question": each.question, "caption": each.caption} for each in read_scenes(data)]


def lecture_scenes():
    """The title and the screen of scene 1, 2, and so on."""
    return [{"title": scene.title} | _screen(scene.place) for scene in course().values()]


def practice_parts(number, level, kind):
    """The screen that solves each part of a question."""
    return [_screen(part.bookmark) for part in question(number, level, kind).parts]


def practice_accepts(number, level, kind, part, answer):
    """Whether an answer is right. `part` counts from 0, and a whole number stands for the choice at that index."""
    expected = question(number, level, kind).parts[part].answer
    return expected.grade(expected.choices[answer] if isinstance(answer, int) else answer).is_right


def routes():
    """The path of each page in the navigation."""
    return ["/" if route == HOME else f"/{route}" for route in PAGES]


class Visit(NamedTuple):
    """What a page shows, its messages about the link, and its stepper's position and length if it has one."""

    content: str
    problems: list[str]
    position: list[int] | None


@cache
def visit(link):
    """Open a link in the app, with no browser, and with the tab that the link asks for."""
    visitor = Visitor(urlsplit(link).path.strip("/") or HOME, **_parameters(link))
    position = [visitor.step, visitor.total] if visitor.view["isStepped"] else None
    return Visit(repr([position, visitor.html, frames_markup(visitor, "steps")]), visitor.messages, position)


def launcher_options(flags):
    """The address and the port that the command would listen on, and whether it would open a browser."""
    options = launcher.parse_options(flags)
    return options.address, options.port, not options.no_browser
