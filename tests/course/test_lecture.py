from dataclasses import replace
from fractions import Fraction
from math import log2

import pytest

from properdt.course.lecture.scene import MOST_STOPS
from properdt.course.lecture.script import ORDER, course
from properdt.course.lecture.scripts.search import exponent
from properdt.workspace import edits
from tests.conftest import ROOT
from tests.visitor import Visitor

SCENES = list(course().values())

# What each scene must say, from the worked examples.
POINTS = [
    "Δ = 5/2",
    "the influence is 1/2, not 1",
    "at most Δ/2 = 47/32",
    "an influence of 1/4. Here that is exact",
    "x3 has influence 1/8 here (1/32 on all of f)",
    "The error is 6.2%, and the pruning lemma allows 23.8%",
    "their widths add up to Δ = 19/8. The charges fit in τΔ = 19/80",
    "gives 12 leaves. No: 8 are enough",
    "At any τ above 3/16",
    "The memo already has it",
    "errs by 1/16, against 1/8",
    "at most (log s)/τ",
    "328 points, and then for 1,312",
    "8 of 8, and 3 for the tree, which is 1/8 from f. The parity patch has 8 at n = 8 and 12 at n = 12",
    "At δ = 1/4, only x1, x2 and x3",
    "can cost 1/10",
    "This one has 4 leaves. Here we can read all 8 values",
    "Properly learning decision trees in almost polynomial time",
    "BuildDT is the learner",
    "which is 15/32. That is at most the mean number of changes, Σ q_i·Inf_i, which is 16/32",
    "of the 64 cells",
]


@pytest.mark.parametrize(("scene", "point"), list(zip(SCENES, POINTS, strict=True)), ids=course())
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
    assert all(f"| {number} | {scene.title} | {scene.minutes} |" in guide for number, scene in enumerate(SCENES, 1))


def place(visitor):
    return visitor.address["scene"], visitor.address["step"]


def test_a_place_that_does_not_exist_gives_the_nearest():
    assert place(Visitor("lecture", scene=60, step=99)) == (str(len(SCENES)), str(len(SCENES[-1].stops())))


def test_a_dialog_keeps_the_place_and_the_frames():
    visitor = Visitor("lecture", scene=1)
    key = visitor.key("steps")
    visitor.step_to(visitor.step + len(SCENES[0].stops()) + 1).press("Contents").press("Close")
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


def test_the_course_opens_with_the_problem_and_links_keep_their_scenes():
    assert sorted(ORDER) == list(course())
    assert place(Visitor("lecture")) == ("17", "1")
    assert place(Visitor("lecture", scene=1)) == ("1", "1")
    assert place(Visitor("lecture", step=2)) == ("1", "2")


def what_if(visitor, **change):
    return visitor.press("What if…").press("Use this τ" if "tau" in change else "Use this target", **change)


def said(visitor):
    return visitor.all("h1")[0].text, visitor.all(".answer")[0].text


def test_escape_returns_to_the_unanswered_question():
    visitor = Visitor("lecture", scene=5)
    asked = said(visitor)
    what_if(visitor, tau="1/5")
    assert said(visitor.step_to(visitor.step + 4))[1]
    assert said(visitor.reload().press("Back to the script")) == asked


def test_the_full_page_of_a_what_if_leads_back_to_the_stop_that_was_left():
    visitor = what_if(Visitor("lecture", scene=6, step=7), text="x1(-1, x2(-1, 1))")
    assert visitor.press("What if…").press("Open in the full page").route == "prune"
    assert place(visitor.press("Back to the lecture")) == ("6", "7")
    assert "whatif" not in visitor.address


def test_a_what_if_stays_at_its_question():
    visitor = Visitor("lecture", scene=7, step=4)
    asked = said(visitor)
    assert said(what_if(visitor, tau="1/4")) == asked
    assert said(what_if(visitor, tau="1/2")) == asked
    assert place(visitor.press("Back to the script")) == ("7", "4")


def test_the_majority_stops_act_on_majority():
    visitor = Visitor("lecture", scene=2, step=4)
    dictator, majority = visitor.frame(visitor.step - 2)["stage"], str(SCENES[0].place.workspace.tree)
    assert visitor.press("What if…").control("Tree or formula")["value"] == majority
    assert visitor.press("Open in the full page").address["tree"].replace(" ", "") == majority.replace(" ", "")
    question, answer = said(what_if(visitor.press("Back to the lecture"), text="x1 & x2 & x3"))
    assert "majority" not in question
    assert "influence is 1/8" in answer
    assert "the influence is 1/2" in dictator
    assert "the influence is 1/2" in visitor.frame(visitor.step - 2)["stage"]


def test_a_larger_tree_is_drawn_whole():
    visitor = what_if(Visitor("lecture", scene=6), text="majority(5)")
    assert len(visitor.all(".glyph")) == 2 * 20 - 1
    assert len(visitor.step_to(visitor.step + 1).all(".areas")[0].all(".glyph")) == 2 * 20 - 1


def test_the_memo_scene_points_at_the_cell_that_it_names():
    stops = SCENES[9].stops()
    assert "f given x1 = +1, x2 = −1" in stops[0].question
    assert all("The search is at f given x2 = −1, x1 = +1." in stop.figure for stop in stops[6:])


def test_the_filter_never_looks_worse_than_no_filter():
    for bits in range(2, 65):
        assert exponent(bits, Fraction(1, 10)) == pytest.approx(log2(min(10 * bits**2, 2**bits)))


@pytest.mark.parametrize("button", ["Use this τ", "Use this target", "Open in the full page"])
def test_each_button_of_what_if_takes_both_boxes(button):
    visitor = Visitor("lecture", scene=6).press("What if…").press(button, tau="1/32", text="majority(5)")
    assert (visitor.address["tau"], visitor.address["f"]) == ("1/32", "majority(5)")
    assert visitor.route == ("prune" if "full" in button else "lecture")
