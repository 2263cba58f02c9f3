"""The paper's choice of d, τ and δ, and the error that its theorems guarantee."""

import math
from dataclasses import dataclass
from fractions import Fraction

from properdt.boolean.numbers import Number, Numeric, log2, proportion
from properdt.errors import InputError
from properdt.limits import parse_int


@dataclass(frozen=True)
class Parameters:
    depth: int
    tau: Number
    delta: Number


def accuracy(eps: Numeric) -> Fraction:
    """The accuracy ε as a fraction."""
    value = proportion(eps, "ε")
    if not 0 < value < 1:
        raise InputError("ε must be above 0 and below 1.")
    return value


def paper_parameters(size: int, eps: Numeric) -> Parameters:
    """d = ⌈log(s/ε)⌉, τ = ε / log s and δ = τ / (4d). A single leaf needs no search, so s = 1 takes τ = ε.

    >>> paper_parameters(4, 0.1)
    Parameters(depth=6, tau=Fraction(1, 20), delta=Fraction(1, 480))
    """
    size, eps = parse_int(size, "The size", 1), accuracy(eps)
    depth = (math.ceil(size / eps) - 1).bit_length()
    tau = eps / log2(max(size, 2))
    return Parameters(depth, tau, tau / (4 * depth))


@dataclass(frozen=True)
class Guarantee:
    """The main theorem's bound on the error on f of BuildDT run on f_δ, term by term."""

    optimum: Number
    smoothing: Number
    pruning: Number
    cut: Number

    @property
    def total(self) -> Number:
        return self.optimum + self.smoothing + self.pruning + self.cut


def guarantee(optimum: Number, size: int, depth: int, tau: Number, delta: Number = Fraction(0)) -> Guarantee:
    """opt_s + δ log s + τ log s + s·2^−(d+1), where `optimum` is opt_s."""
    return Guarantee(optimum, delta * log2(size), tau * log2(size), Fraction(size, 2 << depth))
