"""What relates a tree to a function: its own table, its distance, and the influences along its paths."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import accumulate

import numpy as np

from properdt import limits
from properdt.boolean.biased import Bias, Chances, as_chances, expectation
from properdt.boolean.binding import order_of, own_numbers
from properdt.boolean.function import BooleanFunction, Function, RealFunction, Target, check_variables
from properdt.boolean.names import Names, checked_names
from properdt.boolean.numbers import Number, at_least
from properdt.boolean.tree import Leaf, Node, Path, Tree, as_trees, bound_to, checked, variables, walk
from properdt.boolean.tree_function import TreeFunction, as_function, table_of


def function_of(tree: Tree, names: Names) -> Target:
    """The function of the variables `names` that the tree computes."""
    check_variables(len(names))
    tree = bound_to(tree, names)
    return (RealFunction if tree.is_real else BooleanFunction)(table_of(tree, range(len(names))), names)


def distance(f: Tree | Function, other: Tree | Function, *, p: Bias = None) -> Number:
    """E|f − g| / 2, which for Boolean functions is the probability that they differ.

    Either may be a tree. Variables are matched by name, in whatever order they stand.
    `p` is the chance that a variable is +1, or a list with a chance for each.

    >>> distance(BooleanFunction([0, 0, 0, 1]), Node(0, Leaf(-1), Leaf(1)))
    Fraction(1, 4)
    """
    if _says_less_of_its_variables(f, other):
        f, other = other, f
    other = other.tree if isinstance(other, TreeFunction) else other
    if isinstance(other, Leaf | Node):
        f = as_function(f, other, p=p)
        p = f.chances
        if isinstance(f, TreeFunction):
            return f.distance_to(other)
        other = function_of(other, f.names)
    f, g = as_function(f, p=p), as_function(other)
    values = g.values
    if g.names != f.names:
        values = values.reshape((2,) * g.n).transpose(order_of(g.names, f.names)).ravel()
    gaps = np.abs(f.values - values)
    return expectation(gaps, f.chances) / 2 if f.chances else number_of(float(gaps.mean()) / 2, f, g)


def _says_less_of_its_variables(f: object, other: object) -> bool:
    """A tree knows only the variables that it asks, and a tree's function can do without the others. A table cannot."""
    if isinstance(f, TreeFunction):
        return other.n > f.n if isinstance(other, TreeFunction) else isinstance(other, Function)
    return isinstance(f, Leaf | Node) and isinstance(other, Function)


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
    if isinstance(f, TreeFunction):
        leaves = sorted((leaf.value, len(path)) for path, leaf in walk(f.tree) if isinstance(leaf, Leaf))
        shares = accumulate(Fraction(1, 1 << depth) for _, depth in leaves)
        return Leaf.real(next(value for (value, _), share in zip(leaves, shares, strict=True) if 2 * share >= 1))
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


def least_influence(f: Function | Tree, tree: Tree, *, p: Bias = None) -> Number | None:
    """Give the largest τ at which the tree is everywhere τ-influential for f, or None for a leaf, which is at any.

    >>> least_influence(BooleanFunction([0, 0, 0, 1]), Node(0, -1, Node(1, -1, 1)))
    Fraction(1, 4)
    """
    return min(local_influences(as_function(f, tree, p=p), tree).values(), default=None)


def weak_nodes(f: Function, tree: Tree, tau: Number) -> list[Path]:
    """The nodes whose local influence is below τ. An everywhere τ-influential tree has none."""
    return [path for path, influence in local_influences(f, tree).items() if not at_least(influence, tau)]
