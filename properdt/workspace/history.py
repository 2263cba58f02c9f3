"""Undo and redo, as a position in a list of workspaces."""

from __future__ import annotations

from dataclasses import dataclass, replace

from properdt.workspace.model import Workspace

_LENGTH = 100


@dataclass(frozen=True)
class History:
    states: tuple[Workspace, ...]
    position: int = 0

    @property
    def present(self) -> Workspace:
        return self.states[self.position]

    def then(self, workspace: Workspace) -> History:
        """The history after a change, which forgets whatever had been undone."""
        if workspace == self.present:
            return self
        states = (*self.states[: self.position + 1], workspace)[-_LENGTH:]
        return History(states, len(states) - 1)

    def can_move(self, offset: int) -> bool:
        return 0 <= self.position + offset < len(self.states)

    def moved(self, offset: int) -> History:
        """Undo is −1 and redo is +1."""
        return replace(self, position=self.position + offset) if self.can_move(offset) else self
