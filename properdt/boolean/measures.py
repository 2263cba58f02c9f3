"""What relates a tree to a function: its own table, its distance, and the influences along its paths."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from properdt import limits
from properdt.boolean.biased import Bias, Chances, as_chances
from properdt.boolean.binding import order_of, own_numbers
from properdt.boolean.function import BooleanFunction, Function, RealFunction, Target, as_function, check_variables
from properdt.boolean.names import Names, checked_names
from properdt.boolean.numbers import Number, at_least
from properdt.boolean.tree import Leaf, Node, Path, Tree, as_trees, bound_to, checked, variables


def function_of(tree: Tree, names: Names) -> Target:
    """The function of the variables `names` that the tree computes."""
    check_variables(len(names))
    tree = bound_to(tree, names)
    table = np.empty((2,) * len(names), dtype=np.float64 if tree.is_real else np.int8)
    _paint(tree, table)
    return (RealFunction if tree.is_real else BooleanFunction)(table.ravel(), names)


def _paint(tree: Tree, region: NDArray[Any]) -> None:
    if isinstance(tree, Leaf):
        region[...] = tree.value
        return
    before = (slice(None),) * tree.variable
    _paint(tree.low, region[(*before, slice(0, 1))])
    _paint(tree.high, region[(*before, slice(1, 2))])


def distance(f: Tree | Function, other: Tree | Function) -> Number:
    """E|f − g| / 2, which for Boolean functions is the probability that they differ.

    One of the two may be a tree. Variables are matched by name, in whatever order they stand.

    >>> distance(BooleanFunction([0, 0, 0, 1]), Node(0, Leaf(-1), Leaf(1)))
    Fraction(1, 4)
    """
    if isinstance(f, Leaf | Node) and isinstance(other, Function):
        f, other = other, f
    f = as_function(f)
    g = function_of(other, f.names) if isinstance(other, Leaf | Node) else as_function(other)
    values = g.values
    if g.names != f.names:
        values = values.reshape((2,) * g.n).transpose(order_of(g.names, f.names)).ravel()
    gap = float(np.abs(f.values - values).mean()) / 2
    return number_of(gap, f, g)


def number_of(value: float, *sources: Function) -> Number:
    """An average over the functions' tables: a fraction if they are all exact, and otherwise the float."""
    return Fraction(value) if all(isinstance(f.number(0.0), Fraction) for f in sources) else value


def differing_rows(f: Function, tree: Tree) -> frozenset[int]:
    """The rows of the table on which the tree is wrong."""
    return frozenset(np.flatnonzero(f.values != function_of(tree, f.names).values).tolist())


def leaf_distance(mean: Number, value: int | Fraction) -> Number:
    """The distance from a function with this mean to the constant `value`, which must be ±1."""
    return (1 - value * mean) / 2


def median_leaf(f: Function) -> Leaf:
    """The real leaf that is closest to f."""
    return Leaf.real(float(np.quantile(f.table, 0.5, method="lower")))


def query_probabilities(
    tree: Tree | Iterable[Tree], n: int | None = None, p: Bias = None, *, names: Iterable[str] | None = None
) -> list[Fraction]:
    """q_i: the probability that the tree asks each variable on a random input. Courses call it the revealment.

    The list follows `names`, or else the tree's own numbers, padded with zeros to `n` variables.
    `p` is the chance that a variable is +1, or a list with a chance for each. A list of trees is drawn from evenly.

    >>> print(*query_probabilities(Node("b", -1, Node("a", -1, 1)), names=["a", "b", "c"]))
    1/2 1 0
    >>> print(*query_probabilities([Node(0, -1, Node(1, -1, 1)), Node(1, -1, Node(0, -1, 1))], p="1/5"))
    3/5 3/5
    """
    n = None if n is None else limits.parse_int(n, "The number of variables", 0)
    trees = as_trees(tree)
    if names is None:
        own_numbers(tuple(dict.fromkeys(question for each in trees for question in each.questions)))
        count = max(n or 0, *(max(variables(checked(each)), default=-1) + 1 for each in trees))
    else:
        names = checked_names(names, n)
        trees, count = tuple(bound_to(each, names) for each in trees), len(names)
    check_variables(count, limits.TREE_VARIABLES)
    chances = as_chances(p, count, may_be_longer=n is None and names is None)
    result = [Fraction(0)] * len(chances)
    for each in trees:
        for node, chance in reached(each, chances):
            result[node.variable] += chance
    return [total / len(trees) for total in result]


def reached(tree: Tree, chances: Chances) -> Iterator[tuple[Node, Fraction]]:
    """Each node with the chance that a random input gets there, in the order of `nodes`."""
    stack = [(tree, 1, 1)]
    while stack:
        node, ways, among = stack.pop()
        if isinstance(node, Node):
            yield node, Fraction(ways, among)
            high, both = chances[node.variable].as_integer_ratio()
            stack += [(node.high, ways * high, among * both), (node.low, ways * (both - high), among * both)]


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
