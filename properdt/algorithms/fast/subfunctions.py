"""The search over the distinct subfunctions. It wins where f is simple or S leaves out most variables.

Two restrictions are one node when they have the same table and the same depth left, whichever variables
those tables are over. Positions keep the variables' order, so ties fall the same way for both.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

import numpy as np
from numpy.typing import NDArray

from properdt.algorithms.fast.bounds import can_narrow, narrowed, renumber
from properdt.algorithms.fast.curves import BARRED, Level, chunks
from properdt.algorithms.fast.layers import Layer, bytes_of, curves_of
from properdt.algorithms.fast.problem import Counts, Problem
from properdt.algorithms.fast.tables import Tables
from properdt.limits import Meter

_WORK_PER_POSITION = 9000
_WORK_PER_CHILD = 40
# The most that is held for a node's variable while it is bounded, and for a child while its equals are looked for.
_BYTES_PER_POSITION = 44
_BYTES_PER_CHILD = 36
# A level with no more splits than this is quicker to explore than to bound.
_FEW_SPLITS = 5000


def explore(problem: Problem, meter: Meter, known: Callable[[], Counts] | None = None) -> list[Layer]:
    """Every subfunction that the search can reach, from the root down.

    If `known` gives the curve of some allowed trees, wide levels lose the splits that cannot match those trees.
    """
    tables, depths = Tables.of(problem), np.array([problem.depth], np.uint8)
    layers: list[Layer] = []
    while True:
        level, tables = len(layers), tables.splittable()
        meter.spend(_WORK_PER_POSITION * (tables.n + 1) + tables.n * (tables.data.nbytes // 8 + 12 * len(depths)))
        held = bytes_of(layers) + tables.data.nbytes
        meter.check_memory(held + tables.data.nbytes // 8 + len(depths) * (_BYTES_PER_CHILD + 9 * tables.n))
        sums = tables.sums().astype(problem.dtype(level))
        is_open = (depths > 0) & (problem.leaf_errors(level, sums) > 0)
        layers.append(Layer(sums, np.full((2, len(sums), tables.n), BARRED, np.int32)))
        follows, skips = _moves(tables, is_open, partial(problem.allowed, level))
        if known and np.count_nonzero(follows) > _FEW_SPLITS and can_narrow(problem, level + 1):
            meter.check_memory(held + _BYTES_PER_POSITION * follows.size)
            ahead = _ahead(tables, sums, follows, skips, meter)
            depth = min(int((depths - ~skips)[is_open].max()), tables.n - 1)
            layers, kept = narrowed(problem, [*layers[:-1], *ahead], depth, known(), meter, tables.data.nbytes)
            tables, depths, skips = tables.rows(kept), depths[kept], skips[kept]
            follows = layers[-1].children[0].T != BARRED
        splits = int(np.count_nonzero(follows))
        if not splits:
            return layers
        meter.spend(splits * (tables.data[0].nbytes + 2 * _WORK_PER_CHILD))
        held = bytes_of(layers) + tables.data.nbytes + splits * (tables.data[0].nbytes + 2 * _BYTES_PER_CHILD)
        meter.check_memory(held)
        positions, nodes = np.nonzero(follows)
        halves = halves_of(tables, follows, splits)
        depths = np.tile(np.minimum(depths - ~skips, tables.n - 1)[nodes], 2)
        kept, places = halves.distinct(depths)
        low, high = places.reshape(2, -1)
        layers[-1].children[:, nodes, positions] = low, np.where(skips[nodes], low, high)
        meter.check_memory(held + len(kept) * halves.data[0].nbytes)
        tables, depths = halves.rows(kept), depths[kept]
        del halves, positions, nodes, kept, places, low, high


def _moves(
    tables: Tables, is_open: NDArray[np.bool], allowed: Callable[[Counts], NDArray[np.bool]]
) -> tuple[NDArray[np.bool], NDArray[np.bool]]:
    """Which [position, node] to follow, and which nodes only skip their first variable of no influence."""
    follows = np.zeros((tables.n, len(is_open)), np.bool)
    skips = np.zeros(len(is_open), np.bool)
    open_nodes = np.flatnonzero(is_open)
    for part in chunks(len(open_nodes), tables.data[0].nbytes + 8):
        nodes = open_nodes[part]
        some = tables.rows(nodes)
        changes = np.array([some.changes(position) for position in range(tables.n)], np.uint64)
        changes = changes.reshape(tables.n, len(nodes))
        idle = changes == 0
        skips[nodes] = idle.any(axis=0)
        follows[:, nodes] = np.where(skips[nodes], idle & (idle.cumsum(axis=0) == 1), allowed(changes))
    return follows, skips


def _ahead(
    tables: Tables, sums: Counts, follows: NDArray[np.bool], skips: NDArray[np.bool], meter: Meter
) -> tuple[Layer, Layer]:
    """This layer and the next, whose tables are not made yet: its nodes are told apart only by side and sum."""
    count = (1 << tables.n - 1) + 1
    meter.spend(10 * count + tables.n * (tables.data.nbytes // 16 + 16 * len(sums)))
    high = tables.high_sums()
    low = sums.astype(np.int32)[:, None] - high
    children = np.where(follows.T, np.stack([low, high + count * ~skips[:, None]], dtype=np.int32), BARRED)
    below = (renumber(children, 2 * count) % count).astype(np.min_scalar_type(count - 1))
    return Layer(sums, children), Layer(below, np.empty((2, len(below), 0), np.int32))


def halves_of(tables: Tables, follows: NDArray[np.bool], count: int) -> Tables:
    """The low halves and then the high halves, each in the order of np.nonzero(follows)."""
    data = np.empty((2, count, tables.data.shape[1] // 2), tables.data.dtype)
    done = 0
    for position, followed in enumerate(follows):
        nodes = np.flatnonzero(followed)
        for part in chunks(len(nodes), tables.data[0].nbytes):
            some = tables.rows(nodes[part])
            for answer in (0, 1):
                data[answer, done : done + len(some.data)] = some.half(position, answer)
            done += len(some.data)
    return Tables(data.reshape(2 * count, -1), tables.n - 1, tables.is_packed)


def _quick_curve(problem: Problem, meter: Meter) -> Counts:
    """The root's curve in a narrower search: over the top two variables, else the top one, else none."""
    if problem.top_k == 1:
        return problem.leaf_errors(0, problem.table.sum(keepdims=True))[None]
    return solve(replace(problem, top_k=1 if problem.top_k == 2 else 2), meter)[0].errors


def solve(problem: Problem, meter: Meter) -> list[Level]:
    """The levels, from the root down."""
    layers = explore(problem, meter, cache(partial(_quick_curve, problem, meter)) if problem.unit == 1 else None)
    curves = curves_of(problem, layers, meter)
    return [
        Level(sums, errors, partial(children.take, axis=1))
        for (sums, children), errors in zip(layers, curves, strict=True)
    ]
