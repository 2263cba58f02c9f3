"""BuildDT, line for line. It keeps its memo, from which any step of the run can be replayed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple, Protocol, Self

from properdt.algorithms.top_k import most_influential
from properdt.boolean.measures import leaf_distance
from properdt.boolean.numbers import TOLERANCE, Number, sign
from properdt.boolean.tree import Leaf, Node, Tree
from properdt.boolean.tree_function import TreeFunction
from properdt.limits import Budget, Meter


def build_dt(f: Restrictions, pi: Answers, s: int, d: int, tau: Fraction, memo: Memo) -> Fit:
    """Find the everywhere τ-influential tree of at most s leaves that is closest to f_π, within depth d in all.

    Reference: Blanc, Lange, Qiao and Tan, the figure of BuildDT. Line 1, the empty memo, is in `run_build_dt`.
    """
    if known := memo.get(pi, s):  # line 2
        return known
    best = f.best_leaf(pi)  # always a candidate, since S may be empty
    if len(pi) == d or s == 1:  # line 3
        return best
    for i in f.influential(pi, tau):  # line 4a
        pi_low, pi_high = f.split(pi, i, s)
        for k in range(1, s):  # line 4b
            low = build_dt(f, pi_low, k, d, tau, memo)
            high = build_dt(f, pi_high, s - k, d, tau, memo)
            best = closer(best, joined(i, f.names[i], low, high))
    return memo.put(pi, s, best)  # lines 4c and 4d


def run_build_dt(
    f: Source, size: int, depth: int, tau: Fraction, budget: Budget = None, *, top_k: int | None = None
) -> BuildRun:
    """Run BuildDT from the empty restriction, and keep all that it stored and saw. `top_k` needs a `Function`."""
    rule = _influential if top_k is None else partial(most_influential, top_k=top_k)
    restrictions, memo = Restrictions(f, depth, Meter.of(budget), rule), Memo()  # line 1
    best = build_dt(restrictions, frozenset(), size, depth, tau, memo)
    return BuildRun(best, size, depth, tau, memo.entries, memo.reused, restrictions.seen, memo.first_calls, memo.tally)


# π as the memo sees it, with no order: a set of (variable, ±1).
Answers = frozenset[tuple[int, int]]


class Fit(NamedTuple):
    """A tree and its distance to f_π. For a Boolean table a float is exact, but a tree's function needs a fraction."""

    tree: Tree
    distance: Number

    def beats(self, other: Fit) -> bool:
        """Say whether this fit is closer. Ties go to fewer leaves, the lower root, then fewer leaves on the left."""
        gap = self.distance - other.distance
        is_tie = abs(gap) <= TOLERANCE if isinstance(gap, float) else gap == 0
        if not is_tie:
            return gap < 0
        return _tie_order(self.tree) < _tie_order(other.tree)


def _tie_order(tree: Tree) -> tuple[int, ...]:
    return (tree.size, tree.variable, tree.low.size) if isinstance(tree, Node) else (1,)


def closer(best: Fit, candidate: Fit) -> Fit:
    """Keep the better of two fits."""
    return candidate if candidate.beats(best) else best


def joined(variable: int, name: str, low: Fit, high: Fit) -> Fit:
    """Make the candidate that asks `variable` and then follows `low` or `high`."""
    return Fit(Node(variable, low.tree, high.tree, name), (low.distance + high.distance) / 2)


class Tally(NamedTuple):
    """How far a run has come: its calls, those that the memo answered, and the entries stored."""

    calls: int
    hits: int
    stored: int


class Entry(NamedTuple):
    """M[π, s], with the tallies before its call began and after it ended."""

    best: Fit
    before: Tally
    after: Tally


class Memo:
    """The table M of the best tree for each π and s. Every call starts with `get`, so it also counts the calls."""

    def __init__(self) -> None:
        self.entries: dict[tuple[Answers, int], Entry] = {}
        self.reused: Counter[tuple[Answers, int]] = Counter()
        self.first_calls: dict[Answers, int] = {}
        self._calls = self._hits = 0
        # The tally before the latest call at each depth. Only one call at a depth is open at a time.
        self._before: dict[int, tuple[int, int, int]] = {}

    @property
    def tally(self) -> Tally:
        return Tally(self._calls, self._hits, len(self.entries))

    def get(self, pi: Answers, s: int) -> Fit | None:
        """Count a call, and give M[π, s] if it is stored."""
        self._calls += 1
        if entry := self.entries.get((pi, s)):
            self._hits += 1
            self.reused[pi, s] += 1
            return entry.best
        self.first_calls.setdefault(pi, self._calls)
        self._before[len(pi)] = self._calls - 1, self._hits, len(self.entries)
        return None

    def put(self, pi: Answers, s: int, best: Fit) -> Fit:
        """Store `best` as M[π, s], and give it back."""
        after = Tally(self._calls, self._hits, len(self.entries) + 1)
        self.entries[pi, s] = Entry(best, Tally(*self._before[len(pi)]), after)
        return best


class Source(Protocol):
    """All that BuildDT sees of a function. The values may be exact or estimated."""

    @property
    def names(self) -> Sequence[str]: ...

    @property
    def cost(self) -> int:
        """The work of finding this function's mean and influences."""

    def mean(self) -> Number: ...

    def influential(self, tau: Fraction) -> Sequence[int]:
        """List the variables whose influence is at least τ, in order."""

    def fix(self, variable: int, value: int) -> Self: ...


# Chooses the set S, given the source of f_π and τ.
Rule = Callable[[Any, Fraction], Sequence[int]]


def _influential(f: Source, tau: Fraction) -> Sequence[int]:
    return f.influential(tau)


@dataclass(slots=True)
class Subproblem:
    """What a run knows of f_π: its best leaf and, once a call has needed it, the set S."""

    leaf: Fit
    roots: tuple[int, ...] | None = None


_WORK_PER_CANDIDATE = 700
_WORK_PER_RESTRICTION = 5000
_BYTES_PER_RESTRICTION = 1500


def least_work(visited: Sequence[int], size: int) -> int:
    """Give a floor on the work of a run that visits so many restrictions with 0, 1, 2, … variables fixed.

    Every two of them take a split of one on the level above. Below the top, that is split at each size that is left.
    """
    leaves = (size if fixed == 0 else sum(range(2, size - fixed + 1)) for fixed in range(len(visited)))
    candidates = sum(count // 2 * each for count, each in zip(visited[1:], leaves, strict=False))
    return candidates * _WORK_PER_CANDIDATE + sum(visited) * _WORK_PER_RESTRICTION


class Restrictions:
    """The restrictions f_π that one run visits. Each is computed once, and the meter is charged for the work."""

    def __init__(self, f: Source, depth: int, meter: Meter, rule: Rule = _influential) -> None:
        self.names, self._depth, self._meter, self._rule = f.names, depth, meter, rule
        self.seen: dict[Answers, Subproblem] = {}
        self._sources: dict[Answers, Source] = {}
        self._bytes = 0
        self._visit(frozenset(), f)

    def best_leaf(self, pi: Answers) -> Fit:
        """Give the constant that is closest to f_π."""
        return self.seen[pi].leaf

    def influential(self, pi: Answers, tau: Fraction) -> tuple[int, ...]:
        """Give S: the free variables whose influence on f_π is at least τ, unless the run has another rule."""
        subproblem = self.seen[pi]
        if subproblem.roots is None:
            f, fixed = self._sources[pi], dict(pi)
            self._meter.spend(f.cost)
            subproblem.roots = tuple(i for i in self._rule(f, tau) if i not in fixed)
        return subproblem.roots

    def split(self, pi: Answers, variable: int, s: int) -> tuple[Answers, Answers]:
        """Extend π by each answer to `variable`, and charge for the candidates of s leaves that have this root."""
        self._meter.spend(s * _WORK_PER_CANDIDATE)
        return self._fixing(pi, variable, -1), self._fixing(pi, variable, +1)

    def _fixing(self, pi: Answers, variable: int, value: int) -> Answers:
        longer = pi | {(variable, value)}
        if longer not in self.seen:
            self._visit(longer, self._sources[pi].fix(variable, value))
        return longer

    def _visit(self, pi: Answers, f: Source) -> None:
        self._meter.spend(_WORK_PER_RESTRICTION + f.cost // 4)
        mean = f.mean() if isinstance(f, TreeFunction) else float(f.mean())
        self.seen[pi] = Subproblem(Fit(Leaf(sign(mean)), leaf_distance(mean, sign(mean))))
        if len(pi) < self._depth:
            self._sources[pi] = f
            self._bytes += f.cost // 4
        self._bytes += _BYTES_PER_RESTRICTION
        self._meter.check_memory(self._bytes)


@dataclass(frozen=True, eq=False)
class BuildRun:
    """A finished run. `reused` counts the hits on each entry of the memo, and `first_calls` dates each π."""

    best: Fit
    size: int
    depth: int
    tau: Fraction
    memo: dict[tuple[Answers, int], Entry]
    reused: Counter[tuple[Answers, int]]
    seen: dict[Answers, Subproblem]
    first_calls: dict[Answers, int]
    tally: Tally
