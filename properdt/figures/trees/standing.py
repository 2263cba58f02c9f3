"""A layout on the scale of the inputs: each node stands over a stretch as wide as the chance of reaching it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from math import inf

from properdt.boolean.tree import Node, Path, Tree
from properdt.figures import words
from properdt.figures.svg import LETTER, Span
from properdt.figures.trees.glyphs import Glyph, lone_glyph
from properdt.figures.trees.layout import DENSE, Layout, Spot

STANDING = replace(DENSE, kind="standing", height=34, badge=0)
# From x100 on, a name does not fit the fourth level of a tree on a phone.
MOST_SHORT_NAMES = 99
_LEAF_HEIGHT, _TALLEST_LEVEL, _SNUG_NODE = 24, 60, 28


def stretches(
    tree: Tree, across: Span, chances: Sequence[float] = (), path: Path = "", levels: float = inf
) -> Iterator[tuple[Path, Tree, Span]]:
    """Share `across` among the subtrees, down to `levels` under the root, which has the path `path`.

    `chances` has each variable's chance of being +1. Without them, all coins are fair.
    """
    yield path, tree, across
    if isinstance(tree, Node) and levels:
        high = across.length * (chances[tree.variable] if chances else 0.5)
        yield from stretches(tree.low, Span(across.start, across.length - high), chances, path + "L", levels - 1)
        yield from stretches(tree.high, Span(across.end - high, high), chances, path + "R", levels - 1)


def levels_of(leaves: int) -> int:
    """Say how many levels are drawn in full, for a tree of this size."""
    return 5 if leaves <= 32 else 4


def level_height(tree: Tree, room: float, levels: int) -> float:
    """Give the distance between levels at which the tree's top `levels` fit the room."""
    return min(room / max(min(tree.depth, levels), 1), _TALLEST_LEVEL)


def node_height(level: float) -> float:
    """Give the height of a node among levels that are `level` apart. It grows only once the lines have room."""
    return min(STANDING.height, max(0.74 * level, _SNUG_NODE), level - 2)


@lru_cache(maxsize=32)
def standing(
    tree: Tree, across: Span, top: float, level: float, levels: int, chances: tuple[float, ...] = (), root: Path = ""
) -> Layout:
    """Lay a tree out with its root at the height `top`. What lies under its top `levels` is folded."""
    spots: dict[Path, Spot] = {}
    for path, subtree, part in stretches(tree, across, chances, root, levels):
        depth = len(path) - len(root)
        glyph = lone_glyph(subtree, path, is_folded=depth == levels)
        spot = Spot(
            glyph, part.middle, top + depth * level, *_fitted(glyph, part.length - 1.5, node_height(level)), depth
        )
        spots[path] = spot.under(spots[path[:-1]]) if depth else spot
    return Layout(STANDING, spots, across.start, across.end, top, top + levels * level)


def _fitted(glyph: Glyph, room: float, tallest: float) -> tuple[float, float, str]:
    """Fit a glyph into its room: its width, its height and its text."""
    room = max(room, 0)
    height = min(STANDING.height if glyph.kind == "node" else _LEAF_HEIGHT, room, tallest)
    if glyph.kind == "node":
        text, letters = words.shortened(glyph.label), max(int(room / LETTER) - 1, 3)
        text = text if len(text) <= letters else text[: letters - 1] + "…"
        return min(max(height, (LETTER + 1) * len(text) + 6), room), height, text
    if glyph.kind == "box":
        count = STANDING.label(glyph)
        return min(34, room), height, count if LETTER * len(count) < room else ""
    width = max(28, LETTER * len(glyph.label) + 8)
    if width <= room:
        return width, height, glyph.label
    return height, height, "…" if glyph.real else glyph.label[0]
