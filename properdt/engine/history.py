"""Undo and redo, as a position in a list of workspaces, each named by its key."""

from __future__ import annotations

from dataclasses import dataclass, replace

_LENGTH = 100


@dataclass(frozen=True)
class History:
    states: tuple[str, ...]
    position: int = 0

    @property
    def present(self) -> str:
        return self.states[self.position]

    def then(self, key: str) -> History:
        """Record a change, and forget whatever had been undone."""
        if key == self.present:
            return self
        states = (*self.states[: self.position + 1], key)[-_LENGTH:]
        return History(states, len(states) - 1)

    def can_move(self, offset: int) -> bool:
        return 0 <= self.position + offset < len(self.states)

    def moved(self, offset: int) -> History:
        """Move through the history: undo is −1 and redo is +1."""
        return replace(self, position=self.position + offset) if self.can_move(offset) else self
