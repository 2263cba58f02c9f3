"""The tests' only way into code that no release promised. When that code moves, change this file and no other.

Each function gives plain data, in the shape that c77becd/ records.
"""

from functools import cache
from typing import NamedTuple
from unittest.mock import patch
from urllib.parse import parse_qsl, urlsplit

import streamlit as st
from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.testing.v1 import AppTest

import app
from properdt import Leaf
from properdt.course.lecture.own import read_scenes
from properdt.course.lecture.script import lectures
from properdt.course.practice.sets import question
from properdt.ui import launcher, screen, waiting
from properdt.workspace.bookmarks import Bookmark, file_content
from properdt.workspace.links import from_query
from tests.conftest import ROOT
from tests.ui.conftest import INLINE, one_page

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
    return [{"title": scene.title} | _screen(scene.place) for lecture in lectures().values() for scene in lecture]


def practice_parts(number, level, kind):
    """The screen that solves each part of a question."""
    return [_screen(part.bookmark) for part in question(number, level, kind).parts]


def practice_accepts(number, level, kind, part, answer):
    """Whether an answer is right. `part` counts from 0, and a whole number stands for the choice at that index."""
    expected = question(number, level, kind).parts[part].answer
    return expected.grade(expected.choices[answer] if isinstance(answer, int) else answer).is_right


def routes():
    """The path of each page in the navigation."""
    return ["/" if route == "target" else f"/{route}" for group in app.PAGES.values() for route in group]


class Visit(NamedTuple):
    """What a page shows, its messages about the link, and its stepper's position and length if it has one."""

    content: str
    problems: list[str]
    position: list[int] | None


@cache
def visit(link):
    """Open a link in the app, with no browser, and with the tab that the link asks for."""
    route, boards = urlsplit(link).path.strip("/") or "target", []
    with (
        patch.object(waiting, "JOBS", INLINE),
        patch.object(screen, "tabs", lambda views, default=None: default and views[default]()),
        patch.object(st.components.v2, "component", lambda *_, **__: lambda data, **_: boards.append(data)),
        patch.object(BidiComponentManager, "discover_and_register_components"),
    ):
        page = AppTest.from_function(one_page, args=(str(ROOT / "pages" / f"{route}.py"), route), default_timeout=120)
        page.query_params.update(_parameters(link))
        page.run()
    problems = [each for messages in page.session_state["session"].problems.values() for each in messages]
    film = boards[0].get("film") if boards else None
    position = [boards[0]["step"], film["total"]] if film else None
    content = repr([position, film, *(board["html"] for board in boards)])
    return Visit(content, problems + [error.message for error in page.exception], position)


def launcher_options(flags):
    """The address and the port that the command would listen on, and whether it would open a browser."""
    options = launcher.parse_options(flags)
    return options.address, options.port, not options.no_browser
