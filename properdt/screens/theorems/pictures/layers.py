"""What the pictures of proofs about trees are made of: a tree on top, and under it strips, boxes or bars."""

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
from properdt.figures.comparing import alike
from properdt.figures.svg import Span, label, layer, px, rect, translation_style
from properdt.figures.trees.glyphs import Marks, glyphs, top_levels
from properdt.figures.trees.layout import DENSE, ROOMY, Layout, laid_out, miniature
from properdt.figures.trees.markup import tree_group, tree_markup
from properdt.screens.theorems.pictures.look import Illustration, saved_picture
from properdt.theorems.proof import Kind
from properdt.theorems.statement import Worked
from properdt.web.markup.events import Event
from properdt.web.markup.html import Content, Html, lines, tag
from properdt.web.markup.panels import paragraph

WHOLE, ACROSS = Span(0, 450), Span(66, 380)
TOP, BOTTOM = Span(0, 202), Span(210, 150)
ROW = 20

_NAMED = replace(ROOMY, height=30, letter=9, padding=12, gap=26, badge=0.7)
_TALLEST_LEVEL, _LOWEST_LEVEL, _SMALL_LEVELS = 56, 33, 8
_BARS, _BAR = Span(4, 372), 13


def illustration(caption: str, *layers: Content, handle: Content = None) -> Illustration:
    """Draw the layers over the words that explain them. A `handle` is a control, which a saved picture leaves out."""

    def svg(*more: Content) -> Html:
        box = f"0 0 {WHOLE.end} {BOTTOM.end}"
        return tag("svg.areas.step", lines([*layers, *more]), viewBox=box, role="group", aria_label="This step")

    return Illustration(lines([svg(handle), paragraph(caption, kind="why")]), [saved_picture(svg)])


def like_the_lines(worked: Worked[Any], *values: Number | int) -> list[str]:
    """Write numbers in the form that the proof's lines have."""
    return alike(*values, *(line.value for line in worked.lines))[: len(values)]


def named_tree(
    tree: Tree,
    marks: Marks,
    notes: Mapping[Path, str] | None = None,
    focus: Path = "",
    action: Event | None = None,
    room: tuple[Span, Span] = (WHOLE, TOP),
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
    pitch = WHOLE.length / len(trees)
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


def error_strips(worked: Worked[Any], order: Tree, first: Named, f: Function, called: str = "f") -> Html:
    """Draw a tree's answers over f's, with the distance between them. The inputs follow the leaves of `order`."""
    (error,) = like_the_lines(worked, distance(f, first[1]))
    said = f"where they differ: dist = {error}"
    return compared_strips(strip_of(order, f.names, ACROSS), [first, (called, f)], [(said, "error")], inset(BOTTOM, 24))


def inset(down: Span, margin: float) -> Span:
    return Span(down.start + margin, down.length - 2 * margin)


class Sum(NamedTuple):
    """A bar under its formula, split into terms as those of the proof's lines are."""

    formula: str
    terms: Mapping[Kind, Number | int]

    @property
    def value(self) -> Number | int:
        return sum(self.terms.values())


def bars(worked: Worked[Any], sums: Sequence[Sum], down: Span = BOTTOM, values: Sequence[str] = ()) -> Html:
    """Draw bars on one scale. `values` are written beside them, if they are not in the form of the lines."""
    pitch, top = min(down.length / len(sums), 50), float(max(each.value for each in sums)) or 1
    values = values or like_the_lines(worked, *(each.value for each in sums))

    def row(each: Sum, value: str, y: float) -> Iterator[Html]:
        yield label(each.formula, _BARS.start, y + 8, "", "formula")
        start, height = _BARS.start, Span(y + 20, _BAR)
        yield rect("groove", _BARS, height)
        for kind, term in each.terms.items():
            part = Span(start, _BARS.length * float(term) / top)
            yield rect(f"in-{kind}", part, height, data_key=kind)
            start = part.end
        yield label(value, WHOLE.end - 2, height.middle, "before", "value")

    rows = enumerate(zip(sums, values, strict=True))
    return layer("bars", (layer(f"bar {index}", row(*each, down.start + index * pitch)) for index, each in rows))


def boxes(tree: Tree, height: Height, special: Mapping[Path, Box], kind: str = "", down: Span = BOTTOM) -> Html:
    """Draw a box for each node. Those that are not `special` are empty, and hold their variable's name."""
    plain = {path: Box(0, (words.short(node.name),)) for path, node in nodes(tree)}
    size = Size(down, across=ACROSS, tallest_row=56)
    return layer("boxes", [area_picture([BoxedTree(tree, {**plain, **special})], height, size)], kind)


def filled(tree: Tree, fills: Mapping[Path, Number]) -> dict[Path, Box]:
    """Fill the boxes of these nodes to these heights."""
    return {
        path: Box(float(fill), (words.short(node.name),)) for path, node in nodes(tree) if (fill := fills.get(path))
    }
