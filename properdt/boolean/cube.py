"""Operations on whole truth tables, which list x1 slowest and −1 first."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Signs = NDArray[np.int8]
Floats = NDArray[np.float64]


def coordinate(n: int, variable: int) -> Signs:
    """The ±1 value of one variable at each row of the table."""
    block = np.repeat(np.array([-1, 1], dtype=np.int8), 1 << (n - 1 - variable))
    return np.tile(block, 1 << variable)


def inputs(n: int) -> Signs:
    """All 2ⁿ inputs, one to a row."""
    rows = np.empty((1 << n, n), dtype=np.int8)
    for variable in range(n):
        rows[:, variable] = coordinate(n, variable)
    return rows


def point(n: int, row: int) -> tuple[int, ...]:
    """The input at one row of the table."""
    return tuple(1 if row >> (n - 1 - variable) & 1 else -1 for variable in range(n))


def halves(table: NDArray[Any], position: int) -> tuple[NDArray[Any], NDArray[Any]]:
    """Views of the rows where the variable at `position` is −1, and where it is +1."""
    pairs = table.reshape(1 << position, 2, -1)
    return pairs[:, 0], pairs[:, 1]


def smoothed(table: NDArray[Any], delta: float) -> Floats:
    """The table's mean when each bit is flipped with probability δ/2, one variable at a time."""
    result = table.astype(np.float64)
    for position in range(table.size.bit_length() - 1):
        low, high = halves(result, position)
        shift = (high - low) * (delta / 2)
        low += shift
        high -= shift
    return result


def fourier(table: NDArray[Any]) -> Floats:
    """E[f·χ_S] for each S, at the row whose +1 variables are S."""
    result = table.astype(np.float64)
    for position in range(table.size.bit_length() - 1):
        low, high = halves(result, position)
        low[...], high[...] = (high + low) / 2, (high - low) / 2
    return result
