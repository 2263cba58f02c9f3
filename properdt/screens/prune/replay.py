"""A Prune run as steps: the calls in order, and what is known of each node at each step."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from properdt.algorithms.prune import AtLeaf, Dropped, Kept, PruneCall, PruneRun
from properdt.boolean.function import Restriction
from properdt.boolean.numbers import Number, above
from properdt.boolean.tree import Path
from properdt.lazy import cached_property


@dataclass(frozen=True)
class PruneStep:
    """A call that starts, a dropped node that picks a candidate, or the end.

    `pi` holds the answers of the kept nodes above the call, and `skipped` names the dropped ones.
    """

    kind: Literal["call", "pick", "end"]
    path: Path
    call: PruneCall
    pi: Restriction = ()
    skipped: tuple[str, ...] = ()


class PruneSteps:
    """The steps of `run`, numbered from 1. Copies at another τ have the same `original`."""

    def __init__(self, run: PruneRun) -> None:
        self.run, self.original = run, self
        self.steps = [*_steps(PruneStep("call", "", run.root)), PruneStep("end", "", run.root)]
        self.calls = {step.path: (number, step.call) for number, step in self.numbered("call")}
        self.picks = {
            step.path: (number, step.call) for number, step in self.numbered("pick") if isinstance(step.call, Dropped)
        }

    def serves(self, tau: Fraction) -> bool:
        """Whether Prune makes these same calls at another τ: it still keeps each kept node, and drops the rest."""
        kept, dropped = self.run.changes_at, self._strongest_dropped
        return (kept is None or above(kept, tau)) and not above(dropped, tau)

    @cached_property
    def _strongest_dropped(self) -> Number:
        return max((call.influence for _, call in self.picks.values()), default=Fraction(0))

    def at(self, tau: Fraction) -> PruneSteps:
        """These steps at a τ that they serve."""
        steps = copy(self)
        steps.run, steps.drops = PruneRun(self.run.root, tau), self.drops
        return steps

    def __getitem__(self, number: int) -> PruneStep:
        return self.steps[number - 1]

    def numbered(self, kind: str) -> Iterator[tuple[int, PruneStep]]:
        return ((number, step) for number, step in enumerate(self.steps, 1) if step.kind == kind)

    @cached_property
    def drops(self) -> list[tuple[int, Number]]:
        """The step of each drop, with the filled area once it is charged."""
        result, total = [], self.run.root.f.number(0.0)
        for number, step in self.numbered("call"):
            if isinstance(step.call, Dropped):
                total += step.call.charge(len(step.path))
                result.append((number, total))
        return result

    @cached_property
    def changes(self) -> list[int]:
        """The steps that change the tree: those that drop a node, and those that choose its side."""
        return [number for number, step in enumerate(self.steps, 1) if isinstance(step.call, Dropped)]

    def drops_by(self, number: int) -> list[tuple[int, Number]]:
        """Those of `drops` that have happened by a step."""
        return self.drops[: bisect_right(self.drops, number, key=lambda drop: drop[0])]

    def mark(self, path: Path, number: int, step: PruneStep) -> str:
        """The state of the node at `path` after `number` steps, while `step` is current, as CSS classes."""
        started, call = self.calls[path]
        states = {
            "waiting": started > number,
            "kept": started <= number and isinstance(call, Kept),
            "dropped": started <= number and isinstance(call, Dropped),
            "unasked": path and path[:-1] in self.picks and self.calls[path[:-1]][0] <= number,
            "gone": self.is_gone(path, number),
            "trail": step.path.startswith(path),
            "current": step.kind != "end" and step.path == path,
        }
        return " ".join(state for state, holds in states.items() if holds)

    def is_gone(self, path: Path, number: int) -> bool:
        """Whether, after `number` steps, the node at `path` is known to lie in the losing side of a dropped node."""
        return self._discarded_at[path] <= number

    def is_discarded(self, path: Path) -> bool:
        """Whether the node at `path` is gone by the end."""
        return self.is_gone(path, len(self.steps))

    @cached_property
    def _discarded_at(self) -> dict[Path, int]:
        """The first step at which each node is known to lie in a losing candidate."""
        result = {"": len(self.steps) + 1}
        for path, (_, call) in self.calls.items():
            if path:
                result[path] = result[path[:-1]]
                picked_at, parent = self.picks.get(path[:-1], (0, None))
                if isinstance(parent, Dropped) and parent.winner is not call:
                    result[path] = picked_at
        return result


def _steps(step: PruneStep) -> Iterator[PruneStep]:
    yield step
    call = step.call
    if isinstance(call, AtLeaf):
        return
    for turn, value, child in (("L", -1, call.low), ("R", 1, call.high)):
        if isinstance(call, Kept):
            pi, skipped = (*step.pi, (call.given.variable, value)), step.skipped
        else:
            pi, skipped = step.pi, (*step.skipped, call.given.name)
        yield from _steps(PruneStep("call", step.path + turn, child, pi, skipped))
    if isinstance(call, Dropped):
        yield PruneStep("pick", step.path, call, step.pi, step.skipped)
