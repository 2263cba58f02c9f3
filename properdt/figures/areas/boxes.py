"""A box for each node of a tree: as wide as the chance of reaching it, all equally high, and each partly filled."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from math import ceil
from typing import NamedTuple

from properdt.boolean.tree import Path
from properdt.figures.linking import node_link
from properdt.figures.svg import LETTER, Span, label, rect
from properdt.web.markup.html import Html, tag
from properdt.web.markup.typesetting import spoken

_LOWEST_LABELLED = 16


class Box(NamedTuple):
    """What a box holds. `fill` is a height. The first of `labels` that fits is shown, and `kind` holds classes."""

    fill: float = 0.0
    labels: Sequence[str] = ()
    kind: str = ""


class PlacedBox(NamedTuple):
    """A box in the row `len(path)`. One that stands for several nodes has dots in its path, and no variable."""

    path: Path
    across: Span
    box: Box
    variable: int | None = None


def merged_under(boxes: Iterable[PlacedBox], depth: int) -> Iterator[PlacedBox]:
    """Merge the boxes that lie under each one at `depth`. A box must come before those under it."""
    groups = defaultdict(list)
    for each in boxes:
        groups[each.path[:depth]].append(each)
    for first, *deeper in groups.values():
        yield first
        yield from _packed(first, deeper)


def _packed(above: PlacedBox, boxes: Sequence[PlacedBox]) -> Iterator[PlacedBox]:
    """Pack boxes into full rows under the box `above`, with the same area and the same filled area."""
    width = sum(each.across.length for each in boxes)
    filled = sum(each.across.length * each.box.fill for each in boxes)
    start, full = above.across
    for row in range(ceil(round(width / full, 9))):
        yield PlacedBox(above.path + "·" * (row + 1), Span(start, min(full, width - row * full)), Box(filled / width))


def drawn_box(placed: PlacedBox, top: float, row: float, unit: float) -> Html:
    """Draw a box, among rows that are `row` high from `top` down. `unit` is the height of a fill of 1."""
    path, across, box, variable = placed
    down, fill = Span(top + len(path) * row, row), box.fill * unit
    text = next((text for text in box.labels if LETTER * len(spoken(text)) <= across.length), "")
    return tag(
        f"g.node-box.{box.kind}",
        rect("room", across, down, data_box=path),
        rect("filled", across, Span(down.end - fill, fill), data_fill=path),
        label(text, across.middle, down.middle - 1, "middle") if text and row >= _LOWEST_LABELLED else None,
        data_key=f"box {path}",
        **({} if variable is None else node_link(path, variable)),
    )
