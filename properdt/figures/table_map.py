"""A truth table as a map: the first variables pick the row, and the others the column."""

import base64
import io
from collections.abc import Collection
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageColor

from properdt.boolean import cube
from properdt.boolean.function import BooleanFunction, Function
from properdt.boolean.measures import differing_rows
from properdt.boolean.numbers import TOLERANCE
from properdt.boolean.tree import Tree
from properdt.client import palette
from properdt.figures import words
from properdt.figures.bars import key
from properdt.figures.interaction.events import Event
from properdt.figures.text.html import Html, lines, tag
from properdt.figures.text.panels import panel

CELL_VARIABLES = 8
_NUMBERED_VARIABLES = 5
_CELL = 30
_SIGN = 13


def table_map(f: Function, ringed: Collection[int] = (), action: Event | None = None) -> Html:
    """The map of f, with a ring on the rows in `ringed`. A click on a cell sends `action` with its row."""
    down = f.n // 2
    picture = _cells(f, ringed, action) if f.n <= CELL_VARIABLES else _image(f, frozenset(ringed), action)
    axes = (("down", f.names[:down]), ("across", f.names[down:]))
    caption = " · ".join(f"{way}: {_span(names)}" for way, names in axes if names)
    return tag("div.map", picture, tag("div.caption", caption))


def _span(names: tuple[str, ...]) -> str:
    shown = [words.short(name) for name in names]
    return ", ".join(shown) if len(shown) <= 4 else f"{shown[0]} to {shown[-1]}"


def _colours(f: Function) -> NDArray[np.uint8]:
    stops = np.array([ImageColor.getrgb(colour) for colour in (palette.MINUS, palette.MIDDLE, palette.PLUS)])
    channels = [np.interp(f.values, (-1, 0, 1), stops[:, channel]) for channel in range(3)]
    return np.stack(channels, axis=1).round().astype(np.uint8)


def _described(f: Function) -> str:
    return f"Truth table of {words.symbol(f)}, with {len(f.values):,} cells and {words.stated('mean', f.mean())}"


def _cells(f: Function, ringed: Collection[int], action: Event | None) -> Html:
    down, across = f.n // 2, f.n - f.n // 2
    is_boolean = isinstance(f, BooleanFunction)
    has_numbers = not is_boolean and f.n <= _NUMBERED_VARIABLES
    width = _CELL + 14 * has_numbers
    cells = []
    for row, (value, colour) in enumerate(zip(f.values.tolist(), _colours(f).tolist(), strict=True)):
        sign = "−" if value < -TOLERANCE else "+"
        shown = words.signed(value) if is_boolean else words.number(value)
        cells.append(
            tag(
                f"g.cell.{'deep' * (value > 0.84)}.{'numbered' * has_numbers}",
                tag("title", f"{words.answers(f.names, tuple(enumerate(cube.point(f.n, row))))}: {shown}"),
                tag(
                    "rect",
                    width=width - 2,
                    height=_CELL - 2,
                    rx=3,
                    fill="#{:02x}{:02x}{:02x}".format(*colour),
                ),
                tag("text", f"{sign}{abs(value):.2f}" if has_numbers else sign, x=width / 2 - 1, y=19),
                tag("circle.ring", cx=width / 2 - 1, cy=_CELL / 2 - 1, r=10) if row in ringed else None,
                transform=f"translate({(row % (1 << across)) * width} {(row >> across) * _CELL})",
                **({**action.attributes(), "data_value": row} if action else {}),
            )
        )
    headers = [
        tag("text.sign", "−+"[value > 0], x=(place - down) * _SIGN + 3, y=index * _CELL + 19)
        for index in range(1 << down)
        for place, value in enumerate(cube.point(down, index))
    ] + [
        tag("text.sign", "−+"[value > 0], x=(index + 0.5) * width - 1, y=(place - across) * _SIGN + 8)
        for index in range(1 << across)
        for place, value in enumerate(cube.point(across, index))
    ]
    left, top = down * _SIGN + 4, across * _SIGN + 4
    size = left + (width << across), top + (_CELL << down)
    return tag(
        "svg.fine" if f.n > 6 else "svg",
        lines([tag("g", headers), *cells]),
        viewBox=f"{-left} {-top} {size[0]} {size[1]}",
        style=f"--w:{size[0]}",
        role="img",
        aria_label=_described(f),
    )


@lru_cache(maxsize=16)
def _image(f: Function, ringed: frozenset[int], action: Event | None) -> Html:
    """One pixel to a cell. There is no room for a ring, so those cells are black."""
    colours = _colours(f)
    colours[list(ringed)] = 0
    file = io.BytesIO()
    Image.fromarray(colours.reshape(1 << f.n // 2, -1, 3)).save(file, "PNG")
    source = "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()
    return tag("div.pixels", tag("img", src=source, alt=_described(f), **(action.attributes() if action else {})))


def ring_key(f: Function) -> str:
    """The class of the swatch that looks like a ringed cell of this function's map."""
    return "ring" if f.n <= CELL_VARIABLES else "black"


def differing_panel(title: str, f: BooleanFunction, tree: Tree) -> Html:
    """The map of f, with a ring wherever the tree differs from it."""
    rows = differing_rows(f, tree)
    return panel(title, table_map(f, rows), kind="grows", aside=key((ring_key(f), f"{len(rows):,} of {1 << f.n:,}")))
