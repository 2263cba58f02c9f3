"""The largest revealment as a quantity. A fixed tree always asks its root, so the tree is randomised first."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from properdt.boolean.function import BooleanFunction


def alike_up_to_sign(f: BooleanFunction) -> list[list[int]]:
    """Group the variables that can be swapped, as they are or both negated, without changing f.

    Allowing the negation makes the groups the same for a whole class of the census.

    >>> from properdt import parse
    >>> alike_up_to_sign(parse("x1 & ~x2 | x3"))
    [[0, 1], [2]]
    """
    table, influences, groups = f.values.reshape((2,) * f.n), f.influences(), list[list[int]]()

    def are_alike(i: int, j: int) -> bool:
        swapped = table.swapaxes(i, j)
        return np.array_equal(table, swapped) or np.array_equal(table, np.flip(swapped, (i, j)))

    for i in range(f.n):
        group = next((each for each in groups if influences[each[0]] == influences[i] and are_alike(each[0], i)), None)
        if group is None:
            groups.append([i])
        else:
            group.append(i)
    return groups


def largest_revealment(groups: Sequence[Sequence[int]], asked: Sequence[Fraction | int]) -> Fraction:
    """Shuffling a group gives each of its variables the group's average q."""
    return max((Fraction(sum(asked[i] for i in group), len(group)) for group in groups), default=Fraction(0))
