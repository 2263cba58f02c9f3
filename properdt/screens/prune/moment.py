"""Prune partway through: which nodes are dropped so far, where each subtree stands, and which inputs are wrong.

Until a dropped node has chosen a side, it tosses a coin between the two. So the lemma holds at every moment: a drop
adds at most its charge to the error, and a choice adds nothing.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache, wraps
from typing import Concatenate, ParamSpec, TypeVar

from properdt.algorithms.prune import AtLeaf, Dropped, Kept, PruneCall
from properdt.boolean.function import Function
from properdt.boolean.numbers import Number, above
from properdt.boolean.tree import Node, Path, Tree
from properdt.boolean.tree_function import TreeFunction
from properdt.figures.areas.strip import Table
from properdt.figures.trees.standing import MOST_SHORT_NAMES, levels_of
from properdt.lazy import cached_property
from properdt.screens.prune.inputs import SharedInputs, TableInputs
from properdt.screens.prune.replay import PruneStep, PruneSteps

Part = TypeVar("Part")
More = ParamSpec("More")

_ZOOM_LEVELS, _NARROW_LEVELS = 3, 4


Draw = Callable[Concatenate["Moment", More], Part]


def _shared(original: Callable[[Moment], Moment], draw: Draw[More, Part]) -> Draw[More, Part]:
    """Make a part of the picture once for all the moments that have the same `original`."""
    cached: Callable[..., Part] = lru_cache(maxsize=32)(draw)

    @wraps(draw)
    def once(moment: Moment, /, *more: More.args, **named: More.kwargs) -> Part:
        return cached(original(moment), *more, **named)

    return once


def same_at_any_tau(draw: Draw[More, Part]) -> Draw[More, Part]:
    """Mark a part that depends on Prune's calls, and not on τ itself. Most of the slider's stops share their calls."""
    return _shared(lambda moment: moment.original, draw)


def same_until_the_tree_changes(draw: Draw[More, Part]) -> Draw[More, Part]:
    """Mark a part that depends only on the tree as it stands. Most steps leave the tree alone."""
    return _shared(lambda moment: moment.last_change, draw)


@dataclass(frozen=True)
class Moment:
    """The step `number` of a run, in the view that `view` names. While it `is_asked`, its outcome is not yet known."""

    steps: PruneSteps
    number: int
    view: str = "pruned"
    is_asked: bool = False
    is_narrow: bool = False

    @cached_property
    def original(self) -> Moment:
        """This moment at the τ for which Prune was run."""
        return replace(self, steps=self.steps.original)

    @cached_property
    def last_change(self) -> Moment:
        """The latest drop or choice, or else the step before the first. The tree has stood still since."""
        latest = max((number for number in self.steps.changes if number <= self.done), default=0)
        return Moment(self.steps.original, latest or 1, is_asked=not latest)

    @property
    def step(self) -> PruneStep:
        return self.steps[self.number]

    @property
    def f(self) -> Function:
        return self.steps.run.root.f

    @property
    def is_real(self) -> bool:
        """Whether f or T has real values, so that an input is not just right or wrong."""
        return not self.f.is_boolean or self.steps.run.root.given.is_real

    @property
    def is_last(self) -> bool:
        return self.step.kind == "end"

    @property
    def current(self) -> Path | None:
        """The node that the step works on. The last step has none."""
        return None if self.is_last else self.step.path

    @property
    def is_drop(self) -> bool:
        """Whether this step is seen to drop its node."""
        return self.step.kind == "call" and isinstance(self.step.call, Dropped) and not self.is_asked

    @property
    def dropped(self) -> Dropped:
        """The call of a step that drops a node, or chooses its side."""
        return self.steps.picks[self.step.path][1]

    @property
    def surprise(self) -> Path | None:
        """A node that stays though it is weak on all of f: the step's own, or else the first one that is left."""
        if self.is_asked:
            return None
        for path in self.steps.calls if self.is_last else [self.step.path]:
            call = self.steps.calls[path][1]
            if not isinstance(call, Kept) or (self.is_last and self.steps.is_discarded(path)):
                continue
            if not above(self.f.influence(call.given.variable), self.steps.run.tau):
                return path
        return None

    @property
    def levels(self) -> int:
        """How many levels of the tree are drawn in full."""
        if self.is_narrow:
            return _NARROW_LEVELS - 1 if self.f.n > MOST_SHORT_NAMES else _NARROW_LEVELS
        return levels_of(self.steps.run.root.given.size)

    @property
    def done(self) -> int:
        """How many steps have shown their outcome."""
        return self.number - 1 if self.is_asked else self.number

    @property
    def window(self) -> Path:
        """The subtree that is enlarged, so that the step's node and its two sides are wide enough to read."""
        node = self.step.path[:-1] if isinstance(self.step.call, AtLeaf) else self.step.path
        zooms = max((len(node) - self.levels) // _ZOOM_LEVELS + 1, 0)
        return node[: zooms * _ZOOM_LEVELS]

    @property
    def inputs_window(self) -> Path:
        """The node whose inputs are shown. They include all those of the step's call.

        Under a dropped node a call works on the inputs of both its sides, so they are not enlarged past one.
        """
        window = self.window
        ancestors = (window[:depth] for depth in range(len(window)))
        return next((path for path in ancestors if path in self.steps.picks), window)

    def is_judged(self, path: Path) -> bool:
        """Say whether the call at `path` has been made."""
        return self.steps.calls[path][0] <= self.done

    def has_chosen(self, path: Path) -> bool:
        """Say whether the node at `path` was dropped, and has chosen its side."""
        return path in self.steps.picks and self.steps.picks[path][0] <= self.done

    @property
    def coins(self) -> int:
        """How many dropped nodes have yet to choose."""
        return sum(self.is_judged(path) and not self.has_chosen(path) for path in self.steps.picks)

    @property
    def charges(self) -> Number:
        """The filled area so far."""
        drops = self.steps.drops_by(self.done)
        return drops[-1][1] if drops else self.f.number(0.0)

    @property
    def winners(self) -> set[Path]:
        """The sides that have taken their parents' places. A winner rises on the step after it is chosen."""
        picks = self.steps.picks.items()
        return {path + winning_turn(call) for path, (number, call) in picks if number < self.number}

    @cached_property
    def inputs(self) -> TableInputs | SharedInputs:
        """What measures the inputs for the strip."""
        if isinstance(self.f, TreeFunction):
            return SharedInputs(self.f, self.steps.run.root.given, self.step.pi, self.inputs_window)
        return TableInputs(self.f, self.steps.run.root.given, self.step.pi)

    @property
    @same_until_the_tree_changes
    def tree(self) -> Tree:
        """The tree as it stands, with its coins."""
        return self._standing("", self.steps.run.root, chooses=True)

    @property
    def wrong(self) -> Table:
        """Where the tree is wrong, as it stands."""
        return self.inputs.wrong(self.tree)

    @property
    @same_until_the_tree_changes
    def error(self) -> Number:
        return self.inputs.error(self.tree)

    @property
    @same_until_the_tree_changes
    def coin_error(self) -> Number:
        """The error if every node that is dropped so far kept its coin."""
        return self.inputs.error(self._standing("", self.steps.run.root, chooses=False))

    def _standing(self, path: Path, call: PruneCall, chooses: bool) -> Tree:
        if isinstance(call, AtLeaf) or not self.is_judged(path):
            return call.given
        if chooses and self.has_chosen(path):
            return call.tree
        low, high = self._standing(path + "L", call.low, chooses), self._standing(path + "R", call.high, chooses)
        return call.given.over(low, high) if isinstance(call, Kept) else Node(self.f.n + len(path), low, high, "coin")


def winning_turn(call: Dropped) -> str:
    return "L" if call.winner is call.low else "R"
