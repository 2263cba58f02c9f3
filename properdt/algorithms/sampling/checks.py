"""Signs that examples do not come from a monotone function on uniform inputs."""

import math
from collections.abc import Collection

import numpy as np

from properdt.algorithms.sampling.sources import BEYOND_DOUBT, Examples
from properdt.boolean.names import default_name

_PAIRED_VARIABLES, _PAIRED_ROWS = 1000, 5000


def doubts(examples: Examples, falling: Collection[int]) -> list[str]:
    """A message for each assumption that the examples plainly break. `falling` is what the search noticed."""
    uneven = _not_uniform(examples)
    if uneven:  # without uniform inputs, covariances say nothing about monotonicity
        return [f"The inputs are not uniform: {uneven}. The learner's influences assume that they are."]
    fall = f"raising {default_name(min(falling))} can lower the label" if falling else _too_flat(examples)
    return [f"The labels are not monotone: {fall}. Examples may miss what queries would find."] if fall else []


def _not_uniform(examples: Examples) -> str | None:
    means = examples.points.mean(axis=0)
    worst = int(np.abs(means).argmax())
    if abs(means[worst]) > BEYOND_DOUBT / math.sqrt(len(examples)):
        return f"{default_name(worst)} is +1 in {(1 + means[worst]) / 2:.0%} of them"
    block = examples.points[:_PAIRED_ROWS, :_PAIRED_VARIABLES].astype(np.float32)
    products = np.abs(np.triu(block.T @ block, 1))
    first, second = divmod(int(products.argmax()), len(products))
    if products[first, second] > BEYOND_DOUBT * math.sqrt(len(block)):
        return f"{default_name(first)} and {default_name(second)} depend on each other"
    return None


def _too_flat(examples: Examples) -> str | None:
    """By Poincaré's inequality, the covariances of a monotone f add up to at least its variance."""
    covariances, error = examples.correlations()
    if covariances.sum() + BEYOND_DOUBT * error * math.sqrt(len(covariances) + 4) < examples.labels.var():
        return "they vary more than their correlations with the variables allow"
    return None
