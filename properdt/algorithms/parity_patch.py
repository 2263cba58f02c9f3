"""Influences and BuildDT's work on the smoothed parity patch, at any n, with no table.

The target is the multiplexer of x1, x2 and x3, except where x2 = x3 = +1. There it is the product χ of k patch
variables. So f = A + B·χ, where A and B depend on the first three variables alone, and f_δ = A_δ + (1 − δ)^k·B_δ·χ.
"""

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import comb, prod
from typing import NamedTuple

TREE_VARIABLES = 3
DEPTH = 2
_SIGNS = (-1, 1)
_Point = tuple[int, ...]
_POINTS = list(product(_SIGNS, repeat=TREE_VARIABLES))
# χ is ±1 with equal chances while any patch variable is free, so it can stand for them all as one more variable.
_CHI = TREE_VARIABLES


class Patch(NamedTuple):
    """The influences on f_δ of the multiplexer's variables and of each patch variable, and BuildDT at `DEPTH`.

    BuildDT visits `visited` restrictions of f_δ, and its tree has `error` on f.
    """

    tree_influences: list[Fraction]
    patch_influence: Fraction
    visited: int
    error: Fraction


def smoothed_patch(k: int, delta: Fraction, tau: Fraction) -> Patch:
    """Measure f_δ with k ≥ 3 patch variables, for a BuildDT that has 4 leaves to spend.

    >>> smoothed_patch(97, Fraction(0), Fraction(1, 10)).patch_influence
    Fraction(1, 8)
    """
    fading = (1 - delta) ** k
    values = {(*x, chi): a + fading * b * chi for x, (a, b) in _smoothed_parts(delta).items() for chi in _SIGNS}
    influences = [_influence(values, variable) for variable in range(TREE_VARIABLES)]
    _, agreement = _best_tree(values, DEPTH, tau)
    return Patch(influences, _influence(values, _CHI), _visited(values, k, tau), (1 - agreement / len(values)) / 2)


@lru_cache(maxsize=8)
def _smoothed_parts(delta: Fraction) -> dict[_Point, tuple[Fraction, Fraction]]:
    """Give A_δ and B_δ at each value of the first three variables."""
    parts = {}
    for x in _POINTS:
        a = b = Fraction(0)
        for y in _POINTS:
            chance = prod(1 - delta / 2 if old == new else delta / 2 for old, new in zip(x, y, strict=True))
            if y[1] == y[2] == 1:
                b += chance
            else:
                a += chance * (y[2] if y[0] == 1 else y[1])
        parts[x] = a, b
    return parts


def _influence(values: Mapping[_Point, Fraction], variable: int) -> Fraction:
    """A redraw flips the variable half of the time, and a distance is half of a difference."""
    gaps = (abs(value - values[(*x[:variable], -x[variable], *x[variable + 1 :])]) for x, value in values.items())
    return sum(gaps, Fraction(0)) / (4 * len(values))


def _best_tree(values: Mapping[_Point, Fraction], depth: int, tau: Fraction) -> tuple[Fraction, Fraction]:
    """Give Σ T·f_δ and Σ T·f for BuildDT's tree T. It is too shallow to see χ, so no patch variable helps it."""
    total = sum(values.values(), Fraction(0))
    unsmoothed = sum((_smoothed_parts(Fraction(0))[x[:_CHI]][0] for x in values), Fraction(0))
    candidates = [(abs(total), unsmoothed if total >= 0 else -unsmoothed)]
    for variable in range(TREE_VARIABLES if depth else 0):
        sides = [{x: value for x, value in values.items() if x[variable] == answer} for answer in _SIGNS]
        if all(sides) and _influence(values, variable) >= tau:
            low, high = (_best_tree(side, depth - 1, tau) for side in sides)
            candidates.append((low[0] + high[0], low[1] + high[1]))
    return max(candidates, key=lambda candidate: candidate[0])


def _visited(values: Mapping[_Point, Fraction], k: int, tau: Fraction) -> int:
    """Count the restrictions that BuildDT reaches in two levels. Fixing a patch variable moves no influence."""
    roots = [variable for variable in range(TREE_VARIABLES) if _influence(values, variable) >= tau]
    is_patch_a_root = _influence(values, _CHI) >= tau
    count = 1 + 2 * len(roots) + (2 * k + 4 * comb(k, 2) if is_patch_a_root else 0)
    pairs = set()
    for root, answer in product(roots, _SIGNS):
        restricted = {x: value for x, value in values.items() if x[root] == answer}
        if is_patch_a_root or _influence(restricted, _CHI) >= tau:
            count += 2 * k
        for other in range(TREE_VARIABLES):
            if other != root and _influence(restricted, other) >= tau:
                pairs |= {frozenset({(root, answer), (other, sign)}) for sign in _SIGNS}
    return count + len(pairs)
