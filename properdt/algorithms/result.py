"""What a learner returns: a tree and its distance for every size up to the one asked for."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, overload

from properdt.boolean.display import Displayed
from properdt.boolean.function import Function
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Tree
from properdt.lazy import cached_property

# A count of restrictions, or the way to find it when it is asked for. None means one at each node of the tree.
Visits = int | Callable[[], int] | None


class Arguments(NamedTuple):
    """What the paper's BuildDT was called with, from which its steps can be found again."""

    f: Function
    size: int
    depth: int
    tau: Fraction


@dataclass(frozen=True, eq=False, repr=False)
class BuildResult(Displayed):
    """`trees[s - 1]` has at most s leaves, and `distances[s - 1]` is its distance to f."""

    trees: Sequence[Tree]
    distances: list[Number]
    _visits: Visits = None
    arguments: Arguments | None = None

    @classmethod
    def of(
        cls, tree_at: Callable[[int], Tree], distances: list[Number], size: int, visits: Visits = None
    ) -> BuildResult:
        """The result up to `size` of a learner that gains nothing after the last of `distances`."""
        padded = distances + distances[-1:] * (size - len(distances))
        return cls(_LazyTrees(tree_at, len(distances) - 1, size), padded, visits)

    @cached_property
    def tree(self) -> Tree:
        """The tree for the size that was asked for."""
        return self.trees[-1]

    @property
    def distance(self) -> Number:
        """The distance from `tree` to f."""
        return self.distances[-1]

    @cached_property
    def restrictions(self) -> int:
        """The distinct restrictions of f that the algorithm visits, as it is published, to find `tree`."""
        if self._visits is None:
            return 2 * self.tree.size - 1
        return self._visits() if callable(self._visits) else self._visits

    def __repr__(self) -> str:
        return f"<BuildResult of size {self.tree.size} at distance {self.distance}>"


class _LazyTrees(Sequence[Tree]):
    def __init__(self, tree_at: Callable[[int], Tree], last: int, count: int) -> None:
        self._tree_at, self._last, self._indices = tree_at, last, range(count)

    def __len__(self) -> int:
        return len(self._indices)

    @overload
    def __getitem__(self, index: int) -> Tree: ...

    @overload
    def __getitem__(self, index: slice) -> list[Tree]: ...

    def __getitem__(self, index: int | slice) -> Tree | list[Tree]:
        if isinstance(index, slice):
            return [self[each] for each in self._indices[index]]
        return self._tree_at(min(self._indices[index], self._last))
