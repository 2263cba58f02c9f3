"""Where each glyph of a tree goes. In the tidy layout, subtrees are pushed together until their outlines touch."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

from properdt.boolean.tree import Path
from properdt.figures import words
from properdt.figures.trees.glyphs import Glyph
from properdt.web.markup.typesetting import subscript

_AIRY, _WIDEST, _TALLEST = 520, 900, 400
# A phone shows a tree of this width with letters of 11 px or more.
_WIDEST_ON_A_PHONE = 460
_MARGIN = 12


@dataclass(frozen=True)
class Metrics:
    """Sizes in pixels. A dense tree drops its notes and branch signs to keep its labels readable.

    `kind` is a class of style.css, and `badge` the scale of the ✓ on a kept node.
    """

    kind: str
    letter: float
    padding: float
    height: float
    level: float
    gap: float
    badge: float
    shortens: bool = True

    @property
    def is_dense(self) -> bool:
        return self.kind != "roomy"

    def label(self, glyph: Glyph) -> str:
        if self.is_dense and glyph.kind != "node" and not glyph.real:
            return glyph.label.split()[0] if glyph.kind == "box" else glyph.label[0]
        return words.shortened(glyph.label) if self.shortens else glyph.label

    def width(self, glyph: Glyph) -> float:
        """Give a glyph's width. A node is a circle if its name fits into one."""
        text = self.label(glyph)
        if glyph.kind in ("minus", "plus"):
            return self.padding / 2 + self.letter * len(text) if glyph.real else 14 if self.is_dense else 34
        if self.is_stacked(glyph):
            return 58
        if len(subscript(text) or "long") <= 2:
            return self.height
        wide = sum(letter.isupper() or letter in "mw" for letter in text) / 2 + sum(ord(c) > 0x2E7F for c in text)
        return max(self.padding + self.letter * (len(text) + wide), self.height)

    def height_of(self, glyph: Glyph) -> float:
        return self.height if glyph.kind == "node" or self.is_stacked(glyph) else round(0.74 * self.height)

    def is_stacked(self, glyph: Glyph) -> bool:
        """Say whether a box has its count on one line, and "leaves" on the next."""
        return glyph.kind == "box" and not self.is_dense and glyph.label.endswith((" leaf", " leaves"))

    def note_width(self, glyph: Glyph) -> float:
        return 12 + 8.5 * len(glyph.note) if glyph.note and not self.is_dense else 0


class _Unlabelled(Metrics):
    """The sizes of a miniature, whose only text is the sign of a leaf that is large enough."""

    def label(self, glyph: Glyph) -> str:
        return {"minus": "−", "plus": "+"}.get(glyph.kind, "") if self.height > 8 else ""

    def width(self, glyph: Glyph) -> float:
        return self.height

    def height_of(self, glyph: Glyph) -> float:
        return self.height


ROOMY = Metrics("roomy", letter=10, padding=18, height=38, level=62, gap=10, badge=0.85)
DENSE = Metrics("dense", letter=8, padding=8, height=25, level=54, gap=2, badge=0.6)


class Spot(NamedTuple):
    """A glyph without its children, with its centre, its size and its text. Its line leads up to `parent`."""

    glyph: Glyph
    x: float
    y: float
    width: float
    height: float
    text: str
    depth: int = 0
    parent: Spot | None = None

    def under(self, parent: Spot) -> Spot:
        """Join the spot to its parent, and to nothing further up, so that it stays cheap to compare."""
        return self._replace(parent=parent._replace(parent=None))


@dataclass(frozen=True)
class Layout:
    """Each glyph's spot, and the picture's edges."""

    metrics: Metrics
    spots: dict[Path, Spot]
    left: float
    right: float
    top: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top


def note_side(glyph: Glyph) -> int:
    """A note sits on the outer side of its glyph: −1 is left."""
    return -1 if glyph.path.endswith("L") else 1


@lru_cache(maxsize=128)
def lay_out(root: Glyph, levels: int | None = None, is_narrow: bool = False) -> Layout:
    """The roomiest layout that a panel can show whole. With `levels`, it keeps room for a tree that deep."""
    depth = max(levels or 1, *(len(glyph.path) - len(root.path) for glyph in root))
    roomy, dense = (
        replace(each, level=min(max(_TALLEST // depth, each.height + 4), each.level)) for each in (ROOMY, DENSE)
    )
    for metrics, most in ((replace(roomy, gap=34), _AIRY), (roomy, _WIDEST), (replace(dense, gap=10), _WIDEST)):
        layout = laid_out(root, metrics)
        if layout.width <= (_WIDEST_ON_A_PHONE if is_narrow else most):
            break
    else:
        layout = laid_out(root, dense)
    if levels is None:
        return layout
    right = max(layout.right, -layout.left)
    return replace(layout, left=-right, right=right, bottom=depth * layout.metrics.level - layout.top)


def miniature(root: Glyph, width: float, level: float, largest: float) -> Layout:
    """Lay a tree out with no names, in glyphs up to `largest` wide, so that it fits `width`."""
    unit = _Unlabelled("tiny", letter=0, padding=0, height=1, level=level, gap=0, badge=0)
    pitch = min(width / (laid_out(root, unit).width - 2 * _MARGIN), 3 * largest)
    size = max(min(largest, pitch / 1.2, level / 1.4), 3)
    return laid_out(root, replace(unit, height=size, gap=pitch - size))


def laid_out(root: Glyph, metrics: Metrics) -> Layout:
    """Lay a tree out with these sizes, however large it gets. The root is at (0, 0)."""

    def spot(glyph: Glyph, x: float, depth: int) -> Spot:
        body = metrics.width(glyph), metrics.height_of(glyph), metrics.label(glyph)
        return Spot(replace(glyph, children=(), unfold=None), x, depth * metrics.level, *body, depth)

    spread: dict[Path, float] = {}
    # The root's lines reach out from under its name, so that their answers can stand beside them.
    outline = _outline(root, metrics, spread, least=0 if metrics.is_dense else metrics.width(root) / 2)
    spots = {root.path: spot(root, 0, 0)}
    for glyph in root:
        parent = spots[glyph.path]
        for child, side in zip(glyph.children, (-1, 1), strict=False):
            spots[child.path] = spot(child, parent.x + side * spread[glyph.path], parent.depth + 1).under(parent)
    edge = metrics.height / 2 + _MARGIN
    left, right = min(low for low, _ in outline), max(high for _, high in outline)
    bottom = (len(outline) - 1) * metrics.level + edge
    return Layout(
        metrics, {glyph.path: spots[glyph.path] for glyph in root}, left - _MARGIN, right + _MARGIN, -edge, bottom
    )


def _outline(glyph: Glyph, metrics: Metrics, spread: dict[Path, float], least: float = 0) -> list[tuple[float, float]]:
    """The subtree's left and right edge at each level. Records how far each node's children sit from it.

    This glyph's children sit at least `least` from it.
    """
    half, note = metrics.width(glyph) / 2, metrics.note_width(glyph)
    own = (-half - note, half) if note_side(glyph) < 0 else (-half, half + note)
    if not glyph.children:
        return [own]
    low, high = (_outline(child, metrics, spread) for child in glyph.children)
    overlap = max(a[1] - b[0] for a, b in zip(low, high, strict=False))
    shift = spread[glyph.path] = max((overlap + metrics.gap) / 2, least)
    below = [
        (a[0] - shift if a else b[0] + shift, b[1] + shift if b else a[1] - shift) for a, b in zip_longest(low, high)
    ]
    return [own, *below]
