"""The chance of a crossing, and each cell's influence and revealment: exact on small boards, estimated on large."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from properdt.algorithms.sampling.confidence import mean_interval, wilson
from properdt.boolean.chance import Seed, as_seed
from properdt.boolean.hexagons import Boards, is_crossed, pivotal
from properdt.boolean.numbers import Number, Numeric, proportion
from properdt.limits import Budget, Meter, Progress, parse_int
from properdt.theorems.percolation.boards import Heights, filled, random_heights
from properdt.theorems.percolation.walk import LARGEST_EXACT, Indices, all_boards, asking_times

LARGEST_SIDE = 64
BOARDS = 10_000
_BATCH = 2_000
_WORK_PER_CELL = 12
_ADVICE = "Use a smaller board, or fewer boards."

_Counts = NDArray[np.int64]


class Estimate(NamedTuple):
    """A value with its 95% interval. An exact value is a fraction, and is both ends of its interval."""

    value: Number
    low: Number
    high: Number

    def times(self, factor: Fraction) -> "Estimate":
        return Estimate(*(factor * each for each in self))


@dataclass(frozen=True)
class Revealment:
    """How often a walk asks each cell, row by row. The interval of the `largest` allows for its being the largest."""

    cells: tuple[Estimate, ...]
    largest: Estimate


@dataclass(frozen=True)
class Percolation:
    """The numbers of a k by k board at p, from `boards` random boards, or exact if that is None.

    `corner` is the walk from the top left corner, and `random` the walk from a random row of the left side.
    """

    k: int
    p: Fraction
    boards: int | None
    crossing: Estimate
    influences: tuple[Estimate, ...]
    total_influence: Estimate
    corner: Revealment
    random: Revealment

    @property
    def variance(self) -> Estimate:
        value, low, high = (4 * chance * (1 - chance) for chance in self.crossing)
        spans_half = self.crossing.low <= 0.5 <= self.crossing.high
        return Estimate(value, min(low, high), Fraction(1) if spans_half else max(low, high))


def percolation(
    k: int,
    p: Numeric = Fraction(1, 2),
    boards: int | None = None,
    seed: Seed = 0,
    *,
    budget: Budget = None,
    progress: Progress | None = None,
) -> Percolation:
    """Measure crossing(k) when each cell is +1 with chance p, and the walks that decide it.

    Up to k = 4 the values are exact, unless `boards` asks for an estimate from that many random boards.

    >>> report = percolation(2)
    >>> print(report.crossing.value, report.total_influence.value, report.corner.largest.value)
    1/2 3/4 1
    """
    k, p, meter = parse_int(k, "The side of the board", 1, LARGEST_SIDE), proportion(p, "p"), Meter.of(budget, progress)
    seed = as_seed(seed)
    if boards is None and k <= LARGEST_EXACT:
        meter.spend(2 * _WORK_PER_CELL * k * k << k * k, _ADVICE)
        return _exact(k, p)
    return _estimated(k, p, BOARDS if boards is None else parse_int(boards, "The number of boards", 100), seed, meter)


def crossing_curve(k: int, chances: Sequence[Fraction], boards: int, seed: int, meter: Meter) -> list[Estimate]:
    """Give the chance of a crossing at each p. Beyond 4 by 4, it is estimated from the same boards at every p."""
    if k <= LARGEST_EXACT:
        return [_weighted(_counts(k).crossed, p)[0] for p in chances]
    crossed = np.zeros(len(chances), np.int64)
    for heights, _ in _batches(k, boards, seed, meter):
        crossed += [is_crossed(filled(heights, p)).sum() for p in chances]
    return [_share(count, boards) for count in crossed.tolist()]


class _Tally(NamedTuple):
    """On how many boards each thing happens. A row counts the boards that have that many +1 cells."""

    crossed: _Counts
    pivotal: _Counts
    asked_by_start: Sequence[_Counts]


@cache
def _counts(k: int) -> _Tally:
    boards = all_boards(k)
    weights = boards.sum(axis=(1, 2))

    def tally(marks: Boards) -> _Counts:
        rows = marks.reshape(len(boards), -1)
        return np.array([rows[weights == weight].sum(axis=0) for weight in range(k * k + 1)], np.int64)

    asked = [tally(asking_times(boards, np.full(len(boards), start, np.intp)) > 0) for start in range(k)]
    return _Tally(tally(is_crossed(boards)), tally(pivotal(boards)), asked)


def _weighted(counts: _Counts, p: Fraction, factor: Fraction = Fraction(1)) -> tuple[Estimate, ...]:
    """Turn each column of a tally into its chance at p, times `factor`."""
    chances = [p**weight * (1 - p) ** (len(counts) - 1 - weight) for weight in range(len(counts))]
    values = (factor * sum(map(Fraction.__mul__, chances, column)) for column in counts.T.tolist())
    return tuple(Estimate(value, value, value) for value in values)


def _exact(k: int, p: Fraction) -> Percolation:
    crossed, pivots, asked = _counts(k)
    redrawn = 2 * p * (1 - p)
    (total,) = _weighted(pivots.sum(axis=1, keepdims=True), p, redrawn)
    walks = _weighted(asked[0], p), _weighted(np.sum(asked, axis=0), p, Fraction(1, k))
    corner, random = (Revealment(cells, max(cells)) for cells in walks)
    return Percolation(k, p, None, _weighted(crossed, p)[0], _weighted(pivots, p, redrawn), total, corner, random)


def _batches(k: int, count: int, seed: int, meter: Meter) -> Iterator[tuple[Heights, Indices]]:
    for batch, done in enumerate(range(0, count, _BATCH)):
        size = min(_BATCH, count - done)
        meter.spend(_WORK_PER_CELL * size * k * k, _ADVICE)
        yield random_heights(k, size, seed, batch)


def _estimated(k: int, p: Fraction, count: int, seed: int, meter: Meter) -> Percolation:
    crossed, marked, pivots_by_board = 0, np.zeros((3, k, k), np.int64), list[int]()
    for heights, starts in _batches(k, count, seed, meter):
        boards = filled(heights, p)
        crossed += int(is_crossed(boards).sum())
        pivots = pivotal(boards)
        pivots_by_board += pivots.sum(axis=(1, 2)).tolist()
        asked = (asking_times(boards, rows) > 0 for rows in (np.zeros_like(starts), starts))
        marked += [marks.sum(axis=0) for marks in (pivots, *asked)]
    pivotal_counts, corner, random = marked.reshape(3, -1).tolist()
    redrawn = 2 * p * (1 - p)
    influences = tuple(_share(each, count).times(redrawn) for each in pivotal_counts)
    total = _mean_count(pivots_by_board, k * k).times(redrawn)
    always = Estimate(Fraction(1), Fraction(1), Fraction(1))
    # The corner walk asks its first cell on every board, so that needs no estimate.
    from_corner = Revealment((always, *(_share(each, count) for each in corner[1:])), always)
    from_random = Revealment(tuple(_share(each, count) for each in random), _share(max(random), count, among=k * k))
    return Percolation(k, p, count, _share(crossed, count), influences, total, from_corner, from_random)


def _share(successes: int, trials: int, among: int = 1) -> Estimate:
    return Estimate(successes / trials, *wilson(successes, trials, among))


def _mean_count(counts: Sequence[int], most: int) -> Estimate:
    """Estimate the mean of counts from 0 to `most`. If all were 0, the rest may still be as large as `most`."""
    if not any(counts):
        return _share(0, len(counts)).times(Fraction(most))
    low, high = mean_interval(counts)
    return Estimate(math.fsum(counts) / len(counts), max(low, 0.0), high)
