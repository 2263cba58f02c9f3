"""The top-down learners. Both split one leaf at a time, and differ only in how they score a split."""

import heapq
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np

from properdt import limits
from properdt.algorithms.result import BuildResult
from properdt.boolean import cube
from properdt.boolean.function import Function, as_table
from properdt.boolean.names import Names
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Leaf, Node, Path, Tree
from properdt.boolean.tree_function import TreeFunction, as_function
from properdt.errors import InputError
from properdt.limits import Budget, Meter, Progress, parse_int

# What a split on each variable is worth at one leaf, in the order of the variables. On a table, floats are exact.
_Scores = Callable[[Function], Mapping[int, Number]]

# For each leaf that was split: how many splits came before, and the variable.
_Splits = Mapping[Path, tuple[int, int]]


class _Offer(NamedTuple):
    """A leaf's best split. The least offer is the most valuable one, and of those the leftmost."""

    loss: Number
    path: Path
    variable: int
    f: Function


def greedy(f: Function | Tree, size: int, *, budget: Budget = None, progress: Progress | None = None) -> BuildResult:
    """Grow a tree by influence, weighted by the chance of reaching the leaf (Blanc, Lange and Tan 2020).

    >>> from properdt import BooleanFunction
    >>> str(greedy(BooleanFunction([0, 1, 1, 0]), size=3).tree)
    'x1(x2(-1, 1), 1)'
    """
    return _grow(as_function(f), size, _influences, Meter.of(budget, progress))


def cart(f: Function | Tree, size: int, *, budget: Budget = None, progress: Progress | None = None) -> BuildResult:
    """Grow a tree by the drop in Gini impurity, weighted by the chance of reaching the leaf.

    >>> from properdt import BooleanFunction
    >>> str(cart(BooleanFunction([0, 0, 0, 1]), size=3).tree)
    'x1(-1, x2(-1, 1))'
    """
    return _grow(as_table(f), size, _gini_drops, Meter.of(budget, progress))


def _influences(f: Function) -> dict[int, Number]:
    if isinstance(f, TreeFunction):
        return {variable: f.influence(variable) for variable in f.relevant()}
    return {variable: float(f.influence(variable)) for variable in f.free}


def _gini_drops(f: Function) -> dict[int, Number]:
    """Score each split by its drop in the impurity Var(f)/2: half the variable's squared correlation with f."""
    is_true = f.table > 0
    highs = (int(np.count_nonzero(cube.halves(is_true, position)[1])) for position in range(len(f.free)))
    trues = int(np.count_nonzero(is_true))
    drops = (2 * ((2 * high - trues) / is_true.size) ** 2 for high in highs)
    return dict(zip(f.free, drops, strict=True))


def _trues(f: Function) -> tuple[int, int]:
    """Count the inputs to f's free variables at which it is +1, and all of them."""
    inputs = 1 << len(f.free)
    return int((1 + f.mean()) / 2 * inputs if isinstance(f, TreeFunction) else np.count_nonzero(f.table > 0)), inputs


def _grow(f: Function, size: int, scores: _Scores, meter: Meter) -> BuildResult:
    if not f.is_boolean:
        raise InputError("The top-down learners take a Boolean function. Use build_dt for a smoothed or a real one.")
    size = parse_int(size, "The size", 1, limits.LEAVES)
    offers: list[_Offer] = []
    values: dict[Path, int] = {}
    splits: dict[Path, tuple[int, int]] = {}

    def add_leaf(path: Path, g: Function) -> int:
        """Offer the leaf's best split, and count the inputs that it gets wrong."""
        meter.spend(g.cost, "Lower the size.")
        trues, inputs = _trues(g)
        values[path] = 1 if 2 * trues >= inputs else -1
        if wrong := min(trues, inputs - trues):
            worth = scores(g)
            best = max(worth, key=worth.__getitem__)
            heapq.heappush(offers, _Offer(-worth[best] / (1 << len(path)), path, best, g))
        return wrong

    errors = {"": add_leaf("", f)}
    totals = [errors[""]]
    while offers and len(totals) < size:
        _, path, variable, g = heapq.heappop(offers)
        splits[path] = len(splits), variable
        for turn, side in zip("LR", g.split(variable), strict=True):
            errors[path + turn] = add_leaf(path + turn, side)
        totals.append(totals[-1] - errors[path] + errors[path + "L"] + errors[path + "R"])
    distances: list[Number] = [Fraction(total, 1 << len(f.free)) for total in totals]
    return BuildResult.of(partial(_tree_after, splits, values, f.names), distances, size)


def _tree_after(splits: _Splits, values: Mapping[Path, int], names: Names, count: int) -> Tree:
    """Rebuild the tree as it stood after `count` splits."""

    def subtree(path: Path) -> Tree:
        if path not in splits or splits[path][0] >= count:
            return Leaf(values[path])
        variable = splits[path][1]
        return Node(variable, subtree(path + "L"), subtree(path + "R"), names[variable])

    return subtree("")
