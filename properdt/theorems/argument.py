"""The paper's argument, carried out on one case."""

import math
from dataclasses import dataclass
from fractions import Fraction

from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.prune import prune
from properdt.algorithms.visits import unfiltered_visits, visits
from properdt.boolean.function import BooleanFunction
from properdt.boolean.measures import distance
from properdt.boolean.numbers import Number, log2
from properdt.limits import Budget, Meter, Progress
from properdt.theorems.checks.pruning_statements import cut

FAILURE = Fraction(1, 20)


@dataclass(frozen=True)
class Argument:
    """The errors of the best tree, of it pruned, of that cut, and of BuildDT's; then the size of the search."""

    optimum: Number
    pruned: Number
    cut: Number
    built: Number
    pruning_allowance: Number
    cut_allowance: Fraction
    visited: int
    unfiltered: int


def argument(
    f: BooleanFunction, size: int, depth: int, tau: Fraction, *, budget: Budget = None, progress: Progress | None = None
) -> Argument:
    """Lines 1 to 4, starting from the best tree of `size` leaves.

    >>> from properdt.boolean.families import majority
    >>> steps = argument(majority(3), 6, 2, Fraction(1, 8))
    >>> [str(error) for error in (steps.optimum, steps.pruned, steps.cut, steps.built)]
    ['0', '0', '1/4', '1/4']
    """
    meter = Meter.of(budget, progress)
    best = build_dt(f, size, budget=meter)
    pruned = prune(f, best.tree, tau)
    return Argument(
        optimum=best.distance,
        pruned=pruned.distance,
        cut=distance(f, cut(f, pruned.tree, depth)),
        built=build_dt(f, size, depth, tau, budget=meter).distance,
        pruning_allowance=tau * log2(size),
        cut_allowance=Fraction(size, 1 << depth),
        visited=visits(f, size, depth, [tau], budget=meter)[0],
        unfiltered=unfiltered_visits(f.n, size, depth),
    )


def pairs_needed(tau: Fraction) -> int:
    """Line 5: by Hoeffding's bound, this many pairs of queries miss an influence by τ/2 with chance at most FAILURE.

    >>> pairs_needed(Fraction(1, 10))
    738
    """
    return math.ceil(2 * math.log(2 / FAILURE) / tau**2)
