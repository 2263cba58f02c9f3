"""The function of a tree, exact for any number of variables, because it needs no table."""

from __future__ import annotations

import hashlib
from collections.abc import Hashable, Iterable, Mapping, Sequence, Sized
from fractions import Fraction
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from properdt import limits
from properdt.boolean.arguments import as_sign
from properdt.boolean.biased import Bias, Chances, as_chances
from properdt.boolean.function import BooleanFunction, Function, RealFunction, Target, not_a_function, rebuilt
from properdt.boolean.names import Names, checked_names, default_name, numbering
from properdt.boolean.numbers import Number
from properdt.boolean.subtrees import Subtree, Subtrees
from properdt.boolean.tree import Leaf, Node, Tree, as_tree, bound_to
from properdt.errors import InputError, LimitError
from properdt.lazy import cached_property

# In units of work: what a restriction costs, and what each question adds that repeats a variable from elsewhere.
_WORK, _WORK_PER_REPEAT = 2500, 60


class TreeFunction(Function):
    """The function that a tree computes, in exact fractions.

    x1, x2, … keep their numbers, and other names follow in natural order, unless `names` lists the variables.
    A larger `n` adds variables that do not matter.

    >>> f = TreeFunction(Node("x7", -1, Node("x500", -1, 1)))
    >>> f.n, f.mean(), f.influence("x500")
    (500, Fraction(-1, 2), Fraction(1, 4))
    """

    def __init__(self, tree: Tree, n: int | None = None, *, names: Iterable[str] | None = None) -> None:
        n = None if n is None else limits.parse_int(n, "The number of variables", 0, limits.WIDE_VARIABLES)
        called = names_of([tree], n or 0) if names is None else checked_names(names, n)
        if n is not None and n < len(called):
            raise InputError(f"This tree needs {len(called):,} variables, but n is {n:,}. Allow that many.")
        limits.parse_int(len(called), "The number of variables", 0, limits.WIDE_VARIABLES)
        self._store(_shallow(bound_to(tree, called)), called, 0, None)

    def _store(self, tree: Tree, names: Names, fixed: int, chances: Chances | None) -> Self:
        subtrees = Subtrees(chances or as_chances(None, len(names)))
        self.names, self.chances, self.tree = names, chances, tree
        # Bit i of `_fixed` says whether variable i is fixed.
        self._subtrees, self._root, self._fixed = subtrees, subtrees.stored(tree), fixed
        return self

    @cached_property
    def tree(self) -> Tree:
        """The tree as it was given, or for a restriction, what its answers leave of it."""
        return self._written(self._root)

    def _written(self, subtree: Subtree) -> Tree:
        if not subtree.sides:
            return Leaf.real(Fraction(subtree.total, self._subtrees.whole))
        low, high = subtree.sides
        return Node(subtree.variable, self._written(low), self._written(high), self.names[subtree.variable])

    @cached_property
    def free(self) -> tuple[int, ...]:
        return tuple(variable for variable in range(self.n) if not self._fixed >> variable & 1)

    def relevant(self) -> list[int]:
        """List the variables that the tree still asks."""
        return [variable for variable, bit in enumerate(f"{self._root.support:b}"[::-1]) if bit == "1"]

    @property
    def is_boolean(self) -> bool:
        return self._root.is_boolean

    @property
    def key(self) -> Hashable:
        return self._root

    @property
    def cost(self) -> int:
        """Only a variable that is asked in several places makes the two sides of a node depend on each other."""
        return _WORK + _WORK_PER_REPEAT * (self._root.size - 1 - self._root.support.bit_count())

    def number(self, value: float | Fraction) -> Fraction:
        return Fraction(value)

    def _with_chances(self, chances: Chances | None) -> Self:
        return _restored(type(self), self.tree, self.names, self._fixed, chances)  # type: ignore[return-value]

    @cached_property
    def _mean(self) -> Fraction:
        return Fraction(self._root.total, self._subtrees.whole)

    def _mean_square(self) -> Number:
        def of(tree: Tree) -> Number:
            if isinstance(tree, Leaf):
                return Fraction(tree.value**2)
            return self.mix(tree.variable, of(tree.low), of(tree.high))

        return Fraction(1) if self.is_boolean else of(self.tree)

    def influence(self, variable: int | str) -> Fraction:
        return self._subtrees.influence(self._root, self._index(variable))

    def _influential(self, tau: Fraction | float) -> list[int]:
        if isinstance(tau, Fraction) and tau > 0:
            return list(self._subtrees.influential(self._root, tau))
        return list(self.free) if tau <= 0 else super()._influential(tau)

    def distance_to(self, tree: Tree) -> Fraction:
        """Give the distance to a tree over the same variables."""
        other = self._subtrees.stored(_shallow(bound_to(tree, self.names)))
        return Fraction(self._subtrees.gap(self._root, other), self._subtrees.whole)

    def fix(self, variable: int | str, value: int) -> Self:
        return self.split(variable)[as_sign(value, "A variable can be fixed to") > 0]

    def split(self, variable: int | str) -> tuple[Self, Self]:
        variable = self._index(variable)
        low, high = self._subtrees.split(self._root, variable)
        fixed = self._fixed | 1 << variable
        return self._restriction(low, fixed), self._restriction(high, fixed)

    def _restriction(self, root: Subtree, fixed: int) -> Self:
        result = object.__new__(type(self))
        result.names, result.chances, result._subtrees = self.names, self.chances, self._subtrees
        result._root, result._fixed = root, fixed
        return result

    def tabulated(self) -> Target:
        _check_table(self.n)
        return self.table_over(self.free)

    def table_over(self, variables: Sequence[int]) -> Target:
        """Give the table over these variables, which must include all that are asked. The others count as fixed."""
        tree = self._written(self._root)
        kind: type[Target] = RealFunction if tree.is_real else BooleanFunction
        return rebuilt(kind, table_of(tree, variables), self.names, variables, self.chances)

    @cached_property
    def table(self) -> NDArray[Any]:
        return self.tabulated().table

    @property
    def values(self) -> NDArray[Any]:
        return self.tabulated().values

    def flipped(self, rows: Iterable[int]) -> Any:
        return self.tabulated().flipped(rows)

    @cached_property
    def digest(self) -> str:
        """A fingerprint: that of the table where there can be one, and otherwise of the names and the tree."""
        if self.n <= limits.VARIABLES:
            return self.tabulated().digest
        return hashlib.sha256(repr((self.names, str(self.tree), self.chances)).encode()).hexdigest()

    def __eq__(self, other: object) -> bool:
        if self.n <= limits.VARIABLES or not isinstance(other, TreeFunction):
            return super().__eq__(other)
        is_alike = (self.names, self.chances) == (other.names, other.chances)
        return self is other or (is_alike and self.under(None).distance_to(other.tree) == 0)

    def __hash__(self) -> int:
        return super().__hash__() if self.n <= limits.VARIABLES else hash((self.names, self.mean()))

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (type(self), self.tree, self.names, self._fixed, self.chances)

    def __repr__(self) -> str:
        return f"<TreeFunction of {self.n:,} variables, from a tree of {self.tree.size:,} leaves>"


def _restored(kind: type[TreeFunction], tree: Tree, names: Names, fixed: int, chances: Chances | None) -> TreeFunction:
    return kind.__new__(kind)._store(tree, names, fixed, chances)


def _shallow(tree: Tree) -> Tree:
    if tree.depth > limits.NESTING:
        raise LimitError(f"This tree is too deep. Use at most {limits.NESTING} levels.")
    return tree


def _check_table(n: int) -> None:
    if n > limits.VARIABLES:
        raise LimitError(
            f"This needs a table of all 2ⁿ values. A table has at most {limits.VARIABLES} variables, and this "
            f"function has {n:,}. prune, build_dt, greedy, osss and distance need no table."
        )


def names_of(trees: Iterable[Tree], least: int = 0) -> Names:
    """List the variables that trees imply, with at least `least` of them.

    >>> names_of([Node("b", -1, Node("x2", -1, 1))], least=4)
    ('x1', 'x2', 'b', 'x4')
    """
    numbers = numbering(name for tree in trees for name, _ in as_tree(tree).questions)
    called = {number: name for name, number in numbers.items()}
    count = limits.parse_int(max(called, default=-1) + 1, "The number of variables", 0, limits.WIDE_VARIABLES)
    return tuple(called.get(variable) or default_name(variable) for variable in range(max(count, least)))


def as_function(f: object, *beside: Tree, p: Bias = None) -> Function:
    """Read a caller's f, which is a function or a tree, on inputs that have the chances `p`.

    A tree does not say how many variables there are. So it takes in those of the trees `beside` it, and of `p`.
    """
    if isinstance(f, Leaf | Node):
        has_length = isinstance(p, Sized) and not isinstance(p, str | bytes) and getattr(p, "ndim", 1)
        f = TreeFunction(f, names=names_of([f, *beside], len(p) if has_length else 0))  # type: ignore[arg-type]
    if not isinstance(f, Function):
        raise not_a_function(f)
    return f.under(p)


def table_of(tree: Tree, variables: Iterable[int]) -> NDArray[Any]:
    """Write out the tree's answers, in the order of a truth table over these variables."""
    axes = {variable: axis for axis, variable in enumerate(variables)}
    table = np.empty((2,) * len(axes), dtype=np.float64 if tree.is_real else np.int8)
    _paint(tree, table, axes)
    return table.ravel()


def _paint(tree: Tree, region: NDArray[Any], axes: Mapping[int, int]) -> None:
    if isinstance(tree, Leaf):
        region[...] = tree.value
        return
    before = (slice(None),) * axes[tree.variable]
    _paint(tree.low, region[(*before, slice(0, 1))], axes)
    _paint(tree.high, region[(*before, slice(1, 2))], axes)
