"""The area picture: a tree over its boxes. A page adds the inputs and a gauge, on the same stretch `across`."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

from properdt.boolean.numbers import Number
from properdt.boolean.tree import Leaf, Node, Path, Tree, follow
from properdt.figures.areas.boxes import Box, PlacedBox, drawn_box, merged_under
from properdt.figures.areas.sheet import ACROSS
from properdt.figures.svg import Span, label, layer, px, rect
from properdt.figures.trees.glyphs import Marks, lone_glyph
from properdt.figures.trees.layout import Layout, Spot
from properdt.figures.trees.markup import tree_group
from properdt.figures.trees.standing import STANDING, level_height, levels_of, node_height, standing, stretches
from properdt.web.markup.html import Html, classes, join, tag

_LEAF_HEIGHT = 20
# Narrower boxes get no line from their nodes, which would leave no room for the label of the box above.
NARROWEST_TIED = 70
# Over a deeper window the boxes are left out, since no row could be read among so many.
DEEPEST_WITH_ALL_ROWS = 15


@dataclass(frozen=True)
class Size:
    """The room of the boxes and of the tree, down the sheet. With no `tree`, its leaves hang under the boxes.

    The rows take `share` of the height that they could have.
    """

    boxes: Span
    tree: Span | None = None
    across: Span = ACROSS
    tallest_row: float = 72
    share: float = 1


class Height(NamedTuple):
    """The height of every box, such as τ."""

    name: str
    value: Number


@dataclass(frozen=True, eq=False)
class BoxedTree:
    """A tree, with what the picture says of its nodes. All paths are those of `tree`.

    If one is shown at several heights, its nodes are drawn only once.
    """

    tree: Tree
    boxes: Mapping[Path, Box]
    marks: Marks = field(default_factory=dict)
    # Each variable's chance of being +1, unless all coins are fair.
    chances: Sequence[float] = ()
    # The subtree that is enlarged to the whole width.
    window: Path = ""
    # How many levels are drawn in full, unless the size of the tree decides.
    levels: int = 0
    # The sides that have risen into their parents' places. The boxes stay.
    lifted: Collection[Path] = ()
    # The node whose box is joined to its inputs by a shade.
    shaded: Path | None = None
    # Draws over the nodes, given where they stand.
    overlay: Callable[[Layout], Iterable[Html]] | None = None


def area_picture(trees: Sequence[BoxedTree], height: Height, size: Size) -> Html:
    """Draw a tree over its boxes. Several trees are equally likely, and stand side by side."""
    width = size.across.length / len(trees)
    columns = [Span(size.across.start + index * width, width) for index in range(len(trees))]
    has_ties = size.tree is not None and len(trees) == 1
    groups = [_boxes(each, across, has_ties=has_ties) for each, across in zip(trees, columns, strict=True)]
    row = _row_height(groups, size)
    layers = [
        _tree(each, across, size.tree, size.boxes) if size.tree else _leaves(each, across, size.boxes.start, row)
        for each, across in zip(trees, columns, strict=True)
    ]
    partings = "".join(f"M{px(across.start)} {size.boxes.start - 1}V{size.boxes.end}" for across in columns[1:])
    tree_layer, box_layer = layer("trees", layers), _box_rows(groups, height, size, row)
    ties = _ties(trees[0], size.across, size.tree, size.boxes.start, row) if size.tree and has_ties else None
    in_order = (tree_layer, box_layer, ties) if size.tree else (box_layer, tree_layer)
    return join(in_order, tag("path.parting", d=partings, data_key="partings") if partings else None)


def pooled_picture(boxes: Mapping[int, tuple[float, Box]], height: Height, size: Size) -> Html:
    """Draw a row for each variable in place of its nodes' boxes, given the chance of asking it and its box."""
    rows = [
        PlacedBox("·" * index, Span(size.across.start, chance * size.across.length), box, variable)
        for index, (variable, (chance, box)) in enumerate(boxes.items())
    ]
    return _box_rows([rows], height, size, _row_height([rows], size))


@lru_cache(maxsize=32)
def _boxes(boxed: BoxedTree, across: Span, has_ties: bool = False) -> list[PlacedBox]:
    """Place the boxes of the window and of the nodes above it, and merge those that are too narrow to see."""
    window = boxed.window
    first = len(window) if len(window) > DEEPEST_WITH_ALL_ROWS else 0
    above = [(window[:depth], follow(boxed.tree, window[:depth])[0], across) for depth in range(first, len(window))]
    placed = (
        PlacedBox(path, part, boxed.boxes[path], node.variable, first)
        for path, node, part in (*above, *stretches(follow(boxed.tree, window)[0], across, boxed.chances, window))
        if isinstance(node, Node) and part.length
    )
    boxes = list(merged_under(placed, len(window) + (boxed.levels or levels_of(boxed.tree.size))))
    tied = [each for each in boxes if has_ties and _is_tied(boxed, each)]
    return [each.crossed_by(tied) for each in boxes]


def row_height(boxed: BoxedTree, size: Size) -> float:
    """Give the height of each row of boxes in the picture of one tree."""
    return _row_height([_boxes(boxed, size.across)], size)


def _row_height(groups: Sequence[Sequence[PlacedBox]], size: Size) -> float:
    rows = max((box.row + 1 for boxes in groups for box in boxes), default=1)
    room = size.boxes.length if size.tree else size.boxes.length - _LEAF_HEIGHT - 2
    return min(room / rows, size.tallest_row) * size.share


def _is_tied(boxed: BoxedTree, placed: PlacedBox) -> bool:
    """Say whether a line drops to a box from its node. None does if the box is narrow, or a side has risen over it.

    The box of the top node spans the picture, and gets a line only while that node is shaded.
    """
    if placed.variable is None or placed.across.length < NARROWEST_TIED:
        return False
    is_replaced = any(placed.path.startswith(side[:-1]) for side in boxed.lifted)
    return not is_replaced and (len(placed.path) > len(boxed.window) or placed.path == boxed.shaded)


@lru_cache(maxsize=32)
def _ties(boxed: BoxedTree, across: Span, down: Span, top: float, row: float) -> Html:
    """Drop the lines from a tree that stands on `down` to its boxes, whose rows begin at `top`."""
    level = level_height(follow(boxed.tree, boxed.window)[0], down.length, boxed.levels or levels_of(boxed.tree.size))

    def tie(placed: PlacedBox) -> Html:
        start = down.start + (len(placed.path) - len(boxed.window)) * level + node_height(level) / 2
        line = f"M{px(placed.across.middle)} {px(start)}V{px(top + placed.row * row)}m-4 -6l4 6l4 -6"
        return tag(classes("path.tie", current=placed.path == boxed.shaded), d=line, data_key=f"tie {placed.path}")

    return layer("ties", (tie(each) for each in _boxes(boxed, across, has_ties=True) if _is_tied(boxed, each)))


def _box_rows(groups: Sequence[Sequence[PlacedBox]], height: Height, size: Size, row: float) -> Html:
    left, top, unit = size.across.start, size.boxes.start, row / (float(height.value) or 1)
    layers = [
        layer(f"boxes {index}", (drawn_box(each, top, row, each.box.fill * unit) for each in boxes))
        for index, boxes in enumerate(groups)
    ]
    bracket = tag("path.bracket", d=f"M{left - 3} {top}h-4v{px(row)}h4")
    name = label(height.name, left - 12, top + row / 2, "before.strong.of-boxes")
    return join(layers, layer("height", [bracket, name]) if any(groups) else None)


@lru_cache(maxsize=32)
def _tree(boxed: BoxedTree, across: Span, down: Span, boxes: Span) -> Html:
    """Stand the tree over a trace of how it began. A node that has left stays unseen, so that it can fade."""
    window, levels = boxed.window, (boxed.levels or levels_of(boxed.tree.size))
    shown, origins = follow(boxed.tree, window)[0], dict[Path, Path]()
    level = level_height(shown, down.length, levels)
    before = now = standing(shown, across, down.start, level, levels, tuple(boxed.chances), window)
    if boxed.lifted:
        risen = _risen(shown, window, window, boxed.lifted, origins)
        now = standing(risen, across, down.start, level, levels, tuple(boxed.chances), window)
        now = replace(now, spots={origins[place]: spot for place, spot in now.spots.items()})
    marks = dict(boxed.marks)
    for path in before.spots.keys() - now.spots.keys():
        marks[path] = marks.get(path, "").replace("gone", "") + " removed"
    return layer(
        f"tree {px(across.start)}",
        [
            _shade(boxed, across, boxes) if boxed.shaded else None,
            _trace(before) if boxed.lifted else None,
            tree_group(replace(now, spots=dict(sorted((before.spots | now.spots).items()))), marks, link=""),
            layer("remarks", boxed.overlay(now)) if boxed.overlay else None,
        ],
    )


def _risen(tree: Tree, path: Path, place: Path, lifted: Collection[Path], origins: dict[Path, Path]) -> Tree:
    """Give the tree once the `lifted` sides have risen, and record in `origins` where each of its nodes began."""
    origins[place] = path
    if isinstance(tree, Leaf):
        return tree
    sides = (("L", tree.low), ("R", tree.high))
    for turn, side in sides:
        if path + turn in lifted:
            return _risen(side, path + turn, place, lifted, origins)
    return tree.over(*(_risen(side, path + turn, place + turn, lifted, origins) for turn, side in sides))


def _trace(layout: Layout) -> Html:
    spots = layout.spots.values()
    edges = (f"M{spot.x:.0f} {spot.y:.0f}L{spot.parent.x:.0f} {spot.parent.y:.0f}" for spot in spots if spot.parent)
    return tag("path.trace", d="".join(edges), data_key="trace")


def _shade(boxed: BoxedTree, across: Span, down: Span) -> Html:
    parts = stretches(follow(boxed.tree, boxed.window)[0], across, boxed.chances, boxed.window)
    part = next(part for path, _, part in parts if path == boxed.shaded)
    return rect("beam", part, Span(down.start, down.length + 3), data_key="beam")


def _leaves(boxed: BoxedTree, across: Span, top: float, row: float) -> Html:
    """Hang each leaf under its parent's box, as wide as the chance of reaching it, unless merged boxes stand there."""
    levels = levels_of(boxed.tree.size) + 1
    spots = {}
    for path, leaf, part in stretches(boxed.tree, across, boxed.chances, levels=levels):
        is_clear = len(path) < levels or follow(boxed.tree, path[:-1])[0].size == 2
        if isinstance(leaf, Leaf) and is_clear and part.length > 1:
            glyph, y = lone_glyph(leaf, path), top + len(path) * row + 1 + _LEAF_HEIGHT / 2
            text = glyph.label if part.length >= 26 else glyph.label[0] if part.length >= 11 else ""
            spots[path] = Spot(glyph, part.middle, y, part.length - 1, _LEAF_HEIGHT, text)
    layout = Layout(STANDING, spots, across.start, across.end, top, top + levels * row)
    return tree_group(layout, boxed.marks, key=f"leaves {px(across.start)}")
