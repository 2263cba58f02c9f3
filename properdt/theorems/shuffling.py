"""A randomised tree for free: T under random swaps of the variables that f treats alike."""

import math
from collections.abc import Iterator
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


@lru_cache(maxsize=16)
def alike_variables(f: Function) -> Alike:
    """Group the variables that matter to f, and that it treats alike.

    >>> from properdt import parse
    >>> alike_variables(parse("x1 & x3 | x2", n=5))
    ((0, 2),)
    """
    table = f.values.reshape((2,) * f.n)
    groups: list[list[int]] = []
    for variable in filter(f.influence, range(f.n)):
        candidates = (group for group in groups if f.influence(group[0]) == f.influence(variable))
        if group := next((each for each in candidates if np.all(table == table.swapaxes(each[0], variable))), None):
            group.append(variable)
        else:
            groups.append([variable])
    return tuple(tuple(group) for group in groups if len(group) > 1)


def count_orders(alike: Alike) -> int:
    """Count the ways to shuffle each group within itself."""
    return math.prod(math.factorial(len(group)) for group in alike)


def orders(alike: Alike, n: int) -> Iterator[dict[int, int]]:
    """Give every such shuffle, as the variable that takes each one's place."""
    for shuffled in product(*map(permutations, alike)):
        yield dict(enumerate(range(n))) | dict(zip(chain(*alike), chain(*shuffled), strict=True))


def shuffled_osss(f: Function, tree: Tree, p: Fraction, alike: Alike) -> OsssReport:
    """Report on T in a random order. If there are many orders, the report lists only T among its trees.

    No order changes the distance or any influence, so shuffling only evens out q within each group.
    """
    report = osss(f, tree, p)
    asked = list(report.query_probabilities)
    for group in alike:
        mean = sum((asked[variable] for variable in group), Fraction(0)) / len(group)
        asked = [mean if variable in group else q for variable, q in enumerate(asked)]
    if 1 < count_orders(alike) <= _MOST_LISTED:
        report = replace(report, trees=tuple(relabelled(report.tree, each, f.names) for each in orders(alike, f.n)))
    return replace(report, query_probabilities=tuple(asked))
