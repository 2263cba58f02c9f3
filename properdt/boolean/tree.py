"""Decision trees. The left child is the −1 branch, and size counts leaves."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike, NDArray

from properdt import limits
from properdt.boolean.cube import Signs
from properdt.boolean.display import Displayed
from properdt.boolean.function import Restriction
from properdt.boolean.names import Names, default_name, index_of, spelled
from properdt.errors import InputError, LimitError
from properdt.lazy import cached_property

# The way from the root to a node: "" is the root, and "LR" its left child's right child.
Path = str


class _Tree(Displayed):
    def __call__(self, points: ArrayLike) -> Signs:
        """The tree's ±1 answer for each row of an (m, n) array of ±1 or 0/1."""
        assert isinstance(self, Leaf | Node)
        points = np.asarray(points)
        needed = max(variables(self), default=-1) + 1
        if points.dtype.kind not in "biuf" or points.ndim != 2 or points.shape[1] < needed:
            raise InputError(
                f"The tree needs an array of numbers with one input to a row, of at least {needed} columns."
            )
        answers = np.empty(len(points), dtype=np.int8)
        _answer(self, points, np.arange(len(points)), answers)
        return answers

    def __repr__(self) -> str:
        return f"parse_tree({str(self)!r})"


@dataclass(frozen=True, repr=False)
class Leaf(_Tree):
    """A tree that answers `value`, −1 or +1, without asking anything."""

    value: int

    size = 1
    depth = 0
    average_depth = Fraction(0)

    def __str__(self) -> str:
        return str(self.value)


@dataclass(frozen=True, repr=False)
class Node(_Tree):
    """A tree that asks `variable`, and goes on to `low` if it is −1 and to `high` if it is +1.

    >>> tree = Node(0, Leaf(-1), Node(1, Leaf(-1), Leaf(1)))
    >>> str(tree), tree.size, tree.depth, tree.average_depth
    ('x1(-1, x2(-1, 1))', 3, 2, Fraction(3, 2))
    """

    variable: int
    low: Tree
    high: Tree
    name: str = ""

    def __post_init__(self) -> None:
        if not self.name:
            object.__setattr__(self, "name", default_name(self.variable))

    @cached_property
    def size(self) -> int:
        return self.low.size + self.high.size

    @cached_property
    def depth(self) -> int:
        return 1 + max(self.low.depth, self.high.depth)

    @cached_property
    def average_depth(self) -> Fraction:
        """Δ: the expected number of questions on a uniformly random input."""
        return 1 + (self.low.average_depth + self.high.average_depth) / 2

    def over(self, low: Tree, high: Tree) -> Node:
        """The same question with other subtrees."""
        return Node(self.variable, low, high, self.name)

    def __str__(self) -> str:
        return f"{spelled(self.name)}({self.low}, {self.high})"


Tree = Leaf | Node


class RepeatedVariableError(InputError):
    """A path asks a variable twice. `repaired` is the same function without the repeats."""

    def __init__(self, message: str, repaired: Tree | None = None) -> None:
        super().__init__(message)
        self.repaired = repaired


def _answer(tree: Tree, points: Signs, rows: NDArray[np.intp], answers: Signs) -> None:
    if isinstance(tree, Leaf):
        answers[rows] = tree.value
    elif rows.size:
        goes_right = points[rows, tree.variable] > 0
        _answer(tree.low, points, rows[~goes_right], answers)
        _answer(tree.high, points, rows[goes_right], answers)


def walk(tree: Tree) -> Iterator[tuple[Path, Tree]]:
    """Every subtree with its path: a node, then its left side, then its right side."""
    stack: list[tuple[Path, Tree]] = [("", tree)]
    while stack:
        path, subtree = stack.pop()
        yield path, subtree
        if isinstance(subtree, Node):
            stack += [(path + "R", subtree.high), (path + "L", subtree.low)]


def nodes(tree: Tree) -> Iterator[tuple[Path, Node]]:
    """The subtrees that ask a question, in the order of `walk`."""
    return ((path, node) for path, node in walk(tree) if isinstance(node, Node))


def variables(tree: Tree) -> set[int]:
    """The variables that the tree asks anywhere."""
    return {node.variable for _, node in nodes(tree)}


def follow(tree: Tree, path: Path) -> tuple[Tree, Restriction]:
    """The subtree at `path`, and the answers that lead to it."""
    answers = []
    for turn in path:
        if not isinstance(tree, Node) or turn not in "LR":
            raise InputError("That node is no longer in the tree.")
        answers.append((tree.variable, 1 if turn == "R" else -1))
        tree = tree.high if turn == "R" else tree.low
    return tree, tuple(answers)


def grafted(tree: Tree, path: Path, subtree: Tree) -> Tree:
    """`tree` with `subtree` in place of whatever is at `path`."""
    if not path:
        return subtree
    assert isinstance(tree, Node)
    if path[0] == "L":
        return tree.over(grafted(tree.low, path[1:], subtree), tree.high)
    return tree.over(tree.low, grafted(tree.high, path[1:], subtree))


def without_repeats(tree: Tree, answers: Restriction = ()) -> Tree:
    """`tree` with each repeated question replaced by the branch that its path takes."""
    if isinstance(tree, Leaf):
        return tree
    known = dict(answers).get(tree.variable)
    if known is not None:
        return without_repeats(tree.high if known > 0 else tree.low, answers)
    return tree.over(
        without_repeats(tree.low, (*answers, (tree.variable, -1))),
        without_repeats(tree.high, (*answers, (tree.variable, 1))),
    )


def checked(tree: Tree) -> Tree:
    """`tree`, unless it is too large or asks a variable twice on one path.

    The pruning bound is false for a tree with repeats, so no algorithm takes one.
    """
    if tree.size > limits.LEAVES:
        raise LimitError(f"This tree has {tree.size:,} leaves, and the limit is {limits.LEAVES:,}. Use fewer.")
    repeat = _first_repeat(tree, frozenset())
    if repeat:
        repaired = without_repeats(tree)
        offer = f" Without the repeats it is {repaired}." if repaired.size <= 32 else ""
        raise RepeatedVariableError(f"This tree asks {repeat.name} twice on one path.{offer}", repaired)
    return tree


def _first_repeat(tree: Tree, asked: frozenset[int]) -> Node | None:
    if isinstance(tree, Leaf):
        return None
    if tree.variable in asked:
        return tree
    asked |= {tree.variable}
    return _first_repeat(tree.low, asked) or _first_repeat(tree.high, asked)


def bound_to(tree: Tree, names: Names) -> Tree:
    """`tree` over the variables `names`, matched by name. x1, x2, … always work too."""
    if not isinstance(tree, Leaf | Node):
        raise InputError(f"Expected a tree, not {limits.quoted(tree)}. Read a tree's text with parse_tree.")
    mapping = {node.variable: index_of(node.name, names) for _, node in nodes(tree)}
    return checked(relabelled(tree, mapping, names))


def relabelled(tree: Tree, mapping: Mapping[int, int], names: Names) -> Tree:
    """`tree` asking `mapping[i]` wherever it asked i, with the names that go with the new numbers."""
    if isinstance(tree, Leaf):
        return tree
    variable = mapping[tree.variable]
    low, high = relabelled(tree.low, mapping, names), relabelled(tree.high, mapping, names)
    return Node(variable, low, high, names[variable])


def renamed(tree: Tree, names: Names) -> Tree:
    """`tree` asking the same variables under other names."""
    return relabelled(tree, {variable: variable for variable in variables(tree)}, names)
