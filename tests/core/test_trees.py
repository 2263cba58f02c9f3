import numpy as np
import pytest

from properdt import InputError, Leaf, Node, parse_tree, query_probabilities
from properdt.boolean.measures import local_influences
from properdt.boolean.tree import follow, grafted, nodes, walk, without_repeats
from tests import brute
from tests.core.cases import case


@pytest.mark.parametrize("seed", range(15))
def test_a_tree_matches_its_definitions(seed):
    f, twin, tree = case("exact", seed)
    plain = brute.plain(tree)
    answers = [brute.run(plain, x)[0] for x in twin]
    assert tree(np.array(list(twin))).tolist() == f.values.tolist() == answers
    assert tree.depth == max(len(brute.run(plain, x)[1]) for x in twin)
    assert tree.average_depth == brute.average_depth(plain, f.n)
    assert query_probabilities(tree, f.n) == [brute.query_probability(plain, f.n, i) for i in range(f.n)]


@pytest.mark.parametrize("seed", range(8))
def test_local_influences_follow_each_path(seed):
    f, twin, tree = case("noisy", seed)
    expected = {}
    for path, node in nodes(tree):
        restricted = twin
        for variable, value in follow(tree, path)[1]:
            restricted = brute.restrict(restricted, variable, value)
        expected[path] = brute.influence(restricted, node.variable)
    assert local_influences(f, tree) == expected


def test_paths():
    tree = parse_tree("x1(x2(-1, 1), 1)")
    assert [path for path, _ in walk(tree)] == ["", "L", "LL", "LR", "R"]
    assert follow(tree, "LR") == (Leaf(1), ((0, -1), (1, 1)))
    assert str(grafted(tree, "LR", parse_tree("x3(1, -1)"))) == "x1(x2(-1, x3(1, -1)), 1)"
    with pytest.raises(InputError, match="no longer"):
        follow(tree, "RR")


def test_removing_repeats_keeps_the_function():
    x1 = Node(0, Leaf(1), Leaf(-1))
    tree = Node(0, Node(1, Leaf(-1), x1), x1)
    assert str(without_repeats(tree)) == "x1(x2(-1, 1), -1)"
    assert without_repeats(tree)(brute.points(2)).tolist() == tree(brute.points(2)).tolist()


def test_too_few_columns_are_refused():
    with pytest.raises(InputError, match="at least 3 columns"):
        parse_tree("x3(0, 1)")(np.ones((4, 2)))
