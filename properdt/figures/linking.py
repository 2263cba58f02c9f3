"""Links between views: pointing at a node, a bar or an input lights it in every picture.

An element lists in `data-is` what it stands for, and in `data-lights` what it lights. Each function gives those two
attributes, as keywords for `tag`.
"""

from properdt.boolean.tree import Path

# Higher up than this, the boxes of a deep tree are too thin to point at.
_LONGEST_WAY = 21


def node_link(path: Path, variable: int | None = None, tree: str = "") -> dict[str, str]:
    """Link a node, or its box, to its variable's bar and to the inputs that reach it. `tree` tells trees apart."""
    asks, bar = ("", "") if variable is None else (f" asks:{variable}", f" bar:{variable}")
    return {"data_is": f"node:{tree}{path}{asks}", "data_lights": f"node:{tree}{path} under:{tree}{path}{bar}"}


def bar_link(variable: int) -> dict[str, str]:
    """Link a variable's bar to the nodes that ask it."""
    return {"data_is": f"bar:{variable}", "data_lights": f"bar:{variable} asks:{variable}"}


def input_link(row: int | None, leaf: Path | None = None) -> dict[str, str]:
    """Link an input, or all the inputs of a leaf, to the nodes on the way to that leaf."""
    own = [] if row is None else [f"row:{row}"]
    way = [] if leaf is None else [leaf[:end] for end in range(len(leaf) + 1)[-_LONGEST_WAY:]]
    return {
        "data_is": " ".join([*own, *(f"under:{path}" for path in way)]),
        "data_lights": " ".join([*own, *(f"node:{path}" for path in way)]),
    }
