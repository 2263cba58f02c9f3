"""The largest revealment as a quantity. A fixed tree always asks its root, so the tree is randomised first."""

from collections.abc import Sequence
from fractions import Fraction

from properdt.boolean.function import BooleanFunction
from properdt.theorems.shuffling import swappable_groups


def alike_up_to_sign(f: BooleanFunction) -> list[list[int]]:
    """Group the variables that can be swapped, as they are or both negated, without changing f.

    Allowing the negation makes the groups the same for a whole class of the census.

    >>> from properdt import parse
    >>> alike_up_to_sign(parse("x1 & ~x2 | x3"))
    [[0, 1], [2]]
    """
    return swappable_groups(f, may_negate=True)


def largest_revealment(groups: Sequence[Sequence[int]], asked: Sequence[Fraction | int]) -> Fraction:
    """Shuffling a group gives each of its variables the group's average q."""
    return max((Fraction(sum(asked[i] for i in group), len(group)) for group in groups), default=Fraction(0))
