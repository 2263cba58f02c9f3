"""What a click on the tree, a bar or the truth table does."""

from collections.abc import Callable
from dataclasses import replace

from properdt import limits
from properdt.boolean.tree import Node, Path, follow
from properdt.errors import InputError
from properdt.screens.target.state import Selection, TargetContext, chosen_variable, selected_path, with_new_target
from properdt.web.actions import action
from properdt.workspace import edits
from properdt.workspace.model import Workspace


@action
def select(context: TargetContext, path: Path) -> TargetContext:
    """Open a node's menu, and count the pairs of its variable there. At a leaf, the variable must be a free one."""
    workspace = context.workspace
    node, answers = follow(workspace.tree, path)
    wanted = node.variable if isinstance(node, Node) else chosen_variable(context)
    variable = next((each for each in (wanted, *range(workspace.n)) if each not in dict(answers)), wanted)
    return context.with_options(bar=variable + 1).with_state(selection=Selection(workspace, path)).at_step(1)


@action
def deselect(context: TargetContext) -> TargetContext:
    path = selected_path(context)
    return context if path is None else context.with_state(selection=Selection(context.workspace, path, is_open=False))


@action
def choose_variable(context: TargetContext, variable: int) -> TargetContext:
    return context.with_options(bar=limits.parse_int(variable, "The variable", 0, context.workspace.n - 1) + 1)


def _from_the_menu(context: TargetContext, path: Path, edit: Callable[[Workspace, Path], Workspace]) -> TargetContext:
    """Make an edit and shut the menu. The second half of a double click finds it shut, and does nothing."""
    if selected_path(context) != path:
        return context
    workspace = edit(context.workspace, path)
    return replace(context, workspace=workspace).with_state(selection=Selection(workspace, path, is_open=False))


@action
def ask(context: TargetContext, path: Path, variable: int) -> TargetContext:
    asked = _from_the_menu(context, path, lambda workspace, at: edits.asking(workspace, at, variable))
    return context if asked is context else asked.with_options(bar=variable + 1)


@action
def flip_leaf(context: TargetContext, path: Path) -> TargetContext:
    return _from_the_menu(context, path, edits.with_leaf_flipped)


@action
def collapse(context: TargetContext, path: Path) -> TargetContext:
    return _from_the_menu(context, path, edits.collapsed)


@action
def start_blank(context: TargetContext) -> TargetContext:
    """Start from a single leaf, with its menu open."""
    return select.run(with_new_target(context, edits.blank(context.workspace)), "")


@action
def drop_unused(context: TargetContext) -> TargetContext:
    return with_new_target(context, edits.without_unused(context.workspace))


@action
def flip_cell(context: TargetContext, row: int) -> TargetContext:
    return replace(context, workspace=edits.with_cell_flipped(context.workspace, row)).with_state(selection=None)


@action
def flip_input(context: TargetContext, bits: str) -> TargetContext:
    """Flip the cell whose input is typed as digits."""
    workspace, bits = context.workspace, bits.strip()
    if len(bits) != workspace.n or set(bits) - {"0", "1"}:
        raise InputError(f"An input is {workspace.n} digits, each 0 or 1, with {workspace.names[0]} first.")
    return flip_cell.run(context, int(bits, 2))


@action
def follow_tree(context: TargetContext) -> TargetContext:
    return replace(context, workspace=edits.following_tree(context.workspace)).with_state(selection=None)


ACTIONS = (
    select,
    deselect,
    choose_variable,
    ask,
    flip_leaf,
    collapse,
    start_blank,
    drop_unused,
    flip_cell,
    flip_input,
    follow_tree,
)
