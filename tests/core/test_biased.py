"""Biased inputs and randomised trees, against the reference and against sums over every input."""

import json
import math
import random
from fractions import Fraction
from itertools import pairwise, product

import numpy as np
import pytest

from properdt import BooleanFunction, InputError, Leaf, osss, parse, parse_tree, query_probabilities, random_tree
from properdt.boolean.measures import function_of
from properdt.boolean.names import default_names
from properdt.boolean.numbers import at_least
from properdt.theorems.percolation.walk import walk_tree

AND_TREE = parse_tree("x1(-1, x2(-1, x3(-1, 1)))")


def random_case(seed):
    """A function, some trees that need not compute it, and a chance for each variable, 0 and 1 included."""
    rng = random.Random(seed)
    n = rng.randint(1, 4)
    f = BooleanFunction([rng.choice((-1, 1)) for _ in range(1 << n)])
    trees = [random_tree(n, rng.randint(1, 1 << n), rng) for _ in range(rng.randint(1, 3))]
    return f, trees, [Fraction(rng.randint(0, 12), 12) for _ in range(n)]


def weighted_inputs(p):
    """Every input in table order, with its chance."""
    inputs = product((-1, 1), repeat=len(p))
    return {x: math.prod(each if bit > 0 else 1 - each for bit, each in zip(x, p, strict=True)) for x in inputs}


def asked(tree, x):
    while not isinstance(tree, Leaf):
        yield tree.variable
        tree = tree.high if x[tree.variable] > 0 else tree.low


def test_the_reference_is_reproduced_exactly(reference):
    for entry in json.loads((reference / "extensions.json").read_text("utf-8"))["biased"]:
        trees, n, p = (
            [walk_tree(4)] if entry["trees"] == "the walk" else [*map(parse_tree, entry["trees"])],
            len(entry["q"]),
            entry["p"],
        )
        f = function_of(trees[0], default_names(n))
        report = osss(f, trees, p)
        assert list(map(str, f.influences(p))) == list(map(str, report.influences)) == entry["influences"]
        assert list(map(str, query_probabilities(trees, n, p))) == entry["q"]
        assert list(map(str, report.chain[:4])) == entry["chain"]
        assert report.variance == 1 - Fraction(entry["mean"]) ** 2


@pytest.mark.parametrize("seed", range(40))
def test_every_value_is_its_sum_over_all_inputs(seed):
    f, trees, p = random_case(seed)
    weights, report = weighted_inputs(p), osss(f, trees, p)
    value = dict(zip(weights, f.values.tolist(), strict=True))
    draws = [(tree, x, weight / len(trees)) for tree in trees for x, weight in weights.items()]
    for i in range(f.n):
        redrawn = [(x, (*x[:i], y[i], *x[i + 1 :]), weights[x] * weights[y]) for x in weights for y in weights]
        assert report.influences[i] == sum(weight for x, z, weight in redrawn if value[x] != value[z])
        assert report.query_probabilities[i] == sum(weight for tree, x, weight in draws if i in asked(tree, x))
    mean = sum(weight * value[x] for x, weight in weights.items())
    assert report.distance == sum(weight for tree, x, weight in draws if tree([x])[0] != value[x])
    assert 2 * report.chain[1] == sum(weight * (value[x] - mean) * int(tree([x])[0]) for tree, x, weight in draws)


def test_the_chain_holds_under_any_bias_and_any_list_of_trees():
    for seed in range(300):
        f, trees, p = random_case(seed)
        for g in (f, f.smooth("1/5"), function_of(trees[0], f.names)):
            assert all(at_least(after, before) for before, after in pairwise(osss(g, trees, p).chain)), seed


def test_log_s_does_not_bound_the_depth_under_bias():
    report = osss(parse("x1 & x2 & x3"), AND_TREE, "9/10")
    assert report.average_depth == Fraction(271, 100) > math.log2(AND_TREE.size)
    assert report.osss_bound is None
    assert report.chain[4] == pytest.approx(2 / 0.4689955935892812 * report.max_influence)
    assert report.jz_bound == Fraction(1, 10)


def test_fair_coins_and_a_list_of_one_change_nothing():
    f = parse("x1 & x2 & x3")
    assert osss(f, [AND_TREE], 0.5) == osss(f, AND_TREE, np.full(3, 0.5)) == osss(f, AND_TREE)


def test_long_fractions_stay_exact():
    p = [Fraction(10**9 + i, 3 * 10**9 + 1) for i in range(10)]
    conjunction = parse(" & ".join(f"x{i}" for i in range(1, 11)))
    assert conjunction.influences(p) == [2 * (1 - each) * math.prod(p) for each in p]


def test_restricted_and_smoothed_functions_take_a_bias():
    f, p = parse("x1 & x2 & x3"), ["1/3", "1/4", "1/5"]
    assert f.fix(1, 1).influences(p) == [Fraction(4, 45), 0, Fraction(8, 75)]
    assert f.smooth(0).influences(p) == pytest.approx(f.influences(p))


def test_a_list_of_chances_gives_the_number_of_variables():
    assert query_probabilities(AND_TREE, p=[0.1, 0.5, 0.5, 0.5]) == [1, Fraction(1, 10), Fraction(1, 20), 0]


@pytest.mark.parametrize("p", [2, -0.1, "half", math.nan, [0.5], [0.5] * 4, [0.5, None, 0.5], {0: 0.5}, True])
def test_a_bad_bias_is_refused(p):
    f = parse("x1 & x2 & x3")
    for call in (lambda: f.influences(p), lambda: osss(f, AND_TREE, p), lambda: query_probabilities(AND_TREE, 3, p)):
        with pytest.raises(InputError, match=r"\bp\b"):
            call()


@pytest.mark.parametrize("trees", [[], [AND_TREE, "x1"], "x1(-1, 1)"])
def test_a_bad_list_of_trees_is_refused(trees):
    with pytest.raises(InputError, match="tree"):
        osss(parse("x1 & x2 & x3"), trees)
