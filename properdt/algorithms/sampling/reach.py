"""How many leaves a search can use. BuildDT's work grows with the square of the size, used or not."""

from fractions import Fraction

from properdt.algorithms.build_dt import Answers, Source
from properdt.limits import Meter


def usable_size(f: Source, size: int, depth: int, tau: Fraction, meter: Meter) -> int:
    """`size`, or the leaves of the largest everywhere τ-influential tree of this depth, if that is less.

    BuildDT finds the same tree at either size.

    >>> from properdt.boolean.families import majority
    >>> usable_size(majority(3), 4096, 3, Fraction(1, 8), Meter(10**6))
    6
    """
    largest: dict[Answers, int] = {}

    def leaves(g: Source, pi: Answers, enough: int) -> int:
        if enough == 1 or len(pi) == depth:
            return 1
        if pi in largest:
            return min(largest[pi], enough)
        meter.spend(g.cost)
        most, fixed = 1, dict(pi)
        for i in g.influential(tau):
            if i not in fixed:
                meter.spend(g.cost // 2)
                low = leaves(g.fix(i, -1), pi | {(i, -1)}, enough - 1)
                most = max(most, low + leaves(g.fix(i, +1), pi | {(i, +1)}, enough - low))
                if most == enough:
                    return most
        largest[pi] = most
        return most

    return leaves(f, frozenset(), size)
