"""A box for each node of a tree: as wide as the chance of reaching it, all equally high, and each partly filled."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil

from properdt.boolean.numbers import Number
from properdt.boolean.tree import Path
from properdt.figures.areas.sheet import LEFT, LETTER, Span, across, label, layer, levels_of, px, translation_style
from properdt.figures.linking import node_link
from properdt.web.markup.html import Html, tag
from properdt.web.markup.typesetting import spoken, svg_typeset

_TALLEST_ROW = 72
_LOWEST_LABELLED = 16
# Rows grow ever more slowly past this height, so that a small one stays legible. Each picture is to scale in itself.
_KNEE = 0.1


@dataclass(frozen=True)
class Box:
    """A node's box. `fill` is a height. The first of `labels` that fits is shown, and `kind` holds classes."""

    path: Path
    span: Span
    fill: float = 0.0
    labels: Sequence[str] = ()
    kind: str = ""
    variable: int | None = None


def box_rows(boxes: Sequence[Box], height: Number, symbol: str, top: float, room: float, window: Path = "") -> Html:
    """Hang the boxes from `top`, a row for each depth.

    A box comes before those under it. `symbol` names the boxes' `height`.
    They fill the `room` at a height of 1/2, the most that an influence can be.
    """
    if not boxes:
        return layer("boxes", ())
    shown = list(in_view(boxes, window))
    rows = 1 + max(len(box.path) for box in shown)
    row = min(room / rows, _TALLEST_ROW) * min(height / (height + _KNEE) * (1 + 2 * _KNEE), 1)
    unit = row / float(height) if height else 0.0
    drawn = [drawn_box(box, top + len(box.path) * row, row, unit, window) for box in shown]
    bracket = tag("path.bracket", d=f"M{LEFT - 3} {top}h-4v{px(row)}h4", data_key="bracket")
    height_name = label(symbol, LEFT - 12, top + row / 2, "before.strong.of-boxes", "height")
    return layer("boxes", [*drawn, bracket, height_name])


def in_view(boxes: Sequence[Box], window: Path = "") -> Iterator[Box]:
    """Give the boxes above and below `window`, with those that are too narrow to see merged."""
    levels, under = levels_of(len(boxes) + 1), defaultdict(list)
    for box in boxes:
        if box.path.startswith(window) or window.startswith(box.path):
            under[box.path[: len(window) + levels]].append(box)
    for first, *deeper in under.values():
        yield first
        yield from _merged(first, deeper)


def _merged(above: Box, boxes: Sequence[Box]) -> Iterator[Box]:
    """Pack boxes into full rows under the box `above`, with the same area and the same filled area."""
    width = sum(box.span.width for box in boxes)
    filled = sum(box.span.width * box.fill for box in boxes)
    start, full = above.span
    for row in range(ceil(width / full)):
        yield Box(above.path + "·" * (row + 1), Span(start, min(full, width - row * full)), filled / width)


def drawn_box(box: Box, y: float, row: float, unit: float, window: Path = "") -> Html:
    """Draw a box that is `row` high, from `y` down. `unit` is the height of a fill of 1."""
    left, width = across(box.span, window)
    place, fill = {"x": px(left), "width": px(width)}, box.fill * unit
    fitting = (text for text in box.labels if LETTER * len(spoken(text)) <= width and row >= _LOWEST_LABELLED)
    text = next(fitting, "")
    return tag(
        f"g.node-box.{box.kind}",
        tag("rect.room", **place, y=px(y), height=px(row), data_box=box.path),
        tag("rect.filled", **place, y=px(y + row - fill), height=px(fill), data_fill=box.path),
        tag("text.middle", svg_typeset(text), y=4, style=translation_style(left + width / 2, y + row / 2))
        if text
        else None,
        data_key=f"box {box.path}",
        **({} if box.variable is None else node_link(box.path, box.variable)),
    )
