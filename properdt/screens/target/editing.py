"""What a click on the tree or on the truth table does."""

from dataclasses import replace

from properdt.boolean.tree import Path
from properdt.errors import InputError
from properdt.screens.actions import action
from properdt.screens.target.state import TargetContext
from properdt.workspace import edits


@action
def select(context: TargetContext, path: Path) -> TargetContext:
    """Pick a node, or let go of the one that is picked."""
    return context.with_state(selected=None if context.state.selected == path else path)


@action
def ask(context: TargetContext, path: Path, variable: int) -> TargetContext:
    return replace(context, workspace=edits.asking(context.workspace, path, variable))


@action
def flip_leaf(context: TargetContext, path: Path) -> TargetContext:
    return replace(context, workspace=edits.with_leaf_flipped(context.workspace, path))


@action
def collapse(context: TargetContext, path: Path) -> TargetContext:
    return replace(context, workspace=edits.collapsed(context.workspace, path))


@action
def flip_cell(context: TargetContext, row: int) -> TargetContext:
    return replace(context, workspace=edits.with_cell_flipped(context.workspace, row))


@action
def flip_input(context: TargetContext, bits: str) -> TargetContext:
    """Flip the cell whose input is typed as digits."""
    workspace, bits = context.workspace, bits.strip()
    if len(bits) != workspace.n or set(bits) - {"0", "1"}:
        raise InputError(f"An input is {workspace.n} digits, each 0 or 1, with {workspace.names[0]} first.")
    return flip_cell.run(context, int(bits, 2))


@action
def follow_tree(context: TargetContext) -> TargetContext:
    return replace(context, workspace=edits.following_tree(context.workspace))


EDITING_ACTIONS = (select, ask, flip_leaf, collapse, flip_cell, flip_input, follow_tree)
