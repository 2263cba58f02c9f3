"""95% confidence intervals."""

import math
from typing import NamedTuple

_Z = 1.959964


class Interval(NamedTuple):
    low: float
    high: float


def wilson(successes: int, trials: int) -> Interval:
    """Wilson's interval for a proportion, which stays honest at 0 and at 1.

    >>> [round(end, 4) for end in wilson(81, 263)]
    [0.2553, 0.3662]
    """
    centre = (successes + _Z**2 / 2) / (trials + _Z**2)
    half = _Z * math.sqrt(successes * (trials - successes) / trials + _Z**2 / 4) / (trials + _Z**2)
    return Interval(centre - half if successes else 0.0, centre + half if successes < trials else 1.0)
