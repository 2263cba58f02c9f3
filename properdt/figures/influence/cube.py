"""A function of at most three variables on the corners of a cube, whose edges are the pairs."""

from properdt.boolean import cube
from properdt.figures import words
from properdt.figures.influence.cells import Pairs, cell
from properdt.web.markup.html import Html, classes, lines, tag
from properdt.web.markup.typesetting import spoken, svg_typeset

# Where one step along each variable goes, and where its name stands, in pixels.
_AXES = ((170, 0), (0, -120), (84, -54))
_LABELS = (("{} →", 85, 26, "middle"), ("{} ↑", -14, -54, "end"), ("↗ {}", 222, -10, "start"))
_SIDE, _ROOM_FOR_A_NAME = 32, 100
CUBE_VARIABLES = len(_AXES)


def cube_svg(pairs: Pairs, is_counted: bool = True) -> Html:
    """Draw the cube. If `is_counted`, the variable's edges stand out, and most of all where f differs across them."""
    n = pairs.f.n
    rows = range(1 << n)
    places = [_place(cube.point(n, row)) for row in rows]
    states = [pairs.state(row) if is_counted else "" for row in rows]
    edges = (
        tag(
            f"path.side.{states[low] if along == pairs.variable else ''}",
            d="M{} {}L{} {}".format(*places[low], *places[low | bit]),
        )
        for along, bit in enumerate(1 << shift for shift in reversed(range(n)))
        for low in rows
        if not low & bit
    )
    names = (
        tag(
            classes(f"text.name.{anchor}", chosen=is_counted and variable == pairs.variable),
            svg_typeset(pattern.format(words.short(name))),
            x=x,
            y=y,
        )
        for variable, (name, (pattern, x, y, anchor)) in enumerate(zip(pairs.f.names, _LABELS, strict=False))
    )
    corners = (cell(pairs, row, places[row], _SIDE, states[row]) for row in rows)
    right, top = places[-1]
    width, height = right + 2 * _ROOM_FOR_A_NAME, 58 - top
    counted = f". Along {pairs.name}, {pairs.summary}" if is_counted else ""
    return tag(
        "svg.pairs",
        lines([tag("g", edges, names), *corners]),
        viewBox=f"{-_ROOM_FOR_A_NAME} {top - 22} {width} {height}",
        style=f"--w:{width}",
        role="img",
        aria_label=spoken(f"f on the cube, with the table {pairs.f.bits()}{counted}"),
    )


def _place(x: tuple[int, ...]) -> tuple[int, int]:
    steps = [axis for axis, value in zip(_AXES, x, strict=False) if value > 0]
    return sum(across for across, _ in steps), sum(down for _, down in steps)
