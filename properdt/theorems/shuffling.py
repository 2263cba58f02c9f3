"""A randomised tree for free: T under random swaps of the variables that f treats alike."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import chain, permutations, product

import numpy as np

from properdt.boolean.function import Function
from properdt.boolean.tree import Tree, relabelled
from properdt.theorems.osss import OsssReport, osss

# Sets of at least two variables, any two of which can be swapped without changing f.
Alike = tuple[tuple[int, ...], ...]
_MOST_LISTED = 6


def swappable_groups(f: Function, *, may_negate: bool = False) -> list[list[int]]:
    """Split the variables into groups in which any two can be swapped without changing f.

    With `may_negate`, a swap may also negate both. The groups are then the same for a whole class of the census.

    >>> from properdt import parse
    >>> swappable_groups(parse("x1 & ~x2 | x3"), may_negate=True)
    [[0, 1], [2]]
    """
    table, influences, groups = f.values.reshape((2,) * f.n), f.influences(), list[list[int]]()

    def are_alike(i: int, j: int) -> bool:
        swapped = table.swapaxes(i, j)
        return np.array_equal(table, swapped) or (may_negate and np.array_equal(table, np.flip(swapped, (i, j))))

    for i in range(f.n):
        group = next((each for each in groups if influences[each[0]] == influences[i] and are_alike(each[0], i)), None)
        if group is None:
            groups.append([i])
        else:
            group.append(i)
    return groups


@lru_cache(maxsize=16)
def alike_variables(f: Function) -> Alike:
    """Group the variables that matter to f, and that it treats alike.

    >>> from properdt import parse
    >>> alike_variables(parse("x1 & x3 | x2", n=5))
    ((0, 2),)
    """
    return tuple(tuple(group) for group in swappable_groups(f) if len(group) > 1 and f.influence(group[0]))


def count_orders(alike: Alike) -> int:
    """Count the ways to shuffle each group within itself."""
    return math.prod(math.factorial(len(group)) for group in alike)


def orders(alike: Alike, n: int) -> Iterator[dict[int, int]]:
    """Give every such shuffle, as the variable that takes each one's place."""
    for shuffled in product(*map(permutations, alike)):
        yield dict(enumerate(range(n))) | dict(zip(chain(*alike), chain(*shuffled), strict=True))


def evened_out(revealments: Sequence[Fraction | int], groups: Iterable[Sequence[int]]) -> tuple[Fraction, ...]:
    """Give each variable the average q of its group, as shuffling that group does."""
    means = {i: Fraction(sum(revealments[j] for j in group), len(group)) for group in groups for i in group}
    return tuple(means.get(i, Fraction(q)) for i, q in enumerate(revealments))


def shuffled_osss(f: Function, tree: Tree, p: Fraction, alike: Alike) -> OsssReport:
    """Report on T in a random order. If there are many orders, the report lists only T among its trees.

    No order changes the distance or any influence, so shuffling only evens out q within each group.
    """
    report = osss(f, tree, p)
    if 1 < count_orders(alike) <= _MOST_LISTED:
        report = replace(report, trees=tuple(relabelled(report.tree, each, f.names) for each in orders(alike, f.n)))
    return replace(report, query_probabilities=evened_out(report.query_probabilities, alike))
