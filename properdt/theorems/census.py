"""Every function of a few variables, in classes up to permuting and negating inputs and negating the output."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import permutations, product

import numpy as np
from numpy.typing import NDArray

from properdt.boolean import cube
from properdt.boolean.function import BooleanFunction
from properdt.boolean.tree import Leaf, Node, Tree
from properdt.limits import Budget, Meter, Progress, parse_int
from properdt.theorems.quantities import Specimen
from properdt.theorems.shuffling import evened_out, swappable_groups

VARIABLES = 4
_WORK_PER_FUNCTION = 1_500

# Truth tables as numbers, with row k in bit k.
_Tables = NDArray[np.int64]
# All that the quantities see of a tree: its depth, and for each variable the number of inputs on which it is asked.
_Profile = tuple[int, tuple[int, ...]]


@dataclass(frozen=True)
class FunctionClass:
    """`members` counts its functions, which share all their quantities but not their monotonicity.

    `specimens` are one member, monotone if any is, with its smallest trees: one tree for each combination of
    quantities that occurs, by rising average depth. `least_depth` is over all trees, of any size.
    """

    specimens: tuple[Specimen, ...]
    members: int
    monotone_members: int
    least_depth: int

    @property
    def first(self) -> Specimen:
        return self.specimens[0]


def census(n: int = VARIABLES, *, budget: Budget = None, progress: Progress | None = None) -> list[FunctionClass]:
    """The classes of all functions of n ≤ 4 variables, by rising size. A function need not use every variable.

    >>> [(str(each.first.tree), each.members) for each in census(2)]
    [('-1', 2), ('x1(-1, 1)', 4), ('x1(-1, x2(-1, 1))', 8), ('x1(x2(-1, 1), x2(1, -1))', 2)]
    """
    n = parse_int(n, "The number of variables in a census", 1, VARIABLES)
    Meter.of(budget, progress).spend(_WORK_PER_FUNCTION << (1 << n), "Use fewer variables.")
    return list(_classes(n))


@cache
def _classes(n: int) -> list[FunctionClass]:
    trees = _Trees(n)
    classes = [_class_of(orbit, trees) for orbit in _orbits(n)]
    return sorted(classes, key=lambda each: each.first.tree.size)


def _orbits(n: int) -> Iterator[_Tables]:
    rows = np.arange(1 << n)
    shuffles = [rows.reshape((2,) * n).transpose(order).ravel() for order in permutations(range(n))]
    symmetries = np.array([shuffle ^ negated for shuffle in shuffles for negated in rows])
    is_new = np.ones(1 << (1 << n), bool)
    while is_new.any():
        images = (is_new.argmax() >> symmetries & 1) @ (1 << rows)
        orbit = np.union1d(images, len(is_new) - 1 - images)
        is_new[orbit] = False
        yield orbit


class _Trees:
    """Exhaustive search over the trees for tables of n variables. Unlike `smallest_tree`, it keeps the ties."""

    def __init__(self, n: int) -> None:
        self.n = n
        self._low_rows = [sum(1 << int(row) for row in np.flatnonzero(cube.coordinate(n, i) < 0)) for i in range(n)]
        self.smallest, self.least_depth = cache(self._smallest), cache(self._least_depth)

    def _splits(self, table: int) -> Iterator[tuple[int, int, int]]:
        """Each variable that matters, with the tables that fixing it to −1 and to +1 leaves."""
        for variable, rows in enumerate(self._low_rows):
            shift = 1 << (self.n - 1 - variable)
            low, high = table & rows, table >> shift & rows
            if low != high:
                yield variable, low | low << shift, high | high << shift

    def is_monotone(self, table: int) -> bool:
        return not any(low & ~high for _, low, high in self._splits(table))

    def _least_depth(self, table: int) -> int:
        return min((1 + max(map(self.least_depth, halves)) for _, *halves in self._splits(table)), default=0)

    def _smallest(self, table: int) -> dict[_Profile, Tree]:
        found: list[tuple[_Profile, Tree]] = [
            (self._joined(variable, left, right), Node(variable, low_tree, high_tree))
            for variable, low, high in self._splits(table)
            for (left, low_tree), (right, high_tree) in product(self.smallest(low).items(), self.smallest(high).items())
        ] or [((0, (0,) * self.n), Leaf(1 if table else -1))]
        size = min(tree.size for _, tree in found)
        return {profile: tree for profile, tree in reversed(found) if tree.size == size}

    def _joined(self, variable: int, left: _Profile, right: _Profile) -> _Profile:
        asked = [(low + high) // 2 for low, high in zip(left[1], right[1], strict=True)]
        asked[variable] = 1 << self.n
        return 1 + max(left[0], right[0]), tuple(asked)


def _class_of(orbit: _Tables, trees: _Trees) -> FunctionClass:
    monotone = list(filter(trees.is_monotone, orbit.tolist()))
    table = min(monotone or orbit.tolist(), key=lambda table: _as_written(table, trees.n))
    f = BooleanFunction(table >> np.arange(1 << trees.n) & 1)
    changes = [int(influence * (1 << trees.n)) for influence in f.influences()]
    distinct: dict[tuple[int, int, int, Fraction], Tree] = {}
    alike = swappable_groups(f, may_negate=True)
    for (depth, asked), tree in sorted(trees.smallest(table).items(), key=lambda item: str(item[1])):
        distinct.setdefault((sum(asked), depth, int(np.dot(asked, changes)), max(evened_out(asked, alike))), tree)
    specimens = tuple(Specimen.of(f, distinct[key]) for key in sorted(distinct))
    return FunctionClass(specimens, len(orbit), len(monotone), trees.least_depth(table))


def _as_written(table: int, n: int) -> tuple[int, str]:
    """Puts first the members that read most simply: few changes down the table, and the +1s late."""
    bits = f"{table:0{1 << n}b}"[::-1]
    return sum(map(str.__ne__, bits, bits[1:])), bits
