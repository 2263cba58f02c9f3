"""A tree in a proof's picture: its nodes, its answers as a strip, and its boxes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from properdt.boolean.function import Function
from properdt.boolean.measures import distance, function_of
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Path, Tree, follow, nodes
from properdt.figures import words
from properdt.figures.areas.boxes import Box
from properdt.figures.areas.picture import BoxedTree, Height, Size, area_picture
from properdt.figures.areas.strip import Strip, strip_of
from properdt.figures.svg import Span, label, layer, px, rect, translation_style
from properdt.figures.trees.glyphs import Marks, glyphs, top_levels
from properdt.figures.trees.layout import DENSE, ROOMY, Layout, laid_out, miniature
from properdt.figures.trees.markup import tree_group, tree_markup
from properdt.screens.theorems.pictures.moment import Moment
from properdt.screens.theorems.pictures.sheet import ACROSS, BOTTOM, TOP, WIDTH, inset
from properdt.theorems.proof import Kind
from properdt.web.markup.events import Event
from properdt.web.markup.html import Html, tag

ROW = 20
_NAMED = replace(ROOMY, height=30, letter=9, padding=12, gap=26, badge=0.7)
_TALLEST_LEVEL, _LOWEST_LEVEL, _SMALL_LEVELS = 56, 33, 8


def named_tree(
    tree: Tree,
    marks: Marks,
    notes: Mapping[Path, str] | None = None,
    focus: Path = "",
    action: Event | None = None,
    room: tuple[Span, Span] = (Span(0, WIDTH), TOP),
) -> Html:
    """Draw a tree with its variables' names. If it is too large for its room, show the part around `focus`."""
    across, down = room
    layout = next(each for each in _layouts(tree, notes or {}, focus, down) if _fits(each, across))
    place = translation_style(across.middle - (layout.left + layout.right) / 2, down.start + _NAMED.height / 2 + 4)
    drawn = tree_markup(layout, marks, action)
    return tag(f"g.tree.{layout.metrics.kind}", drawn, style=place, data_key=f"tree {px(across.start)}")


def _layouts(tree: Tree, notes: Mapping[Path, str], focus: Path, down: Span) -> Iterator[Layout]:
    """Lay a tree out in ever less width: whole, then without its notes, and then only from just above `focus`."""
    room = down.length - _NAMED.height - 4
    most = int(room // _LOWEST_LEVEL)

    def level(depth: int) -> float:
        return min(room / max(depth, 1), _TALLEST_LEVEL)

    if tree.depth <= most:
        for gap in (_NAMED.gap, 6):
            yield laid_out(glyphs(tree, notes), replace(_NAMED, level=level(tree.depth), gap=gap))
        yield laid_out(glyphs(tree), replace(DENSE, level=level(tree.depth), gap=6))
    shown = follow(tree, focus[:-1])[0]
    for levels in range(min(shown.depth, most), -1, -1):
        yield laid_out(top_levels(shown, levels, focus[:-1]), replace(DENSE, level=level(levels), gap=6))


def _fits(layout: Layout, across: Span) -> bool:
    return layout.width <= across.length + 20


class Small(NamedTuple):
    """One tree in a row of them, under its name and over a few words."""

    name: str
    tree: Tree
    under: str
    is_lit: bool
    marks: Marks


def row_of_trees(trees: Sequence[Small], down: Span = TOP) -> Html:
    """Draw trees side by side and on one scale, with no names on their nodes."""
    pitch = WIDTH / len(trees)
    levels = min(max(1, *(each.tree.depth for each in trees)), _SMALL_LEVELS)

    def drawn(index: int, small: Small) -> Html:
        column = Span(index * pitch + 2, pitch - 4)
        shape = top_levels(small.tree, levels if small.tree.size <= 32 else 4)
        layout = miniature(shape, column.length - 10, min((down.length - 68) / levels, 30), largest=14)
        place = translation_style(column.middle - (layout.left + layout.right) / 2, down.start + 36)
        parts = (
            rect("beam", column, down, rx=8),
            label(small.name, column.middle, down.start + 14, "middle.strong"),
            tag("g", tree_group(layout, small.marks), style=place),
            label(small.under, column.middle, down.end - 12, "middle"),
        )
        return layer(f"tree {index}", parts, "lit" if small.is_lit else "unlit")

    return layer("row", (drawn(*each) for each in enumerate(trees)))


# A row of a strip: its name, and what it shows.
Named = tuple[str, Function | Tree]


def _values(strip: Strip, shown: Function | Tree) -> Any:
    return (shown if isinstance(shown, Function) else function_of(shown, strip.names)).values


def compared_strips(
    strip: Strip, rows: Sequence[Named], between: Sequence[tuple[str, Kind]], down: Span = BOTTOM
) -> Html:
    """Draw functions under each other. Between two of them, mark the inputs on which they differ, and say so."""
    tables = [_values(strip, shown) for _, shown in rows]
    pitch = min((down.length - ROW) / len(between), 3.4 * ROW)
    parts = [strip.values(name, tables[row], down.start + row * pitch, ROW) for row, (name, _) in enumerate(rows)]
    for row, (said, kind) in enumerate(between):
        y = down.start + row * pitch + ROW + 2
        gaps = strip.marks("", abs(tables[row] - tables[row + 1]) / 2, y, ROW - 4, f"in-{kind}")
        parts.append(layer(f"between {row}", [gaps, label(said, ACROSS.start, y + ROW + 8, key="said")]))
    return layer("strips", parts)


def error_strips(moment: Moment, order: Tree, first: Named, f: Function) -> Html:
    """Draw a tree's answers over f's, with the distance between them. The inputs follow the leaves of `order`."""
    (error,) = moment.written(distance(f, first[1]))
    said = f"where they differ: dist = {error}"
    return compared_strips(strip_of(order, f.names, ACROSS), [first, ("f", f)], [(said, "error")], inset(BOTTOM, 24))


def named_boxes(tree: Tree, fills: Mapping[Path, Number] | None = None, kind: str = "") -> dict[Path, Box]:
    """Give each node a box that holds its variable's name, and is filled as high as `fills` says."""
    fills = fills or {}
    return {path: Box(float(fills.get(path, 0)), (words.short(node.name),), kind) for path, node in nodes(tree)}


def boxes(tree: Tree, height: Height, contents: Mapping[Path, Box], kind: str = "") -> Html:
    """Draw each node's box, in the lower part of the sheet."""
    size = Size(BOTTOM, across=ACROSS, tallest_row=56)
    return layer("boxes", [area_picture([BoxedTree(tree, contents)], height, size)], kind)
