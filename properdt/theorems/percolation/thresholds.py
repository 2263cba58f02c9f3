"""The sharp threshold: how steeply the chance of a crossing rises at p = 1/2, and how much of that OSSS guarantees."""

from dataclasses import dataclass
from fractions import Fraction

from properdt.limits import Budget, Meter
from properdt.theorems.percolation.measures import Estimate, crossing_curve, percolation

SIDES = (4, 8, 16, 32)
CHANCES = tuple(Fraction(step, 40) for step in (0, 4, 8, 10, 12, *range(14, 27), 28, 30, 32, 36, 40))
CURVE_BOARDS = 2_000


@dataclass(frozen=True)
class Threshold:
    """`curve` is the chance of a crossing at each of `CHANCES`. `slope` and `revealment` are at p = 1/2.

    `revealment` is the largest for the walk from a random row.
    """

    k: int
    curve: tuple[Estimate, ...]
    slope: Estimate
    revealment: Estimate

    @property
    def guaranteed_slope(self) -> Estimate:
        """At p = 1/2 the slope is 2 Σ Inf and Var(f) is 1, so OSSS makes the slope at least 1 / max q."""
        value, low, high = self.revealment
        return Estimate(1 / value, 1 / high, 1 / low)


def thresholds(sides: tuple[int, ...] = SIDES, *, budget: Budget = None) -> list[Threshold]:
    """Measure the threshold on boards of several sizes.

    >>> (small,) = thresholds((2,))
    >>> print(small.slope.value, small.guaranteed_slope.value)
    3/2 1
    """
    meter, found = Meter.of(budget), []
    for k in sides:
        middle, curve = percolation(k, budget=meter), crossing_curve(k, CHANCES, CURVE_BOARDS, 0, meter)
        found.append(Threshold(k, tuple(curve), middle.total_influence.times(Fraction(2)), middle.random.largest))
    return found
