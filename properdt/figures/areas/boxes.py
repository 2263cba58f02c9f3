"""A box for each node of a tree: as wide as the chance of reaching it, all equally high, and each partly filled."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from properdt.boolean.tree import Path
from properdt.figures.linking import node_link
from properdt.figures.svg import LETTER, Span, label, px
from properdt.web.markup.html import Html, attribute_text
from properdt.web.markup.typesetting import spoken

_LOWEST_LABELLED, _LOWEST_ROOMY = 13, 17


class Box(NamedTuple):
    """What a box holds. `fill` is a height. The first of `labels` that fits is shown, and `kind` holds classes."""

    fill: float = 0.0
    labels: tuple[str, ...] = ()
    kind: str = ""


class PlacedBox(NamedTuple):
    """A box in its row. One that stands for several nodes has dots in its path, and no variable."""

    path: Path
    across: Span
    box: Box
    variable: int | None = None
    # The depth of the picture's top row.
    first_row: int = 0
    # Where lines run down through the box. Its label keeps clear of them.
    lines: tuple[float, ...] = ()

    @property
    def row(self) -> int:
        return len(self.path) - self.first_row

    def crossed_by(self, tied: Iterable["PlacedBox"]) -> "PlacedBox":
        """Note the lines that run through this box to those of the `tied` boxes that lie under it."""
        lines = tuple(each.across.middle for each in tied if each.path.startswith(self.path) and each is not self)
        return self._replace(lines=lines) if lines else self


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
        across = Span(start, min(full, width - row * full))
        yield PlacedBox(above.path + "·" * (row + 1), across, Box(filled / width), first_row=above.first_row)


@lru_cache(maxsize=1024)
def drawn_box(placed: PlacedBox, top: float, row: float, fill: float) -> Html:
    """Draw a box that is filled to the height `fill`, among rows that are `row` high from `top` down.

    A slider changes only the heights, so they have lines of their own, and the rest is written and sent once.
    """
    y = top + placed.row * row
    group, room, filled = _fixed_attributes(placed.path, placed.across, placed.box.kind, placed.variable)
    return Html(
        f"<g{group}><rect{room}\n{_heights(y, row)}\n></rect><rect{filled}\n{_heights(y + row - fill, fill)}\n>"
        f"</rect>{_box_label(placed, y, row, fill) if row >= _LOWEST_LABELLED else ''}</g>"
    )


def _box_label(placed: PlacedBox, y: float, row: float, fill: float) -> str:
    """Write a box's label in the taller of its two parts, clear of the fill's edge, unless the whole box is low."""
    text, x = _longest_label(placed.box.labels, placed.across, placed.lines)
    if not text:
        return ""
    top, height = (y + row - fill, fill) if 2 * fill > row else (y, row - fill)
    if height < _LOWEST_LABELLED:
        top, height = y, row
    kind = "middle.low" if min(height, row - 4) < _LOWEST_ROOMY else "middle"
    return label(text, x, round(top + height / 2 - 1), kind)


@lru_cache(maxsize=1024)
def _longest_label(labels: tuple[str, ...], across: Span, lines: tuple[float, ...]) -> tuple[str, float]:
    """Give the first label that fits the widest gap between the lines, and the middle of that gap."""
    cuts = sorted([across.start, across.end, *lines])
    gap = max((Span(left, right - left) for left, right in pairwise(cuts)), key=lambda each: each.length)
    return next((text for text in labels if LETTER * len(spoken(text)) <= gap.length), ""), gap.middle


@lru_cache(maxsize=1024)
def _fixed_attributes(path: Path, across: Span, kind: str, variable: int | None) -> tuple[str, str, str]:
    place, link = (
        {"x": px(across.start), "width": px(across.length)},
        {} if variable is None else node_link(path, variable),
    )
    return (
        attribute_text({"class": f"node-box {kind}".replace(".", " ").strip(), "data_key": f"box {path}", **link}),
        attribute_text({"class": "room", "data_box": path, **place}),
        attribute_text({"class": "filled", "data_fill": path, **place}),
    )


@lru_cache(maxsize=1024)
def _heights(y: float, height: float) -> str:
    return f'y="{px(y)}" height="{px(height)}"'
