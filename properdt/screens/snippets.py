"""Writes the few lines of Python that reproduce a page's numbers. Users' text goes in only through `repr`."""

from typing import Any

from properdt.boolean.names import default_names
from properdt.web.page import Page
from properdt.workspace.model import Workspace
from properdt.workspace.schema import tree_text

# A notebook's output takes every sign, and has no `reconfigure`.
_ESCAPING = (
    "# Where the output lacks a sign, as a file on Windows may, print its escape.",
    "if hasattr(sys.stdout, 'reconfigure'):",
    "    sys.stdout.reconfigure(errors='backslashreplace')",
)


def python_snippet(page: Page[Any, Any], workspace: Workspace, options: object) -> str:
    """Write a program that defines `f` and `tree`, and ends with the page's own lines. It uses top-level names only.

    Lines that are all ASCII must print only ASCII, because only the others are given a way to print every sign.
    """
    names = f"n={workspace.n}" if workspace.names == default_names(workspace.n) else f"names={list(workspace.names)!r}"
    source = "str(tree)" if workspace.formula is None else repr(workspace.formula)
    lines = [f"tree = pdt.parse_tree({tree_text(workspace)!r})", f"f = pdt.parse({source}, {names})"]
    if workspace.flips:
        lines.append(f"f = f.flipped({sorted(workspace.flips)})")
    if workspace.eta:
        lines.append(f"f = pdt.add_noise(f, '{workspace.eta}', seed={workspace.seed})")
    lines += page.snippet(workspace, options) if page.snippet else ()
    start = ["import properdt as pdt"]
    if not "".join(lines).isascii():
        start = ["import sys", "", *start, "", *_ESCAPING]
    return "\n".join([*start, "", *lines, ""])


def studied(workspace: Workspace) -> str:
    """Write the function that Prune and BuildDT run on."""
    return f"f.smooth('{workspace.delta}')" if workspace.smooth else "f"


def search_arguments(workspace: Workspace) -> str:
    """Write BuildDT's s, d and τ as keywords."""
    return f"size={workspace.size}, depth={workspace.depth}, tau='{workspace.tau}'"


def accuracy_arguments(workspace: Workspace) -> str:
    """Write δ and ε as keywords."""
    return f"delta='{workspace.delta}', eps='{workspace.eps}'"
