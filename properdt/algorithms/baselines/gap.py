"""How much larger greedy's exact tree is than the smallest one, along the family `fallback`."""

from typing import NamedTuple

from properdt import limits
from properdt.algorithms.baselines.greedy import greedy
from properdt.algorithms.fast.exact import smallest_tree
from properdt.boolean.families import fallback
from properdt.limits import Budget, Meter

# fallback(h) has 3h + 1 variables.
MOST_FALLBACKS = (limits.APP_VARIABLES - 1) // 3


class Gap(NamedTuple):
    """The leaves of two trees that compute fallback(h)."""

    h: int
    smallest: int
    greedy: int


def fallback_gaps(*, budget: Budget = None) -> list[Gap]:
    """Find both trees for each h from 0 that the app can hold."""
    meter = Meter.of(budget)
    return [
        Gap(h, smallest_tree(f, budget=meter).size, greedy(f, limits.LEAVES, budget=meter).tree.size)
        for h, f in enumerate(map(fallback, range(MOST_FALLBACKS + 1)))
    ]
