"""The best trees that compute a Boolean function with no error."""

import sys
from collections.abc import Callable, Sequence
from fractions import Fraction

import numpy as np

from properdt import limits
from properdt.algorithms.fast.curves import BARRED, chunks
from properdt.algorithms.fast.layers import Layer
from properdt.algorithms.fast.plan import Plan, Step, ranked
from properdt.algorithms.fast.problem import Counts, Indices, Problem
from properdt.algorithms.fast.share import Share
from properdt.algorithms.fast.subfunctions import explore
from properdt.boolean.function import BooleanFunction, as_table
from properdt.boolean.tree import Tree
from properdt.errors import InputError, LimitError
from properdt.limits import Budget, Meter, Progress

# Orders subtrees, given their leaves and the questions that they ask over all their inputs.
_Rank = Callable[[Counts, Counts], Counts]
_SHIFT = 32


def smallest_tree(f: BooleanFunction, *, budget: Budget = None, progress: Progress | None = None) -> Tree:
    """Find a tree with the fewest leaves that computes f. Ties go to the lowest variable, at every node.

    >>> from properdt.boolean.families import majority
    >>> smallest_tree(majority(5)).size
    20
    """
    return _best_tree(f, lambda leaves, _: leaves, Meter.of(budget, progress))


def shallowest_tree(f: BooleanFunction, *, budget: Budget = None, progress: Progress | None = None) -> Tree:
    """Find a tree of the least average depth that computes f. Ties go to fewer leaves, then the lowest variable.

    >>> from properdt.boolean.families import majority
    >>> shallowest_tree(majority(3)).average_depth
    Fraction(5, 2)
    """
    return _best_tree(f, lambda leaves, questions: (questions << _SHIFT) + leaves, Meter.of(budget, progress))


def _best_tree(f: BooleanFunction, rank: _Rank, meter: Meter) -> Tree:
    if not isinstance(table := as_table(f), BooleanFunction):
        raise InputError(
            "A tree with leaves ±1 computes only a Boolean function exactly. Use build_dt for a smoothed or a real one."
        )
    f = table
    # Only the caller's meter may refuse, so that the caller sees it overspent and can try a larger budget.
    meter = Share(meter, sys.maxsize, "Use fewer variables, or settle for a close tree.")
    meter.spend(f.cost)
    problem = Problem.of(f, 1 << f.n, f.n, Fraction(0))
    layers = explore(problem, meter)
    choices, size = _choices(layers, rank, meter)
    if size > limits.LEAVES:
        raise LimitError(
            f"This tree would have {size:,} leaves, and the limit is {limits.LEAVES:,}. Use fewer variables."
        )
    return Plan(_steps(problem, layers, choices), problem.variables, f.names).tree(0)


def _choices(layers: Sequence[Layer], rank: _Rank, meter: Meter) -> tuple[list[Indices], int]:
    """Choose each node's best position, or BARRED for a constant, and count the leaves of the whole tree."""
    choices = [np.full(len(layer.sums), BARRED, np.int8) for layer in layers]
    leaves, questions = np.ones(len(choices[-1]), np.int64), np.zeros(len(choices[-1]), np.int64)
    for layer, choice in zip(layers[-2::-1], choices[-2::-1], strict=True):
        meter.spend(layer.children.size)
        costs = np.empty((2, len(choice)), np.int64)
        for part in chunks(len(choice), 8 * layer.children.shape[2]):
            choice[part], costs[:, part] = _choose(layer.children[:, part], leaves, questions, rank)
        leaves, questions = costs
    return choices, int(leaves[0])


def _choose(children: Indices, leaves: Counts, questions: Counts, rank: _Rank) -> tuple[Indices, Counts]:
    low, high = children
    asks = low != high
    costs = np.stack([leaves[low] + asks * leaves[high], questions[low] + questions[high] + asks * (1 << low.shape[1])])
    best = np.where(low == BARRED, np.iinfo(np.int64).max, rank(*costs)).argmin(axis=1)
    nodes = np.arange(len(best))
    is_constant = low[nodes, best] == BARRED
    return np.where(is_constant, BARRED, best), np.where(is_constant, [[1], [0]], costs[:, nodes, best])


def _steps(problem: Problem, layers: Sequence[Layer], choices: Sequence[Indices]) -> list[Step]:
    nodes: Indices = np.zeros(1, np.intp)
    steps = []
    for level, (layer, choice) in enumerate(zip(layers, choices, strict=True)):
        count = len(choice)
        keys, slots = ranked((choice[nodes] != BARRED) * count + nodes)
        constants, nodes = keys[keys < count], keys[keys >= count] - count
        values = problem.leaf_values(level, layer.sums[constants])
        steps.append(Step(slots, values, choice[nodes].tolist()))
        nodes = layer.children[:, nodes, choice[nodes]].ravel()
    return steps


# The trees that can stand in for the user's own in a bound, by their names in a link.
WITNESS_SEARCHES = {"smallest": smallest_tree, "shallowest": shallowest_tree}
