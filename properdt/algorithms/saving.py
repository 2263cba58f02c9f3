"""What the filter saves as the target grows, counted on read_once(d), in which all s − 1 variables matter."""

from fractions import Fraction
from functools import cache
from typing import NamedTuple

from properdt.algorithms.visits import most_visits, unfiltered_visits, visits
from properdt.boolean.tree_families import read_once
from properdt.boolean.tree_function import TreeFunction

SAVING_TAU = Fraction(1, 10)
# Pages count these while they are drawn, and each further level takes about three times as long.
_DEPTHS = range(1, 7)


class Saving(NamedTuple):
    """The restrictions that BuildDT visits on a tree of `size` leaves at depth log s, and the proved bound on them."""

    size: int
    filtered: int
    unfiltered: int
    bound: Fraction


@cache
def savings() -> tuple[Saving, ...]:
    """Count the restrictions at `SAVING_TAU` and with no filter, for s = 2, 4, 8, …."""
    return tuple(map(_saving, _DEPTHS))


def _saving(depth: int) -> Saving:
    f, size = TreeFunction(read_once(depth)), 1 << depth
    bound = Fraction(most_visits(depth / SAVING_TAU, depth))
    return Saving(size, visits(f, size, depth, SAVING_TAU), unfiltered_visits(f.n, size, depth), bound)
