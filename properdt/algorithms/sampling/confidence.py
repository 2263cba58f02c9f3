"""95% confidence intervals."""

import math
from collections.abc import Sequence
from statistics import NormalDist, fmean, stdev
from typing import NamedTuple

_Z = 1.959964


class Interval(NamedTuple):
    low: float
    high: float


def wilson(successes: int, trials: int, among: int = 1) -> Interval:
    """Wilson's interval for a proportion, which stays honest at 0 and at 1.

    With `among`, it is wide enough for that many such intervals to hold all at once.

    >>> [round(end, 4) for end in wilson(81, 263)]
    [0.2553, 0.3662]
    """
    z = _Z if among == 1 else NormalDist().inv_cdf(1 - 0.025 / among)
    centre = (successes + z**2 / 2) / (trials + z**2)
    half = z * math.sqrt(successes * (trials - successes) / trials + z**2 / 4) / (trials + z**2)
    return Interval(centre - half if successes else 0.0, centre + half if successes < trials else 1.0)


def mean_interval(values: Sequence[int]) -> Interval:
    """The normal interval for the mean of many independent values."""
    mean, half = fmean(values), _Z * stdev(values) / math.sqrt(len(values))
    return Interval(mean - half, mean + half)
