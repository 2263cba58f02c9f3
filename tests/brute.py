"""The definitions, one input at a time, sharing no code with ProperDT.

A function is a dict from tuples of ±1 to values. A tree is ±1, or (variable, low, high).
"""

import math
from fractions import Fraction
from itertools import product


def points(n):
    return list(product((-1, 1), repeat=n))


def function(values):
    return dict(zip(points(len(values).bit_length() - 1), map(Fraction, map(int, values)), strict=True))


def plain(tree):
    """One of ProperDT's trees as nested tuples."""
    return tree.value if hasattr(tree, "value") else (tree.variable, plain(tree.low), plain(tree.high))


def average(values):
    values = list(values)
    return sum(values, Fraction(0)) / len(values)


def with_bit(x, variable, value):
    return (*x[:variable], value, *x[variable + 1 :])


def restrict(f, variable, value):
    return {x: f[with_bit(x, variable, value)] for x in f}


def influence(f, variable):
    return average(abs(f[x] - f[with_bit(x, variable, value)]) / 2 for x in f for value in (-1, 1))


def coefficient(f, subset):
    return average(f[x] * math.prod(x[variable] for variable in subset) for x in f)


def smooth(f, delta):
    flip = Fraction(delta) / 2

    def chance(x, y):
        return math.prod(1 - flip if a == b else flip for a, b in zip(x, y, strict=True))

    return {x: sum(chance(x, y) * f[y] for y in f) for x in f}


def run(tree, x):
    """The tree's answer at x, and the variables that it asked."""
    asked = []
    while isinstance(tree, tuple):
        asked.append(tree[0])
        tree = tree[2] if x[tree[0]] > 0 else tree[1]
    return tree, asked


def distance(f, tree):
    return average(abs(f[x] - run(tree, x)[0]) / 2 for x in f)


def average_depth(tree, n):
    return average(len(run(tree, x)[1]) for x in points(n))


def query_probability(tree, n, variable):
    return average(variable in run(tree, x)[1] for x in points(n))


def is_everywhere_influential(f, tree, tau):
    if not isinstance(tree, tuple):
        return True
    variable, low, high = tree
    return influence(f, variable) >= tau and all(
        is_everywhere_influential(restrict(f, variable, value), side, tau) for value, side in ((-1, low), (1, high))
    )


def prune(f, tree, tau, depth=0):
    """The pruned tree, and the sum of its charges."""
    if not isinstance(tree, tuple):
        return tree, 0
    variable, low, high = tree
    keeps = influence(f, variable) > tau
    low, low_charges = prune(restrict(f, variable, -1) if keeps else f, low, tau, depth + 1)
    high, high_charges = prune(restrict(f, variable, 1) if keeps else f, high, tau, depth + 1)
    if keeps:
        return (variable, low, high), low_charges + high_charges
    closer = min(low, high, key=lambda candidate: distance(f, candidate))
    return closer, influence(f, variable) / 2**depth + low_charges + high_charges
