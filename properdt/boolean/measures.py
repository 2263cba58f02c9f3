"""What relates a tree to a function: its own table, its distance, and the influences along its paths."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from properdt.boolean.function import BooleanFunction, Function, check_variables
from properdt.boolean.names import Names
from properdt.boolean.numbers import Number, at_least
from properdt.boolean.tree import Leaf, Node, Path, Tree, bound_to, nodes, variables
from properdt.errors import InputError


def function_of(tree: Tree, names: Names) -> BooleanFunction:
    """The function of the variables `names` that the tree computes."""
    check_variables(len(names))
    table = np.empty((2,) * len(names), dtype=np.int8)
    _paint(bound_to(tree, names), table)
    return BooleanFunction(table.ravel(), names)


def _paint(tree: Tree, region: NDArray[Any]) -> None:
    if isinstance(tree, Leaf):
        region[...] = tree.value
        return
    before = (slice(None),) * tree.variable
    _paint(tree.low, region[(*before, slice(0, 1))])
    _paint(tree.high, region[(*before, slice(1, 2))])


def distance(f: Function, other: Tree | Function) -> Number:
    """E|f − g| / 2, which for Boolean functions is the probability that they differ.

    >>> distance(BooleanFunction([0, 0, 0, 1]), Node(0, Leaf(-1), Leaf(1)))
    Fraction(1, 4)
    """
    g = other if isinstance(other, Function) else function_of(other, f.names)
    if g.n != f.n:
        raise InputError(f"A function of {f.n} variables has no distance to one of {g.n}.")
    gap = float(np.abs(f.values - g.values).mean()) / 2
    return f.number(gap) if isinstance(g, BooleanFunction) else gap


def differing_rows(f: BooleanFunction, tree: Tree) -> frozenset[int]:
    """The rows of the table on which the tree is wrong."""
    return frozenset(np.flatnonzero(f.values != function_of(tree, f.names).values).tolist())


def leaf_distance(mean: Number, value: int) -> Number:
    """The distance from a function with this mean to the constant `value`."""
    return (1 - value * mean) / 2


def query_probabilities(tree: Tree, n: int | None = None) -> list[Fraction]:
    """q_i: the probability that the tree asks each variable on a uniformly random input."""
    result = [Fraction(0)] * max(n or 0, max(variables(tree), default=-1) + 1)
    for path, node in nodes(tree):
        result[node.variable] += Fraction(1, 1 << len(path))
    return result


def local_influences(f: Function, tree: Tree) -> dict[Path, Number]:
    """For each node, its variable's influence on f restricted to the path to that node."""
    return dict(_local_influences(f, bound_to(tree, f.names), ""))


def _local_influences(f: Function, tree: Tree, path: Path) -> Iterator[tuple[Path, Number]]:
    if isinstance(tree, Node):
        yield path, f.influence(tree.variable)
        low, high = f.split(tree.variable)
        yield from _local_influences(low, tree.low, path + "L")
        yield from _local_influences(high, tree.high, path + "R")


def weak_nodes(f: Function, tree: Tree, tau: Number) -> list[Path]:
    """The nodes whose local influence is below τ. An everywhere τ-influential tree has none."""
    return [path for path, influence in local_influences(f, tree).items() if not at_least(influence, tau)]
