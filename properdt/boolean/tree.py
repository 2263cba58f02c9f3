"""Decision trees. The left child is the −1 branch, and size counts leaves."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from properdt import limits
from properdt.boolean.arguments import as_array, as_index, as_sign, as_signs
from properdt.boolean.binding import Questions, columns_for, header_of
from properdt.boolean.display import Displayed
from properdt.boolean.function import Restriction
from properdt.boolean.names import Names, checked_names, default_name, index_of, numbered, spelled
from properdt.boolean.numbers import Numeric, exact
from properdt.errors import InputError, LimitError
from properdt.lazy import cached_property

# The way from the root to a node: "" is the root, and "LR" its left child's right child.
Path = str

_SIMPLE_DENOMINATOR, _LARGEST_DENOMINATOR = 10**6, 10**36


class _Tree(Displayed):
    def __call__(self, points: ArrayLike, names: Iterable[str] | None = None) -> NDArray[Any]:
        """The tree's answer for each row of an (m, n) array of ±1 or 0/1.

        `names` says what the columns are called, and a data frame says so itself. Without either, x1 is the
        first column, and a tree that asks other names warns that it has to guess.

        >>> Node("b", -1, 1)([[1, -1], [-1, 1]], names=["a", "b"]).tolist()
        [-1, 1]
        """
        assert isinstance(self, Leaf | Node)
        array = as_array(points, "The array of inputs")
        if array.ndim != 2:
            raise InputError("The tree needs an array of numbers with one input to a row, such as [[1, -1]].")
        return _answers(self, array, columns_for(self.questions, array.shape[1], names, header_of(points)))

    @cached_property
    def questions(self) -> Questions:
        """Each name that the tree asks, with the number that its node gives it."""
        assert isinstance(self, Leaf | Node)
        return tuple(dict.fromkeys((node.name, node.variable) for _, node in nodes(self)))

    def __repr__(self) -> str:
        return f"parse_tree({str(self)!r})"


@dataclass(frozen=True, repr=False)
class Leaf(_Tree):
    """A tree that answers `value`, from −1 to +1, without asking anything. 0 and False stand for −1.

    >>> Leaf(0), Leaf(-0.25), Leaf.real(0)
    (parse_tree('-1'), parse_tree('-0.25'), parse_tree('0.0'))
    """

    value: int | Fraction

    size = 1
    depth = 0
    average_depth = Fraction(0)

    def __post_init__(self) -> None:
        value = _leaf_value(self.value, "A leaf is")
        if value is not self.value:
            object.__setattr__(self, "value", value)

    @classmethod
    def real(cls, value: Numeric) -> Leaf:
        """The leaf that answers this number, even if it is zero."""
        leaf = cls(1)
        object.__setattr__(leaf, "value", _real_value(value))
        return leaf

    @property
    def is_real(self) -> bool:
        """Whether the answer is other than ±1."""
        return isinstance(self.value, Fraction)

    def __str__(self) -> str:
        is_decimal = self.is_real and 10**4 % self.value.denominator == 0
        return str(float(self.value) if is_decimal else self.value)


@dataclass(frozen=True, repr=False, init=False)
class Node(_Tree):
    """A tree that asks `variable`, and goes on to `low` if it is −1 and to `high` if it is +1.

    The variable is an index from 0, or a name. A side is a tree, or the value of a leaf.

    >>> tree = Node(0, Leaf(-1), Node(1, Leaf(-1), Leaf(1)))
    >>> str(tree), tree.size, tree.depth, tree.average_depth
    ('x1(-1, x2(-1, 1))', 3, 2, Fraction(3, 2))
    """

    variable: int
    low: Tree
    high: Tree
    name: str

    def __init__(self, variable: int | str, low: Tree | float, high: Tree | float, name: str = "") -> None:
        # The searches build nodes by the million, so sound arguments pass on their types alone.
        if type(variable) is not int or variable < 0 or type(name) is not str:
            variable, name = _question(variable, name)
        set_field = object.__setattr__
        set_field(self, "variable", variable)
        set_field(self, "low", low if isinstance(low, _Tree) else _leaf(low))
        set_field(self, "high", high if isinstance(high, _Tree) else _leaf(high))
        set_field(self, "name", name or default_name(variable))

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

    @cached_property
    def is_real(self) -> bool:
        """Whether some leaf is other than ±1."""
        return self.low.is_real or self.high.is_real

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


def _question(variable: object, name: object) -> tuple[int, str]:
    """A node's number and name. A name such as "a" has no number until the tree is bound, so it takes 0."""
    if name is not None and not isinstance(name, str):
        raise InputError(f"A node's name must be text, not {limits.quoted(name)}.")
    if not isinstance(variable, str):
        return as_index(variable), str(name or "")
    (called,) = checked_names([variable], 1)
    if name and name != variable:
        raise InputError(f"A node has one name, and this one has two: {called} and {name}.")
    return numbered(called) or 0, called


def _leaf(value: object) -> Leaf:
    return Leaf(_leaf_value(value, "A side of a node is a tree, or a leaf's value:"))


def _leaf_value(value: object, what: str) -> int | Fraction:
    if type(value) is not int and isinstance(value, float | Fraction | np.floating) and value not in (-1, 0, 1):
        return _real_value(value if isinstance(value, Fraction) else float(value))
    return as_sign(value, what)


def _real_value(value: Numeric) -> int | Fraction:
    """±1 as an integer, and any other value as a fraction: a simple one, if a float cannot tell them apart."""
    number = exact(value, "A leaf")
    if abs(number) > 1:
        raise InputError(f"A leaf lies between −1 and +1. It cannot be {limits.quoted(value)}.")
    simple = number.limit_denominator(_SIMPLE_DENOMINATOR)
    number = simple if float(simple) == float(number) else number.limit_denominator(_LARGEST_DENOMINATOR)
    return int(number) if abs(number) == 1 else number


def _answers(tree: Tree, points: NDArray[Any], columns: Mapping[str, int]) -> NDArray[Any]:
    """Sends the rows down the tree. Only the entries that it reads are checked."""
    answers = np.empty(len(points), dtype=np.float64 if tree.is_real else np.int8)
    stack = [(tree, np.arange(len(points)))]
    while stack:
        subtree, rows = stack.pop()
        if isinstance(subtree, Leaf):
            answers[rows] = float(subtree.value)
        elif rows.size:
            bits = points[:, columns[subtree.name]][rows]
            if bits.dtype.kind not in "iuf" or np.count_nonzero(bits != np.sign(bits)):
                bits = as_signs(bits, f"The column of {subtree.name}")
            goes_right = bits > 0
            stack += [(subtree.low, rows.compress(~goes_right)), (subtree.high, rows.compress(goes_right))]
    return answers


def walk(tree: Tree) -> Iterator[tuple[Path, Tree]]:
    """Every subtree with its path: a node, then its left side, then its right side."""
    stack: list[tuple[Path, Tree]] = [("", tree)]
    while stack:
        path, subtree = stack.pop()
        yield path, subtree
        if isinstance(subtree, Node):
            stack += [(path + "R", subtree.high), (path + "L", subtree.low)]


def nodes(tree: Tree) -> Iterator[tuple[Path, Node]]:
    """List the subtrees that ask a question, each with its path: a node, then its left side, then its right side.

    >>> [(path, node.name) for path, node in nodes(Node("a", -1, Node("b", -1, 1)))]
    [('', 'a'), ('R', 'b')]
    """
    if not isinstance(tree, Leaf | Node):
        as_tree(tree)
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


def route(tree: Tree, x: Sequence[int]) -> Path:
    """The path that the input x takes to its leaf."""
    path = ""
    while isinstance(tree, Node):
        tree, path = (tree.high, path + "R") if x[tree.variable] > 0 else (tree.low, path + "L")
    return path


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


def as_tree(tree: object) -> Tree:
    """`tree`, if it is a tree within the limits. Anything else is refused, with the way to make one."""
    if not isinstance(tree, Leaf | Node):
        advice = "Pass its .tree." if hasattr(tree, "tree") else "Make one with parse_tree(text) or smallest_tree(f)."
        raise InputError(f"Expected a tree, not {limits.quoted(tree)}. {advice}")
    try:
        size = tree.size
    except RecursionError:
        raise LimitError(f"This tree is too deep. Use at most {limits.NESTING} levels.") from None
    if size > limits.LEAVES:
        raise LimitError(f"This tree has {size:,} leaves, and the limit is {limits.LEAVES:,}. Use fewer.")
    return tree


def as_boolean_tree(tree: Tree) -> Tree:
    """`tree`, if its leaves are all ±1."""
    if as_tree(tree).is_real:
        raise InputError("This needs a tree whose leaves are −1 and +1. This one has real leaves.")
    return tree


def as_trees(trees: object) -> tuple[Tree, ...]:
    """A randomised tree as the trees that it draws from evenly. One tree stands for a list of one."""
    if isinstance(trees, str | bytes | Mapping) or not isinstance(trees, Iterable):
        return (as_tree(trees),)
    if listed := tuple(map(as_tree, trees)):
        return listed
    raise InputError("The list of trees is empty. Give at least one tree.")


def checked(tree: Tree) -> Tree:
    """`tree`, unless it is too large or asks a variable twice on one path.

    The pruning bound is false for a tree with repeats, so no algorithm takes one.
    """
    repeat = _first_repeat(as_tree(tree), frozenset())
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
    return checked(_bound(tree, {name: index_of(name, names) for name, _ in as_tree(tree).questions}, names))


def _bound(tree: Tree, numbers: Mapping[str, int], names: Names) -> Tree:
    if isinstance(tree, Leaf):
        return tree
    variable = numbers[tree.name]
    return Node(variable, _bound(tree.low, numbers, names), _bound(tree.high, numbers, names), names[variable])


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
