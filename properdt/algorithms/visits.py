"""How many restrictions the paper's BuildDT visits, counted without running it."""

from collections.abc import Hashable, Iterator
from fractions import Fraction
from functools import partial
from math import comb

from properdt.algorithms.fast import counting
from properdt.algorithms.fast.frontiers import explore
from properdt.algorithms.fast.problem import Problem, searchable_table
from properdt.algorithms.top_k import most_influential
from properdt.boolean.function import Function
from properdt.boolean.numbers import Number, at_least
from properdt.limits import Budget, Meter

_WORK_PER_ARRIVAL = 30
_BYTES_PER_RESTRICTION = 120


def _levels(size: int, depth: int) -> int:
    """Each question takes a leaf from the budget, so s leaves go at most s − 1 levels down."""
    return min(depth, size - 1)


def level_sizes(n: int, size: int, depth: int) -> list[int]:
    """Count the ways of fixing 0, 1, 2, … of the n variables, as far down as s and d allow."""
    return [comb(n, k) << k for k in range(min(_levels(size, depth), n) + 1)]


def unfiltered_visits(n: int, size: int, depth: int) -> int:
    """With no filter, every way of fixing up to d of the n variables is visited."""
    return sum(level_sizes(n, size, depth))


def most_visits(branching: Number | int, levels: int) -> Number | int:
    """Add up the levels, if each has `branching` times as many restrictions as the one before."""
    return sum(branching**level for level in range(levels + 1))


def visits(
    f: Function, size: int, depth: int, tau: Fraction, *, top_k: int | None = None, budget: Budget = None
) -> int:
    """Count the distinct restrictions that BuildDT calls itself on.

    >>> from properdt import parse
    >>> [visits(parse("x1 & x2", n=10), 4, 3, tau) for tau in (Fraction(0), Fraction(1, 10))]
    [1161, 8]
    """
    return sum(visits_by_level(f, size, depth, tau, top_k=top_k, budget=budget))


def visits_by_level(
    f: Function, size: int, depth: int, tau: Fraction, *, top_k: int | None = None, budget: Budget = None
) -> list[int]:
    """Count the visited restrictions that fix 0, 1, 2, … variables, as far down as there are any."""
    if not tau and (top_k is None or top_k >= len(f.free)):
        return level_sizes(len(f.free), size, depth)
    meter, tries_idle = Meter.of(budget), at_least(f.number(0.0), tau)
    if table := searchable_table(f, keeps_idle=tries_idle):
        meter.spend(table.cost)
        return list(counting.visited_levels(Problem.of(table, size, depth, tau, top_k, keeps_idle=tries_idle), meter))
    return list(_visited_levels(f, _levels(size, depth), tau, top_k, meter))


def _visited_levels(f: Function, levels: int, tau: Fraction, top_k: int | None, meter: Meter) -> Iterator[int]:
    """Walk every restriction through the distinct subfunctions. Its code has a bit for each answer that it holds."""

    def key(g: Function) -> Hashable:
        """At τ = 0 a variable with no influence may be tried, so it matters which are still free."""
        return g.key if tau else (g.key, g.free)

    places = {0: 0}
    bytes_each = _BYTES_PER_RESTRICTION + f.n // 4
    for level in explore(f, levels, partial(most_influential, tau=tau, top_k=top_k), meter, key):
        yield len(places)
        arrivals = 2 * sum(len(level[place].splits) for place in places.values())
        meter.spend(arrivals * (_WORK_PER_ARRIVAL + f.n // 50))
        meter.check_memory((len(places) + arrivals // 2) * bytes_each)
        longer = {}
        for code, place in places.items():
            for variable, low, high in level[place].splits:
                longer[code | 1 << 2 * variable] = low
                longer[code | 2 << 2 * variable] = high
        places = longer
