"""The search over the distinct subfunctions. It wins where f is simple or S leaves out most variables.

Two restrictions are one node when they have the same table and the same depth left, whichever variables
those tables are over. Positions keep the variables' order, so ties fall the same way for both.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from properdt.algorithms.fast.curves import BARRED, Level, chunks, joined, pairs_joined, trimmed
from properdt.algorithms.fast.problem import Counts, Indices, Problem
from properdt.algorithms.fast.tables import Tables
from properdt.limits import Meter

_WORK_PER_POSITION = 9000
_WORK_PER_CHILD = 40


class Layer(NamedTuple):
    """A level's nodes before they have curves. `children` is indexed as a `Level`'s are."""

    sums: Counts
    children: Indices


def explore(problem: Problem, meter: Meter) -> list[Layer]:
    """Every subfunction that the search can reach, from the root down."""
    tables, depths = Tables.of(problem), np.array([problem.depth], np.uint8)
    layers: list[Layer] = []
    while True:
        level, tables = len(layers), tables.splittable()
        meter.spend(_WORK_PER_POSITION * (tables.n + 1) + tables.n * (tables.data.nbytes // 8 + 12 * len(depths)))
        sums = tables.sums().astype(problem.dtype(level))
        is_open = (depths > 0) & (problem.leaf_errors(level, sums) > 0)
        follows, skips = _moves(tables, is_open, partial(problem.allowed, level))
        layers.append(Layer(sums, np.full((2, len(sums), tables.n), BARRED, np.int32)))
        positions, nodes = np.nonzero(follows)
        if not len(nodes):
            return layers
        meter.spend(len(nodes) * (tables.data[0].nbytes + 2 * _WORK_PER_CHILD))
        halves = _halves(tables, follows, len(nodes))
        depths = np.tile(np.minimum(depths - ~skips, tables.n - 1)[nodes], 2)
        kept, places = halves.distinct(depths)
        low, high = places.reshape(2, -1)
        layers[-1].children[:, nodes, positions] = low, np.where(skips[nodes], low, high)
        tables, depths = halves.rows(kept), depths[kept]
        del halves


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


def _halves(tables: Tables, follows: NDArray[np.bool], count: int) -> Tables:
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


def solve(problem: Problem, meter: Meter) -> list[Level]:
    """The levels, from the root down."""
    levels: list[Level] = []
    for level, layer in reversed(list(enumerate(explore(problem, meter)))):
        errors = problem.leaf_errors(level, layer.sums)[None]
        if levels:
            errors = _curves(errors[0], layer.children, levels[-1].errors, problem.size, meter)
        levels.append(Level(layer.sums, errors, partial(layer.children.take, axis=1)))
    return levels[::-1]


def _curves(leaves: Counts, children: Indices, below: Counts, size: int, meter: Meter) -> Counts:
    width, is_edge = min(size, 2 * len(below)), children[0] != children[1]
    pairs, edges = pairs_joined(len(below), width), int(np.count_nonzero(is_edge))
    held = width * leaves.nbytes
    meter.spend(held + 2 * pairs + 300 * width + edges * (4 + width + pairs * leaves.itemsize // 48))
    below = below.astype(leaves.dtype, copy=False)
    errors = np.tile(leaves, (width, 1))
    asking = np.flatnonzero(is_edge.any(axis=1))
    for part in chunks(len(asking), min(width, 32) * children.shape[2] * leaves.itemsize):
        nodes = asking[part]
        counts = is_edge[nodes].sum(axis=1)
        low, high = (below.take(side[nodes][is_edge[nodes]], axis=1) for side in children)
        errors[1:, nodes] = np.minimum.reduceat(joined(low, high, width), counts.cumsum() - counts, axis=1)
    skipping, positions = np.nonzero(~is_edge & (children[0] != BARRED))
    errors[: len(below), skipping] = 2 * below.take(children[0, skipping, positions], axis=1)
    errors[len(below) :, skipping] = errors[len(below) - 1, skipping]
    return trimmed(errors)
