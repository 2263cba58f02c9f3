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

_WORK_PER_STEP = 15_000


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
        meter.spend(_WORK_PER_STEP + len(rows) * (40 + len(level.errors) // 4))
        if slack or not index:  # In exact arithmetic, a tree with no spare leaf has none in its subtrees.
            rows = _fewest_leaves(level.errors, nodes, rows, slack)
        keys, slots = ranked(rows * count + nodes)
        leaves = int(keys.searchsorted(count))
        steps.append(Step(slots, problem.leaf_values(index, level.sums[keys[:leaves]]), []))
        if leaves == len(keys):
            break
        rows, nodes = np.divmod(keys[leaves:], count)
        children, below = level.children(nodes), levels[index + 1].errors
        meter.spend(children[0].size * len(below) // 2)
        goals = level.errors[rows, nodes] + slack
        parts = chunks(len(rows), len(below) * children.shape[2])
        splits = [_first_splits(children[:, part], rows[part], goals[part], below) for part in parts]
        found = np.concatenate(splits, axis=1)
        steps[-1].positions.extend(found[0].tolist())
        nodes, rows = found[1:].reshape(2, -1)
    return steps


def ranked(keys: Indices) -> tuple[Indices, list[int]]:
    """The distinct keys in order, and each key's rank among them. It beats np.unique on short arrays."""
    listed = keys.tolist()
    distinct = sorted(set(listed))
    ranks = {key: rank for rank, key in enumerate(distinct)}
    return np.array(distinct, np.intp), [ranks[key] for key in listed]


def _fewest_leaves(errors: Counts, nodes: Indices, rows: Indices, slack: int) -> Indices:
    """For each node, the first row of its curve that is as good as the given one."""
    goals, firsts = errors[rows, nodes] + slack, np.empty_like(rows)
    for part in chunks(len(nodes), len(errors)):
        firsts[part] = (errors.take(nodes[part], axis=1) <= goals[part]).argmax(axis=0)
    return firsts


def _first_splits(children: Indices, rows: Indices, goals: Counts, below: Counts) -> Indices:
    """The split that meets each goal at the lowest position, with the fewest leaves on the left.

    The result's rows are the position, the low and the high child, and the rows of their curves.
    """
    low, high = children
    width, count = below.shape
    rights = np.minimum(rows - np.arange(1, width + 1)[:, None], width - 1)[..., None]
    errors = np.add(below.take(low, axis=1), below.take(rights * count + high, mode="clip"), dtype=goals.dtype)
    meets = (errors <= goals[:, None]) & (rights >= 0)
    positions = ((meets.any(axis=0) | (low == high)) & (low != BARRED)).argmax(axis=1)
    each = np.arange(len(rows))
    low, high = children[:, each, positions]
    lefts = meets[:, each, positions].argmax(axis=0)
    sides = np.where(low == high, rows, (lefts, rows - 1 - lefts))
    return np.array((positions, low, high, *np.minimum(sides, width - 1)))
