"""Undo and redo, as a position in a list of workspaces, each named by its key."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

_LENGTH = 100
# Stands in for a key until the user has a workspace. Each page then shows its own example.
NO_WORKSPACE = "examples"


@dataclass(frozen=True)
class PageValues:
    """Some of a page's options, with None for a default, and its state if that changed."""

    options: Mapping[str, str | None]
    state: object = None


@dataclass(frozen=True)
class PageChange:
    """What an action changed on its own page, besides the workspace."""

    route: str
    tab: str
    before: PageValues
    after: PageValues


@dataclass(frozen=True)
class History:
    """Beside each of `states`, `page_changes` has the key of the `PageChange` that came with it, or else ""."""

    states: tuple[str, ...] = (NO_WORKSPACE,)
    position: int = 0
    page_changes: tuple[str, ...] = ()

    @property
    def present(self) -> str:
        return self.states[self.position]

    @property
    def steps(self) -> list[tuple[str, str]]:
        return list(zip_longest(self.states, self.page_changes, fillvalue=""))

    def then(self, key: str, page_change: str = "") -> History:
        """Record a change, and forget whatever had been undone."""
        if key == self.present and not page_change:
            return self
        steps = [*self.steps[: self.position + 1], (key, page_change)][-_LENGTH:]
        return _history(steps, len(steps) - 1)

    def can_move(self, offset: int) -> bool:
        return 0 <= self.position + offset < len(self.states)

    def after_moving(self, offset: int) -> History:
        """Move through the history: undo is −1 and redo is +1."""
        return replace(self, position=self.position + offset) if self.can_move(offset) else self

    def without(self, lost: Collection[str]) -> History | None:
        """Leave out the steps that name a lost text. Give None if no step is left."""
        kept = {at: (key, "" if change in lost else change) for at, (key, change) in enumerate(self.steps)}
        kept = {at: step for at, step in kept.items() if step[0] not in lost}
        position = max(sum(at <= self.position for at in kept) - 1, 0)
        return _history(list(kept.values()), position) if kept else None


def _history(steps: Sequence[tuple[str, str]], position: int) -> History:
    states, changes = zip(*steps, strict=True)
    return History(states, position, changes if any(changes) else ())
