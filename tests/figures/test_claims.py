"""What the pages say about seeded workspaces, against brute force."""

import re
from fractions import Fraction

import pytest

from properdt import osss
from properdt.algorithms.build_dt import run_build_dt
from properdt.algorithms.replay import Replay
from properdt.figures.comparing import alike
from properdt.screens.builddt.picture import SpacePicture
from properdt.screens.builddt.result import result_frame
from properdt.screens.builddt.steps import build_film
from properdt.screens.osss.text import promise
from properdt.screens.prune.steps import prune_steps
from properdt.screens.prune.text import sentence
from properdt.workspace import edits
from properdt.workspace.model import Workspace
from tests import brute
from tests.workspaces import CASES, number_after, twins, workspace


def osss_sentence(each):
    return promise(osss(each.f, each.tree), each.names)


@pytest.mark.parametrize("case", CASES, ids=str)
def test_osss_names_the_strongest_variables_and_the_reason_for_its_promise(case):
    each = workspace(*case)
    (f, tree, influences), said = twins(each), osss_sentence(each)
    strongest = [f"x{variable + 1}" for variable, value in enumerate(influences) if 0 < value == max(influences)]
    assert re.findall(r"x\d", said) == strongest
    assert ("f is constant" in said) == (not strongest)
    error, bias = brute.distance(f, tree), min(brute.distance(f, leaf) for leaf in (-1, 1))
    assert ("Var]](f) / 2" in said) == (error == 0 < bias)
    if error and bias:
        truth, answers = list(f.values()), [brute.run(tree, x)[0] for x in f]
        covariance = len(truth) * sum(a * b for a, b in zip(answers, truth, strict=True)) - sum(truth) * sum(answers)
        assert number_after("errs by", said) == error
        assert ("Cov" in said, "promises nothing" in said) == (covariance > 0, covariance <= 0)


def test_a_tree_that_is_far_from_f_is_not_called_close():
    said = osss_sentence(edits.with_typed(Workspace(eta=Fraction(2, 5)), "majority(7)"))
    assert "T errs by 51/128" in said
    assert "close" not in said


@pytest.mark.parametrize("case", CASES, ids=str)
def test_prune_reports_its_result(case):
    each = workspace(*case)
    (f, tree, _), steps = twins(each), prune_steps(each.f, each.tree, each.tau)
    *middle, last = (sentence(steps, number) for number in range(1, len(steps.steps) + 1))
    pruned, charges = brute.prune(f, tree, each.tau)
    before = brute.distance(f, tree)
    error, _, bound = alike(
        brute.distance(f, pruned), before + charges, before + each.tau * brute.average_depth(tree, each.n)
    )
    assert f"The error is {error}, and the pruning lemma allows {bound}." in last
    for said in filter(re.compile("has influence").search, middle):
        assert ("so it stays" in said) == (number_after("has influence", said) > each.tau)


@pytest.mark.parametrize("each", [Workspace(), *(workspace(*case) for case in CASES)], ids=range(len(CASES) + 1))
def test_a_question_of_build_dt_agrees_with_the_panels_under_it(each):
    replay = Replay(run_build_dt(each.f, *each.search), each.names)
    film = build_film(SpacePicture(each.f, replay), lambda: result_frame(each, replay), asks=True)
    for number in range(1, min(replay.total, 60) + 1):
        question = film.frame(number).question
        assert question is None or question.right in question.choices
        if question and "best so far" in question.text:
            best = number_after("which errs by", question.text)
            assert Fraction(re.search(r'class="score best"[^>]*>([^<]*)', question.stage)[1]) == best
            assert 'class="score current">…' in question.stage
            error = (number_after("err by", question.text) + number_after(r"err by \S+ and", question.text)) / 2
            assert error == best or question.right == ("Yes" if error < best else "No")
