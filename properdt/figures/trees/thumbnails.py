"""A tree's shape, very small."""

from properdt.boolean.tree import Leaf, Tree
from properdt.web.markup.html import Html, tag

_WIDTH, _HEIGHT, _DOT = 84, 60, 3.2


def thumbnail(tree: Tree) -> Html:
    """Draw a tree's edges and the colours of its leaves, with no labels."""
    edges: list[str] = []
    leaves: list[Html] = []
    level = (_HEIGHT - 4 * _DOT) / max(tree.depth, 1)

    def placed(subtree: Tree, y: float) -> float:
        if isinstance(subtree, Leaf):
            x = (len(leaves) + 0.5) * _WIDTH / tree.size
            leaves.append(
                tag("circle.plus" if subtree.value > 0 else "circle.minus", cx=f"{x:.0f}", cy=f"{y:.0f}", r=_DOT)
            )
            return x
        low, high = placed(subtree.low, y + level), placed(subtree.high, y + level)
        edges.append(f"M{low:.0f} {y + level:.0f}L{(low + high) / 2:.0f} {y:.0f}L{high:.0f} {y + level:.0f}")
        return (low + high) / 2

    placed(tree, 2 * _DOT)
    return tag(
        "svg.thumbnail", tag("path", d="".join(edges)), leaves, viewBox=f"0 0 {_WIDTH} {_HEIGHT}", aria_hidden="true"
    )
