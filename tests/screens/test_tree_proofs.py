"""The pictures and examples of the proofs about pruning, cutting and learning."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from xml.etree import ElementTree

import pytest

from properdt.boolean.chance import Dice
from properdt.boolean.measures import distance
from properdt.boolean.numbers import above
from properdt.screens.theorems.examples import example_for
from properdt.screens.theorems.public import proof_steps, statement_box
from properdt.theorems.statements import RESULTS, prove
from properdt.workspace import edits
from properdt.workspace.examples import example
from properdt.workspace.model import Workspace

LEARNING = ("realizable", "agnostic", "monotone")
KEYS = ("pruning", "fixing", "subtrees", "jain-zhang", "osss", "chain", "cut", "optimal", *LEARNING)
ODD_WORKSPACES = {
    "constant": edits.with_typed(Workspace(), "x1 & ~x1"),
    "large": edits.with_typed(Workspace(depth=7), "x1 ^ x2 ^ x3 ^ x4 ^ x5 ^ x6 ^ x7"),
    "deep": edits.with_typed(Workspace(depth=0, tau=Fraction(0)), " & ".join(f"long_name_{k}" for k in range(9))),
    "smoothed": replace(example("random-noise"), smooth=True, tau=Fraction(1, 2), size=1),
    "real": edits.with_typed(Workspace(), "x1(0.5, x2(-0.25, 1))"),
}


def pictures(key, workspace, node=""):
    steps = proof_steps(key, workspace, node)
    return [steps.picture(number) for number in range(1, len(steps.worked.lines) + 1)]


@pytest.mark.parametrize("key", KEYS)
def test_an_example_meets_the_hypotheses_says_something_and_has_a_picture_for_each_line(key):
    worked = prove(key, example_for(key).case)
    assert not worked.unmet
    assert 0 < worked.lines[0].value <= worked.lines[-1].value < 0.5
    assert len({str(each.markup) for each in pictures(key, example_for(key))}) == len(worked.lines)


@pytest.mark.parametrize("key", [*LEARNING, "optimal", "cut", "osss", "chain"])
def test_every_inequality_gives_something_away_on_the_example(key):
    lines = prove(key, example_for(key).case).lines
    assert all(earlier.value < later.value for earlier, later in pairwise(lines) if later.relation == "≤")


@pytest.mark.parametrize("key", LEARNING)
def test_pruning_and_the_cut_both_change_the_example(key):
    at = prove(key, example_for(key).case).objects
    assert at.best.size > at.pruned.size > at.cut.size


@pytest.mark.parametrize("name", ODD_WORKSPACES)
@pytest.mark.parametrize("key", KEYS)
def test_any_workspace_has_pictures_that_can_be_saved_and_hold_no_controls(key, name):
    workspace = ODD_WORKSPACES[name]
    has_values = prove(key, workspace.case).objects is not None
    for picture in pictures(key, workspace, "R" * workspace.tree.depth if key == "pruning" else ""):
        assert len(picture.exports) == has_values
        assert "data-action" not in str(picture.markup)
    if has_values:
        assert 450 <= float(ElementTree.fromstring(picture.exports[0].svg()).get("width")) <= 500


def test_no_swap_raises_the_error_and_the_last_gives_the_built_tree():
    dice = Dice("swaps", 0)
    for _ in range(60):
        at = prove("optimal", RESULTS["optimal"].draw(dice)).objects
        trees = [at.rival, *(at.swapped_at(depth) for depth in range(at.rival.depth, -1, -1))]
        assert not any(above(distance(at.f, later), distance(at.f, earlier)) for earlier, later in pairwise(trees))
        assert trees[-1] == at.run.best.tree


def test_a_term_that_follows_a_bracket_is_still_typeset():
    assert not any("[[" in str(statement_box(statement)) for statement in RESULTS.values())
