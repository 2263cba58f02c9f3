"""A tree for a function that came without one."""

from contextlib import suppress
from functools import lru_cache
from typing import Literal, NamedTuple

from properdt import limits
from properdt.algorithms.baselines.greedy import greedy
from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.fast.exact import smallest_tree
from properdt.boolean.function import Function, RealFunction, Target
from properdt.boolean.measures import distance, median_leaf
from properdt.boolean.numbers import TOLERANCE
from properdt.boolean.tree import Node, Tree
from properdt.errors import LimitError

Origin = Literal["smallest", "greedy", "real", "close"]

CLOSE_LEAVES = 64
_CLOSE_DEPTH = 6
_REAL_DEPTH = 8
_BUDGET = 30_000_000
# A function that greedy finishes early has time left for a longer search, and is likelier to reward it.
_SIMPLE_LEAVES = 256
_SIMPLE_BUDGET = 200_000_000


class DefaultTree(NamedTuple):
    """A tree and how it was found. Only a "close" one may differ from the function."""

    tree: Tree
    origin: Origin


@lru_cache(maxsize=16)
def default_tree(f: Target) -> DefaultTree:
    """Find a tree for f: the smallest if a short search can, else an exact greedy one, else a small close one.

    >>> from properdt import BooleanFunction
    >>> default_tree(BooleanFunction([0, 0, 0, 1]))
    DefaultTree(tree=parse_tree('x1(-1, x2(-1, 1))'), origin='smallest')
    """
    if isinstance(f, RealFunction):
        is_small = sum(map(bool, f.influences())) <= _REAL_DEPTH
        tree = _real_tree(f, _REAL_DEPTH if is_small else _CLOSE_DEPTH)
        return DefaultTree(tree, "close" if distance(f, tree) else "real")
    grown = greedy(f, limits.LEAVES)
    budget = _SIMPLE_BUDGET if grown.distances[_SIMPLE_LEAVES - 1] == 0 else _BUDGET
    with suppress(LimitError):
        return DefaultTree(smallest_tree(f, budget=budget), "smallest")
    if grown.distance == 0:
        return DefaultTree(grown.tree, "greedy")
    shallow = build_dt(f, CLOSE_LEAVES, _CLOSE_DEPTH)
    closest = grown.distances[CLOSE_LEAVES - 1]
    if shallow.distance <= closest:
        return DefaultTree(shallow.tree, "close")
    return DefaultTree(grown.trees[grown.distances.index(closest)], "close")


def _real_tree(f: Function, depth: int) -> Tree:
    """Ask the most influential variable until f is constant or the depth is spent, and then answer f's median."""
    if not depth or not any(f.influences()):
        return median_leaf(f)
    variable = max(f.free, key=lambda each: round(float(f.influence(each)) / TOLERANCE))
    low, high = (_real_tree(half, depth - 1) for half in f.split(variable))
    return low if low == high else Node(variable, low, high, f.names[variable])
