from fractions import Fraction

import pytest

from properdt import add_noise, parse, parse_tree, random_tree
from properdt.algorithms.build_dt import run_build_dt
from properdt.algorithms.curves import Search, visits_by_tau
from properdt.algorithms.learners import evaluate, first_difference
from properdt.workspace.examples import example

TAUS = [Fraction(0), Fraction(1, 32), Fraction(1, 8), Fraction(3, 16), Fraction(1, 2), Fraction(3, 4)]


@pytest.mark.parametrize("seed", range(12))
def test_visits_are_those_of_the_plain_algorithm(seed):
    f = add_noise(parse(str(random_tree(5, 9, seed)), n=5), Fraction(seed % 3, 16), seed)
    f = f.smooth(0.2) if seed % 4 == 0 else f
    size, depth = 1 + seed % 6, seed % 5
    assert visits_by_tau(f, size, depth, TAUS) == [len(run_build_dt(f, size, depth, tau).seen) for tau in TAUS]


def test_irrelevant_variables_add_no_visits_behind_the_filter():
    text = str(random_tree(4, 7, 1))
    counts = {len(run_build_dt(parse(text, n=n), 5, 3, Fraction(1, 16)).seen) for n in range(4, 9)}
    assert len(counts) == 1


@pytest.mark.parametrize(("name", "best", "greedy"), [("greedy-trap", 8, 12), ("fallback-2", 10, 20)])
def test_the_traps_cost_greedy_its_leaves(name, best, greedy):
    workspace = example(name)
    search = Search(workspace.size, workspace.depth, workspace.tau)
    assert [evaluate(learner, workspace.f, search).exact_size for learner in ("builddt", "greedy")] == [best, greedy]


def test_cart_misses_the_xor():
    workspace = example("cart-trap")
    search = Search(workspace.size, workspace.depth, workspace.tau)
    errors = [evaluate(learner, workspace.f, search).error for learner in ("cart", "greedy", "builddt", "eh")]
    assert errors == [Fraction(15, 32), Fraction(1, 32), Fraction(1, 32), 0]


def test_trees_part_at_the_highest_difference():
    tree = parse_tree("x1(x2(-1, 1), x3(-1, 1))")
    assert first_difference(tree, tree) is None
    assert first_difference(tree, parse_tree("x1(x2(1, 1), x2(-1, 1))")) == "R"
    assert first_difference(tree, parse_tree("1")) == ""
