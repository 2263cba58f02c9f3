"""The choices that make up the best trees, copied out of a search so that its arrays can be freed."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from properdt.algorithms.fast.curves import BARRED, Level, chunks
from properdt.algorithms.fast.problem import Counts, Indices, Problem
from properdt.boolean.names import Names
from properdt.boolean.tree import Leaf, Node, Tree
from properdt.limits import Meter

_WORK_PER_STEP = 10_000


class Step(NamedTuple):
    """The subtrees that start at one level: first the leaves, then those that ask or skip a variable.

    The level above refers to them through `slots`: all its low sides, then all its high sides.
    """

    slots: list[int]
    values: list[int]
    positions: list[int]


class Plan(NamedTuple):
    """Trees with their common parts stored once."""

    steps: Sequence[Step]
    variables: tuple[int, ...]
    names: Names

    def tree(self, slot: int) -> Tree:
        """The tree in one of the top level's slots."""
        return self._subtree(0, slot, self.variables)

    def _subtree(self, level: int, slot: int, free: tuple[int, ...]) -> Tree:
        slots, values, positions = self.steps[level]
        if slots[slot] < len(values):
            return Leaf(values[slots[slot]])
        low = slots[slot] - len(values)
        high, position, below = low + len(positions), positions[low], self.steps[level + 1].slots
        variable, rest = free[position], free[:position] + free[position + 1 :]
        left = self._subtree(level + 1, low, rest)
        if below[low] == below[high]:
            return left
        return Node(variable, left, self._subtree(level + 1, high, rest), self.names[variable])


def best_steps(problem: Problem, levels: Sequence[Level], meter: Meter) -> list[Step]:
    """The steps of the best tree for each row of the root's curve, with ties broken as BuildDT does."""
    rows = np.arange(len(levels[0].errors))
    nodes = np.zeros_like(rows)
    steps = []
    for index, level in enumerate(levels):
        slack, count = problem.slack(index), len(level.sums)
        meter.spend(_WORK_PER_STEP + len(rows) * (10 + len(level.errors) // 4))
        rows = _fewest_leaves(level.errors, nodes, rows, slack)
        keys, slots = np.unique(rows * count + nodes, return_inverse=True)
        rows, nodes = np.divmod(keys, count)
        leaves = int(keys.searchsorted(count))
        steps.append(Step(slots.tolist(), problem.leaf_values(index, level.sums[nodes[:leaves]]), []))
        if leaves == len(keys):
            break
        rows, nodes, below = rows[leaves:], nodes[leaves:], levels[index + 1].errors
        children = level.children(nodes)
        meter.spend(children[0].size * len(below))
        positions, rows = _first_splits(children, rows, level.errors[rows, nodes] + slack, below)
        steps[-1].positions.extend(positions.tolist())
        nodes = children[:, np.arange(len(nodes)), positions].ravel()
    return steps


def _fewest_leaves(errors: Counts, nodes: Indices, rows: Indices, slack: int) -> Indices:
    """For each node, the first row of its curve that is as good as the given one."""
    goals = errors[rows, nodes] + slack
    parts = chunks(len(nodes), len(errors))
    return np.concatenate(
        [(errors.take(nodes[part], axis=1) <= goals[part]).argmax(axis=0) for part in parts]
    )


def _first_splits(children: Indices, rows: Indices, goals: Counts, below: Counts) -> tuple[Indices, Indices]:
    """The lowest position, with the fewest leaves on the left, that meets each goal; and both sides' rows."""
    width, firsts = len(below), np.empty_like(rows)
    for part in chunks(len(rows), width * children.shape[2]):
        low, high = children[:, part]
        rights = (rows[part, None] - np.arange(1, width + 1))[:, None]
        errors = np.add(
            below.T[low], below[np.minimum(rights, width - 1).clip(0), high[..., None]], dtype=goals.dtype
        )
        meets = (errors <= goals[part, None, None]) & (rights >= 0) | (low == high)[..., None]
        meets[low == BARRED] = False
        firsts[part] = meets.reshape(len(low), -1).argmax(axis=1)
    positions, lefts = np.divmod(firsts, width)
    low, high = children[:, np.arange(len(rows)), positions]
    return positions, np.minimum(np.where(low == high, rows, [lefts, rows - 1 - lefts]), width - 1).ravel()
