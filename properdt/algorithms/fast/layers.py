"""The graph that the search over subfunctions explores, and the curves of its nodes."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from properdt.algorithms.fast.curves import BARRED, chunks, joined, pairs_joined, trimmed
from properdt.algorithms.fast.problem import Counts, Indices, Problem
from properdt.limits import Meter


class Layer(NamedTuple):
    """A level's nodes before they have curves. `children` is indexed as a `Level`'s are."""

    sums: Counts
    children: Indices


def bytes_of(layers: Sequence[Layer], curves: Sequence[Counts] = ()) -> int:
    """The memory that these layers and curves take."""
    return sum(sums.nbytes + children.nbytes for sums, children in layers) + sum(each.nbytes for each in curves)


def curves_of(
    problem: Problem, layers: Sequence[Layer], meter: Meter, last: Counts | None = None, *, held: int = 0
) -> list[Counts]:
    """Each layer's curves, from the root down. The last layer's nodes are leaves, unless `last` gives their curves.

    `held` is the bytes that the caller holds besides.
    """
    curves = [problem.leaf_errors(len(layers) - 1, layers[-1].sums)[None] if last is None else last]
    for level in range(len(layers) - 2, -1, -1):
        sums, children = layers[level]
        new_curves = min(problem.size, 2 * len(curves[-1])) * sums.nbytes
        scratch = curves[-1].size * sums.itemsize + children.nbytes // 2
        meter.check_memory(held + bytes_of(layers, curves) + new_curves + scratch)
        curves.append(_curves(problem.leaf_errors(level, sums), children, curves[-1], problem.size, meter))
    return curves[::-1]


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
