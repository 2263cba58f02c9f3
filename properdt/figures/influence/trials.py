"""The experiment that defines influence: take a random input, draw one variable afresh, and see if f changes."""

import hashlib
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from properdt.boolean.function import BooleanFunction
from properdt.boolean.tree import Node
from properdt.boolean.tree_function import TreeFunction
from properdt.figures import words
from properdt.lazy import cached_property

MOST_TRIALS = 10_000


@dataclass(frozen=True)
class Trials:
    """A seeded run of the experiment. Every variable meets the same inputs and the same fresh bits."""

    f: BooleanFunction | TreeFunction
    variable: int
    seed: int = 0

    @property
    def name(self) -> str:
        return words.short(self.f.names[self.variable])

    @cached_property
    def rows(self) -> NDArray[Any]:
        """For each trial, the input's row of the table, and its row after the fresh draw."""
        size = max(4, self.f.n // 8 + 1)  # The bytes of a draw: a bit for each variable, and the fresh one.
        stream = hashlib.shake_128(f"fresh bit:{self.seed}".encode()).digest(size * MOST_TRIALS)
        if size == 4:
            draws: NDArray[Any] = np.frombuffer(stream, dtype="<u4").astype(np.int64)
        else:
            numbers = [int.from_bytes(stream[at : at + size], "little") for at in range(0, len(stream), size)]
            draws = np.array(numbers, dtype=object)
        before, bit = draws >> (8 * size - self.f.n), 1 << (self.f.n - 1 - self.variable)
        return np.stack([before, before & ~bit | (draws & 1) * bit], axis=1)

    def value(self, row: int) -> int:
        """Give f's value on the input of one row."""
        if not isinstance(self.f, TreeFunction):
            return int(self.f.values[row])
        tree, last = self.f.tree, self.f.n - 1
        while isinstance(tree, Node):
            tree = tree.high if row >> (last - tree.variable) & 1 else tree.low
        return int(tree.value)

    @cached_property
    def _changes(self) -> NDArray[np.int64]:
        outputs = np.vectorize(self.value)(self.rows) if isinstance(self.f, TreeFunction) else self.f.values[self.rows]
        return np.cumsum(outputs[:, 0] != outputs[:, 1])

    def changes(self, count: int) -> int:
        """Count how many of the first `count` trials changed f."""
        return int(self._changes[count - 1]) if count else 0

    def share(self, count: int) -> Fraction:
        """Estimate the influence from the first `count` trials."""
        return Fraction(self.changes(count), count)
