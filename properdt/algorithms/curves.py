"""How BuildDT's error on f moves with its size, with τ, and with the two kinds of noise."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from properdt.algorithms.build import build_dt
from properdt.boolean.function import BooleanFunction, Function
from properdt.boolean.measures import distance, local_influences
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Tree
from properdt.limits import Budget, Meter

# Less than the gap between any two Boolean influences, and more than the tolerance for smoothed ones.
_NUDGE = Fraction(1, 10**9)


class Search(NamedTuple):
    """The settings of one BuildDT run."""

    size: int
    depth: int
    tau: Fraction


def errors_by_size(f: BooleanFunction, studied: Function, search: Search, *, budget: Budget = None) -> list[Number]:
    """The error on f, at each size from 1, of the tree learned from `studied`."""
    result = build_dt(studied, *search, budget=budget)
    return list(result.distances) if studied == f else [distance(f, tree) for tree in result.trees]


def trees_by_tau(f: Function, size: int, depth: int, *, budget: Budget = None) -> list[tuple[Number, Tree]]:
    """BuildDT's exact staircase: each tree, with the largest τ ≤ 1/2 at which it is returned.

    Raising τ only removes candidates, so a tree stays the best until τ passes its weakest node.
    """
    meter, tau, stairs = Meter.of(budget), Fraction(0), []
    while tau <= Fraction(1, 2):
        tree = build_dt(f, size, depth, tau, budget=meter).tree
        weakest = min(local_influences(f, tree).values(), default=Fraction(1, 2))
        stairs.append((weakest, tree))
        tau = Fraction(weakest) + _NUDGE
    return stairs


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


def optima(functions: Sequence[BooleanFunction], size: int, *, budget: Budget = None) -> list[Number]:
    """opt_s of each function."""
    meter = Meter.of(budget)
    found = {f: build_dt(f, size, budget=meter).distance for f in dict.fromkeys(functions)}
    return [found[f] for f in functions]
