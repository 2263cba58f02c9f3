from dataclasses import replace
from fractions import Fraction

import pytest

from properdt import InputError
from properdt.course.lecture.own import OwnScene, read_scenes, scenes_text
from properdt.course.lecture.scene import MOST_STOPS
from properdt.course.lecture.screens import FIGURES
from properdt.course.lecture.script import lectures
from properdt.workspace import edits
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace
from tests.conftest import ROOT

SCENES = [scene for lecture in lectures().values() for scene in lecture]

# What each scene must say, from the worked examples.
POINTS = [
    "Δ = 5/2",
    "the influence is 1/2, not 1",
    "at most Δ/2 = 47/32",
    "an influence of 1/4. Here that is exact",
    "x3 has influence 1/8 here (1/32 on all of f)",
    "The error is 1/16 = 0.0625, and the pruning lemma allows 19/80",
    "The charges fit in τΔ = 19/80",
    "gives 12 leaves. No: 8 are enough",
    "At any τ above 3/16",
    "The memo already has it",
    "errs by 1/16, against 1/8",
    "at most (log s)/τ",
    "328 points, and then for 1,312",
    "8 of 8, and 3 for the tree, which is 1/8 from f. The parity patch has 8 at n = 8 and 12 at n = 12",
    "At δ = 1/4, only x1, x2 and x3",
    "can cost 1/10",
]


@pytest.mark.parametrize(("scene", "point"), list(zip(SCENES, POINTS, strict=True)), ids=range(1, 17))
def test_a_scene_asks_waits_and_makes_its_point(scene, point):
    stops = scene.stops()
    assert 2 <= len(stops) <= MOST_STOPS
    assert stops[0].answer == ""
    assert point in " ".join(stop.answer for stop in stops)


@pytest.mark.parametrize("text", ["1", "x1(1, 1)", "x1 ^ x2", "majority(5)", '"<u>" & b'])
@pytest.mark.parametrize("tau", [Fraction(0), Fraction(1, 2)])
def test_every_scene_survives_any_what_if(text, tau):
    for scene in SCENES:
        stops = scene.stops(edits.with_typed(replace(scene.place.workspace, tau=tau), text))
        assert stops[-1].answer
        assert not any("<u>" in stop.figure for stop in stops)


@pytest.mark.parametrize("page", FIGURES)
@pytest.mark.parametrize("step", [1, 5, 10_000])
def test_any_screen_becomes_a_scene_and_comes_back_from_its_file(page, step):
    own = OwnScene(Bookmark(Workspace(), page, step), "Why?", "Because.")
    assert read_scenes(scenes_text([own]).encode()) == (own,)
    asked, shown = own.scene().stops()
    assert (asked.question, asked.answer, shown.answer) == ("Why?", "", "Because.")
    assert "<svg" in shown.figure or "<ol" in shown.figure


def test_a_stored_list_of_scenes_opens():
    (own,) = read_scenes((ROOT / "tests/workspace/stored/v1-scenes.json").read_bytes())
    assert (own.question, own.place) == ("Does this x2 stay?", Bookmark(Workspace(), "prune", 6))


@pytest.mark.parametrize(("question", "message"), [(" ", "needs a question"), ("?" * 91, "at most 90")])
def test_a_scene_that_cannot_be_shown_is_refused(question, message):
    with pytest.raises(InputError, match=message):
        OwnScene(Bookmark(Workspace()), question, "")


def test_the_teaching_guide_lists_every_scene():
    guide = (ROOT / "docs/teaching.md").read_text(encoding="utf-8")
    assert all(f"| {number} | {scene.title} |" in guide for number, scene in enumerate(SCENES, 1))
