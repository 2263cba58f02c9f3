"""The restrictions that BuildDT visits on a table, counted a level at a time in arrays.

A restriction of n variables is a code of 2n bits: which variables are fixed, and then which of those are +1.
Restrictions that leave the same table share one node, whose influences are found once.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from properdt.algorithms.fast.problem import Counts, Indices, Problem
from properdt.algorithms.fast.subfunctions import halves_of
from properdt.algorithms.fast.tables import Tables
from properdt.limits import Meter

_WORK_PER_POSITION = 6000
_WORK_PER_ARRIVAL = 12
_BYTES_PER_ARRIVAL = 40


def visited_levels(problem: Problem, meter: Meter) -> Iterator[int]:
    """Count the restrictions that fix 0, 1, 2, … variables."""
    tables = Tables.of(problem)
    codes, nodes = np.zeros(1, np.min_scalar_type((1 << 2 * problem.n) - 1)), np.zeros(1, np.int32)
    yield 1
    for level in range(problem.depth):
        tables = tables.splittable()
        meter.spend(tables.n * (_WORK_PER_POSITION + tables.data.nbytes // 8 + len(codes)))
        changes = np.array([tables.changes(position) for position in range(tables.n)], np.uint64)
        follows = problem.allowed(level, changes)
        if not (arrivals := 2 * int(follows.sum(axis=0)[nodes].sum())):
            return
        is_last, splits = level == problem.depth - 1, int(np.count_nonzero(follows))
        halves_bytes = 0 if is_last else splits * tables.data[0].nbytes
        meter.spend(arrivals * _WORK_PER_ARRIVAL + halves_bytes)
        meter.check_memory(2 * halves_bytes + arrivals * (2 * codes.itemsize + 1 if is_last else _BYTES_PER_ARRIVAL))
        longer = np.concatenate(list(_longer(codes, nodes, follows, problem.n)))
        if is_last:
            longer.sort()
            yield 1 + int(np.count_nonzero(longer[1:] != longer[:-1]))
            return
        halves = halves_of(tables, follows, splits)
        kept, places = halves.distinct(np.zeros(2 * splits, np.uint8))
        children = np.zeros((2, *follows.shape), np.int32)
        children[:, follows] = places.reshape(2, -1)
        reached = [
            children[answer, position, nodes[followed[nodes]]]
            for position, followed in enumerate(follows)
            for answer in (0, 1)
        ]
        codes, firsts = np.unique(longer, return_index=True)
        tables, nodes = halves.rows(kept), np.concatenate(reached)[firsts]
        yield len(codes)


def _longer(codes: Counts, nodes: Indices, follows: NDArray[np.bool], n: int) -> Iterator[Counts]:
    """Extend the restrictions by −1 and by +1, at each position of their tables in turn where S allows."""
    free = ~(codes >> n) & ((1 << n) - 1)
    for followed in follows:
        bit = free & -free
        free ^= bit
        chosen = followed[nodes]
        low = codes[chosen] | bit[chosen] << n
        yield low
        yield low | bit[chosen]
