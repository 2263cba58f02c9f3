"""A truth table laid out so that each input stands beside its partner, like the halves of a domino."""

from collections.abc import Iterator, Sequence

from properdt.boolean import cube
from properdt.figures import words
from properdt.figures.influence.cells import Pairs, cell
from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.typesetting import spoken, svg_typeset

_SIDE, _GAP, _LINE = 28, 12, 17
_ACROSS, _DOWN = 2 * _SIDE + _GAP + 2, _SIDE + _GAP
_LETTER, _LEAST_LETTERS = 8, 3


def dominoes_svg(pairs: Pairs) -> Html:
    """Draw the table. The other variables pick a domino, whose left half has the pairs' variable at −1."""
    f = pairs.f
    others = [variable for variable in range(f.n) if variable != pairs.variable]
    down, across = others[: f.n // 2], others[f.n // 2 :]
    cells, frames = [], []
    for row in range(1 << f.n):
        x, state = cube.point(f.n, row), pairs.state(row)
        middle, level = (_number(x, across) + 0.5) * _ACROSS, (_number(x, down) + 0.5) * _DOWN
        cells.append(cell(pairs, row, (middle + x[pairs.variable] * (_SIDE + 1) / 2, level), _SIDE, state))
        if x[pairs.variable] < 0:
            frames.append(_frame(middle, level, state))
    names = [words.short(name) for name in f.names]
    column = _LETTER * max(_LEAST_LETTERS, *(len(words.shortened(name)) for name in f.names))
    left, top = column * len(down) + 4, _LINE * (len(across) + 1) + 4
    width, height = left + (_ACROSS << len(across)), top + (_DOWN << len(down))
    headers = _top_headers(names, across, pairs.variable), _side_headers(names, down, column, left)
    return tag(
        "svg.pairs",
        lines([tag("g", headers), tag("g", frames), *cells]),
        viewBox=f"{-left} {-top} {width + column} {height}",
        style=f"--w:{width}",
        role="img",
        aria_label=spoken(f"Truth table of f, in pairs along {pairs.name}: {pairs.summary}"),
    )


def _number(x: Sequence[int], variables: Sequence[int]) -> int:
    """Read these variables of an input as a binary number."""
    return sum((x[variable] > 0) << shift for shift, variable in enumerate(reversed(variables)))


def _frame(middle: float, level: float, state: str) -> Html:
    left, top = middle - _SIDE - 3.5, level - _SIDE / 2 - 3
    return tag(f"rect.domino.{state}", x=f"{left:g}", y=f"{top:g}", width=2 * _SIDE + 7, height=_SIDE + 6, rx=7)


def _top_headers(names: Sequence[str], across: Sequence[int], chosen: int) -> Iterator[Html]:
    """Give each variable a line of signs, with its name at the right end. The last line is the pairs' own."""
    end = _ACROSS << len(across)
    for place, variable in enumerate((*across, chosen)):
        y, kind = (place - len(across)) * _LINE - 4, "chosen" if variable == chosen else ""
        yield tag(f"text.name.start.{kind}", svg_typeset(names[variable]), x=end, y=y)
        for index in range(1 << len(across)):
            middle = (index + 0.5) * _ACROSS
            if variable == chosen:
                yield from (_sign(value, middle + value * _SIDE / 2, y, kind) for value in (-1, 1))
            else:
                yield _sign(cube.point(len(across), index)[place], middle, y)


def _side_headers(names: Sequence[str], down: Sequence[int], column: int, left: int) -> Iterator[Html]:
    """Give each variable a column of signs, under its name."""
    for place, variable in enumerate(down):
        x = (place + 0.5) * column - left
        yield tag("text.name", svg_typeset(names[variable]), x=f"{x:g}", y=-4)
        for index in range(1 << len(down)):
            yield _sign(cube.point(len(down), index)[place], x, (index + 0.5) * _DOWN + 5)


def _sign(value: int, x: float, y: float, kind: str = "") -> Html:
    return tag(f"text.name.{kind}", "−+"[value > 0], x=f"{x:g}", y=f"{y:g}")
