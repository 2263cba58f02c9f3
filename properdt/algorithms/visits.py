"""How many restrictions the paper's BuildDT visits, counted without running it."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from math import comb

from properdt.algorithms.build_dt import Answers
from properdt.algorithms.top_k import most_influential
from properdt.boolean.function import Function
from properdt.boolean.numbers import Number, at_least
from properdt.limits import Budget, Meter

_WORK_PER_RESTRICTION = 400
_BYTES_PER_RESTRICTION = 3000


def _levels(size: int, depth: int) -> int:
    """Each question takes a leaf from the budget, so s leaves go at most s − 1 levels down."""
    return min(depth, size - 1)


def level_sizes(n: int, size: int, depth: int) -> list[int]:
    """Count the ways of fixing 0, 1, 2, … of the n variables, as far down as s and d allow."""
    return [comb(n, k) << k for k in range(min(_levels(size, depth), n) + 1)]


def unfiltered_visits(n: int, size: int, depth: int) -> int:
    """With no filter, every way of fixing up to d of the n variables is visited."""
    return sum(level_sizes(n, size, depth))


def visits(
    f: Function, size: int, depth: int, taus: Sequence[Fraction], *, top_k: int | None = None, budget: Budget = None
) -> list[int]:
    """The number of distinct restrictions that BuildDT calls itself on, at each τ.

    >>> from properdt import parse
    >>> visits(parse("x1 & x2", n=10), 4, 3, [Fraction(0), Fraction(1, 10)])
    [1161, 8]
    """
    filtering = [tau for tau in taus if tau or (top_k is not None and top_k < len(f.free))]
    reach = _reach(f, _levels(size, depth), min(filtering), top_k, Meter.of(budget)) if filtering else Counter()
    return [
        sum(count for most, count in reach.items() if at_least(most, tau))
        if tau in filtering
        else unfiltered_visits(len(f.free), size, depth)
        for tau in taus
    ]


def _reach(f: Function, levels: int, least: Fraction, top_k: int | None, meter: Meter) -> Counter[Number]:
    """Counts the restrictions by the largest τ at which some order of their questions passes the filter."""
    level: dict[Answers, tuple[Number, Function]] = {frozenset(): (Fraction(1), f)}
    reach: Counter[Number] = Counter([Fraction(1)])
    for remaining in reversed(range(min(levels, f.n))):
        below: dict[Answers, tuple[Number, Function]] = {}
        for pi, (most, restricted) in level.items():
            meter.spend(restricted.cost + 2 * f.n * _WORK_PER_RESTRICTION)
            tables = (len(level) + (len(below) / 2 if remaining else 0)) * restricted.table.nbytes
            meter.check_memory(int(tables) + (len(level) + len(below)) * _BYTES_PER_RESTRICTION)
            for variable in most_influential(restricted, least, top_k):
                passes = min(most, restricted.influence(variable))
                for value in (-1, 1):
                    longer = pi | {(variable, value)}
                    if longer in below:
                        below[longer] = max(passes, below[longer][0]), below[longer][1]
                    elif remaining:
                        meter.spend(restricted.table.nbytes // 2)
                        below[longer] = passes, restricted.fix(variable, value)
                    else:
                        below[longer] = passes, restricted
        reach.update(most for most, _ in below.values())
        level = below
    return reach
