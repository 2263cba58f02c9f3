"""The paper's two learners. Both run the plain BuildDT, on estimates instead of exact values."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from properdt import limits
from properdt.algorithms.build_dt import Source, run_build_dt
from properdt.algorithms.parameters import accuracy, paper_parameters
from properdt.algorithms.sampling.checks import doubts
from properdt.algorithms.sampling.confidence import Interval, wilson
from properdt.algorithms.sampling.oracles import Classifier, as_model
from properdt.algorithms.sampling.queries import Oracle, Queries, Randomness
from properdt.algorithms.sampling.reach import usable_size
from properdt.algorithms.sampling.sources import Examples, MonotoneSource, Pool, QuerySource
from properdt.algorithms.top_k import as_top_k
from properdt.boolean.arguments import SIGNS, Encoding, as_signs
from properdt.boolean.binding import header_of, misleads
from properdt.boolean.chance import Seed, as_seed
from properdt.boolean.display import Displayed, printable
from properdt.boolean.names import default_names
from properdt.boolean.numbers import Numeric, proportion, round_up_threshold, sign, threshold
from properdt.boolean.tree import Leaf, Tree, renamed
from properdt.errors import BudgetError, InputError
from properdt.limits import Budget, Meter, Progress

MOST_VARIABLES = 100_000
_FIRST_TAU, _TAU_STEP = Fraction(1, 5), Fraction(7, 10)
# Under noise the error cannot reach ε, so the agnostic learner also stops after this many rounds without gain.
_PATIENCE = 3
DRAWS = 64
_MOST_CELLS = 1 << 26
_FEWEST_EXAMPLES = 10


@dataclass(frozen=True, repr=False)
class Learned(Displayed):
    """A learner's tree. `error` and its 95% `interval` come from points that played no part in choosing it.

    `queries` counts the queries or examples used, and `tau` is the last threshold that was searched in full.
    `warnings` says if the budget ran out, or if the examples plainly break the learner's assumptions.
    After queries, `encoding` holds the two values that the oracle was sent, and `error` is on uniform inputs.
    """

    tree: Tree
    queries: int
    tau: Fraction | None
    error: float
    interval: Interval
    ran_out: bool
    warnings: tuple[str, ...] = ()
    encoding: Encoding | None = None

    @property
    def inputs(self) -> str:
        """The inputs that `error` is measured on, in words."""
        if self.encoding is None:
            return "held-out examples"
        return f"uniform {'±1' if self.encoding == SIGNS else '0/1'} inputs"

    def __repr__(self) -> str:
        stopped = ", out of budget" if self.ran_out else ""
        error = f"error ≈ {self.error:.4f} on {self.inputs}"
        return printable(f"<Learned {self.tree} with {error}, from {self.queries:,} queries{stopped}>")


def learn_from_queries(
    oracle: Oracle | Classifier,
    n: int,
    size: int,
    eps: Numeric = 0.05,
    seed: Seed = 0,
    delta: Numeric = 0,
    *,
    names: Iterable[str] | None = None,
    encoding: Encoding | None = None,
    samples: int | None = None,
    tau: Numeric | None = None,
    top_k: int | None = None,
    budget: Budget = None,
    progress: Progress | None = None,
) -> Learned:
    """Learn a tree of at most `size` leaves from a function of an (m, n) array, or from a fitted classifier.

    A function is sent ±1 and a classifier 0/1, unless `encoding` is (0, 1) or (-1, 1). A classifier's second class
    is +1. The result's error is on uniform inputs, and can be far from the error on real data.
    The variables are called `names`, or what the classifier calls its features, or else x1, x2, ….
    With `delta` above 0 the influences are those of f_δ, which copes with noise.
    `samples` is the number of points at which every variable's influence is probed.
    The threshold falls from round to round, unless `tau` fixes it. `top_k` keeps only the k strongest variables of S.

    >>> learned = learn_from_queries(lambda x: x[:, 6] * x[:, 41], 50, size=4)
    >>> str(learned.tree), learned.error
    ('x7(x42(1, -1), x42(-1, 1))', 0.0)
    """
    n = limits.parse_int(n, "The number of variables", 1, MOST_VARIABLES)
    smoothing = float(proportion(delta, "δ"))
    fixed_tau, top_k = None if tau is None else threshold(tau), as_top_k(top_k)
    goal = replace(_Goal.of(size, eps), patience=_PATIENCE if smoothing else None, tau=fixed_tau)
    random, meter = _randomness(seed), Meter.of(budget, progress)
    model = as_model(oracle, n, names, encoding)
    queries, most = Queries(model.oracle, n, meter), _MOST_CELLS // n

    def count(per_eps: int) -> int:
        return min(round(per_eps / goal.eps), most)

    def examples(per_eps: int) -> Examples:
        points = random.points(count(per_eps), n)
        return Examples(points, queries.labels(points))

    probed = count(40 if smoothing else 100) if samples is None else limits.parse_int(samples, "The samples", 1, most)
    training, validation, test = examples(1000), examples(200), examples(200)

    def source() -> Source:
        probes = random.points(probed, n)
        gaps = queries.gaps(probes, random, smoothing, DRAWS if smoothing else 1)
        unlabelled = Examples(probes, np.zeros(probed, dtype=np.int8))
        return QuerySource(default_names(n), Pool.of(training), Pool.of(unlabelled), gaps, top_k)

    learned = _learn(source, validation, test, goal, meter)
    tree = renamed(learned.tree, model.names) if model.names else learned.tree
    return replace(learned, tree=tree, queries=queries.count, encoding=model.encoding)


def learn_from_examples(
    X: ArrayLike,
    y: ArrayLike,
    size: int,
    eps: Numeric = 0.05,
    seed: Seed = 0,
    *,
    budget: Budget = None,
    progress: Progress | None = None,
) -> Learned:
    """Learn a monotone target from uniformly random examples: inputs in the rows of X, and labels in y.

    It warns when the examples are plainly not monotone or not uniform. `seed` picks the held-out ones.
    The tree calls the columns x1, x2, …, unless a data frame uses such names for other columns. Then it keeps those.
    """
    points, labels = as_signs(X, "X"), as_signs(y, "y")
    if points.ndim != 2 or not points.shape[1] or labels.shape != points.shape[:1]:
        raise InputError(f"X needs one row for each label in y. Their shapes are {points.shape} and {labels.shape}.")
    limits.parse_int(len(labels), "The number of examples", _FEWEST_EXAMPLES)
    random = _randomness(seed)
    examples = Examples(points, labels).part(random.order(len(labels)))
    learned = learn_monotone(examples, size, eps, Meter.of(budget, progress))
    for message in learned.warnings:
        warnings.warn(message, stacklevel=2)
    header = header_of(X)
    return replace(learned, tree=renamed(learned.tree, header)) if header and misleads(header) else learned


def _randomness(seed: Seed) -> Randomness:
    return Randomness(limits.parse_int(as_seed(seed), "The seed", 0))


def learn_monotone(examples: Examples, size: int, eps: Numeric, meter: Meter) -> Learned:
    """`learn_from_examples`, for examples that are already checked and in random order."""
    held = max(len(examples) * 15 // 100, 1)
    validation, test = examples.part(slice(held)), examples.part(slice(held, 2 * held))
    source = MonotoneSource(default_names(examples.points.shape[1]), Pool.of(examples.part(slice(2 * held, None))))
    learned = _learn(lambda: source, validation, test, _Goal.of(size, eps), meter)
    return replace(learned, queries=len(examples), warnings=(*learned.warnings, *doubts(examples, source.falling)))


@dataclass(frozen=True)
class _Goal:
    size: int
    eps: Fraction
    patience: int | None = None
    tau: Fraction | None = None

    @classmethod
    def of(cls, size: int, eps: Numeric) -> "_Goal":
        return cls(limits.parse_int(size, "The size", 1, limits.LEAVES), accuracy(eps))

    def rounds(self) -> Iterator[tuple[int, Fraction]]:
        """Depths and thresholds, from a cheap search towards the paper's values."""
        paper = paper_parameters(self.size, self.eps)
        depth, tau, least = (self.size - 1).bit_length(), _FIRST_TAU, round_up_threshold(paper.tau)
        if self.tau is not None:
            tau = least = self.tau
        while depth < paper.depth or tau > least:
            yield min(depth, paper.depth), max(tau, least)
            depth, tau = depth + 1, round(tau * _TAU_STEP, 9)
        yield paper.depth, least


def _learn(
    make_source: Callable[[], Source], validation: Examples, test: Examples, goal: _Goal, meter: Meter
) -> Learned:
    """Run BuildDT in ever larger rounds, until the validation sample is satisfied or stops improving."""
    constant = Leaf(sign(float(validation.labels.mean())))
    best: Tree = constant
    searched, ran_out, idle = None, False, 0
    try:
        source = make_source()
        for depth, tau in goal.rounds():
            size = usable_size(source, goal.size, depth, tau, meter)
            tree, searched = run_build_dt(source, size, depth, tau, meter).best.tree, tau
            if validation.mistakes(tree) < validation.mistakes(best):
                best, idle = tree, 0
            elif best != constant:
                idle += 1
            if wilson(validation.mistakes(best), len(validation)).high <= goal.eps or idle == goal.patience:
                break
    except BudgetError:
        ran_out = True
    mistakes = test.mistakes(best)
    said = ("The budget ran out, so this is the best tree so far.",) if ran_out else ()
    return Learned(best, 0, searched, mistakes / len(test), wilson(mistakes, len(test)), ran_out, said)
