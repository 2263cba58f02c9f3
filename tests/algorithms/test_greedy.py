import json
import pickle
from fractions import Fraction
from itertools import pairwise

import pytest
from sklearn.tree import DecisionTreeClassifier

from properdt import BooleanFunction, InputError, Leaf, LimitError, Node, add_noise, build_dt, distance, smallest_tree
from properdt.algorithms.baselines.greedy import cart, greedy
from properdt.boolean import cube
from properdt.boolean.numbers import sign
from properdt.boolean.tree import follow, grafted, walk
from tests.algorithms.test_build import random_function, tree_function


def gini(f):
    share = (1 + f.mean()) / 2
    return 2 * share * (1 - share)


def gini_drop(f, variable):
    return gini(f) - sum(map(gini, f.split(variable))) / 2


def by_scanning(f, size, score):
    """The trees of each size, found by scoring every split of every leaf afresh."""
    trees = [Leaf(sign(f.mean()))]
    while len(trees) < size:
        tree = trees[-1]
        leaves = {path: f.restrict(follow(tree, path)[1]) for path, part in walk(tree) if part.size == 1}
        splits = [(path, variable) for path, g in leaves.items() if g.bias() for variable in g.free]
        if splits:
            path, variable = max(splits, key=lambda s: score(leaves[s[0]], s[1]) / 2 ** len(s[0]))
            sides = (Leaf(sign(side.mean())) for side in leaves[path].split(variable))
            tree = grafted(tree, path, Node(variable, *sides))
        trees.append(tree)
    return trees


@pytest.mark.parametrize(("learner", "score"), [(greedy, BooleanFunction.influence), (cart, gini_drop)])
@pytest.mark.parametrize("seed", range(16))
def test_the_growth_matches_a_scan_of_every_split(learner, score, seed):
    f = random_function(seed % 6, seed) if seed % 2 else tree_function(6, 9, seed)
    result = learner(f, 14)
    assert list(result.trees) == by_scanning(f, 14, score)
    assert result.distances == [distance(f, tree) for tree in result.trees]


@pytest.mark.parametrize(("name", "grown", "least"), [("greedy-trap", 12, 8), ("fallback-2", 20, 10)])
def test_the_traps_for_greedy(reference, name, grown, least):
    (case,) = (case for case in json.loads((reference / "values.json").read_text("utf-8")) if case["name"] == name)
    f = BooleanFunction([int(bit) for bit in case["table"]])
    assert (greedy(f, 64).tree.size, greedy(f, 64).distance, smallest_tree(f).size) == (grown, 0, least)
    if name == "greedy-trap":
        assert build_dt(f, 8, tau="3/16").distance == 0 < build_dt(f, 8, tau="0.1876").distance


def test_the_trap_for_cart():
    x = cube.inputs(6) > 0
    f = BooleanFunction((x[:, 0] != x[:, 1]) & x[:, 2:].any(axis=1))
    assert (cart(f, 4).distance, greedy(f, 4).distance) == (Fraction(15, 32), Fraction(1, 32))


@pytest.mark.parametrize("learner", [greedy, cart])
def test_pickling_and_refusals(learner):
    f = random_function(8, seed=0)
    assert list(pickle.loads(pickle.dumps(learner(f, 9))).trees) == list(learner(f, 9).trees)
    with pytest.raises(InputError, match="size"):
        learner(f, 0)
    with pytest.raises(LimitError, match="Lower the size"):
        learner(f, 100, budget=50_000)
    with pytest.raises(InputError, match="smoothed"):
        learner(f.smooth(0.1), 4)


def grown_by_scikit_learn(f, size):
    model = DecisionTreeClassifier(max_leaf_nodes=size, random_state=0).fit(cube.inputs(f.n), f.values).tree_

    def subtree(node):
        if model.children_left[node] < 0:
            return Leaf(sign(model.value[node, 0, 1] - model.value[node, 0, 0]))
        return Node(int(model.feature[node]), subtree(model.children_left[node]), subtree(model.children_right[node]))

    return subtree(0)


def best_splits(f, tree):
    """The trees that one split of the greatest weighted Gini drop makes of this one."""
    leaves = {path: f.restrict(follow(tree, path)[1]) for path, part in walk(tree) if part.size == 1}
    drops = {(path, i): gini_drop(g, i) / 2 ** len(path) for path, g in leaves.items() if g.bias() for i in g.free}
    return [
        grafted(tree, path, Node(i, *(Leaf(sign(side.mean())) for side in leaves[path].split(i))))
        for (path, i), drop in drops.items()
        if drop == max(drops.values())
    ]


def test_cart_matches_scikit_learn_until_the_two_break_a_tie_differently():
    matches = 0
    for seed in range(12):
        f = add_noise(tree_function(10, 24, seed), 0.1, seed) if seed % 2 else random_function(10, seed)
        for size, (before, ours) in enumerate(pairwise(cart(f, 12).trees), start=2):
            theirs = grown_by_scikit_learn(f, size)
            if ours != theirs:
                assert {ours, theirs} <= set(best_splits(f, before))
                break
            matches += 1
    assert matches >= 60
