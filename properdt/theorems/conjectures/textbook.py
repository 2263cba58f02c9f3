"""The members of every named family, as far as the app goes, each with a smallest tree."""

import inspect
from collections.abc import Iterator
from functools import cache

from properdt import limits
from properdt.algorithms.fast.exact import smallest_tree
from properdt.boolean.families import FAMILIES
from properdt.boolean.function import BooleanFunction
from properdt.errors import LimitError
from properdt.limits import Meter
from properdt.theorems.quantities import Specimen
from properdt.theorems.survey import measured

# A member whose smallest tree takes more work than this is left out.
_MEMBER_BUDGET = 35_000_000
# Thresholds outnumber all the other members together. Beyond this many variables, their count goes up to 2.
_EVERY_THRESHOLD = 8


def members(n: int, meter: Meter, only_monotone: bool = False) -> Iterator[tuple[str, Specimen]]:
    """Give the members that have n variables, under the names that they are typed by.

    >>> [name for name, _ in members(6, Meter(10**8))][-3:]
    ['threshold(6, 4)', 'threshold(6, 5)', 'decision_list(6)']
    """
    for f, name in _named().items():
        if f.n == n and (not only_monotone or f.is_monotone()):
            specimen, work = _with_tree(f)
            meter.spend(work, "Raise the budget.")
            if specimen:
                yield name, specimen


@cache
def _with_tree(f: BooleanFunction) -> tuple[Specimen | None, int]:
    """Measure f, unless its smallest tree is too large or too hard to find, and count the work."""
    meter = Meter(_MEMBER_BUDGET)
    try:
        return measured(f, smallest_tree(f, budget=meter), meter), meter.spent
    except LimitError:
        return None, min(meter.spent, meter.budget)


@cache
def _named() -> dict[BooleanFunction, str]:
    """A function that is in several families is named after the first."""
    names: dict[BooleanFunction, str] = {}
    for family in FAMILIES:
        for numbers, f in _growing(family, ()):
            names.setdefault(f, f"{family}({', '.join(map(str, numbers))})")
    return names


def _growing(family: str, first: tuple[int, ...]) -> Iterator[tuple[tuple[int, ...], BooleanFunction]]:
    """Raise each of a family's numbers after the `first`, until the member is too large or is constant."""
    for number in range(1, limits.APP_VARIABLES + 1):
        numbers = (*first, number)
        if len(numbers) < len(inspect.signature(FAMILIES[family]).parameters):
            yield from _growing(family, numbers)
            continue
        if family == "threshold" and first[0] > _EVERY_THRESHOLD and number > 2:
            return
        try:
            f = FAMILIES[family](*numbers)
        except LimitError:
            return
        if f.n > limits.APP_VARIABLES or not f.variance():
            return
        yield numbers, f
