"""A search's input, in whole numbers, so that Boolean and smoothed functions share all the arithmetic."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from properdt.boolean.function import BooleanFunction, Function
from properdt.boolean.numbers import TOLERANCE
from properdt.boolean.tree_function import TreeFunction

# Unsigned integers, of the narrowest type that holds them.
Counts = NDArray[Any]
Indices = NDArray[Any]

# A tree that asks no more variables than this is searched faster as a table.
_FEW_VARIABLES = 16


def searchable_table(f: Function, keeps_idle: bool = False) -> Function | None:
    """Give f as a table that the vectorised searches can take, if it is one or is better off as one."""
    if f.chances:
        return None
    if not isinstance(f, TreeFunction):
        return f
    variables = f.free if keeps_idle else f.relevant()
    return f.table_over(variables) if f.is_boolean and len(variables) <= _FEW_VARIABLES else None


@dataclass(frozen=True, eq=False)
class Problem:
    """f over the `variables` that it depends on, with −1 as 0 and +1 as `unit`, and the search's limits.

    A Boolean f has unit 1. A smoothed f is rounded to the finest unit at which its sum fits 64 bits.
    """

    table: Counts
    variables: tuple[int, ...]
    unit: int
    size: int
    depth: int
    tau: Fraction
    top_k: int | None

    @classmethod
    def of(
        cls, f: Function, size: int, depth: int, tau: Fraction, top_k: int | None = None, *, keeps_idle: bool = False
    ) -> Problem:
        """The problem for f. Asking a variable with no influence only adds leaves, so by default it is left out."""
        variables = f.free if keeps_idle else tuple(f.relevant())
        rows = tuple(slice(None) if variable in variables else 0 for variable in f.free)
        values = np.ravel(f.table.reshape((2,) * len(f.free))[rows])
        if isinstance(f, BooleanFunction):
            unit, table = 1, (values > 0).view(np.uint8)
        else:
            unit = 1 << (63 - len(variables))
            table = np.rint((values.clip(-1, 1) + 1) * (unit / 2)).astype(np.uint64)
        top_k = top_k if top_k is not None and top_k < len(variables) else None
        return cls(table, variables, unit, size, min(depth, size - 1, len(variables)), tau, top_k)

    @property
    def n(self) -> int:
        return len(self.variables)

    @property
    def filters(self) -> bool:
        """Whether the set S may leave out a variable that has some influence."""
        return bool(self.tau or self.top_k)

    def total(self, level: int) -> int:
        """The sum of a table that is +1 everywhere. An error divided by this is a distance."""
        return self.unit << (self.n - level)

    def dtype(self, level: int) -> np.dtype[Any]:
        """The narrowest type for a level's sums and errors."""
        return np.min_scalar_type(self.total(level))

    def slack(self, level: int) -> int:
        """Errors that differ by no more than this are equal."""
        return 0 if self.unit == 1 else int(TOLERANCE * self.total(level))

    def allowed(self, level: int, changes: Counts) -> NDArray[np.bool]:
        """Which variables are in S, given each one's sum of |high − low|, indexed by [..., variable, node]."""
        slack = self.slack(level)
        allowed: NDArray[np.bool] = changes >= math.ceil(self.tau * self.total(level)) - slack
        if self.top_k is None or changes.shape[-2] <= self.top_k:
            return allowed
        last = np.sort(changes, axis=-2)[..., -self.top_k, None, :]
        ahead = changes > last + slack
        tied = allowed & ~ahead & (changes + slack >= last)
        room = self.top_k - ahead.sum(axis=-2, keepdims=True, dtype=np.int8)
        allowed &= ahead | (tied & (tied.cumsum(axis=-2, dtype=np.int8) <= room))
        return allowed

    def leaf_errors(self, level: int, sums: Counts) -> Counts:
        """The error of the better constant on each table with these sums."""
        errors: Counts = np.minimum(sums, self.total(level) - sums)
        return errors

    def leaf_values(self, level: int, sums: Counts) -> list[int]:
        """The better constant, which is +1 at a tie."""
        half = (self.total(level) - self.slack(level) + 1) // 2
        return [1 if value >= half else -1 for value in sums.tolist()]
