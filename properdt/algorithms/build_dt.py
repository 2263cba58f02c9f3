"""BuildDT, line for line. It keeps its memo, from which any step of the run can be replayed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, Protocol, Self

from properdt.boolean.measures import leaf_distance
from properdt.boolean.numbers import TOLERANCE, Number, sign
from properdt.boolean.tree import Leaf, Node, Tree
from properdt.limits import Budget, Meter

_WORK_PER_CANDIDATE = 700
_WORK_PER_RESTRICTION = 5000

# π as the memo sees it, with no order: a set of (variable, ±1).
Answers = frozenset[tuple[int, int]]


class Source(Protocol):
    """All that BuildDT sees of a function. The values may be exact or estimated."""

    @property
    def names(self) -> Sequence[str]: ...

    @property
    def cost(self) -> int:
        """The work of finding this function's mean and influences."""

    def mean(self) -> Number: ...

    def influential(self, tau: Fraction) -> Sequence[int]:
        """The variables whose influence is at least τ, in order."""

    def fix(self, variable: int, value: int) -> Self: ...


class Fit(NamedTuple):
    """A tree and its distance to f_π. For a Boolean f the float is exact."""

    tree: Tree
    distance: float

    def beats(self, other: Fit) -> bool:
        """Closer wins, then fewer leaves, then the lower root variable, then fewer leaves on the left."""
        if abs(self.distance - other.distance) > TOLERANCE:
            return self.distance < other.distance
        return _rank(self.tree) < _rank(other.tree)


def _rank(tree: Tree) -> tuple[int, ...]:
    return (tree.size, tree.variable, tree.low.size) if isinstance(tree, Node) else (1,)


def joined(variable: int, name: str, low: Fit, high: Fit) -> Fit:
    """The candidate that asks `variable` and then follows `low` or `high`."""
    return Fit(Node(variable, low.tree, high.tree, name), (low.distance + high.distance) / 2)


class Tally(NamedTuple):
    """How far a run has come."""

    calls: int
    hits: int
    stored: int


class Entry(NamedTuple):
    """M[π, s], with the tallies before its call began and after it ended."""

    best: Fit
    before: Tally
    after: Tally


@dataclass(slots=True)
class Subproblem:
    """What the search has seen of f_π: its best leaf and, once a call has needed it, the set S."""

    leaf: Fit
    roots: tuple[int, ...] | None = None


@dataclass(frozen=True, eq=False)
class BuildRun:
    """A finished run. `reused` counts the hits on each entry of the memo."""

    best: Fit
    size: int
    depth: int
    tau: Fraction
    memo: dict[tuple[Answers, int], Entry]
    reused: Counter[tuple[Answers, int]]
    seen: dict[Answers, Subproblem]
    tally: Tally


def run_build_dt(f: Source, size: int, depth: int, tau: Fraction, budget: Budget = None) -> BuildRun:
    """The closest everywhere τ-influential tree of at most `size` leaves and `depth` levels.

    Reference: Blanc, Lange, Qiao and Tan, the figure of BuildDT.
    """
    search = _Search(f, depth, tau, Meter.of(budget))  # line 1: an empty memo
    best = search.call(search.observed(frozenset(), f), size)
    return BuildRun(
        best,
        size,
        depth,
        tau,
        search.memo,
        search.reused,
        search.seen,
        Tally(search.calls, search.hits, len(search.memo)),
    )


class _Search:
    def __init__(self, f: Source, depth: int, tau: Fraction, meter: Meter) -> None:
        self.names, self.depth, self.tau, self.meter = f.names, depth, tau, meter
        self.memo: dict[tuple[Answers, int], Entry] = {}
        self.seen: dict[Answers, Subproblem] = {}
        self.restricted: dict[Answers, Source] = {}
        self.reused: Counter[tuple[Answers, int]] = Counter()
        self.calls = self.hits = 0

    def call(self, pi: Answers, s: int) -> Fit:
        self.calls += 1
        if entry := self.memo.get((pi, s)):  # line 2
            self.hits += 1
            self.reused[pi, s] += 1
            return entry.best
        best = self.seen[pi].leaf
        if len(pi) == self.depth or s == 1:  # line 3
            return best
        before = Tally(self.calls - 1, self.hits, len(self.memo))
        for i in self.influential(pi):  # line 4a
            self.meter.spend(s * _WORK_PER_CANDIDATE)
            low, high = self.extended(pi, i, -1), self.extended(pi, i, +1)
            for k in range(1, s):  # line 4b
                candidate = joined(i, self.names[i], self.call(low, k), self.call(high, s - k))
                if candidate.beats(best):
                    best = candidate
        self.memo[pi, s] = Entry(best, before, Tally(self.calls, self.hits, len(self.memo) + 1))  # line 4c
        return best  # line 4d

    def influential(self, pi: Answers) -> tuple[int, ...]:
        """S: the free variables whose influence on f_π is at least τ."""
        subproblem = self.seen[pi]
        if subproblem.roots is None:
            f, fixed = self.restricted[pi], dict(pi)
            self.meter.spend(f.cost)
            subproblem.roots = tuple(i for i in f.influential(self.tau) if i not in fixed)
        return subproblem.roots

    def extended(self, pi: Answers, variable: int, value: int) -> Answers:
        longer = pi | {(variable, value)}
        return longer if longer in self.seen else self.observed(longer, self.restricted[pi].fix(variable, value))

    def observed(self, pi: Answers, f: Source) -> Answers:
        self.meter.spend(_WORK_PER_RESTRICTION + f.cost // 4)
        mean = float(f.mean())
        self.seen[pi] = Subproblem(Fit(Leaf(sign(mean)), float(leaf_distance(mean, sign(mean)))))
        if len(pi) < self.depth:
            self.restricted[pi] = f
        return pi
