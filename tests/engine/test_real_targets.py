"""Real targets on every page and tab, and in all that can be taken away."""

import re
from fractions import Fraction
from html import unescape

import pytest

from properdt import distance, parse_tree
from properdt.app import PAGES
from properdt.figures.export.tree_files import tree_text
from properdt.figures.trees.drawing import drawing
from properdt.screens.prune.moment import Moment
from properdt.screens.prune.steps import prune_steps
from properdt.screens.snippets import python_snippet
from properdt.theorems.statements import STATEMENTS
from properdt.workspace import edits
from properdt.workspace.schema import from_fields, to_fields
from tests.engine.tour import whole_markup
from tests.visitor import Visitor

TREE = "x1(x2(0.0, -0.25), x3(0.5, x2(0.75, 1)))"
CASES = {
    "real leaves": {"tree": TREE, "size": "3"},
    "thirds, with noise": {"f": "(x1 + x2 + x3) / 3", "eta": "1/4", "flips": "1", "size": "2"},
    "a Boolean f under real leaves": {"f": "x1 & x2", "tree": "x1(-0.9, 1/7)", "tau": "0", "size": "2"},
    "zero": {"tree": "0.0", "size": "2"},
}
BOOLEAN_ONLY = ("noise", "osss", "compare", "sampling")


def opened(case):
    workspace, problems = from_fields(CASES[case])
    assert not problems
    return workspace


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("route", [route for route in PAGES if route != "lecture"])
def test_every_page_and_tab_works_or_says_why_not(route, case):
    visitor = Visitor(route, **CASES[case])
    markup = whole_markup(visitor)
    for fault in ('role="alert"', "data-fault", "≈nan", "≈inf", "check failed"):
        assert fault not in markup
    assert ("needs a Boolean target" in markup) == (route in BOOLEAN_ONLY)
    if route in ("target", "prune", "builddt", "theorems") and opened(case).has_real_f:
        assert not re.search(r"inputs? (marked )?wrong", markup)
    if route not in ("practice", "tour"):
        assert "Copy as Python" in visitor.press("Share").screen_html


def test_a_real_f_is_called_f_until_it_is_smoothed():
    assert "δ" not in Visitor("prune", tree=TREE, step=3).sentence
    assert "δ" in Visitor("prune", tree=TREE, step=3, smooth=1).sentence


@pytest.mark.parametrize("key", STATEMENTS)
def test_every_statement_opens(key):
    markup = Visitor("theorems", tree=TREE, check=key).tab_html
    applies = key in ("pruning", "fixing", "subtrees", "cut", "optimal")
    assert ("Does not apply. " in markup) != applies


def test_a_scene_says_why_it_cannot_take_real_values():
    assert "they need values ±1" in unescape(Visitor("lecture", tree=TREE, scene=2, whatif=2).screen_html)


def test_rounding_opens_a_boolean_page():
    visitor = Visitor("noise", f="(x1 + x2 + x3) / 3").press("Round the values to ±1")
    assert "needs a Boolean target" not in visitor.screen_html
    assert edits.rounded(from_fields({"f": "(x1 + x2 + x3) / 3"})[0]).f.bits() == "00010111"


@pytest.mark.parametrize("case", CASES)
def test_links_snippets_and_exports_keep_the_values(case):
    workspace = opened(case)
    assert from_fields(to_fields(workspace)) == (workspace, [])
    assert parse_tree(tree_text(drawing(workspace.tree, "T"))) == workspace.tree
    for route in ("target", "prune", "builddt", "theorems", *BOOLEAN_ONLY):
        names = {}
        exec(python_snippet(PAGES[route], workspace, PAGES[route].options()), names)
        assert (names["f"], names["tree"]) == (workspace.f, workspace.tree)


@pytest.mark.parametrize("case", CASES)
def test_the_area_picture_keeps_the_lemma_at_every_moment(case):
    workspace = opened(case)
    steps = prune_steps(workspace.f, workspace.tree, Fraction(1, 8))
    for number in range(1, len(steps.steps) + 1):
        moment = Moment(steps, number)
        assert moment.error <= moment.coin_error + 1e-12 <= steps.run.given_distance + moment.charges + 2e-12
    assert moment.error == pytest.approx(distance(workspace.f, steps.run.tree))


def test_edits_keep_real_values():
    workspace = opened("real leaves")
    assert edits.with_leaf_flipped(workspace, "LL") == workspace
    assert str(edits.with_leaf_flipped(workspace, "LR").tree.low) == "x2(0.0, 0.25)"
    assert str(edits.collapsed(workspace, "R").tree.high) == "0.5"
    assert edits.with_cell_flipped(workspace, 2).f.values[2] == 0.25
    assert edits.without_unused(edits.with_typed(workspace, "x3/2")).f.values.tolist() == [-0.5, 0.5]
