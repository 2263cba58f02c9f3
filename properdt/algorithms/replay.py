"""Any step of a finished BuildDT run, found by descent through its memo.

A step is a call that starts, a candidate that is scored, or an entry that is stored.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal

from properdt.algorithms.build_dt import Answers, BuildRun, Fit, Tally, closer, joined
from properdt.boolean.function import Restriction

Kind = Literal["leaf", "hit", "open", "score", "store"]


@dataclass(frozen=True)
class Call:
    """One call, which takes the steps from `first` to `last`. `before` and `after` are the run's tallies."""

    pi: Restriction
    size: int
    kind: Kind
    result: Fit = field(compare=False)
    first: int
    last: int
    before: Tally
    after: Tally


@dataclass(frozen=True, eq=False)
class Candidate:
    """One root and one split of the leaves. `best` is the call's best tree once this one is scored."""

    variable: int
    low: Call
    high: Call
    fit: Fit
    best: Fit

    @property
    def scored_at(self) -> int:
        return self.high.last + 1


@dataclass(frozen=True)
class Step:
    """The run at one step. `stack` holds the waiting calls, outermost first, each with its open candidate."""

    number: int
    kind: Kind
    stack: tuple[tuple[Call, Candidate], ...]
    call: Call
    scored: tuple[Candidate, ...]
    tally: Tally


class Replay:
    """The steps of `run`, numbered from 1 to `total`."""

    def __init__(self, run: BuildRun, names: tuple[str, ...]) -> None:
        self.run, self.names = run, names
        self.candidates = lru_cache(maxsize=256)(self._candidates)
        self.top = self._call((), run.size, 1, Tally(0, 0, 0))
        self.total = self.top.last

    def leaf(self, call: Call) -> Fit:
        """The best single leaf for the call's restriction."""
        return self.run.seen[frozenset(call.pi)].leaf

    def best(self, call: Call, scored: Sequence[Candidate]) -> Fit:
        """The call's best tree once these, its first candidates, are scored."""
        return scored[-1].best if scored else self.leaf(call)

    def roots(self, call: Call) -> tuple[int, ...]:
        """The set S of a call that is not a base case."""
        return self.run.seen[frozenset(call.pi)].roots or ()

    def step(self, number: int) -> Step:
        stack: list[tuple[Call, Candidate]] = []
        call = self.top
        while call.first < number < call.last:
            candidates = self.candidates(call)
            index = bisect_left(candidates, number, key=lambda candidate: candidate.scored_at)
            candidate = candidates[index]
            if number == candidate.scored_at:
                return Step(number, "score", tuple(stack), call, candidates[: index + 1], candidate.high.after)
            stack.append((call, candidate))
            call = candidate.low if number <= candidate.low.last else candidate.high
        if call.kind != "open":
            return Step(number, call.kind, tuple(stack), call, (), call.after)
        if number == call.first:
            return Step(number, "open", tuple(stack), call, (), _started(call))
        return Step(number, "store", tuple(stack), call, self.candidates(call), call.after)

    def over(self, step: Step) -> int:
        """The next step at this call's level or above it, as a debugger steps over."""
        if step.kind == "open":
            return step.call.last
        candidates = self.candidates(step.call) if step.kind == "score" else ()
        if len(step.scored) < len(candidates):
            return candidates[len(step.scored)].scored_at
        return min(step.number + 1, self.total)

    def out(self, step: Step) -> int:
        """The step at which the call returns or, if it just has, at which its caller scores it."""
        if step.number < step.call.last:
            return step.call.last
        return step.stack[-1][1].scored_at if step.stack else self.total

    def next_root(self, step: Step) -> int:
        """The step at which the outermost call starts on its next root, or the last step."""
        starts = (each.low.first for each in self.candidates(self.top) if each.low.size == 1)
        return next((start for start in starts if start > step.number), self.total)

    def hit(self, count: int) -> int | None:
        """The step of the run's `count`-th memo hit, if it has that many."""
        if count > self.run.tally.hits:
            return None
        call = self.top
        while call.kind == "open":
            candidates = self.candidates(call)
            candidate = candidates[bisect_right(candidates, count - 1, key=lambda each: each.high.after.hits)]
            call = candidate.low if candidate.low.after.hits >= count else candidate.high
        return call.first

    def first_call(self, again: Call) -> Call:
        """The call that stored the entry which `again` found in the memo."""
        return self._call_after(self.run.memo[frozenset(again.pi), again.size].before.calls)

    def opening(self, pi: Answers) -> Call:
        """The first call that needed the set S of π, which some call must have."""
        entries = (self.run.memo.get((pi, size)) for size in range(2, self.run.size + 1))
        return self._call_after(min(entry.before.calls for entry in entries if entry))

    def _call_after(self, calls: int) -> Call:
        call = self.top
        while call.before.calls != calls:
            sides = (side for each in self.candidates(call) for side in (each.low, each.high))
            call = next(side for side in sides if side.after.calls > calls)
        return call

    def _candidates(self, call: Call) -> tuple[Candidate, ...]:
        if call.kind != "open":
            return ()
        result, best, number, tally = [], self.leaf(call), call.first + 1, _started(call)
        for variable in self.roots(call):
            for k in range(1, call.size):
                low = self._call((*call.pi, (variable, -1)), k, number, tally)
                high = self._call((*call.pi, (variable, 1)), call.size - k, low.last + 1, low.after)
                fit = joined(variable, self.names[variable], low.result, high.result)
                best = closer(best, fit)
                result.append(Candidate(variable, low, high, fit, best))
                number, tally = high.last + 2, high.after
        return tuple(result)

    def _call(self, pi: Restriction, size: int, first: int, before: Tally) -> Call:
        entry = self.run.memo.get((frozenset(pi), size))
        if entry is None:
            leaf = self.run.seen[frozenset(pi)].leaf
            return Call(pi, size, "leaf", leaf, first, first, before, before._replace(calls=before.calls + 1))
        if entry.before != before:
            after = Tally(before.calls + 1, before.hits + 1, before.stored)
            return Call(pi, size, "hit", entry.best, first, first, before, after)
        calls, stored = entry.after.calls - before.calls, entry.after.stored - before.stored
        steps = calls + (calls - 1) // 2 + stored
        return Call(pi, size, "open", entry.best, first, first + steps - 1, before, entry.after)


def _started(call: Call) -> Tally:
    return call.before._replace(calls=call.before.calls + 1)
