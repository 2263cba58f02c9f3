"""Seeded random boards."""

from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from properdt.boolean.chance import Dice
from properdt.boolean.hexagons import Boards
from properdt.theorems.percolation.walk import Indices

Heights = NDArray[np.uint32]
_BITS = 31


def random_heights(k: int, count: int, seed: int, batch: int = 0) -> tuple[Heights, Indices]:
    """Draw a random height for each cell of `count` boards, and a random starting row for each board."""
    stream = np.random.PCG64(Dice(f"percolation {k} {batch}", seed).below(1 << 64))
    cells = count * k * k
    heights = stream.random_raw((cells + 1) // 2).astype("<u8").view("<u4")[:cells] >> (32 - _BITS)
    return heights.reshape(count, k, k), (stream.random_raw(count) % np.uint64(k)).astype(np.intp)


def filled(heights: Heights, p: Fraction) -> Boards:
    """Make each cell +1 with chance p. A larger p only adds +1 cells."""
    return heights < np.uint32(round(p * (1 << _BITS)))
