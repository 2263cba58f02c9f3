"""Where each glyph of a tree goes: subtrees are pushed together until their outlines touch."""

from dataclasses import dataclass, replace
from itertools import zip_longest

from properdt.boolean.tree import Path
from properdt.figures import words
from properdt.figures.trees.glyphs import Glyph

_WIDEST, _TALLEST = 1100, 420
_FLATTEST = 36
_MARGIN = 12


@dataclass(frozen=True)
class Metrics:
    """Sizes in pixels. A dense tree drops its notes and branch signs to keep its labels readable."""

    is_dense: bool
    letter: float
    padding: float
    height: float
    level: float
    gap: float

    def label(self, glyph: Glyph) -> str:
        is_leaf = glyph.kind in ("minus", "plus")
        return glyph.label[0] if self.is_dense and is_leaf else words.shortened(glyph.label)

    def width(self, glyph: Glyph) -> float:
        text = self.label(glyph)
        wide = sum(letter.isupper() or letter in "mw" for letter in text) / 3 + sum(ord(c) > 0x2E7F for c in text)
        return self.padding + self.letter * (len(text) + wide)

    def note_width(self, glyph: Glyph) -> float:
        return 12 + 8.5 * len(glyph.note) if glyph.note and not self.is_dense else 0


ROOMY = Metrics(is_dense=False, letter=9, padding=22, height=32, level=66, gap=12)
DENSE = Metrics(is_dense=True, letter=7.4, padding=5, height=20, level=54, gap=2)


@dataclass(frozen=True)
class Layout:
    """`x` holds each glyph's centre, with the root at 0. The other fields are the picture's edges."""

    metrics: Metrics
    x: dict[Path, float]
    left: float
    right: float
    top: float
    bottom: float


def note_side(glyph: Glyph) -> int:
    """A note sits on the outer side of its glyph: −1 is left."""
    return -1 if glyph.path.endswith("L") else 1


def lay_out(root: Glyph) -> Layout:
    """The roomiest layout that a panel can show whole."""
    depth = max(len(glyph.path) for glyph in root) - len(root.path)
    dense = replace(DENSE, level=min(max(_TALLEST // max(depth, 1), _FLATTEST), DENSE.level))
    for metrics in (ROOMY, replace(dense, gap=10)):
        layout = _laid_out(root, metrics)
        if layout.right - layout.left <= _WIDEST:
            return layout
    return _laid_out(root, dense)


def _laid_out(root: Glyph, metrics: Metrics) -> Layout:
    spread: dict[Path, float] = {}
    outline = _outline(root, metrics, spread)
    x = {root.path: 0.0}
    for glyph in root:
        for child, side in zip(glyph.children, (-1, 1), strict=False):
            x[child.path] = x[glyph.path] + side * spread[glyph.path]
    edge = metrics.height / 2 + _MARGIN
    left, right = min(low for low, _ in outline), max(high for _, high in outline)
    return Layout(metrics, x, left - _MARGIN, right + _MARGIN, -edge, (len(outline) - 1) * metrics.level + edge)


def _outline(glyph: Glyph, metrics: Metrics, spread: dict[Path, float]) -> list[tuple[float, float]]:
    """The subtree's left and right edge at each level. Records how far each node's children sit from it."""
    half, note = metrics.width(glyph) / 2, metrics.note_width(glyph)
    own = (-half - note, half) if note_side(glyph) < 0 else (-half, half + note)
    if not glyph.children:
        return [own]
    low, high = (_outline(child, metrics, spread) for child in glyph.children)
    shift = spread[glyph.path] = (max(a[1] - b[0] for a, b in zip(low, high, strict=False)) + metrics.gap) / 2
    below = [
        (a[0] - shift if a else b[0] + shift, b[1] + shift if b else a[1] - shift) for a, b in zip_longest(low, high)
    ]
    return [own, *below]
