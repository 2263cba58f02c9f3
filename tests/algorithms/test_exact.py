from collections import Counter
from fractions import Fraction
from functools import cache

import pytest

from properdt import (
    BooleanFunction,
    InputError,
    Leaf,
    LimitError,
    Node,
    build_dt,
    distance,
    shallowest_tree,
    smallest_tree,
)
from properdt.boolean.families import majority, parity
from properdt.limits import QUICK_BUDGET
from tests.algorithms.test_build import random_function, tree_function


def by_recursion(f, rank):
    @cache
    def best(g):
        if g.bias() == 0:
            return Leaf(int(g.mean()))
        relevant = [variable for variable in g.free if g.influence(variable)]
        return min((Node(variable, *map(best, g.split(variable))) for variable in relevant), key=rank)

    return best(f)


@pytest.mark.parametrize(("n", "leaves"), [(3, 6), (5, 20), (7, 70), (9, 252), (11, 924)])
def test_the_published_sizes_for_majority(n, leaves):
    tree = smallest_tree(majority(n), budget=QUICK_BUDGET)
    assert (tree.size, distance(majority(n), tree)) == (leaves, 0)


@pytest.mark.parametrize("seed", range(24))
def test_both_trees_match_a_plain_recursion(seed):
    f = random_function(2 + seed % 5, seed) if seed % 2 else tree_function(7, 12, seed)
    f = f if seed % 3 else f.fix(1, -1)
    assert smallest_tree(f) == by_recursion(f, lambda tree: tree.size)
    assert shallowest_tree(f) == by_recursion(f, lambda tree: (tree.average_depth, tree.size))


def test_build_dt_first_becomes_exact_at_the_smallest_size():
    functions = [BooleanFunction([bits >> row & 1 for row in range(8)]) for bits in range(256)]
    sizes = [smallest_tree(f).size for f in functions]
    assert sizes == [build_dt(f, 8).distances.index(0) + 1 for f in functions]
    assert [Counter(sizes)[size] for size in (1, 2, 3, 8)] == [2, 6, 24, 2]


def test_the_average_depth_of_majority():
    assert shallowest_tree(majority(3)).average_depth == Fraction(5, 2)


@pytest.mark.parametrize("search", [smallest_tree, shallowest_tree])
def test_constants_and_refusals(search):
    assert search(BooleanFunction([-1])) == Leaf(-1)
    assert search(BooleanFunction([1] * 16)) == Leaf(1)
    assert search(parity(12)).size == 4096
    with pytest.raises(LimitError, match="8,192 leaves"):
        search(parity(13))
    with pytest.raises(LimitError, match="fewer variables"):
        search(random_function(16, seed=0), budget=QUICK_BUDGET)
    with pytest.raises(InputError, match="smoothed"):
        search(majority(3).smooth(0.1))
