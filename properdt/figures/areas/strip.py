"""The inputs in the order of a tree's leaves, so that each node stands over the inputs that reach it."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import NDArray

from properdt.boolean.cube import point
from properdt.boolean.function import Restriction
from properdt.boolean.names import Names
from properdt.boolean.tree import Leaf, Path, Tree, follow
from properdt.figures import words
from properdt.figures.linking import input_link
from properdt.figures.svg import Span, layer, px, rect, row_name
from properdt.figures.trees.standing import stretches
from properdt.lazy import cached_property
from properdt.web.markup.html import Html, tag

# A number for each row of the truth table, or where there is none, for each column of the strip.
Table = NDArray[Any]

# With no table, the columns follow this many levels of the tree.
SHARED_LEVELS = 7
_MOST_CELLS, _MOST_COLUMNS = 64, 1 << SHARED_LEVELS
_LINKED_LEVELS = 4


class Strip:
    """The inputs that reach the node at `window`: a cell for each if they are few, or else columns of shares."""

    def __init__(self, tree: Tree, names: Names, across: Span, window: Path = "", has_table: bool = True) -> None:
        self.names, self.across, self.window = names, across, window
        self.shown, answers = follow(tree, window)
        self.rows = _in_order(self.shown, answers, len(names)) if has_table else np.arange(_MOST_COLUMNS)
        self.has_cells = self.rows.size <= _MOST_CELLS
        self.columns = min(self.rows.size, _MOST_COLUMNS)
        self.pitch = across.length / self.columns

    def values(self, title: str, table: Table, y: float, height: float) -> Html:
        """Draw a function. A column is blue for its share of +1."""
        row = rect("minus", self.across, Span(y, height))
        plus = self._shares("plus", (1 + table) / 2, y, height)
        return layer(title, [row_name(title, self.across, y + height / 2), row, plus, self._gaps(y, height)])

    def marks(
        self, title: str, table: Table, y: float, height: float, kind: str = "", among: Table | None = None
    ) -> Html:
        """Mark inputs, each by a share from 0 to 1. A wholly marked cell has a cross. `among` blanks out the others."""
        ground = self._shares("ground", np.ones_like(table) if among is None else among, y, height)
        arm = min(self.pitch, height) / 4.5
        crosses = "".join(
            f"M{self._span(cell).middle - arm:.1f} {y + height / 2 - arm:.1f}l{2 * arm:.1f} {2 * arm:.1f}"
            f"m0 {-2 * arm:.1f}l{-2 * arm:.1f} {2 * arm:.1f}"
            for cell in (np.flatnonzero(table[self.rows] == 1).tolist() if self.has_cells and kind != "paired" else ())
        )
        marked = self._shares(f"marked.{kind}", table, y, height)
        parts = [
            row_name(title, self.across, y + height / 2),
            ground,
            marked,
            tag("path.cross", d=crosses),
            self._gaps(y, height),
        ]
        return layer(title, parts)

    def veil(self, among: Table, y: float, height: float) -> Html:
        """Dim the columns that hold none of the inputs `among`."""
        return tag("path.veil", d=self._outline(1.0 * (self._by_column(among) == 0), y, height), data_key="veil")

    def funnel(self, path: Path, y: float, height: float) -> Html:
        """Lead from the sheet's whole width, at the height `y`, down to the inputs of the node at `path`."""
        left, width = next(
            part for each, _, part in stretches(self.shown, self.across, path=self.window) if each == path
        )
        outline = f"M{self.across.start} {y}L{px(left)} {y + height}h{px(width)}L{self.across.end} {y}z"
        return tag("path.funnel", d=outline, data_key="funnel")

    def links(self, y: float, height: float) -> Html:
        """Lay the places to point at over the strip: the inputs, or where they are many, the leaves."""
        return layer("inputs", (rect("input", part, Span(y, height), **link) for part, link in self._links))

    @cached_property
    def _links(self) -> list[tuple[Span, dict[str, str]]]:
        links, levels = [], len(self.names) if self.has_cells else _LINKED_LEVELS
        for path, tree, cells in stretches(self.shown, Span(0, self.columns), path=self.window, levels=levels):
            if not isinstance(tree, Leaf) and len(path) < len(self.window) + levels:
                continue
            if not self.has_cells:
                links.append((self._span(*cells), input_link(None, path)))
                continue
            for cell in range(round(cells.start), round(cells.end)):
                row = int(self.rows[cell])
                tip = f"Input ({', '.join(map(words.signed, point(len(self.names), row)))})"
                links.append((self._span(cell), {**input_link(row, path), "data_tip": tip}))
        return links

    def _span(self, first: float, count: float = 1) -> Span:
        return Span(self.across.start + first * self.pitch, count * self.pitch)

    def _by_column(self, table: Table) -> Table:
        means: Table = table[self.rows].reshape(self.columns, -1).mean(axis=1)
        return means

    def _shares(self, kind: str, table: Table, y: float, height: float) -> Html:
        return tag(f"path.{kind}", d=self._outline(self._by_column(table), y, height))

    def _outline(self, shares: Table, y: float, height: float) -> str:
        runs = groupby((y + height * (1 - shares)).round(1).tolist())
        steps = "".join(f"V{top:g}h{len(list(run)) * self.pitch:g}" for top, run in runs)
        return f"M{self.across.start} {y + height}{steps}V{y + height}z"

    def _gaps(self, y: float, height: float) -> Html | None:
        """Part the cells, by one dashed line that is as thick as the row is high."""
        style = f"stroke-width:{height};stroke-dasharray:1.5 {self.pitch - 1.5:g}"
        line = f"M{self.across.start - 0.75} {y + height / 2}h{self.across.length}"
        return tag("path.gaps", d=line, style=style) if self.has_cells else None


strip_of = lru_cache(maxsize=32)(Strip)


def _in_order(tree: Tree, answers: Restriction, n: int) -> Table:
    """List the rows of the table that agree with the answers, in the order of the tree's leaves."""
    region = np.arange(1 << n).reshape((2,) * n)
    for variable, answer in answers:
        region = np.split(region, 2, axis=variable)[answer > 0]
    return np.concatenate(list(_by_leaf(tree, region)))


def _by_leaf(tree: Tree, region: Table) -> Iterator[Table]:
    if isinstance(tree, Leaf):
        yield region.ravel()
        return
    for side, half in zip((tree.low, tree.high), np.split(region, 2, axis=tree.variable), strict=True):
        yield from _by_leaf(side, half)
