"""A board of hexagons with the walk on it, and maps of a number on each of its cells."""

import math
from collections.abc import Sequence

from properdt.boolean.hexagons import Boards
from properdt.figures.svg import translation_style
from properdt.theorems.percolation.walk import Cell, Move
from properdt.web.markup.events import Event
from properdt.web.markup.html import Html, lines, tag

_ACROSS, _DOWN = 28, 24
_HEXAGON = "m0-16l14 8v16l-14 8l-14-8v-16z"
# On larger boards a cell is too small for a sign of its own.
_SIGNED_SIDE = 12


def board_svg(board: Boards, walk: Sequence[Move], asked: int | None = None, click: Event | None = None) -> Html:
    """Draw the board and the walk up to its question number `asked`, or to its end. Unasked cells are pale.

    A click on a cell sends `click` with the cell's number.
    """
    k, questions = len(board), [index for index, move in enumerate(walk) if move.is_question]
    is_over = asked is None or asked >= len(questions)
    made = len(walk) if is_over else questions[asked or 0] + 1
    known = {walk[index].ahead for index in questions[:asked]}
    sending = click.attributes() if click else {}
    cells = (
        tag(
            f"path.hexagon.{'yes' if board[cell] else 'no'}.{'' if cell in known else 'unasked'}",
            d=_outline(cell),
            data_value=number if click else None,
            **sending,
        )
        for number, cell in enumerate(_cells(k))
    )
    signs = (
        tag(
            f"path.signs.{name}",
            d="".join("M{} {}".format(*_centre(cell)) + shape for cell in sorted(known) if board[cell] == is_plus),
        )
        for name, is_plus, shape in (("yes", True, "m-4 0h8m-4-4v8"), ("no", False, "m-4 0h8"))
        if k <= _SIGNED_SIDE
    )
    walker = tag("circle.walker", r=5 + k / 5, style=translation_style(*_corner(walk[made - 1])))
    ahead = tag("path.ahead", d="" if is_over else _outline(walk[made - 1].ahead))
    parts = [_sides(k), tag("g", lines(cells)), *signs, ahead, *_legs(walk, made), walker]
    label = f"A {k} by {k} board with {int(board.sum())} cells of +1. The walk has asked {len(known)} cells."
    return _rhombus(k, parts, label)


def map_svg(values: Sequence[float], kind: str, label: str, tips: Sequence[str] = ()) -> Html:
    """Shade each cell by its value, from 0 to 1. `kind` is "revealment" or "influence". `tips` describe the cells."""
    k = math.isqrt(len(values))
    cells = (
        tag("path", d=_outline(cell), fill_opacity=f"{value:.2f}", data_tip=tips[number] if tips else None)
        for number, (cell, value) in enumerate(zip(_cells(k), values, strict=True))
    )
    return _rhombus(k, [tag(f"g.shades.{kind}", cells)], label)


def _rhombus(k: int, parts: Sequence[Html], label: str) -> Html:
    margin = _margin(k) + 10
    box = f"{-margin - 28} {-margin - 16} {42 * (k - 1) + 2 * margin + 56} {_DOWN * (k - 1) + 2 * margin + 32}"
    style = f"--line:{3 + k / 9:.1f}px"
    return tag("svg.hexagons", lines(parts), viewBox=box, style=style, role="img", aria_label=label)


def _margin(k: int) -> int:
    return 3 + k // 3


def _sides(k: int) -> Html:
    """Draw a rail along each side, in the colour that tries to join it to the opposite one."""
    gap, (width, _), (lean, height) = _margin(k), _centre((0, k - 1)), _centre((k - 1, 0))
    across = "".join(f"M{x} {y}l{lean + 7} {height + 12}" for x, y in ((-21 - gap, -4), (width + 14 + gap, -8)))
    down = "".join(f"M{x} {y}h{width + 16}" for x, y in ((-12, -18 - gap), (lean - 4, height + 18 + gap)))
    return tag("g.rails", tag("path.yes", d=across), tag("path.no", d=down))


def _legs(walk: Sequence[Move], made: int) -> list[Html]:
    """Draw each leg whole, with a dash as long as the part that has been walked, so that it grows smoothly."""
    drawn = []
    for leg in (0, 1):
        points = ["{} {}".format(*_corner(move)) for move in walk if move.leg == leg]
        length, walked = max(len(points) - 1, 1), max(sum(move.leg == leg for move in walk[:made]) - 1, 0)
        style = f"stroke-dasharray:{length} {length + 1};stroke-dashoffset:{length - walked}"
        drawn.append(tag("path.trail", d="M" + "L".join(points) if points else "", pathLength=length, style=style))
    return drawn


def _cells(k: int) -> list[Cell]:
    return [(row, column) for row in range(k) for column in range(k)]


def _centre(cell: Cell) -> tuple[int, int]:
    row, column = cell
    return _ACROSS * column + _ACROSS // 2 * row, _DOWN * row


def _outline(cell: Cell) -> str:
    return "M{} {}".format(*_centre(cell)) + _HEXAGON


def _corner(move: Move) -> tuple[int, int]:
    xs, ys = zip(*map(_centre, (move.plus, move.minus, move.ahead)), strict=True)
    return sum(xs) // 3, sum(ys) // 3
