"""A tree on the scale of its inputs, in which a subtree can rise into its parent's place."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import hypot

from properdt.boolean.tree import Leaf, Node, Path, Tree, follow
from properdt.figures import words
from properdt.figures.areas.sheet import LETTER, across, label, layer, levels_of, px, span, translation_style
from properdt.figures.linking import node_link
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.typesetting import svg_typeset, verbatim

_TALLEST_LEVEL = 60


@dataclass(frozen=True)
class Placed:
    """The subtree that began at `path`, standing at `place`. `remark` goes beside it, and `sides` by its edges.

    The sides are left out where one would cover another node.
    """

    path: Path
    place: Path
    tree: Tree
    kind: str = ""
    remark: str = ""
    sides: tuple[str, ...] = ()


class TreeLayout:
    """Where the nodes of `tree` go between the heights `top` and `bottom`, when the one at `window` fills the sheet."""

    def __init__(self, tree: Tree, top: float, bottom: float, window: Path = "") -> None:
        self.tree, self.top, self.window = follow(tree, window)[0], top, window
        self.levels = levels_of(tree.size)
        self.level = min((bottom - top) / max(min(self.tree.depth, self.levels), 1), _TALLEST_LEVEL)

    def shows(self, place: Path) -> bool:
        """Say whether a place is in view."""
        return place.startswith(self.window) and len(place) <= len(self.window) + self.levels

    def at(self, place: Path) -> tuple[float, float]:
        """Give the middle of a place."""
        left, width = across(span(place), self.window)
        return left + width / 2, self.top + (len(place) - len(self.window)) * self.level

    def drawn(self, nodes: Sequence[Placed]) -> Html:
        """Draw the nodes over a faint trace of the tree as it began."""
        trace = tag("path.trace", d="".join(self._trace(self.tree, self.window)), data_key="trace")
        edges = (
            tag(f"path.branch.{node.kind}", d=self._edge(node.place), data_key=f"to {node.path}") for node in nodes
        )
        remarks = [remark for node in nodes for remark in self._remarks(node, nodes)]
        return join(layer("edges", [trace, *edges]), layer("nodes", map(self._node, nodes)), layer("remarks", remarks))

    def _edge(self, place: Path) -> str:
        (x, y), (parent_x, parent_y) = self.at(place), self.at(place if place == self.window else place[:-1])
        # It stops short of both middles, so that it does not show through a faded node.
        rim = min(11, abs(parent_x - x) / 2) / (hypot(parent_x - x, parent_y - y) or 1)
        right, down = (parent_x - x) * rim, (parent_y - y) * rim
        return f"M{x + right:.1f} {y + down:.1f}L{parent_x - right:.1f} {parent_y - down:.1f}"

    def _trace(self, tree: Tree, place: Path) -> Iterator[str]:
        if isinstance(tree, Node) and self.shows(place + "L"):
            corners = map(self.at, (place + "L", place, place + "R"))
            yield "M" + "L".join(f"{x:.0f} {y:.0f}" for x, y in corners)
            yield from self._trace(tree.low, place + "L")
            yield from self._trace(tree.high, place + "R")

    def _body(self, node: Placed) -> tuple[str, float, float]:
        """Fit a node into its place: its text, its width and its height."""
        room = across(span(node.place), self.window)[1] - 1.5
        height = min(28 if isinstance(node.tree, Node) else 22, room, self.level - 2)
        if isinstance(node.tree, Leaf):
            text = words.signed(node.tree.value)
            width = max(28, LETTER * len(text) + 8)
            return (text, width, height) if room >= width else ("…" if node.tree.is_real else text[0], height, height)
        text, letters = words.shortened(node.tree.name), max(int(room / LETTER) - 1, 3)
        text = text if len(text) <= letters else text[: letters - 1] + "…"
        return verbatim(text), min(max(height, (LETTER + 1) * len(text) + 6), room), height

    def _node(self, node: Placed) -> Html:
        text, width, height = self._body(node)
        if isinstance(node.tree, Leaf):
            kind, corner, variable = "plus" if node.tree.value > 0 else "minus", min(4, height / 5), None
        else:
            kind, corner, variable = "asks", height / 2, node.tree.variable
        shape = tag("rect", x=px(-width / 2), y=px(-height / 2), width=px(width), height=px(height), rx=px(corner))
        tip = words.signed(node.tree.value) if isinstance(node.tree, Leaf) and node.tree.is_real else None
        if isinstance(node.tree, Node) and not self.shows(node.place + "L"):
            half = min(across(span(node.place), self.window)[1] / 2 - 1, 17)
            shape, tip = tag("path.wedge", d=f"M0 -14l{half:g} 26h{-2 * half:g}z"), words.leaves(node.tree.size)
            kind, text = "wedged", str(node.tree.size) if LETTER * len(str(node.tree.size)) < 1.2 * half else ""
        return tag(
            f"g.placed.{kind}.{node.kind}",
            shape,
            tag("text", svg_typeset(text), y=9 if kind == "wedged" else 5) if text else None,
            style=translation_style(*self.at(node.place)),
            data_key=f"node {node.path}",
            data_tip=tip,
            **node_link(node.path, variable),
        )

    def _remarks(self, node: Placed, nodes: Sequence[Placed]) -> Iterator[Html]:
        x, y = self.at(node.place)
        if node.remark:
            yield label(node.remark, x + self._body(node)[1] / 2 + 8, y - 6, "remark", f"beside {node.path}")
        if node.sides and any(self._is_under_a_side(other, node) for other in nodes):
            return
        for text, turn, kind, shift in zip(node.sides, "LR", ("before", ""), (-8, 8), strict=False):
            place = self.at(node.place + turn)[0] + shift, y + self.level / 2 - 6
            yield label(text, *place, f"remark.strong.{kind}", f"{turn} of {node.path}")

    def _is_under_a_side(self, other: Placed, node: Placed) -> bool:
        if other.place == node.place or len(other.place) != len(node.place) or "gone" in other.kind.split():
            return False
        turn, text = ("L", node.sides[0]) if other.place < node.place else ("R", node.sides[1])
        room = abs(self.at(other.place)[0] - self.at(node.place + turn)[0]) - self._body(other)[1] / 2
        return room < LETTER * (len(text) + 1)
