"""Experiments on a hidden tree: estimating its influences, and learning it."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal, NamedTuple

import numpy as np

from properdt.algorithms.fast.share import Share
from properdt.algorithms.sampling.confidence import Interval, wilson
from properdt.algorithms.sampling.hidden import Hidden
from properdt.algorithms.sampling.learners import DRAWS, Learned, learn_from_queries, learn_monotone
from properdt.algorithms.sampling.queries import Queries, Randomness
from properdt.algorithms.sampling.sources import Examples
from properdt.errors import BudgetError
from properdt.limits import APP_BUDGET, Budget, Meter

SAMPLE_SIZES = tuple(1 << power for power in range(3, 13))
EXAMPLES = 20_000
FRESH_POINTS = 20_000
# Added to a seed, this gives a stream that no learner on the page draws from.
_FRESH_STREAM = 1 << 64
MOST_LEAVES = 64
FEWEST_VARIABLES, USUAL_VARIABLES, MOST_VARIABLES = 20, 100, 1000
VARIABLE_COUNTS = (FEWEST_VARIABLES, USUAL_VARIABLES, 250, 500, MOST_VARIABLES)
_ADVICE = "Use fewer variables, a smaller tree or a larger ε."
# The pools of points grow as 1/ε.
FINEST_EPS = Fraction(1, 50)
# Probing f_δ takes points × draws × n queries of n bytes each. This keeps it within the app's budget.
_MOST_SMOOTHED_BYTES = 4_000_000_000
_SMOOTHED_SAMPLES = 800


class Estimate(NamedTuple):
    value: float
    interval: Interval

    def verdict(self, tau: Fraction) -> Literal["in", "out", "undecided"]:
        """Say whether the variable reaches τ.

        BuildDT can bear an error of τ/2, so only an interval that reaches past that band leaves doubt.
        """
        if not tau:
            return "in"
        if self.value >= tau:
            return "in" if self.interval.low >= tau / 2 else "undecided"
        return "out" if self.interval.high <= 3 * tau / 2 else "undecided"


def estimates(hidden: Hidden, by_queries: bool, *, budget: Budget = None) -> list[list[Estimate]]:
    """Estimate every variable's influence at each of `SAMPLE_SIZES`. Each sample extends the one before.

    Queries count how often a flip changes the label. Examples can only count how often the variable agrees
    with the label, which gives half their correlation. That is the influence if the labels are monotone.
    """
    random, queries = Randomness(hidden.seed), Queries(hidden, hidden.n, Meter.of(budget))
    points = random.points(SAMPLE_SIZES[-1], hidden.n)
    events = queries.gaps(points, random) > 0 if by_queries else points == queries.labels(points)[:, None]
    scale, shift = (0.5, 0.0) if by_queries else (1.0, -0.5)

    def estimate(count: int, size: int) -> Estimate:
        low, high = wilson(count, size)
        return Estimate(count / size * scale + shift, Interval(low * scale + shift, high * scale + shift))

    counts = (np.count_nonzero(events[:size], axis=0).tolist() for size in SAMPLE_SIZES)
    return [[estimate(count, size) for count in row] for size, row in zip(SAMPLE_SIZES, counts, strict=True)]


@dataclass(frozen=True)
class Experiment:
    """One learner on one hidden tree, allowed as many leaves as that tree has. Under noise, queries use f_δ."""

    hidden: Hidden
    by_queries: bool
    eps: Fraction
    delta: Fraction

    @property
    def aim(self) -> Fraction:
        """The ε that the learner is given."""
        return max(self.eps, FINEST_EPS)

    @property
    def smoothing(self) -> Fraction:
        return self.delta if self.by_queries and self.hidden.eta else Fraction(0)

    @property
    def most_samples(self) -> int | None:
        """How many points the agnostic learner can afford to probe. The others need no such limit."""
        affordable = _MOST_SMOOTHED_BYTES // (DRAWS * self.hidden.n**2)
        return min(affordable, _SMOOTHED_SAMPLES) if self.smoothing else None


def learn(experiment: Experiment, samples: int | None = None, *, budget: Budget = None) -> Learned:
    """Run the experiment's learner. `samples` is the number of probed points, or of examples."""
    hidden, size, meter = experiment.hidden, experiment.hidden.small.size, Meter.of(budget)
    if experiment.by_queries:
        samples = samples or experiment.most_samples
        return learn_from_queries(
            hidden, hidden.n, size, experiment.aim, hidden.seed, experiment.smoothing, samples=samples, budget=meter
        )
    points = Randomness(hidden.seed).points(samples or EXAMPLES, hidden.n)
    return learn_monotone(Examples(points, hidden(points)), size, experiment.aim, meter)


def by_samples(experiment: Experiment, *, budget: Budget = None) -> list[tuple[int, Learned]]:
    """Run the learner on ever more probed points, or examples, and score every run on the same `FRESH_POINTS`.

    A run may spend an equal share of the work that is left. One that needs more gives its best tree so far.
    """
    most = (experiment.most_samples or 1024) if experiment.by_queries else EXAMPLES
    counts = [count for count in (2, 8, 32, 128, 512, 2048, 8192) if experiment.by_queries or count > 10]
    counts = [*(count for count in counts if count < most), most]
    meter = Meter.of(budget)
    runs: list[tuple[int, Learned]] = []
    for count in counts:
        # The shares are never those of a first try, which must overspend in order to be given more.
        share = (max(meter.budget, APP_BUDGET) - meter.spent) // (len(counts) - len(runs))
        runs.append((count, learn(experiment, count, budget=Share(meter, share))))
        if meter.spent > meter.budget:
            raise BudgetError(f"These runs are too large. {_ADVICE}")
    points = Randomness(experiment.hidden.seed + _FRESH_STREAM).points(FRESH_POINTS, experiment.hidden.n)
    fresh = Examples(points, experiment.hidden(points))
    return [(count, _scored(learned, fresh)) for count, learned in runs]


def _scored(learned: Learned, fresh: Examples) -> Learned:
    mistakes = fresh.mistakes(learned.tree)
    return replace(learned, error=mistakes / len(fresh), interval=wilson(mistakes, len(fresh)))


def by_variables(experiment: Experiment, *, budget: Budget = None) -> list[tuple[int, Learned]]:
    """Run the query learner on the same tree, without noise, among each of `VARIABLE_COUNTS` while the budget lasts."""
    meter, runs = Meter.of(budget), []
    for n in VARIABLE_COUNTS:
        hidden = replace(experiment.hidden, n=n, eta=Fraction(0))
        learned = learn(replace(experiment, by_queries=True, hidden=hidden), budget=meter)
        if learned.ran_out:
            break
        runs.append((n, learned))
    if not runs:
        raise BudgetError(f"These runs are too large. {_ADVICE}")
    return runs
