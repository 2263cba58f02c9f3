"""Writes the few lines of Python that reproduce a page's numbers. Users' text goes in only through `repr`."""

from typing import Any

from properdt.boolean.names import default_names
from properdt.screens.page import Page
from properdt.workspace.model import Workspace
from properdt.workspace.schema import tree_text


def python_snippet(page: Page[Any, Any], workspace: Workspace, options: object) -> str:
    """Write a program that defines `f` and `tree`, and ends with the page's own lines. It uses top-level names only."""
    names = f"n={workspace.n}" if workspace.names == default_names(workspace.n) else f"names={list(workspace.names)!r}"
    source = "str(tree)" if workspace.formula is None else repr(workspace.formula)
    lines = [
        "import properdt as pdt",
        "",
        f"tree = pdt.parse_tree({tree_text(workspace)!r})",
        f"f = pdt.parse({source}, {names})",
    ]
    if workspace.flips:
        lines.append(f"f = f.flipped({sorted(workspace.flips)})")
    if workspace.eta:
        lines.append(f"f = pdt.add_noise(f, '{workspace.eta}', seed={workspace.seed})")
    return "\n".join([*lines, *(page.snippet(workspace, options) if page.snippet else ()), ""])


def studied(workspace: Workspace) -> str:
    """Write the function that Prune and BuildDT run on."""
    return f"f.smooth('{workspace.delta}')" if workspace.smooth else "f"


def search_arguments(workspace: Workspace) -> str:
    """Write BuildDT's s, d and τ as keywords."""
    return f"size={workspace.size}, depth={workspace.depth}, tau='{workspace.tau}'"


def accuracy_arguments(workspace: Workspace) -> str:
    """Write δ and ε as keywords."""
    return f"delta='{workspace.delta}', eps='{workspace.eps}'"
