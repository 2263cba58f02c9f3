"""The pairs on the table of values, whose cells stand where they do in every map of f."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from properdt.figures import words
from properdt.figures.influence.cells import Pairs, cell
from properdt.figures.table_map import grid_place
from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.typesetting import spoken, svg_typeset, verbatim

# Up to here an arc joins the two inputs of a pair. More arcs would be a haze.
ARC_VARIABLES = 6
_SIDE, _BOW = 28, 14
_SHORT_NAME = 3


class _Sizes(NamedTuple):
    """The class of style.css that sets the type, the step from cell to cell, and a heading's line and letter."""

    kind: str
    pitch: int
    line: int
    letter: int


_SPACED, _PACKED = _Sizes("spaced", 41, 21, 11), _Sizes("packed", 30, 25, 15)


def table_svg(pairs: Pairs) -> Html:
    """Draw the table. The cells of a pair on which f differs are strong, and the others pale."""
    f = pairs.f
    sizes = _SPACED if f.n <= ARC_VARIABLES else _PACKED
    rows, down = range(1 << f.n), f.n // 2
    grid = (grid_place(f.n, row) for row in rows)
    places = [((column + 0.5) * sizes.pitch, (line + 0.5) * sizes.pitch) for line, column in grid]
    cells = [cell(pairs, row, places[row], _SIDE, pairs.state(row)) for row in rows]
    joined = (row for row in rows if sizes is _SPACED and row < pairs.partner(row) and pairs.state(row) == "differs")
    arcs = [_arc(places[row], places[pairs.partner(row)]) for row in joined]

    names = [words.shortened(name) for name in f.names]
    width, height = sizes.pitch << (f.n - down), sizes.pitch << down
    bottom = 6 + (down * sizes.line if _has_long_name(names[:down]) else 0)
    left, top = down * _SIDE + 4, (f.n - down) * sizes.line + 4
    right = 8 + sizes.letter * max(map(len, names))
    headings = _top_headings(names, pairs.variable, sizes), _side_headings(names, pairs.variable, sizes)
    return tag(
        f"svg.pairs.{sizes.kind}",
        lines([tag("g", headings), tag("g", arcs), *cells]),
        viewBox=f"{-left} {-top} {left + width + right} {top + height + bottom}",
        style=f"--w:{left + width + right}",
        role="img",
        aria_label=spoken(f"Truth table of f, in pairs along {pairs.name}: {pairs.summary}"),
    )


def _arc(start: tuple[float, float], end: tuple[float, float]) -> Html:
    """Join two cells of a line from below, or two cells of a column from the right."""
    (x0, y0), (x1, y1) = start, end
    if y0 == y1:
        path = f"M{x0:g} {y0 + _SIDE / 2:g}c0 {_BOW} {x1 - x0:g} {_BOW} {x1 - x0:g} 0"
    else:
        path = f"M{x0 + _SIDE / 2:g} {y0:g}c{_BOW} 0 {_BOW} {y1 - y0:g} 0 {y1 - y0:g}"
    return tag("path.arc", d=path)


def _has_long_name(names: Sequence[str]) -> bool:
    return any(len(name) > _SHORT_NAME for name in names)


def _runs(place: int, length: int) -> Iterator[tuple[str, float, float]]:
    """Give the sign, the middle and the half length of each stretch on which a heading's variable is constant."""
    count = 2 << place
    for index in range(count):
        yield "−+"[index % 2], (index + 0.5) * length / count, length / count / 2


def _top_headings(names: Sequence[str], chosen: int, sizes: _Sizes) -> Iterator[Html]:
    """Give each of the last variables a line of signs, with its name at the right end."""
    across = range(len(names) // 2, len(names))
    width = sizes.pitch << len(across)
    for place, variable in enumerate(across):
        y, kind = (place + 1 - len(across)) * sizes.line - 5, "chosen" if variable == chosen else ""
        yield tag(f"text.name.start.{kind}", svg_typeset(verbatim(names[variable])), x=width + 4, y=y)
        for sign, x, half in _runs(place, width):
            yield tag(f"text.name.{kind}", sign, x=f"{x:g}", y=y)
            if variable != across[-1]:
                yield tag("path.run", d=f"M{x - half + 5:g} {y + 3}h{2 * half - 10:g}")


def _side_headings(names: Sequence[str], chosen: int, sizes: _Sizes) -> Iterator[Html]:
    """Give each of the first variables a column of signs, under its name. Long names stand below, like stairs."""
    down = len(names) // 2
    height = sizes.pitch << down
    for variable, name in enumerate(names[:down]):
        x, kind = (variable + 0.5 - down) * _SIDE - 2, "chosen" if variable == chosen else ""
        shown = svg_typeset(verbatim(name))
        if _has_long_name(names[:down]):
            drop = (down - variable) * sizes.line
            yield tag("path.run", d=f"M{x:g} {height - 4}v{drop - 2}h6")
            yield tag(f"text.name.start.{kind}", shown, x=f"{x + 9:g}", y=height + drop)
        else:
            yield tag(f"text.name.{kind}", shown, x=f"{x:g}", y=-5)
        for sign, y, half in _runs(variable, height):
            yield tag(f"text.name.{kind}", sign, x=f"{x:g}", y=f"{y + 6:g}")
            if variable != down - 1:
                yield tag("path.run", d=f"M{x + 12:g} {y - half + 5:g}v{2 * half - 10:g}")
