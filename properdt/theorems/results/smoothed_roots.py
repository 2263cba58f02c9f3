"""Why smoothing keeps the search small: on f_δ few variables reach τ, whatever f and n are."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from properdt.algorithms.build_dt import BuildRun, run_build_dt
from properdt.boolean import cube
from properdt.boolean.function import Function, Restriction
from properdt.boolean.tree import Path, follow, walk
from properdt.lazy import cached_property
from properdt.limits import Meter
from properdt.theorems.proof import Chain, Line, Proof, Step
from properdt.theorems.results.draws import any_case, gently_smoothed_case
from properdt.theorems.results.hypotheses import ASKS, CLEARS_SMOOTHING, SEARCHES, SMOOTHS
from properdt.theorems.results.roots import compare_roots
from properdt.theorems.statement import Case, Comparison, Statement, ends, tightest


def squared_influence(f: Function, variable: int) -> float:
    """Give E[(f(x) − f(x^i))²]. A fresh draw changes the bit half of the time."""
    low, high = cube.halves(f.table, f.free.index(variable))
    return float(np.square(high - low).mean()) / 2


@dataclass(frozen=True)
class Spectrum:
    """A function's Fourier weight at each degree, with the δ that smooths it."""

    f: Function
    delta: Fraction

    @property
    def hump(self) -> list[float]:
        """2k(1 − δ)^2k, for each degree k."""
        return [2 * k * float(1 - self.delta) ** (2 * k) for k in range(self.f.n + 1)]

    @property
    def total(self) -> float:
        """The sum of the squared influences on f_δ, from its table."""
        smoothed = self.f.smooth(self.delta)
        return sum(squared_influence(smoothed, variable) for variable in smoothed.free)


def _spectrum(case: Case, meter: Meter, _: Path) -> Spectrum:
    meter.spend(8 * case.f.cost)
    return Spectrum(case.f, case.delta)


_SMOOTHED_INFLUENCE: tuple[Step[Spectrum], ...] = (
    Step.first(
        "Σ_i E[(f_δ(x) − f_δ(x^i))²]",
        "How far a fresh draw moves f_δ, squared, and added up over the variables.",
        lambda at: {"influence": at.total},
    ),
    Step(
        "=",
        "Σ_k 2k(1 − δ)^{2k}·W_k",
        "Go by degree",
        "Smoothing shrinks a product of k variables by (1 − δ)^k. Each of the k then counts its square twice.",
        lambda at: {
            "influence": sum(each * float(weight) for each, weight in zip(at.hump, at.f.weights(), strict=True))
        },
    ),
    Step(
        "≤",
        "max_k 2k(1 − δ)^{2k}",
        "Parseval",
        "The weights add up to 1, so the sum is an average, and at most the top of the hump.",
        lambda at: {"smoothing": max(at.hump)},
        cites=("parseval",),
    ),
    Step(
        "≤",
        "1/(eδ)",
        "The top of the hump",
        "1 − δ ≤ e^−δ, and 2k·e^{−2δk} is largest at 2k = 1/δ.",
        lambda at: {"smoothing": 1 / (math.e * at.delta)},
        needs=SMOOTHS,
    ),
)

SMOOTHED_INFLUENCE = Statement(
    key="smoothed-influence",
    name="Smoothed influence",
    line=4,
    labels=("fact:total influence smoothed",),
    claim="Measured by plain squared differences, the influences on f_δ add up to little, whatever f and n are:",
    formula="Σ_i E[(f_δ(x) − f_δ(x^i))²] ≤ 1/(eδ)",
    proof=Proof(
        "x^i is x with x_i drawn afresh. W_k is f's Fourier weight at degree k, for k from 0 to n.",
        _spectrum,
        (Chain(_SMOOTHED_INFLUENCE),),
        "Low degrees involve few variables, and smoothing wipes out the high ones.",
    ),
    compare=lambda case, at, lines, meter: [ends(lines, "Σ E[(f_δ(x) − f_δ(x^i))²]", "1/(eδ)")],
    draw=any_case,
    hypotheses=(SMOOTHS,),
)


@dataclass(frozen=True)
class Orders:
    """The two orders in which f can be smoothed by δ and restricted by π. `smoothed` is f_δ."""

    f: Function
    smoothed: Function
    delta: Fraction
    pi: Restriction

    @cached_property
    def restricted_first(self) -> Function:
        """(f_π)_δ."""
        return self.f.restrict(self.pi).smooth(self.delta)

    @cached_property
    def smoothed_first(self) -> Function:
        """(f_δ)_π."""
        return self.smoothed.restrict(self.pi)

    @property
    def leeway(self) -> Fraction:
        """δ|π|."""
        return self.delta * len(self.pi)


def _orders(case: Case, meter: Meter, path: Path) -> Orders:
    """Restrict by the answers on the way to a node of T: up to two turns right, unless `path` names another."""
    meter.spend(8 * case.f.cost)
    places = dict(walk(case.tree))
    _, pi = follow(case.tree, next(each for each in (path, "RR", "R") if each and each in places))
    return Orders(case.f, case.f.smooth(case.delta), case.delta, pi)


_COMMUTING: tuple[Step[Orders], ...] = (
    Step.first(
        "½ max_x |(f_π)_δ − (f_δ)_π|",
        "Half the largest gap between the two orders.",
        lambda at: {"error": float(np.abs(at.restricted_first.table - at.smoothed_first.table).max()) / 2},
    ),
    Step(
        "≤",
        "1 − (1 − δ/2)^{|π|}",
        "Use the same noise",
        "Use one draw of noise for both. They look f up at the same input, unless it flips a bit that π fixes.",
        lambda at: {"smoothing": float(1 - (1 - at.delta / 2) ** len(at.pi))},
    ),
    Step(
        "≤",
        "δ|π|/2",
        "Union bound",
        "Each of the |π| fixed bits is flipped with chance δ/2.",
        lambda at: {"smoothing": at.leeway / 2},
    ),
)


def _compare_commuting(case: Case, at: Orders, lines: tuple[Line, ...], meter: Meter) -> Iterator[Comparison]:
    values, influences = [], []
    for path, _ in list(walk(case.tree))[1:]:
        orders, where = replace(at, pi=follow(case.tree, path)[1]), f"at |π| = {len(path)}"
        meter.spend(4 * orders.smoothed_first.cost)
        pairs = zip(orders.restricted_first.influences(), orders.smoothed_first.influences(), strict=True)
        shift = max(abs(float(a - b)) for a, b in pairs)
        chain = tuple(step.line(orders) for step in _COMMUTING)
        values.append(ends(chain, f"half the largest gap in value, {where}", "δ|π|/2"))
        influences.append(Comparison(f"the largest gap in influence, {where}", shift, "≤", "δ|π|", orders.leeway))
    yield tightest(values)
    yield tightest(influences)


COMMUTING = Statement(
    key="commuting",
    name="Smooth or restrict first",
    line=4,
    labels=("fact:similar infuence",),
    claim="It hardly matters whether f is smoothed before or after a restriction π. At every input, the values differ "
    "by at most δ|π|, and we count half of that:",
    formula="½ |(f_π)_δ − (f_δ)_π| ≤ δ|π|/2",
    proof=Proof(
        "|π| is the number of variables that π fixes. Here π is a path of T.",
        _orders,
        (Chain(_COMMUTING),),
        "An influence compares two values, so the influences differ by at most δ|π|.",
    ),
    compare=_compare_commuting,
    draw=any_case,
    hypotheses=(ASKS,),
    in_paper="The paper has δ|π| for the values too, and 2δ|π| for the influences.",
)


@dataclass(frozen=True)
class Crowd:
    """One call of BuildDT on f_δ, with its set S of `roots`, and the member x_i that the proof follows."""

    orders: Orders
    run: BuildRun
    roots: tuple[int, ...]
    variable: int


def _crowd(case: Case, meter: Meter, _: Path) -> Crowd:
    """Find the call with the largest S, and its member with the least squared influence."""
    smoothed = case.f.smooth(case.delta)
    run = run_build_dt(smoothed, case.size, case.depth, case.tau, meter)
    pi = max(run.seen, key=lambda pi: (len(run.seen[pi].roots or ()), len(pi)))
    orders, roots = Orders(case.f, smoothed, case.delta, tuple(sorted(pi))), run.seen[pi].roots or ()
    weakest = min(roots, key=lambda variable: squared_influence(orders.restricted_first, variable), default=0)
    return Crowd(orders, run, roots, weakest)


_THRESHOLD: Step[Crowd] = Step.first("τ", "What a variable must reach to be in S.", lambda at: {"tau": at.run.tau})
_SMOOTHED_ROOTS: tuple[Step[Crowd], ...] = (
    _THRESHOLD,
    Step(
        "≤",
        "Inf_i((f_δ)_π)",
        "It is in S",
        "x_i is in S, at a call that sees f_δ restricted by π.",
        lambda at: {"influence": at.orders.smoothed_first.influence(at.variable)},
    ),
    Step(
        "≤",
        "Inf_i((f_π)_δ) + δ|π|",
        "Restrict first",
        "Restricting before smoothing changes an influence by at most δ|π|.",
        lambda at: {"influence": at.orders.restricted_first.influence(at.variable), "smoothing": at.orders.leeway},
        cites=("commuting",),
    ),
    Step(
        "≤",
        "½ Q_i^{1/2} + δ|π|",
        "Jensen's inequality",
        "The influence is half the mean gap, and a mean is at most the root of the mean square.",
        lambda at: {
            "influence": math.sqrt(squared_influence(at.orders.restricted_first, at.variable)) / 2,
            "smoothing": at.orders.leeway,
        },
    ),
    Step(
        "≤",
        "½ (1/(eδ|S|))^{1/2} + δd",
        "There is only 1/(eδ)",
        "The Q of all the members add up to at most 1/(eδ), and Q_i is the least. Also |π| ≤ d.",
        lambda at: {
            "influence": math.sqrt(1 / (math.e * at.orders.delta * len(at.roots))) / 2,
            "smoothing": at.orders.delta * at.run.depth,
        },
        cites=("smoothed-influence",),
        needs=SMOOTHS,
    ),
)
_NO_ROOTS: tuple[Step[Crowd], ...] = (
    Step.first("|S|", "The number of variables that reach τ.", lambda at: {"work": len(at.roots)}),
    Step("=", "0", "None reaches τ", "No variable reaches τ, so there is nothing to bound.", lambda at: {"work": 0}),
)


def _compare_smoothed_roots(case: Case, at: Crowd, lines: tuple[Line, ...], _: Meter) -> Iterator[Comparison]:
    bound = 1 / (4 * math.e * case.delta * (case.tau - case.delta * case.depth) ** 2)
    yield compare_roots(at.run, "1 / (4eδ(τ − δd)²)", bound)


SMOOTHED_ROOTS = Statement(
    key="smoothed-roots",
    name="Few roots: smoothed",
    line=4,
    labels=("claim:runtime on smoothed",),
    claim="Whatever f and n are, the set S of variables that reach τ is small at every call of BuildDT on f_δ:",
    formula="|S| ≤ 1 / (4eδ(τ − δd)²)",
    proof=Proof(
        "Take the call with the largest S, at π. Q_i is the mean squared change in (f_π)_δ when x_i is drawn afresh. "
        "Follow the member of S with the least Q_i.",
        _crowd,
        (Chain(_SMOOTHED_ROOTS, applies=lambda at: bool(at.roots)), Chain(_NO_ROOTS, "Here S is empty.")),
        "Take away δd, and square, which needs τ > δd: each member of S uses 4(τ − δd)² of the 1/(eδ) that there is.",
    ),
    compare=_compare_smoothed_roots,
    draw=gently_smoothed_case,
    hypotheses=(SMOOTHS, SEARCHES, CLEARS_SMOOTHING),
    in_paper="The paper doubles the influences on f_δ, so it has 1 / (eδ(τ − 2δd)²), for τ > 2δd.",
)
