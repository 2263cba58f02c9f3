"""Ehrenfeucht and Haussler's 1989 learner, with the whole truth table as its sample.

A leaf has rank 0. A node has the larger of its subtrees' ranks, or one more if the two are equal.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from properdt import limits
from properdt.boolean import cube
from properdt.boolean.display import Displayed
from properdt.boolean.function import BooleanFunction, as_table
from properdt.boolean.names import Names
from properdt.boolean.tree import Leaf, Node, Tree
from properdt.errors import InputError, LimitError
from properdt.limits import Budget, Meter, Progress

_ADVICE = "Use fewer variables, a simpler target or less label noise."
_BYTES_PER_RESTRICTION = 500
_WORK_PER_CALL = 500
_WORK_PER_VARIABLE = 100


@dataclass(frozen=True)
class RankResult(Displayed):
    """A tree of the least rank that computes f, and how many distinct restrictions were examined to find it."""

    tree: Tree
    rank: int
    restrictions: int

    @property
    def distance(self) -> Fraction:
        """The distance from `tree` to f, which it fits exactly."""
        return Fraction(0)


class _Sample(NamedTuple):
    """The labels that a restriction leaves. Bit 2i of `answers` fixes variable i to −1, and bit 2i + 1 to +1."""

    answers: int
    free: tuple[int, ...]
    labels: NDArray[np.bool]


def ehrenfeucht_haussler(f: BooleanFunction, *, budget: Budget = None, progress: Progress | None = None) -> RankResult:
    """Look for a tree of rank 0, 1, 2, … that fits f exactly. The tree need not be the smallest of its rank.

    >>> ehrenfeucht_haussler(BooleanFunction([0, 1, 1, 0]))
    RankResult(tree=parse_tree('x1(x2(-1, 1), x2(1, -1))'), rank=2, restrictions=9)
    """
    if not isinstance(table := as_table(f), BooleanFunction):
        raise InputError("Ehrenfeucht–Haussler takes a Boolean function. Use build_dt for a smoothed or a real one.")
    search, sample, rank = _Search(table.names, Meter.of(budget, progress)), _Sample(0, table.free, table.table > 0), 0
    while (tree := search.find(sample, rank)) is None:
        rank += 1
    if tree.size > limits.LEAVES:
        raise LimitError(f"This tree would have {tree.size:,} leaves, and the limit is {limits.LEAVES:,}. {_ADVICE}")
    return RankResult(tree, rank, len(search.memo))


class _Search:
    def __init__(self, names: Names, meter: Meter) -> None:
        self._names, self._meter = names, meter
        self.memo: dict[int, dict[int, Tree | None]] = {}

    def find(self, sample: _Sample, rank: int) -> Tree | None:
        """Find a tree of at most this rank that fits the sample, if there is one. This is their FIND."""
        self._meter.spend(_WORK_PER_CALL + sample.labels.size // 4, _ADVICE)
        self._meter.check_memory(len(self.memo) * _BYTES_PER_RESTRICTION, _ADVICE)
        tree = self._unmemoised(sample, rank)
        self.memo.setdefault(sample.answers, {})[rank] = tree
        return tree

    def _unmemoised(self, sample: _Sample, rank: int) -> Tree | None:
        trues = np.count_nonzero(sample.labels)
        if trues in (0, sample.labels.size):
            return Leaf(1 if trues else -1)
        if rank == 0:
            return None
        self._meter.spend(_WORK_PER_VARIABLE * len(sample.free), _ADVICE)
        for position, variable in enumerate(sample.free):
            low, high = self._side(sample, position, 0, rank - 1), self._side(sample, position, 1, rank - 1)
            if low or high:
                # No restriction has a higher rank than the sample, so if this fails, every variable does.
                low, high = low or self._side(sample, position, 0, rank), high or self._side(sample, position, 1, rank)
                return Node(variable, low, high, self._names[variable]) if low and high else None
        return None

    def _side(self, sample: _Sample, position: int, answer: int, rank: int) -> Tree | None:
        """Run `find` on one half of the sample, which is cut out only if the memo has no answer."""
        answers = sample.answers | 1 << (2 * sample.free[position] + answer)
        if rank in self.memo.get(answers, ()):
            return self.memo[answers][rank]
        free = sample.free[:position] + sample.free[position + 1 :]
        return self.find(_Sample(answers, free, cube.halves(sample.labels, position)[answer].ravel()), rank)
