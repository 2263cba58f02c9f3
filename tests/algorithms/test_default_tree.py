import pytest

from properdt import BooleanFunction, Leaf, add_noise, distance
from properdt.algorithms.baselines.greedy import greedy
from properdt.algorithms.default_tree import CLOSE_LEAVES, default_tree
from properdt.boolean.families import majority, parity
from tests.algorithms.test_build import random_function, tree_function


def test_a_simple_function_gets_its_smallest_tree():
    assert default_tree(BooleanFunction([1])) == (Leaf(1), "smallest")
    tree, origin = default_tree(majority(7))
    assert (tree.size, origin) == (70, "smallest")


def test_a_long_search_gives_way_to_an_exact_greedy_tree():
    f = random_function(12, seed=0)
    tree, origin = default_tree(f)
    assert (distance(f, tree), origin) == (0, "greedy")


@pytest.mark.parametrize("f", [parity(13), add_noise(tree_function(16, 16, seed=0), 0.05)])
def test_a_function_with_no_small_tree_gets_a_close_one(f):
    tree, origin = default_tree(f)
    assert origin == "close"
    assert tree.size <= CLOSE_LEAVES
    assert 0 < distance(f, tree) <= greedy(f, CLOSE_LEAVES).distance
