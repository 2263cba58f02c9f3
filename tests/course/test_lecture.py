from dataclasses import replace
from fractions import Fraction
from itertools import groupby
from math import log2

import pytest

from properdt.course.lecture.deck import outline_of
from properdt.course.lecture.scene import MOST_STOPS
from properdt.course.lecture.script import LECTURES, ORDER, scenes
from properdt.course.lecture.scripts.proving import Proving
from properdt.course.lecture.scripts.search import exponent
from properdt.figures import words
from properdt.theorems.statements import RESULTS
from properdt.web.markup.typesetting import typeset
from properdt.workspace import edits
from tests.conftest import ROOT
from tests.visitor import Visitor

SCENES = scenes()
PROOFS = {name: each for name, scene in SCENES.items() if isinstance((each := scene.sequel or scene).script, Proving)}

# What each scene that is not only a proof must say, from the worked examples.
POINTS = {
    "depth": "Δ = 5/2",
    "influence": "the influence is 1/2, not 1",
    "few-roots": "Here it is 2",
    "osss": "an influence of 1/4. Here that is exact",
    "local-influence": "x3 has influence 1/8 here (1/32 on all of f)",
    "everywhere-influential": "below τ, and one is too many",
    "prune": "The error is 6.25%, and the pruning lemma allows 23.75%",
    "lemma": "6.25% ≤ 23.75%",
    "areas": "their widths add up to Δ = 19/8. The charges fit in τΔ = 19/80",
    "greedy-trap": "gives 12 leaves. No: 8 are enough",
    "filter": "At any τ above 3/16",
    "memo": "The memo already has it",
    "realizable": "errs by 1/16, against 1/8",
    "running-time": "at most (log s)/τ",
    "sampling": "328 points, and then for 1,312",
    "noise": "8 of 8, and 3 for the tree, which is 1/8 from f. The parity patch has 8 at n = 8 and 12 at n = 12",
    "smoothing": "At δ = 1/4, only x1, x2 and x3 can still reach τ. The theorem needs δd < τ",
    "large-n": "From n = 21 on, only the tree's three",
    "main-theorem": "At δ = 1/840, the paper's δ",
    "problem": "This one has 4 leaves. Here we can read all 8 values",
    "three-decades": "Properly learning decision trees in almost polynomial time",
    "theorem-1": "opt_s = 1/32",
    "plan": "BuildDT is the learner",
    "open-problem": "leaves this open",
    "usual-proof": "which is 15/32. That is at most the mean number of changes, Σ q_i·Inf_i, which is 16/32",
    "percolation": "of the 64 cells",
}


def assert_choices(stops):
    """Each question is asked with two to five different choices, which stay while it is answered."""
    for _, run in groupby(stops, lambda stop: stop.question):
        asking, *answering = run
        texts = asking.choices.texts
        assert not asking.answer
        assert 2 <= len(texts) == len(set(texts)) <= 5
        assert asking.choices.right in range(len(texts))
        assert {stop.choices for stop in answering} == {asking.choices}


@pytest.mark.parametrize("name", SCENES)
def test_a_scene_asks_waits_and_makes_its_point(name):
    stops = SCENES[name].stops()
    assert 2 <= len(stops) <= MOST_STOPS
    assert stops[0].answer == ""
    assert SCENES[name].outline in ((), outline_of(stops))
    assert_choices(stops)
    assert name in POINTS or name in PROOFS
    assert POINTS.get(name, "") in " ".join(stop.answer for stop in stops)


@pytest.mark.parametrize("name", PROOFS)
def test_a_result_is_stated_and_then_proved_to_its_end(name):
    result = RESULTS[PROOFS[name].script.key]
    worked = result.prove(PROOFS[name].place.workspace.case)
    first, *steps, last = PROOFS[name].stops()
    assert not worked.unmet
    assert typeset(result.formula) in first.figure
    assert all(line.reason in stop.answer for line, stop in zip(worked.lines, steps, strict=True))
    assert last.answer.startswith(result.proof.conclusion)
    assert all(typeset(line.reason) in last.on_paper for line in worked.lines)


def test_the_induction_has_all_its_cases_and_the_main_theorem_ends_on_its_bound():
    assert "the root stays" in SCENES["root-stays"].stops()[-1].figure
    assert "the root goes" in SCENES["root-goes"].stops()[-1].figure
    assert "U is a leaf" in SCENES["optimal"].stops()[1].answer
    assert "opt_s + ε" in SCENES["main-theorem"].stops()[-1].answer


def test_every_proof_about_smoothing_says_which_delta_it_uses():
    about_smoothing = [scene for scene in PROOFS.values() if "δ" in RESULTS[scene.script.key].formula]
    for scene in (*about_smoothing, PROOFS["main-theorem"]):
        assert words.stated("δ", scene.place.workspace.delta) in scene.stops()[1].answer


def test_a_what_if_that_breaks_a_hypothesis_proves_nothing():
    scene = SCENES["correlation"]
    stops = scene.stops(edits.with_typed(scene.place.workspace, "x1 ^ x2"))
    assert "this line is false. It needs: f is monotone" in stops[-2].answer
    assert "promises nothing" in stops[-1].answer


def test_each_lecture_takes_its_slot_and_the_handout_has_every_proof():
    assert [sum(SCENES[name].minutes for name in names) for names in LECTURES.values()][:2] == [75, 75]
    notes = Visitor("lecture").press("Contents").press("Handout of the course").download["text"]
    assert all(SCENES[name].stops()[-1].on_paper in notes for name in PROOFS)
    assert notes.count('class="choices"') == notes.count('data-right=""') == notes.count("<h1>")


@pytest.mark.parametrize("text", ["1", "x1(1, 1)", "x1 ^ x2", "majority(5)", '"<u>" & b'])
@pytest.mark.parametrize("tau", [Fraction(0), Fraction(1, 2)])
def test_every_scene_survives_any_what_if(text, tau):
    for scene in (*SCENES.values(), *(each.sequel for each in SCENES.values() if each.sequel)):
        stops = replace(scene, sequel=None).stops(edits.with_typed(replace(scene.place.workspace, tau=tau), text))
        assert stops[-1].answer
        assert_choices(stops)
        assert not any("<u>" in stop.figure for stop in stops)


def test_the_teaching_guide_lists_every_scene():
    guide = (ROOT / "docs/teaching.md").read_text(encoding="utf-8")
    for name, scene in SCENES.items():
        assert f"| `{name}` | {scene.title} | {scene.minutes}{', optional' * scene.is_optional} |" in guide


def place(visitor):
    return visitor.address["scene"], visitor.address["step"]


def test_a_place_that_does_not_exist_gives_the_nearest():
    assert place(Visitor("lecture", scene=60, step=99)) == (name := ORDER[-1], str(len(SCENES[name].stops())))


def test_a_dialog_keeps_the_place_and_the_frames():
    visitor = Visitor("lecture", scene=1)
    key = visitor.key("steps")
    visitor.step_to(visitor.step + len(SCENES["depth"].stops()) + 1).press("Contents").press("Close")
    assert (place(visitor), visitor.key("steps")) == (("influence", "2"), key)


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
    assert sorted(ORDER) == sorted(SCENES)
    assert len({scene.title for scene in SCENES.values()}) == len(SCENES)
    assert place(Visitor("lecture")) == ("problem", "1")
    assert place(Visitor("lecture", scene=1)) == place(Visitor("lecture", scene="depth")) == ("depth", "1")
    assert place(Visitor("lecture", step=2)) == ("depth", "2")
    assert place(Visitor("lecture", scene=12)) == ("running-time", "1")
    assert "Back to the script" in Visitor("lecture", scene="prune", whatif=6).text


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
    assert place(visitor.press("Back to the lecture")) == ("prune", "7")
    assert "whatif" not in visitor.address


def test_a_what_if_stays_at_its_question():
    visitor = Visitor("lecture", scene="few-roots", step=3)
    asked = said(visitor)
    assert said(what_if(visitor, tau="1/5")) == asked
    assert said(what_if(visitor, tau="1/2")) == asked
    assert place(visitor.press("Back to the script")) == ("few-roots", "3")


def test_the_majority_stops_act_on_majority():
    visitor = Visitor("lecture", scene=2, step=4)
    dictator, majority = visitor.frame(visitor.step - 2)["stage"], str(SCENES["depth"].place.workspace.tree)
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
    stops = SCENES["memo"].stops()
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


@pytest.mark.parametrize("button", ["Use this target", "Open in the full page"])
def test_what_if_says_how_a_doubtful_formula_was_read(button):
    def typing(text):
        return Visitor("lecture", scene=6).press("What if…").press(button, text=text)

    (warning,) = typing("x1*x2*x3").messages
    assert "read with * as and" in warning
    assert not typing("x1 & x2 & x3").messages
