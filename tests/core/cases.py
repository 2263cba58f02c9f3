"""Seeded targets, each beside its brute-force twin."""

import random
from fractions import Fraction

from properdt import BooleanFunction, add_noise, random_tree
from properdt.boolean.measures import function_of
from properdt.boolean.names import default_names
from tests import brute

KINDS = ("exact", "noisy", "unrelated", "smoothed")


def case(kind, seed):
    """A function, its twin and a tree. The twin of a smoothed function is in exact fractions."""
    rng = random.Random(f"{kind} {seed}")
    n = rng.randint(2, 4 if kind == "smoothed" else 5)
    tree = random_tree(n, rng.randint(1, min(12, 2**n)), seed)
    f = function_of(tree, default_names(n))
    if kind == "unrelated":
        f = BooleanFunction(rng.choices((-1, 1), k=2**n))
    elif kind != "exact":
        f = add_noise(f, "1/8", seed)
    twin = brute.function(f.values)
    if kind == "smoothed":
        delta = Fraction(rng.randint(0, 10), 10)
        return f.smooth(delta), brute.smooth(twin, delta), tree
    return f, twin, tree


def same(found, expected):
    """Fractions must be equal, and floats within the tolerance."""
    return found == expected if isinstance(found, Fraction) else abs(found - expected) < 1e-12
