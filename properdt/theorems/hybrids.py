"""The usual proof of OSSS: a walk from one random input to another, through hybrids of the two."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from properdt.boolean.function import Function
from properdt.boolean.tree import Node, Path, Tree
from properdt.boolean.tree_function import TreeFunction
from properdt.theorems.shuffling import Alike


class Walk(NamedTuple):
    """T takes `path` on x and asks the variables `asked`. It asks `order[i]` wherever it is written with i.

    `values` has f at each hybrid. The first hybrid has x's values where T asked and y's elsewhere, and each step
    gives the next asked variable its value in y, so the last hybrid is y.
    """

    x: Sequence[int]
    y: Sequence[int]
    order: Sequence[int]
    path: Path
    asked: Sequence[int]
    values: Sequence[int]

    @property
    def changes(self) -> list[int]:
        """The variables whose steps change f."""
        return [variable for variable, (a, b) in zip(self.asked, pairwise(self.values), strict=True) if a != b]

    @property
    def ends_differ(self) -> bool:
        return self.values[0] != self.values[-1]


def hybrid_walk(f: Function, tree: Tree, x: Sequence[int], y: Sequence[int], order: Sequence[int] = ()) -> Walk:
    """Walk to y from what T sees of x. Both are lists of ±1.

    >>> from properdt import parse, parse_tree
    >>> hybrid_walk(parse("x1 & x2"), parse_tree("x1(-1, x2(-1, 1))"), [1, 1], [1, -1]).changes
    [1]
    """
    order, path, asked = order or range(f.n), "", []
    while isinstance(tree, Node):
        asked.append(order[tree.variable])
        tree, path = (tree.high, path + "R") if x[asked[-1]] > 0 else (tree.low, path + "L")
    values = _on_tree(f.tree, x, y, asked) if isinstance(f, TreeFunction) else _on_table(f, x, y, asked)
    return Walk(x, y, order, path, asked, values[::-1])


def _on_table(f: Function, x: Sequence[int], y: Sequence[int], asked: Sequence[int]) -> list[int]:
    """Look f up at each hybrid, from y backwards."""
    last, table = f.n - 1, f.values
    rows = [sum(1 << (last - variable) for variable, bit in enumerate(y) if bit > 0)]
    for variable in reversed(asked):
        rows.append(rows[-1] ^ ((x[variable] != y[variable]) << (last - variable)))
    return [table.item(row) for row in rows]


def _on_tree(f: Tree, x: Sequence[int], y: Sequence[int], asked: Sequence[int]) -> list[int]:
    """Run f's own tree on each hybrid, from y backwards."""
    hybrid = list(y)

    def answer() -> int:
        node = f
        while isinstance(node, Node):
            node = node.high if hybrid[node.variable] > 0 else node.low
        return int(node.value)

    values = [answer()]
    for variable in reversed(asked):
        hybrid[variable] = x[variable]
        values.append(values[-1] if x[variable] == y[variable] else answer())
    return values


def random_walks(f: Function, tree: Tree, p: Fraction, alike: Alike, seed: int, count: int) -> Iterator[Walk]:
    """Draw x and y with bias p for each walk, and an order of the variables that are `alike`."""
    uniform = (np.random.PCG64(seed).random_raw((3, count, f.n)) >> np.uint64(11)) / 2**53
    xs, ys = np.where(uniform[:2] < float(p), 1, -1).tolist()
    orders = np.tile(np.arange(f.n), (count, 1))
    for group in map(np.array, alike):
        orders[:, group] = group[np.argsort(uniform[2][:, group], kind="stable")]
    for x, y, order in zip(xs, ys, orders.tolist() if alike else [()] * count, strict=True):
        yield hybrid_walk(f, tree, x, y, order)
