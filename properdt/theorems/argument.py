"""The paper's argument, carried out on one case."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.prune import AtLeaf, Dropped, PruneCall, prune
from properdt.algorithms.visits import unfiltered_visits, visits
from properdt.boolean.function import Function
from properdt.boolean.measures import distance
from properdt.boolean.numbers import Number, log2
from properdt.boolean.tree import Path, Tree
from properdt.limits import Budget, Meter
from properdt.theorems.results.cutting import cut


@dataclass(frozen=True)
class Argument:
    """The errors of the best tree, of it pruned, of that cut, and of BuildDT's; the size of the search; the trees.

    `dropped` holds the paths of the best tree's nodes that Prune drops, and `discarded` those of the losing sides.
    """

    optimum: Number
    pruned: Number
    cut: Number
    built: Number
    pruning_allowance: Number
    cut_allowance: Fraction
    visited: int
    unfiltered: int
    best_tree: Tree
    pruned_tree: Tree
    built_tree: Tree
    dropped: frozenset[Path]
    discarded: frozenset[Path]


def argument(f: Function, size: int, depth: int, tau: Fraction, *, budget: Budget = None) -> Argument:
    """Lines 1 to 4, starting from the best tree of `size` leaves.

    >>> from properdt.boolean.families import majority
    >>> steps = argument(majority(3), 6, 2, Fraction(1, 8))
    >>> [str(error) for error in (steps.optimum, steps.pruned, steps.cut, steps.built)]
    ['0', '0', '1/4', '1/4']
    """
    meter = Meter.of(budget)
    best = build_dt(f, size, budget=meter)
    pruned = prune(f, best.tree, tau)
    built = build_dt(f, size, depth, tau, budget=meter)
    drops = dict(_drops(pruned.root, ""))
    return Argument(
        optimum=best.distance,
        pruned=pruned.distance,
        cut=distance(f, cut(f, pruned.tree, depth)),
        built=built.distance,
        pruning_allowance=tau * log2(size),
        cut_allowance=Fraction(size, 1 << depth),
        visited=visits(f, size, depth, [tau], budget=meter)[0],
        unfiltered=unfiltered_visits(f.n, size, depth),
        best_tree=best.tree,
        pruned_tree=pruned.tree,
        built_tree=built.tree,
        dropped=frozenset(drops),
        discarded=frozenset(drops.values()),
    )


def _drops(call: PruneCall, path: Path) -> Iterator[tuple[Path, Path]]:
    """Give each node that is dropped on the way to the result, with the side that loses."""
    if isinstance(call, AtLeaf):
        return
    for turn, side in zip("LR", (call.low, call.high), strict=True):
        if isinstance(call, Dropped) and side is not call.winner:
            yield path, path + turn
        else:
            yield from _drops(side, path + turn)
