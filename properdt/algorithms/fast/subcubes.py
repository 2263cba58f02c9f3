"""The search over every restriction of at most d variables. Its work is known before it starts.

It never makes a subfunction's table: one transform of f gives the sum over any subcube. A level is laid
out as [answers, subset of the variables], where bit j of the answers belongs to the subset's j-th variable.
"""

from functools import lru_cache, partial
from math import comb
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from properdt.algorithms.fast.curves import BARRED, Level, chunks, joined, pairs_joined, trimmed
from properdt.algorithms.fast.problem import Counts, Indices, Problem
from properdt.boolean import cube
from properdt.limits import Meter

_WORK_PER_LEVEL = 20_000
# Shorter curves are not worth checking for a flat end.
_SHORT = 16


class _Links(NamedTuple):
    """How a subset grows by one variable, which takes some place among the larger subset's variables."""

    edges: Indices  # [free variable, subset]: the flat index of [place, larger subset]
    answers: Indices  # [new answer, old answers, place]: the answers to the larger subset


def work(problem: Problem) -> int:
    """What `solve` charges. It covers the time, and is no less than the bytes that are held at once."""
    return _transform_work(problem) + sum(_level_work(problem, level) for level in range(problem.depth + 1))


def memory(problem: Problem) -> int:
    """The most bytes that `solve` holds at once."""
    levels = range(problem.depth + 1)
    barred = sum((comb(problem.n, level) << level) * (problem.n - level) for level in levels[:-1])
    return _transform_work(problem) + sum(_level_bytes(problem, level) for level in levels) + problem.filters * barred


def _level_bytes(problem: Problem, level: int) -> int:
    subsets, itemsize = comb(problem.n, level), problem.dtype(level).itemsize
    return 40 * problem.n * subsets + (subsets << level) * (2 + itemsize * (_width(problem, level) + 1))


def _transform_work(problem: Problem) -> int:
    tables = 1 + problem.n if problem.filters else 1
    return tables * 500 * problem.n + (tables + 2) * problem.table.size * problem.dtype(0).itemsize


def _level_work(problem: Problem, level: int) -> int:
    n, itemsize = problem.n, problem.dtype(level).itemsize
    subsets, width = comb(n, level), _width(problem, level)
    nodes = subsets << level
    held = _WORK_PER_LEVEL + _level_bytes(problem, level)
    if level == problem.depth:
        return held
    edges, pairs = nodes * (n - level), pairs_joined(_width(problem, level + 1), width)
    filtering = edges * (2 + itemsize // 2) if problem.filters else 0
    filtering += 2 * edges if problem.top_k else 0
    return held + filtering + 2 * pairs + edges * (width * (12 + itemsize) + pairs * itemsize) // 64


def _width(problem: Problem, level: int) -> int:
    return min(problem.size - level, 1 << (problem.depth - level))


def solve(problem: Problem, meter: Meter) -> list[Level]:
    """The levels, from the root down."""
    meter.spend(_transform_work(problem))
    upper_sums = _upper_sums(problem.table.astype(problem.dtype(0)))
    upper_changes = _upper_changes(problem) if problem.filters and problem.depth else None
    levels: list[Level] = []
    for level in range(problem.depth, -1, -1):
        meter.spend(_level_work(problem, level))
        sums = _merged_sums(problem, level, levels[-1].sums) if levels else _subcube_sums(problem, level, upper_sums)
        errors, barred = problem.leaf_errors(level, sums)[None], None
        if levels:
            barred = None if upper_changes is None else _barred(problem, level, upper_changes)
            errors = _curves(problem, level, errors[0], levels[-1].errors, barred)
        children = partial(_children, problem.n, level, barred)
        levels.append(Level(sums.ravel(), errors.reshape(len(errors), -1), children))
    return levels[::-1]


def _curves(problem: Problem, level: int, leaves: Counts, below: Counts, barred: NDArray[np.bool] | None) -> Counts:
    edges, answers = _links(problem.n, level)
    below = below.astype(leaves.dtype, copy=False).reshape(len(below), 2 << level, -1)
    width = min(_width(problem, level), 2 * len(below))
    errors = np.empty((width, *leaves.shape), leaves.dtype)
    errors[0] = leaves
    for part in chunks(1 << level, width * edges.size * leaves.itemsize):
        low, high = below.take(answers[0, part], axis=1), below.take(answers[1, part], axis=1)
        options = joined(low, high, width).reshape(width - 1, -1, edges.size).take(edges, axis=2)
        if barred is not None:
            np.maximum(options, barred[part] * leaves[part, None], out=options)
        options.min(axis=2, out=errors[1:, part])
    return trimmed(errors) if width > _SHORT else errors


def _children(n: int, level: int, barred: NDArray[np.bool] | None, nodes: Indices) -> Indices:
    links = _links(n, level)
    answers, subsets = np.divmod(nodes, comb(n, level))
    places, larger = np.divmod(links.edges.T[subsets], comb(n, level + 1))
    children: Indices = links.answers[:, answers[:, None], places] * comb(n, level + 1) + larger
    if barred is not None:
        children[:, barred[answers, :, subsets]] = BARRED
    return children


def _upper_sums(table: Counts) -> Counts:
    """At each row, the sum over the rows that are +1 wherever it is. This overwrites `table`."""
    n = table.size.bit_length() - 1
    for count in (n // 2, n - n // 2):  # turning the table keeps NumPy's inner loops long
        for position in range(count):
            low, high = cube.halves(table, position)
            low += high
        table = table.reshape(1 << count, -1).T.ravel()
    return table


def _upper_changes(problem: Problem) -> Counts:
    """For each variable, the upper sums of |high − low|, with each pair of rows counted once."""
    changes = np.zeros((problem.n, problem.table.size), problem.dtype(0))
    for position, row in enumerate(changes):
        low, high = cube.halves(problem.table, position)
        cube.halves(row, position)[0][...] = np.maximum(low, high) - np.minimum(low, high)
        row[...] = _upper_sums(row)
    return changes


def _subcube_sums(problem: Problem, level: int, upper: Counts) -> Counts:
    sums = np.empty((1 << level, comb(problem.n, level)), problem.dtype(level))
    for part in chunks(sums.shape[1], 1 << level):
        sums[:, part] = _exclude(upper.take(_corners(problem.n, level, part)).astype(sums.dtype, copy=False))
    return sums


def _merged_sums(problem: Problem, level: int, below: Counts) -> Counts:
    """Each node's sum, from its two children on the first free variable."""
    edges, answers = _links(problem.n, level)
    below = below.astype(problem.dtype(level), copy=False).reshape(2 << level, -1)
    sums = np.empty((1 << level, edges.shape[1]), below.dtype)
    for part in chunks(1 << level, edges.size * below.itemsize):
        low, high = below.take(answers[:, part], axis=0)
        sums[part] = (low + high).reshape(-1, edges.size).take(edges[0], axis=1)
    return sums


def _barred(problem: Problem, level: int, upper_changes: Counts) -> NDArray[np.bool]:
    """Whether the variable is outside S, indexed by [answers, free variable, subset]."""
    starts = _subsets(problem.n, level)[1] << problem.n
    barred = np.empty((1 << level, *starts.shape), np.bool)
    for part in chunks(starts.shape[1], len(starts) << level):
        upper = upper_changes.take(_corners(problem.n, level, part)[:, None] + starts[:, part])
        barred[..., part] = ~problem.allowed(level, _exclude(upper.astype(problem.dtype(level))))
    return barred


def _exclude(upper: Counts) -> Counts:
    """Inclusion–exclusion over the answers, in place. Overflow on the way cancels out."""
    for position in range(len(upper).bit_length() - 1):
        low, high = cube.halves(upper, position)
        low -= high
    return upper


def _corners(n: int, level: int, part: slice) -> Indices:
    """The first row of each subcube, for some of the subsets."""
    bits = (1 << n >> 1) >> _subsets(n, level)[0][:, part]
    corners = np.zeros((1 << level, bits.shape[1]), np.intp)
    for place, bit in enumerate(bits):
        np.add(corners[: 1 << place], bit, out=corners[1 << place : 2 << place])
    return corners


@lru_cache(maxsize=32)
def _subsets(n: int, level: int) -> tuple[Indices, Indices]:
    """The variables inside each subset and those outside it, a column each, in the order of their masks."""
    masks = np.flatnonzero(np.bitwise_count(np.arange(1 << n, dtype=np.uint32)) == level)
    order = np.argsort(~masks >> np.arange(n)[:, None] & 1, axis=0, kind="stable")
    return order[:level], order[level:]


@lru_cache(maxsize=32)
def _links(n: int, level: int) -> _Links:
    inside, outside = _subsets(n, level)
    larger = (1 << _subsets(n, level + 1)[0]).sum(axis=0)
    child = np.searchsorted(larger, (1 << inside).sum(axis=0) | 1 << outside)
    old, bit = np.arange(1 << level)[:, None], 1 << np.arange(level + 1)
    widened = 2 * old - old % bit
    place = outside - np.arange(n - level)[:, None]
    return _Links(place * len(larger) + child, np.stack([widened, widened + bit]))
