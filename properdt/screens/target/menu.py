"""The menu that opens at a node of the tree."""

from properdt.boolean.tree import Leaf, Path, follow
from properdt.figures import words
from properdt.screens.target.editing import ask, collapse, deselect, flip_leaf
from properdt.web.markup.controls import button
from properdt.web.markup.html import Html, tag
from properdt.web.markup.typesetting import spoken, typeset
from properdt.workspace import edits
from properdt.workspace.model import Workspace


def node_menu(workspace: Workspace, path: Path) -> Html:
    """Draw the edits that are possible at a node. The client puts them beside it."""
    node, _ = follow(workspace.tree, path)
    names = (*map(words.short, workspace.names), edits.new_name(workspace.names))
    verb = "Split on" if isinstance(node, Leaf) else "Ask instead"
    choices = [
        button(
            typeset(("new " if variable == workspace.n else "") + names[variable]),
            ask(path, variable),
            aria_label=spoken(f"{verb} {names[variable]}"),
        )
        for variable in edits.free_variables(workspace, path)
    ]
    change = button("Flip leaf", flip_leaf(path)) if isinstance(node, Leaf) else button("Make a leaf", collapse(path))
    return tag(
        "div.editor",
        tag("div.row.wraps", tag("small", verb), choices) if choices else None,
        tag("div.row", change, button("Close", deselect(), "shut", data_escape=True)),
        role="group",
        aria_label="Edit this node",
        data_at_node=path,
        data_key=f"menu {path}",
    )
