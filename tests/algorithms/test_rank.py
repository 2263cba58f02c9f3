from functools import cache

import pytest

from properdt import BooleanFunction, InputError, Leaf, LimitError, Node, distance, limits
from properdt.algorithms.baselines.rank import ehrenfeucht_haussler
from properdt.boolean import families
from tests.algorithms.test_build import random_function, tree_function


def joined_rank(low, high):
    return max(low, high) + (low == high)


def rank_of(tree):
    return 0 if tree.size == 1 else joined_rank(rank_of(tree.low), rank_of(tree.high))


@cache
def least_rank(f):
    """The least rank over every choice of variable at every node."""
    return min(joined_rank(*map(least_rank, f.split(variable))) for variable in f.free) if f.bias() else 0


def find(f, answers, rank, seen):
    """FIND with no memo, noting each restriction that it is called on."""
    seen.add(frozenset(answers.items()))
    g = f.restrict(answers)
    if not g.bias():
        return Leaf(int(g.mean()))
    for variable in g.free if rank else ():
        sides = [answers | {variable: value} for value in (-1, 1)]
        trees = [find(f, side, rank - 1, seen) for side in sides]
        if any(trees):
            trees = [tree or find(f, side, rank, seen) for tree, side in zip(trees, sides, strict=True)]
            return Node(variable, *trees) if all(trees) else None
    return None


@pytest.mark.parametrize("seed", range(40))
def test_the_fit_is_exact_and_of_the_least_rank(seed):
    f = random_function(seed // 2 % 6, seed) if seed % 2 else tree_function(5, 2 + seed // 3, seed)
    result = ehrenfeucht_haussler(f)
    assert distance(f, result.tree) == result.distance == 0
    assert result.rank == rank_of(result.tree) == least_rank(f)
    seen = set()
    assert [find(f, {}, rank, seen) for rank in range(result.rank + 1)] == [None] * result.rank + [result.tree]
    assert result.restrictions == len(seen)


def test_known_ranks():
    assert ehrenfeucht_haussler(families.decision_list(12)).rank == 1
    assert ehrenfeucht_haussler(families.majority(7)).rank == 4
    parity = ehrenfeucht_haussler(families.parity(6))
    assert (parity.rank, parity.restrictions) == (6, 3**6)


def test_a_restriction_keeps_its_names():
    f = BooleanFunction([0, 0, 0, 0, 0, 0, 0, 1], ["dark", "rain", "cold"]).fix(0, 1)
    assert str(ehrenfeucht_haussler(f).tree) == "rain(-1, cold(-1, 1))"


def test_refusals(monkeypatch):
    with pytest.raises(InputError, match="smoothed"):
        ehrenfeucht_haussler(families.parity(3).smooth(0.1))
    with pytest.raises(LimitError, match="fewer variables"):
        ehrenfeucht_haussler(random_function(16, seed=0), budget=1_000_000)
    monkeypatch.setattr(limits, "LEAVES", 8)
    assert ehrenfeucht_haussler(families.parity(3)).tree.size == 8
    with pytest.raises(LimitError, match="16 leaves"):
        ehrenfeucht_haussler(families.parity(4))
