"""Biased inputs: each variable is +1 with a chance of its own, independently of the others."""

import math
from collections.abc import Iterable, Mapping, Sequence, Set
from fractions import Fraction
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from properdt.boolean import cube
from properdt.boolean.numbers import Number, Numeric, proportion
from properdt.errors import InputError

FAIR = Fraction(1, 2)
# For each variable, the chance that it is +1.
Chances = tuple[Fraction, ...]
# What a caller gives as p: one chance for all variables, a chance for each, or None for fair coins.
Bias = Numeric | Iterable[Numeric] | None


def as_chances(p: Bias, n: int, *, may_be_longer: bool = False) -> Chances:
    """`p` as a chance for each of n variables."""
    if p is None:
        return (FAIR,) * n
    if isinstance(p, Mapping | Set):
        raise InputError("Give p as one chance, or as a list with a chance for each variable in order.")
    if isinstance(p, str | bytes) or not isinstance(p, Iterable) or getattr(p, "ndim", 1) == 0:
        return (proportion(cast(Numeric, p), "p"),) * n
    chances = tuple(proportion(chance, "p") for chance in p)
    if len(chances) < n or (len(chances) > n and not may_be_longer):
        raise InputError(f"p needs a chance for each of the {n} variables, and it has {len(chances)}.")
    return chances


def is_fair(chances: Sequence[Fraction]) -> bool:
    """Whether all inputs are equally likely."""
    return all(chance == FAIR for chance in chances)


def expectation(table: NDArray[Any], chances: Sequence[Fraction]) -> Number:
    """The mean of a table whose variables have these chances. It is exact for a table of whole numbers.

    >>> expectation(np.array([0, 0, 0, 1]), [Fraction(1, 3), Fraction(1, 5)])
    Fraction(1, 15)
    """
    is_whole = table.dtype.kind != "f"
    if is_fair(chances):
        return Fraction(int(table.sum()), table.size) if is_whole else float(table.mean())
    if not is_whole:
        for chance in chances:
            low, high = table.reshape(2, -1)
            table = float(1 - chance) * low + float(chance) * high
        return float(table.item())
    table = table.astype(np.int64)
    largest, denominator = max(1, int(np.abs(table).max())), 1
    for chance in chances:
        denominator *= chance.denominator
        if largest * denominator >= 1 << 63:
            table = table.astype(object, copy=False)  # Python's integers do not overflow
        low, high = table.reshape(2, -1)
        table = (chance.denominator - chance.numerator) * low + chance.numerator * high
    return Fraction(int(table.item()), denominator)


def influence(table: NDArray[Any], chances: Sequence[Fraction], position: int) -> Number:
    """The mean distance that the table's value moves when one variable is redrawn with its own chance."""
    low, high = cube.halves(table, position)
    others, chance = [*chances[:position], *chances[position + 1 :]], chances[position]
    return chance * (1 - chance) * expectation(np.abs(high - low), others)


def entropy(chance: Fraction) -> Number:
    """H(p): the bits that one answer gives away. It is exact for a fair coin and for a certain one."""
    if chance in (0, FAIR, 1):
        return Fraction(chance == FAIR)
    rare = float(min(chance, 1 - chance))
    return -rare * math.log2(rare) - (1 - rare) * math.log1p(-rare) / math.log(2) if rare else 0.0
