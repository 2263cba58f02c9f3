"""Branch and bound for a Boolean f: which parts of a half-explored graph no best tree can use.

Counting the unexplored nodes as leaves bounds every curve from above, and giving them `_floors` bounds it from
below. From the root down, each node then gets an allowance: for each number of leaves, the most errors that it can
make in a best tree. A split goes only if its lower bound is over the allowance at every size, so ties survive.
"""

from collections.abc import Sequence

import numpy as np

from properdt.algorithms.fast.curves import BARRED, chunks, joined, trimmed
from properdt.algorithms.fast.layers import Layer, bytes_of, curves_of
from properdt.algorithms.fast.problem import Counts, Indices, Problem
from properdt.limits import Meter

# The allowance at a size that no best tree gives the node.
_NONE = -1
_WORK_PER_ROW = 1500
# With longer curves than this, bounding costs more than it saves.
_MOST_LEAVES = 64


def can_narrow(problem: Problem, level: int) -> bool:
    """Whether leaves are too scarce for a tree to reach all of this level. Until then the lower bounds say little."""
    return problem.size <= min(1 << level, _MOST_LEAVES)


def narrowed(
    problem: Problem, layers: Sequence[Layer], depth: int, known: Counts, meter: Meter, held: int
) -> tuple[list[Layer], Indices]:
    """Drop the splits that are in no best tree, and the nodes that only they reach.

    The last layer stands for the unexplored nodes, which have at most `depth` levels left. `known` is the curve of
    any allowed trees. The result has the other layers, and the old numbers of the nodes that the last of them keeps.
    `held` is the bytes that the caller holds besides.
    """
    uppers = curves_of(problem, layers, meter, held=held)
    floors = _floors(problem, len(layers) - 1, uppers[-1][0], depth)
    lowers = curves_of(problem, layers, meter, floors, held=held + bytes_of([], uppers))
    held += bytes_of(layers, uppers + lowers)
    reached: Indices = np.zeros(1, np.intp)
    allowances = _capped(np.full((problem.size, 1), problem.total(0), np.int32), known, reached)
    kept: list[Layer] = []
    for level, layer in enumerate(layers[:-1]):
        nodes = reached
        meter.spend(_WORK_PER_ROW + 2 * allowances.nbytes + 8 * len(nodes) * layer.children.shape[2])
        # The allowances of this level and the next are in a few copies at once, and so are the splits that remain.
        allowance_bytes = allowances.nbytes + allowances[:, :1].nbytes * len(layers[level + 1].sums)
        split_bytes = len(nodes) * layer.children[:, :1].nbytes
        meter.check_memory(held + bytes_of(kept) + 2 * allowance_bytes + 5 * split_bytes)
        allowances = _capped(allowances, uppers[level], nodes)
        allowances[_rows(lowers[level], nodes, len(allowances)) > allowances] = _NONE
        may_split = allowances[1:].max(axis=0, initial=_NONE) > _NONE
        children = np.where(may_split[:, None], layer.children.take(nodes, axis=1), BARRED)
        kept.append(Layer(layer.sums[nodes], children))
        below = _descend(children, allowances, lowers[level + 1], meter, level + 2 < len(layers))
        reached = renumber(children, below.shape[1])
        allowances = below.take(reached, axis=1)
    return kept, nodes


def renumber(children: Indices, count: int) -> Indices:
    """Number the children that occur, of `count` possible ones, from 0 and in place. Give their old numbers."""
    occurs = np.zeros(count + 1, np.bool)
    occurs[children] = True
    numbers = occurs.cumsum(dtype=children.dtype) - 1
    numbers[BARRED] = BARRED
    children[...] = numbers.take(children)
    return np.flatnonzero(occurs[:-1])


def _floors(problem: Problem, level: int, leaf_errors: Counts, depth: int) -> Counts:
    """Lower bounds on the curves of unexplored nodes.

    A tree of r + 1 leaves is at most r deep, so it gives each label to a multiple of 2^−r of the rows. It errs at
    least as often as the count of the rarer label is off such a multiple.
    """
    grains = (problem.total(level) >> np.arange(min(problem.size, depth + 1)))[:, None]
    excess = leaf_errors % grains
    return trimmed(np.minimum(excess, grains - excess).astype(leaf_errors.dtype))


def _rows(curves: Counts, nodes: Indices, width: int) -> Counts:
    """Some nodes' curves, cut or extended to `width` rows."""
    return curves.take(nodes, axis=1).take(np.arange(width), axis=0, mode="clip").astype(np.int32)


def _capped(allowances: Counts, uppers: Counts, nodes: Indices) -> Counts:
    """A best tree is as good as any known one of its size, and better than the smaller ones, which win ties."""
    known = _rows(uppers, nodes, len(allowances))
    np.minimum(known[1:], known[:-1] - 1, out=known[1:])
    return np.minimum(allowances, known, out=known)


def _descend(children: Indices, allowances: Counts, lowers: Counts, meter: Meter, is_explored: bool) -> Counts:
    """Bar the splits that miss their allowance, in place. Give the next layer's allowances, if it is explored."""
    parents, positions = np.nonzero(children[0] != BARRED)
    width = int(np.flatnonzero((allowances > _NONE).any(axis=1)).max(initial=0)) + 1
    meter.spend(width * (_WORK_PER_ROW + 4 * lowers.shape[1] + len(parents) * (4 + width // 8)))
    below = np.full((width, lowers.shape[1]), _NONE, np.int32)
    # Past their last row the lower bounds are flat, so only the largest allowance there matters.
    rows = min(width, 2 * len(lowers))
    largest = np.vstack([allowances[1 : rows - 1], allowances[rows - 1 :].max(axis=0)])
    for part in chunks(len(parents), 4 * min(rows, 32)):
        nodes, places = parents[part], positions[part]
        sides = children[:, nodes, places]
        low, high = (lowers.take(side, axis=1).astype(np.int32) for side in sides)
        least = joined(low, high, rows)
        is_used = (least <= largest.take(nodes, axis=1)).any(axis=0) | (sides[0] == sides[1])
        children[:, nodes[~is_used], places[~is_used]] = BARRED
        if is_explored:
            sides = sides[:, is_used]
            shares = _shares(allowances[:width].take(nodes[is_used], axis=1), sides, lowers)
            for row, share in zip(below, shares, strict=True):
                np.maximum.at(row, sides.ravel(), share.ravel())
    return below


def _shares(allowances: Counts, sides: Indices, lowers: Counts) -> Counts:
    """What each split leaves to one side if the other does its very best, indexed by [row, answer, split]."""
    width = len(allowances)
    others = _rows(lowers, sides[::-1], min(width, len(lowers)))
    # A side may have more leaves than its lower bound has rows.
    at_least = np.maximum.accumulate(allowances[::-1])[::-1]
    shares = np.full((width, *sides.shape), _NONE, np.int32)
    for row, other in enumerate(others[: width - 1], start=1):
        whole = at_least if row == len(others) else allowances
        np.maximum(shares[:-row], whole[row:, None] - other, out=shares[:-row])
    skips = sides[0] == sides[1]
    shares[..., skips] = allowances[:, None, skips] >> 1
    return shares
