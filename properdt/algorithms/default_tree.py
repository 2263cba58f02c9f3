"""A tree for a function that came without one."""

from contextlib import suppress
from functools import lru_cache
from typing import Literal, NamedTuple

from properdt import limits
from properdt.algorithms.baselines.greedy import greedy
from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.fast.exact import smallest_tree
from properdt.boolean.function import BooleanFunction
from properdt.boolean.tree import Tree
from properdt.errors import LimitError

Origin = Literal["smallest", "greedy", "close"]

CLOSE_LEAVES = 64
_CLOSE_DEPTH = 6
_BUDGET = 30_000_000
# A function that greedy finishes early has time left for a longer search, and is likelier to reward it.
_SIMPLE_LEAVES = 256
_SIMPLE_BUDGET = 200_000_000


class DefaultTree(NamedTuple):
    """A tree and how it was found. Only a "close" one may differ from the function."""

    tree: Tree
    origin: Origin


@lru_cache(maxsize=16)
def default_tree(f: BooleanFunction) -> DefaultTree:
    """Find a tree for f: the smallest if a short search can, else an exact greedy one, else a small close one.

    >>> default_tree(BooleanFunction([0, 0, 0, 1]))
    DefaultTree(tree=parse_tree('x1(-1, x2(-1, 1))'), origin='smallest')
    """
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
