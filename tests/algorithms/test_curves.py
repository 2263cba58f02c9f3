"""The error curves against a search through every tree."""

from fractions import Fraction

import pytest

from properdt import LimitError, parse
from properdt.algorithms.curves import Search, errors_by_size, optima, smoothed_errors, trees_by_tau
from tests import brute
from tests.core.cases import case

DELTA = Fraction(1, 4)


def all_trees(free, size, depth):
    """Every tree of exactly `size` leaves."""
    if size == 1:
        return [1, -1]
    return [
        (i, low, high)
        for i in (free if depth else ())
        for k in range(1, size)
        for low in all_trees(free - {i}, k, depth - 1)
        for high in all_trees(free - {i}, size - k, depth - 1)
    ]


def closest(f, size, depth, tau=0):
    """The least distance of an everywhere τ-influential tree, and all the trees that reach it."""
    free = set(range(len(next(iter(f)))))
    trees = [tree for leaves in range(1, size + 1) for tree in all_trees(free, leaves, depth)]
    errors = {
        tree: brute.distance(f, tree) for tree in trees if not tau or brute.is_everywhere_influential(f, tree, tau)
    }
    least = min(errors.values())
    return least, [tree for tree, error in errors.items() if error == least]


@pytest.fixture(params=["x1 & (x2 | x3)", "majority(3)", "x1 ^ (x2 & x3)", "01101011", "x1 & x2 & x3", "00000000"])
def target(request):
    f = parse(request.param)
    return f, brute.function(f.values)


def test_errors_by_size(target):
    f, twin = target
    search = Search(4, 2, Fraction(1, 5))
    assert errors_by_size(f, f, search) == [closest(twin, size, 2, search.tau)[0] for size in range(1, 5)]


def test_a_tree_learned_from_the_smoothed_function_is_judged_on_f(target):
    f, twin = target
    search, smoothed = Search(3, 2, Fraction(1, 10)), brute.smooth(twin, DELTA)
    errors = errors_by_size(f, f.smooth(DELTA), search)
    assert len(errors) == 3
    for size, error in enumerate(errors, 1):
        assert error in {brute.distance(twin, tree) for tree in closest(smoothed, size, 2, search.tau)[1]}
    exact = closest(twin, 3, 2, search.tau)[0]
    assert smoothed_errors([(f, DELTA), (f, Fraction(0))], search) == [errors[-1], exact]


@pytest.mark.parametrize("delta", [0, DELTA])
def test_each_stair_is_best_from_just_above_the_last_to_its_own_end(target, delta):
    f, twin = target
    twin, start = brute.smooth(twin, delta), Fraction(0)
    stairs = trees_by_tau(f.smooth(delta) if delta else f, 3, 2)
    for end, tree in stairs:
        end = Fraction(end).limit_denominator(10**6)
        assert start <= end
        for tau in (start, end):
            assert brute.plain(tree) in closest(twin, 3, 2, tau)[1]
        start = end + Fraction(1, 10**7)
        assert not brute.is_everywhere_influential(twin, brute.plain(tree), start) or tree.size == 1
    assert stairs[-1][0] == Fraction(1, 2)


def test_optima():
    cases = [case("unrelated", seed) for seed in (0, 1, 2, 0)]
    assert optima([f for f, _, _ in cases], 3) == [closest(twin, 3, 2)[0] for _, twin, _ in cases]


def test_a_curve_keeps_to_its_budget():
    with pytest.raises(LimitError, match="too large"):
        trees_by_tau(parse("majority(9)"), 16, 6, budget=1000)
