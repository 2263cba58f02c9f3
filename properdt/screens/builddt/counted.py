"""The picture of a search that is known only by its counts: the visited share of all restrictions, drawn to scale."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import zip_longest
from pathlib import Path

from properdt.figures import words
from properdt.figures.bars import key
from properdt.figures.export.pictures import standalone
from properdt.figures.svg import Span, label, layer, px, rect
from properdt.web.film import Picture
from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.panels import panel
from properdt.web.markup.typesetting import spoken

_STYLES = Path(__file__).with_name("space.css")
# A square is a grid of this many cells each way. The next square enlarges one of them.
_CELLS = 10
_MOST_ROWS = 9
_CAPTION, _LARGEST_ROW, _ALL_ROWS = 28, 22, 154


class CountedPicture:
    """Draws a finished search at τ. On level k it visits `visited[k]` of the `sizes[k]` restrictions."""

    def __init__(self, visited: Sequence[int], sizes: Sequence[int], tau: Fraction, is_narrow: bool = False) -> None:
        self.levels = list(zip_longest(visited, sizes, fillvalue=0))
        self.visited, self.total, self.tau, self.is_narrow = sum(visited), sum(sizes), tau, is_narrow
        self.width, self.side, self.letter = (354, 96, 6.0) if is_narrow else (780, 200, 8.2)

    def panel(self) -> Html:
        """Draw the picture under its heading and its key."""
        entries = key(("visited", "visited"), ("unvisited", "skipped"))
        return panel("[[restriction|Restrictions]], to scale", self.svg(), kind="searched", aside=entries)

    def picture(self) -> Picture:
        """Offer the picture as a file."""
        return Picture("The search space", lambda: standalone(self.svg(), _STYLES))

    def svg(self) -> Html:
        """Draw the whole search as an area, over a band for each level."""
        rows, top = self._rows(), _CAPTION + self.side + 50
        parts = [*self._squares(), *self._bands(rows, top)]
        shares = ", ".join(f"{name}: {words.large(count)} of {words.large(size)}" for name, count, size in rows)
        return tag(
            "svg.space.counted.narrow" if self.is_narrow else "svg.space.counted",
            lines(parts),
            viewBox=f"0 0 {self.width} {top + _ALL_ROWS - 8}",
            role="img",
            aria_label=spoken(f"Restrictions visited at {words.stated('τ', self.tau)}. {shares}."),
        )

    def _zooms(self) -> list[int]:
        """List how many times each square enlarges the first. In the last, the visited ones fill at least a cell."""
        zooms = [1]
        while self.visited * (zooms[-1] * _CELLS) ** 2 < self.total:
            zooms.append(zooms[-1] * _CELLS)
        return zooms[:2] + zooms[2:][-1:]

    def _squares(self) -> Iterator[Html]:
        """Draw all restrictions as a square with the visited ones in its corner, and then that corner enlarged."""
        zooms, gap = self._zooms(), (self.width - 3 * self.side) / 2
        start = (3 - len(zooms)) * (self.side + gap) / 2
        down = Span(_CAPTION, self.side)
        for index, (zoom, closer) in enumerate(zip_longest(zooms, zooms[1:])):
            across = Span(start + index * (self.side + gap), self.side)
            lit = self.side * math.sqrt(self.visited * zoom**2 / self.total)
            name = f"1/{words.large(zoom**2)} of all" if index else f"all {words.large(self.total)}"
            parts = [
                _exactly(label(name, across.middle, 12, "caption"), zoom**2 if index else self.total),
                rect("every", across, down),
                _grid(across, down),
                _corner("share", across, down, lit),
                _lens(across, down, self.side * zoom / closer, gap) if closer else self._count(across, down),
            ]
            yield layer(f"square{index}", parts)

    def _count(self, across: Span, down: Span) -> Html:
        text = f"{words.large(self.visited)} visited at {words.stated('τ', self.tau)}"
        return _exactly(label(text, across.end, down.end + 18, "count"), self.visited)

    def _rows(self) -> list[tuple[str, int, int]]:
        """Name each level, with its two counts. Where there are too many, those in the middle share a row."""
        rows = [(f"{level} fixed", *counts) for level, counts in enumerate(self.levels)]
        if len(rows) > _MOST_ROWS:
            first, last = _MOST_ROWS - 2, len(rows) - 2
            count, size = map(sum, zip(*self.levels[first : last + 1], strict=True))
            rows[first : last + 1] = [(f"{first}–{last} fixed", count, size)]
        return rows

    def _bands(self, rows: Sequence[tuple[str, int, int]], top: float) -> Iterator[Html]:
        """Draw each level as a band with its visited share lit. A share that is too thin to see stays so."""
        left = self.letter * (max(len(name) for name, _, _ in rows) + 1)
        of = self.width - self.letter * (max(len(words.large(size)) for _, _, size in rows) + 3.5)
        band = Span(left, of - left - self.letter * (1.1 * max(len(words.large(count)) for _, count, _ in rows) + 2))
        for index, (name, count, size) in enumerate(rows):
            y = top + index * min(_LARGEST_ROW, _ALL_ROWS / len(rows))
            down = Span(y - 6, 12)
            parts = [
                label(name, 0, y),
                rect("every", band, down),
                rect("share", Span(left, band.length * (count / size)), down),
                _exactly(label(words.large(count), of - 5, y, "count"), count),
                _exactly(label(f"of {words.large(size)}", of, y), size),
            ]
            yield layer(f"level{index}", parts, "level")


def exact_title(count: int) -> Html | None:
    """Give a count in full, for whoever points at it, if it is rounded on the screen."""
    return tag("title", f"{count:,}") if words.large(count).startswith("≈") else None


def _exactly(text: Html, count: int) -> Html:
    return tag("g", title, text) if (title := exact_title(count)) else text


def _corner(kind: str, across: Span, down: Span, side: float) -> Html:
    """Draw a square in the lower right corner of another."""
    return rect(kind, Span(across.end - side, side), Span(down.end - side, side))


def _grid(across: Span, down: Span) -> Html:
    offsets = [across.length * line / _CELLS for line in range(1, _CELLS)]
    upright = (f"M{px(across.start + offset)} {px(down.start)}v{px(down.length)}" for offset in offsets)
    level = (f"M{px(across.start)} {px(down.start + offset)}h{px(across.length)}" for offset in offsets)
    return tag("path.grid", d="".join([*upright, *level]))


def _lens(across: Span, down: Span, side: float, gap: float) -> Html:
    """Frame the corner that the next square enlarges, and lead from it to that square."""
    right, beyond = px(across.end), px(across.end + gap)
    cone = f"M{right} {px(down.end - side)}L{beyond} {px(down.start)}V{px(down.end)}H{right}Z"
    return tag("g.lens", tag("path", d=cone), _corner("", across, down, side))
