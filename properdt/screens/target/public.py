"""What the course may take from the Target page."""

from properdt.boolean.tree import Path, walk
from properdt.screens.target.state import Selection, TargetContext, selected_path


def picks_of(context: TargetContext) -> tuple[Path, ...]:
    """List the node that is selected, if any."""
    path = selected_path(context)
    return () if path is None else (path,)


def with_picks(context: TargetContext, picks: tuple[Path, ...]) -> TargetContext:
    """Select that node again, unless the tree has no such node."""
    if picks and picks[0] in dict(walk(context.workspace.tree)):
        return context.with_state(selection=Selection(context.workspace, picks[0]))
    return context
