"""Few queries find every influence to within τ/2."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from properdt.boolean.cube import Floats
from properdt.boolean.function import Function
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Path
from properdt.lazy import cached_property
from properdt.limits import Meter
from properdt.theorems.proof import Chain, Proof, Step
from properdt.theorems.results.draws import any_case
from properdt.theorems.results.hypotheses import FILTERS, HAS_VARIABLE, MODERATE_TAU
from properdt.theorems.statement import Case, Statement, ends

FAILURE = Fraction(1, 20)


def pairs_needed(tau: Fraction, estimates: int = 1) -> int:
    """Count the pairs of queries after which some of the `estimates` misses by τ/2 with chance at most FAILURE.

    >>> pairs_needed(Fraction(1, 10))
    738
    """
    return math.ceil(2 * math.log(2 * estimates / FAILURE) / tau**2)


def chances_of_counts(influence: float, pairs: int) -> Floats:
    """Give the chance that f differs on none of the pairs, on one, and so on up to all of them."""
    counts = np.arange(pairs + 1)
    if not influence:
        return np.where(counts == 0, 1.0, 0.0)
    log_ways = np.concatenate([[0.0], np.cumsum(np.log((pairs - counts[:-1]) / counts[1:]))])
    chances: Floats = np.exp(log_ways + counts * math.log(influence) + (pairs - counts) * math.log1p(-influence))
    return chances


def chance_of_missing(influence: Number, tau: Fraction, pairs: int) -> float:
    """Give the chance that the share of pairs that differ is τ/2 or more away from the influence."""
    counts, chances = np.arange(pairs + 1), chances_of_counts(float(influence), pairs)
    low, high = math.floor((influence - tau / 2) * pairs), math.ceil((influence + tau / 2) * pairs)
    return float(chances[(counts <= low) | (counts >= high)].sum())


@dataclass(frozen=True)
class Estimating:
    """Each of f's influences is estimated from its own `pairs` of queries."""

    f: Function
    tau: Fraction
    pairs: int

    @cached_property
    def misses(self) -> list[float]:
        """The chance that each estimate misses."""
        return [chance_of_missing(influence, self.tau, self.pairs) for influence in self.f.influences()]


def _estimating(case: Case, meter: Meter, _: Path) -> Estimating:
    pairs = pairs_needed(case.tau, case.f.n)
    meter.spend(case.f.n * (pairs + case.f.cost))
    return Estimating(case.f, case.tau, pairs)


_ESTIMATES: tuple[Step[Estimating], ...] = (
    Step.first(
        "Pr[some estimate misses]",
        "The chance that any of the n estimates is off by τ/2 or more.",
        lambda at: {"error": -math.expm1(sum(math.log1p(-miss) for miss in at.misses))},
    ),
    Step(
        "≤",
        "Σ_i Pr[estimate i misses]",
        "Union bound",
        "The union bound: the chance of any miss is at most the sum of their chances.",
        lambda at: {"error": sum(at.misses)},
    ),
    Step(
        "≤",
        "2n·e^{−mτ²/2}",
        "Hoeffding's inequality",
        "Hoeffding's inequality: the mean of m coins is off by t with chance at most 2e^{−2mt²}.",
        lambda at: {"bound": 2 * at.f.n * math.exp(-at.pairs * at.tau**2 / 2)},
    ),
    Step("≤", str(FAILURE), "The choice of m", "m was chosen to make it so.", lambda at: {"bound": FAILURE}),
)

ESTIMATES = Statement(
    key="estimates",
    name="Estimating influence",
    line=5,
    labels=(),
    claim=f"From m = ⌈2 ln({2 / FAILURE}n)/τ²⌉ pairs of queries each, all n influences are known to within τ/2:",
    formula=f"Pr[some estimate misses] ≤ {FAILURE}",
    proof=Proof(
        "A pair is a random input, and the same with x_i drawn afresh. The estimate is the share of pairs on which f "
        "differs. Each variable has its own pairs.",
        _estimating,
        (Chain(_ESTIMATES),),
        "For a whole search, n becomes the number of estimates. Signs, errors and f_δ need samples of their own.",
    ),
    compare=lambda case, at, lines, meter: [ends(lines, "the chance of a miss", "the chance allowed")],
    draw=any_case,
    hypotheses=(HAS_VARIABLE, FILTERS, MODERATE_TAU),
)
