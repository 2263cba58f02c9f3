from dataclasses import replace
from fractions import Fraction

import pytest

from properdt.course.lecture.scene import MOST_STOPS
from properdt.course.lecture.script import lectures
from properdt.workspace import edits
from tests.conftest import ROOT
from tests.visitor import Visitor

SCENES = [scene for lecture in lectures().values() for scene in lecture]

# What each scene must say, from the worked examples.
POINTS = [
    "Δ = 5/2",
    "the influence is 1/2, not 1",
    "at most Δ/2 = 47/32",
    "an influence of 1/4. Here that is exact",
    "x3 has influence 1/8 here (1/32 on all of f)",
    "The error is 1/16, and the pruning lemma allows 19/80",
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


def test_the_teaching_guide_lists_every_scene():
    guide = (ROOT / "docs/teaching.md").read_text(encoding="utf-8")
    assert all(f"| {number} | {scene.title} |" in guide for number, scene in enumerate(SCENES, 1))


def place(visitor):
    return visitor.address["scene"], visitor.address["step"]


def test_a_place_that_does_not_exist_gives_the_nearest():
    assert place(Visitor("lecture", scene=60, step=99)) == ("16", str(len(SCENES[-1].stops())))


def test_a_dialog_keeps_the_place_and_the_frames():
    visitor = Visitor("lecture")
    key = visitor.key("steps")
    visitor.step_to(len(SCENES[0].stops()) + 2).press("Contents").press("Close")
    assert (place(visitor), visitor.key("steps")) == (("2", "2"), key)


def test_a_what_if_changes_one_scene_and_a_refused_one_nothing():
    visitor = Visitor("lecture", scene=6, step=2)
    scripted, first = visitor.text, visitor.frame(1)["stage"]
    visitor.press("What if…").press("Use this τ", tau="much")
    assert visitor.messages
    visitor.press("Use this τ", tau="1/32").reload()
    assert "above τ = 1/32, so it stays" in visitor.text
    assert visitor.frame(1)["stage"] == first
    assert visitor.press("Back to the script").text == scripted
    assert "majority(5)" in visitor.press("What if…").press("Use this target", text="majority(5)").address["f"]
