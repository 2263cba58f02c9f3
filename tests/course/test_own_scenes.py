import json
from unittest.mock import patch

import pytest

from properdt.course.lecture.own import read_scenes
from properdt.engine.pages import PAGES
from properdt.workspace import bookmarks
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace
from tests.conftest import ROOT
from tests.visitor import Visitor, parsed

SHOWN = [route for route, page in PAGES.items() if page.group != "Teach"]


def opening(*scenes, visitor=None):
    scenes = [{"question": "Why?", "caption": "Because.", "workspace": {}} | each for each in scenes]
    file = json.dumps({"format": "properdt scenes", "v": 1, "scenes": scenes}).encode()
    return (visitor or Visitor("lecture")).press("Contents").upload("Open a file of scenes", "scenes.json", file)


def questions(visitor):
    return [each.question for each in read_scenes(visitor.press("Save as a file").download["text"].encode())]


@pytest.mark.parametrize("route", SHOWN)
@pytest.mark.parametrize("step", [1, 5, 10_000])
def test_any_screen_becomes_a_scene_with_no_controls(route, step):
    visitor = opening({"page": route, "step": step})
    asked, shown = (parsed(visitor.frame(number)["stage"]) for number in (1, 2))
    assert [each.text for each in (*asked.all("h1"), *asked.all(".answer"), *shown.all(".answer"))] == [
        "Why?",
        "",
        "Because.",
    ]
    (figure,) = shown.all(".figure")
    assert figure.all("svg") or figure.all("ol")
    assert not figure.all("[data-action]")


def test_a_shared_screen_survives_a_reload_and_comes_back_from_its_file():
    visitor = Visitor("prune", step=6).press("Share").press("Add to my scenes", question="Why?", caption="Because.")
    file = visitor.go("lecture").reload().press("Contents").press("Save as a file").download["text"]
    (own,) = read_scenes(file.encode())
    assert (own.place, own.question, own.caption) == (Bookmark(Workspace(), "prune", 6), "Why?", "Because.")
    visitor.press("Why?")
    assert visitor.press("What if…").press("Open in the full page").step == 5
    assert visitor.press("Back to the lecture").step_to(2).press("What if…").press("Open in the full page").step == 6


def test_scenes_move_and_go():
    visitor = opening(*({"question": each} for each in "ABC")).press("Contents")
    assert questions(visitor.send("move_up", number=3)) == ["A", "C", "B"]
    assert questions(visitor.press("Remove")) == ["C", "B"]
    assert "no scenes of yours" in visitor.press("Remove").press("Remove").text


def test_a_stored_list_of_scenes_opens():
    (own,) = read_scenes((ROOT / "tests/workspace/stored/v1-scenes.json").read_bytes())
    assert (own.question, own.place) == ("Does this x2 stay?", Bookmark(Workspace(), "prune", 6))


@pytest.mark.parametrize(
    ("scene", "cause"),
    [
        ({"question": " "}, "needs a question"),
        ({"question": "?" * 91}, "at most 90"),
        ({"page": "nowhere"}, "“nowhere” does not exist"),
        ({"page": "lecture"}, "cannot be a scene"),
        ({"workspace": {"tau": "much"}}, "“tau”"),
    ],
)
def test_a_scene_that_cannot_be_shown_is_refused_and_nothing_is_lost(scene, cause):
    visitor = opening({}, scene, visitor=opening({"question": "Mine"}))
    (message,) = visitor.messages
    assert message.startswith("Scene 2: ")
    assert cause in message
    assert questions(visitor) == ["Mine"]


def test_a_formula_that_cannot_be_read_says_so_on_its_own_slide():
    visitor = opening({"workspace": {"f": "x1 &"}}, {})
    assert "This scene cannot be shown" in visitor.text
    assert visitor.press("What if…").messages
    assert visitor.step_to(4).all("svg")


def test_a_formula_is_read_once_and_only_when_its_scene_is_shown():
    with patch.object(bookmarks, "from_fields", wraps=bookmarks.from_fields) as reading:
        visitor = opening(*({"workspace": {"f": "x1 ^ x2", "seed": 7000 + seed}} for seed in range(60)))
        assert (visitor.total, reading.call_count) == (120, 1)
        visitor.step_to(2).press("Contents").press("Close").reload()
        assert reading.call_count == 1
