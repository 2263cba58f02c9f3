"""How BuildDT's error on f moves with its size, with τ, and with the two kinds of noise."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.sweep import prune_sweep
from properdt.algorithms.visits import visits
from properdt.boolean.function import BooleanFunction, Function
from properdt.boolean.measures import distance, local_influences
from properdt.boolean.numbers import Number, at_least
from properdt.boolean.tree import Tree
from properdt.limits import Budget, Meter

# Less than the gap between any two Boolean influences, and more than the tolerance for smoothed ones.
_NUDGE = Fraction(1, 10**9)
_LARGEST = Fraction(1, 2)


class Search(NamedTuple):
    """The settings of one BuildDT run."""

    size: int
    depth: int
    tau: Fraction


def errors_by_size(f: Function, studied: Function, search: Search, *, budget: Budget = None) -> list[Number]:
    """The error on f, at each size from 1, of the tree learned from `studied`."""
    result = build_dt(studied, *search, budget=budget)
    return list(result.distances) if studied == f else [distance(f, tree) for tree in result.trees]


def trees_by_tau(f: Function, size: int, depth: int, *, budget: Budget = None) -> list[tuple[Number, Tree]]:
    """BuildDT's exact staircase: each tree, with the largest τ ≤ 1/2 at which it is returned."""
    return list(_stairs(f, Search(size, depth, Fraction(0)), Meter.of(budget)))


def _stairs(f: Function, start: Search, meter: Meter) -> Iterator[tuple[Number, Tree]]:
    """Raising τ only removes candidates, so a tree stays the best until τ passes its weakest node."""
    size, depth, tau = start
    while tau <= _LARGEST:
        tree = build_dt(f, size, depth, tau, budget=meter).tree
        weakest = min(local_influences(f, tree).values(), default=_LARGEST)
        yield weakest, tree
        tau = Fraction(weakest) + _NUDGE


def best_at_prune_size(f: Function, tree: Tree, *, budget: Budget = None) -> list[tuple[Number, Number]]:
    """The least error of an everywhere τ-influential tree as large as Prune's, as the corners (τ, error) of a line."""
    meter, corners = Meter.of(budget), []
    stages = prune_sweep(f, tree, budget=meter)
    for stage, end in zip(stages, [*(later.from_tau for later in stages[1:]), _LARGEST], strict=True):
        start = stage.from_tau
        for weakest, best in _stairs(f, Search(stage.tree.size, f.n, min(Fraction(start), _LARGEST)), meter):
            error = distance(f, best)
            corners += [(start, error), (min(weakest, end), error)]
            start = weakest
            if at_least(weakest, end):
                break
    return corners


def visits_by_tau(f: Function, size: int, depth: int, taus: Sequence[Fraction], *, budget: Budget = None) -> list[int]:
    """Count the restrictions that BuildDT visits at each τ."""
    meter = Meter.of(budget)
    return [visits(f, size, depth, tau, budget=meter) for tau in taus]


def smoothed_errors(
    cases: Sequence[tuple[BooleanFunction, Fraction]], search: Search, *, budget: Budget = None
) -> list[Number]:
    """For each (f, δ): the error on f of the tree learned from f_δ."""
    meter = Meter.of(budget)
    errors = []
    for f, delta in cases:
        meter.spend(f.cost * 4)
        errors.append(distance(f, build_dt(f.smooth(delta), *search, budget=meter).tree))
    return errors


class Outcome(NamedTuple):
    """How many restrictions BuildDT visits on f_δ, and the error on f of the tree that it returns."""

    visited: int
    error: Number


def outcomes_by_delta(
    f: BooleanFunction, deltas: Sequence[Fraction], search: Search, *, budget: Budget = None
) -> dict[Fraction, Outcome]:
    """Run BuildDT on f_δ at each δ."""
    meter, outcomes = Meter.of(budget), {}
    for delta in deltas:
        meter.spend(f.cost * 4)
        smoothed = f.smooth(delta) if delta else f
        visited = visits(smoothed, *search, budget=meter)
        outcomes[delta] = Outcome(visited, distance(f, build_dt(smoothed, *search, budget=meter).tree))
    return outcomes


def free_stretch(outcomes: Mapping[Fraction, Outcome], clean_visited: int) -> list[Fraction]:
    """Find the longest run of δ at which the search is small at no cost. `outcomes` must include δ = 0.

    Small is at most half of the work at δ = 0, and no more than on the clean target. No cost is no more error.
    """
    unsmoothed = outcomes[Fraction(0)]
    small = min(unsmoothed.visited // 2, clean_visited)

    def is_free(delta: Fraction) -> bool:
        return outcomes[delta].visited <= small and outcomes[delta].error <= unsmoothed.error

    runs = [list(run) for are_free, run in groupby(sorted(outcomes), is_free) if are_free]
    return max(runs, key=len, default=[])


def optima(functions: Sequence[BooleanFunction], size: int, *, budget: Budget = None) -> list[Number]:
    """opt_s of each function."""
    meter = Meter.of(budget)
    found = {f: build_dt(f, size, budget=meter).distance for f in dict.fromkeys(functions)}
    return [found[f] for f in functions]
