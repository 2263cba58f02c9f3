"""Error-by-size curves, many at a time. Row r of an array of curves allows r + 1 leaves."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from properdt.algorithms.fast.problem import Counts, Indices

# In place of a child, where a node may not ask that variable.
BARRED = -1

_CHUNK_BYTES = 1 << 19


class Level(NamedTuple):
    """Each node's sum and curve. A curve is flat after its last row.

    `children(nodes)` gives nodes of the next level, indexed by [answer, node, position of the variable].
    If a variable's two children are one node, the variable is skipped, which costs no leaf and no depth.
    """

    sums: Counts
    errors: Counts
    children: Callable[[Indices], Indices]


def chunks(count: int, bytes_each: int) -> Iterator[slice]:
    """Slices of range(count) whose temporary arrays stay in the processor's cache."""
    step = max(1, _CHUNK_BYTES // max(bytes_each, 1))
    return (slice(start, start + step) for start in range(0, count, step))


def joined(low: Counts, high: Counts, width: int) -> Counts:
    """For 2 to `width` leaves, the least error over all ways to share them between `low` and `high`."""
    best = np.empty((width - 1, *low.shape[1:]), low.dtype)
    rows = min(len(low), width - 1)
    np.add(low[0], high[:rows], out=best[:rows])
    np.add(low[1 : width - rows], high[-1], out=best[rows:])
    for left in range(1, rows):
        reached = best[left : left + rows - 1]
        np.minimum(reached, low[left] + high[: len(reached)], out=reached)
    return best


def pairs_joined(rows: int, width: int) -> int:
    """How many sums `joined` makes of two curves with this many rows."""
    rows = min(rows, width - 1)
    beyond = 2 * rows - width
    return rows * rows - beyond * (beyond + 1) // 2


def trimmed(errors: Counts) -> Counts:
    """The curves without the last rows, in which none of them falls any more."""
    width = len(errors)
    while width > 1 and np.array_equal(errors[width - 2], errors[-1]):
        width -= 1
    return errors[:width]
