"""Top-k: the rule for BuildDT's set S that keeps only its k most influential members."""

from fractions import Fraction

from properdt.boolean.function import Function
from properdt.boolean.numbers import above, equal
from properdt.limits import parse_int


def as_top_k(top_k: object) -> int | None:
    """Read a caller's `top_k`: a whole number from 1, or None for all of S."""
    return None if top_k is None else parse_int(top_k, "top_k", 1)


def most_influential(f: Function, tau: Fraction, top_k: int | None) -> list[int]:
    """List the `top_k` most influential variables of influence at least τ, in order. Ties go to the lowest.

    >>> from properdt import parse
    >>> most_influential(parse("x1 & x2 | x3"), Fraction(0), 2)
    [0, 2]
    """
    return strongest(f, f.influential(tau), top_k)


def strongest(f: Function, variables: list[int], top_k: int | None) -> list[int]:
    """Keep the `top_k` most influential of these variables, in order."""
    if top_k is None or len(variables) <= top_k:
        return variables
    last = sorted(map(f.influence, variables))[-top_k]
    ahead = [i for i in variables if above(f.influence(i), last)]
    tied = [i for i in variables if equal(f.influence(i), last)]
    return sorted((ahead + tied)[:top_k])
