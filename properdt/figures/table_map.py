"""A truth table as a map: the first variables pick the row, and the others the column."""

import base64
from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from properdt.boolean import cube
from properdt.boolean.function import BooleanFunction, Function
from properdt.boolean.measures import differing_rows
from properdt.boolean.numbers import TOLERANCE
from properdt.boolean.tree import Tree, route
from properdt.figures import palette, words
from properdt.figures.bars import key
from properdt.figures.export.png import png_file
from properdt.figures.linking import input_link
from properdt.web.markup.events import Event
from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.panels import panel, paragraph
from properdt.web.markup.typesetting import spoken

CELL_VARIABLES = 8
# Up to here the rows and columns are labelled, and each cell has a tooltip and fades to a new colour.
_SEPARATE_VARIABLES = 6
_NUMBERED_VARIABLES = 4
_CELL = 30
_SIGN = 10
# Shades between 0 and ±1. The eye tells no more apart, and cells of one shade share a path.
_SHADES = 32
# From this value on, a cell is dark enough to need white writing.
_DEEP = 0.84
_RINGED_BRIGHTNESS = 0.5
_STOPS = np.array([list(bytes.fromhex(colour[1:])) for colour in (palette.MINUS, palette.MIDDLE, palette.PLUS)])


class MapShapes(NamedTuple):
    """A map's SVG elements, and the box that they fill."""

    shapes: Html
    left: int
    top: int
    width: int
    height: int


def table_map(
    f: Function,
    ringed: Collection[int] = (),
    action: Event | None = None,
    *,
    tree: Tree | None = None,
    is_linked: bool = True,
    pale: bytes = b"",
) -> Html:
    """Draw the map of f, with a ring around the rows in `ringed`. A click on a cell sends `action` with its row.

    Pointing at a cell lights that input elsewhere, and its way down `tree`. A map is far lighter without `is_linked`.
    A map of pixels fades each row whose byte in `pale` is set.
    """
    if f.n > CELL_VARIABLES:
        events = action.attributes() if action else {}
        picture = tag("div.pixels", tag("img", src=_pixels(f, frozenset(ringed), pale), alt=_described(f), **events))
    else:
        shapes, left, top, width, height = map_shapes(f, frozenset(ringed))
        picture = tag(
            "svg",
            shapes,
            _cells(f, action, tree) if is_linked else None,
            viewBox=f"{left} {top} {width} {height}",
            style=f"--w:{width}",
            role="img",
            aria_label=_described(f),
        )
    colours = key(("minus", "−1"), ("plus", "+1")) if f.n > CELL_VARIABLES else None
    return tag("div.map", picture, paragraph(map_axes(f), colours, kind="caption"))


def map_axes(f: Function) -> str:
    """Say which variables run down the map, and which across."""
    axes = (("down", f.names[: f.n // 2]), ("across", f.names[f.n // 2 :]))
    return " · ".join(f"{way}: {_span(names)}" for way, names in axes if names)


def _span(names: tuple[str, ...]) -> str:
    shown = [words.short(name) for name in names]
    return ", ".join(shown) if len(shown) <= 3 else f"{shown[0]} to {shown[-1]}"


def _described(f: Function) -> str:
    mean = words.stated("mean", f.mean())
    return spoken(f"Truth table of {words.symbol(f)}, with {len(f.values):,} cells and {mean}")


@lru_cache(maxsize=128)
def map_shapes(f: Function, ringed: frozenset[int] = frozenset()) -> MapShapes:
    """Draw a map's colours, values and rings. They carry their own styles, so they can stand in any SVG."""
    down, across = f.n // 2, f.n - f.n // 2
    width, height = _CELL << across, _CELL << down
    if f.n > CELL_VARIABLES:
        image = tag("image", href=_pixels(f, ringed), width=width, height=height, style="image-rendering:pixelated")
        return MapShapes(image, 0, 0, width, height)
    rings = "".join(f"M{x - 13} {y - 13}h26v26h-26z" for row, (x, y) in enumerate(_centres(f.n)) if row in ringed)
    has_headers = f.n <= _SEPARATE_VARIABLES
    parts = [
        tag("path", d=_headers(down, across), style="stroke:var(--faint)") if has_headers else None,
        tag("g", lines(_tiles(f)), stroke_width=6, stroke_linejoin="round"),
        *_values(f),
        tag("path.ring", d=rings, style="fill:none;stroke:var(--ink);stroke-width:3;stroke-linejoin:round"),
    ]
    left, top = (count * _SIGN + 2 if has_headers else 2 for count in (down, across))
    return MapShapes(lines(parts), -left, -top, left + width + 2, top + height + 2)


def grid_place(n: int, row: int) -> tuple[int, int]:
    """Give the line and the column of an input, in every table of values."""
    return divmod(row, 1 << (n - n // 2))


@lru_cache(maxsize=CELL_VARIABLES + 1)
def _centres(n: int) -> list[tuple[int, int]]:
    places = (grid_place(n, row) for row in range(1 << n))
    return [(column * _CELL + _CELL // 2, line * _CELL + _CELL // 2) for line, column in places]


def _sign(value: float, x: int, y: int, arm: int) -> str:
    """Write the path of a plus or a minus. The value 0 has neither."""
    if abs(value) <= TOLERANCE:
        return ""
    return f"M{x - arm} {y}h{2 * arm}" + (f"m-{arm}-{arm}v{2 * arm}" if value > 0 else "")


@lru_cache(maxsize=CELL_VARIABLES + 1)
def _headers(down: int, across: int) -> str:
    def signs(count: int) -> Iterator[tuple[int, int, int]]:
        for index in range(1 << count):
            for place, value in enumerate(cube.point(count, index)):
                yield value, (place - count) * _SIGN + 3, index * _CELL + _CELL // 2

    beside = (_sign(value, out, along, 3) for value, out, along in signs(down))
    above = (_sign(value, along, out, 3) for value, out, along in signs(across))
    return "".join([*beside, *above])


def _colours(f: Function) -> NDArray[np.uint8]:
    shades = np.round(f.values * float(_SHADES)) / _SHADES
    channels = [np.interp(shades, (-1, 0, 1), _STOPS[:, channel]) for channel in range(3)]
    return np.stack(channels, axis=1).round().astype(np.uint8)


def _tiles(f: Function) -> Iterator[Html]:
    squares: dict[tuple[str, int], str] = defaultdict(str)
    for row, (colour, (x, y)) in enumerate(zip(_colours(f).tolist(), _centres(f.n), strict=True)):
        group = row if f.n <= _SEPARATE_VARIABLES else 0
        squares["#" + bytes(colour).hex(), group] += f"M{x - 11} {y - 11}h22v22h-22z"
    return (tag("path.tile", d=path, fill=colour, stroke=colour) for (colour, _), path in squares.items())


def _values(f: Function) -> Iterator[Html]:
    """Write each value as a number where there is room, and otherwise as its sign."""
    cells = list(zip(f.values.tolist(), _centres(f.n), strict=True))
    # A large table is shown small, so its signs fill more of their cells.
    arm, thickness = (5, 1.5) if f.n <= _SEPARATE_VARIABLES else (8, 3.5)
    for ink, is_deep in (("#111", False), ("#fff", True)):
        inked = [(value, x, y) for value, (x, y) in cells if (value > _DEEP) == is_deep]
        if isinstance(f, BooleanFunction) or f.n > _NUMBERED_VARIABLES:
            signs = "".join(_sign(*cell, arm=arm) for cell in inked)
            yield tag("path.signs", d=signs, stroke=ink, stroke_width=thickness)
        else:
            numbers = (tag("text", f"{value:+z.2f}".replace("-", "−"), x=x, y=y + 3) for value, x, y in inked)
            yield tag("g", numbers, fill=ink, font_size=8.5, text_anchor="middle")


@lru_cache(maxsize=32)
def _cells(f: Function, action: Event | None, tree: Tree | None) -> Html:
    """Lay a clear square over each cell, to take the pointer."""
    cells = []
    for row, (value, (x, y)) in enumerate(zip(f.values.tolist(), _centres(f.n), strict=True)):
        point, title = cube.point(f.n, row), None
        if action or f.n <= _SEPARATE_VARIABLES:
            shown = words.signed(value) if isinstance(f, BooleanFunction) else words.number(value)
            title = tag("title", spoken(f"{words.answers(f.names, tuple(enumerate(point)))}: {shown}"))
        click = {**action.attributes(), "data_value": row} if action else {}
        link = input_link(row, None if tree is None else route(tree, point))
        cells.append(tag("path.cell", title, d=f"M{x - 15} {y - 15}h30v30h-30z", **link, **click))
    return lines([tag("g", cells)])


@lru_cache(maxsize=16)
def _pixels(f: Function, ringed: frozenset[int], pale: bytes = b"") -> str:
    """Write the map as a PNG's address, one pixel to a cell. A ring has no room, so those cells are darker."""
    colours, rows = _colours(f), list(ringed)
    faded = np.flatnonzero(np.frombuffer(pale, np.bool_))
    colours[faded] = colours[faded] // 4 + _STOPS[1] * 3 // 4
    colours[rows] = colours[rows] * _RINGED_BRIGHTNESS
    return "data:image/png;base64," + base64.b64encode(png_file(colours.reshape(1 << f.n // 2, -1, 3))).decode()


def ring_key(f: Function) -> str:
    """The class of the swatch that looks like a ringed cell of this function's map."""
    return "framed" if f.n <= CELL_VARIABLES else "darker"


def differing_panel(title: str, f: Function, tree: Tree) -> Html:
    """The map of f, with a ring wherever the tree differs from it."""
    rows = differing_rows(f, tree)
    count = key((ring_key(f), f"{len(rows):,} of {1 << f.n:,}"))
    return panel(title, table_map(f, rows), kind="grows", aside=count)
