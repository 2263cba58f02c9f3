"""The experiment that defines influence: take a random input, draw one variable afresh, and see if f changes."""

import hashlib
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from properdt.boolean.function import BooleanFunction
from properdt.figures import words
from properdt.lazy import cached_property

MOST_TRIALS = 10_000


@dataclass(frozen=True)
class Trials:
    """A seeded run of the experiment. Every variable meets the same inputs and the same fresh bits."""

    f: BooleanFunction
    variable: int
    seed: int = 0

    @property
    def name(self) -> str:
        return words.short(self.f.names[self.variable])

    @cached_property
    def rows(self) -> NDArray[np.int64]:
        """For each trial, the input's row of the table, and its row after the fresh draw."""
        stream = hashlib.shake_128(f"fresh bit:{self.seed}".encode()).digest(4 * MOST_TRIALS)
        draws = np.frombuffer(stream, dtype="<u4").astype(np.int64)
        before, bit = draws >> (32 - self.f.n), 1 << (self.f.n - 1 - self.variable)
        return np.stack([before, before & ~bit | (draws & 1) * bit], axis=1)

    @cached_property
    def _changes(self) -> NDArray[np.int64]:
        outputs = self.f.values[self.rows]
        return np.cumsum(outputs[:, 0] != outputs[:, 1])

    def changes(self, count: int) -> int:
        """Count how many of the first `count` trials changed f."""
        return int(self._changes[count - 1]) if count else 0

    def share(self, count: int) -> Fraction:
        """Estimate the influence from the first `count` trials."""
        return Fraction(self.changes(count), count)
