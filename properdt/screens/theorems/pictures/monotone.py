"""The pictures of Fourier coefficients: their squares fill 1, and on a monotone function they give the influences."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

import numpy as np

from properdt.boolean import cube
from properdt.boolean.function import Function
from properdt.figures import words
from properdt.figures.svg import Span, label, rect
from properdt.screens.theorems.pictures.bars import Bar, framed
from properdt.screens.theorems.pictures.moment import Illustration, Moment
from properdt.screens.theorems.pictures.sheet import WHOLE, end_to_end, fitted, illustration, sign_cell, stroke
from properdt.theorems.results.monotone import correlation
from properdt.theorems.results.pruning import Fixing
from properdt.theorems.results.roots import Filtering
from properdt.web.markup.html import Content

_MOST_SETS, _MOST_CELLS = 8, 32
_SIDE, _FLOOR, _GAP, _LONGEST_UNIT = 256, 176, 4, 300
_CELLS = Span(130, WHOLE.end - 130)


def parseval(f: Function, moment: Moment) -> Illustration:
    """Multiply f's sum by itself, as a square whose diagonal is all that survives the mean."""
    if moment.number == 3:
        return _squared_values(f)
    coefficients = cube.fourier(f.values)
    count = int(np.count_nonzero(coefficients))
    every = np.arange(coefficients.size)
    sets = np.lexsort((-every, np.bitwise_count(every), -np.abs(coefficients)))[: min(count, _MOST_SETS)].tolist()
    sizes = [abs(coefficients[each]) for each in sets]
    columns, rows = (list(end_to_end(sizes, start, _SIDE / sum(sizes))) for start in (WHOLE.end - _SIDE, 50))
    shapes: list[Content] = []
    for each, down, own in zip(sets, rows, columns, strict=True):
        coefficient = f.number(coefficients[each])
        crossed = [across for across in columns if across != own and moment.number == 2]
        shapes += [
            label(_product(f, each), columns[0].start - 8, down.middle, "before") if down.length >= 16 else None,
            fitted(words.number(coefficient), own, 36),
            [rect("piece.in-bound.pale", across, down) for across in crossed],
            [fitted("0", across, down.middle) for across in crossed if down.length >= 16],
            rect("piece.in-bound", own, down),
            fitted(words.number(coefficient**2), own, down.middle, "on-light"),
        ]
    caption = (
        "Each product in f has a square, whose side is the size of its coefficient.",
        "Together with the pale cross terms they make up f^2. A cross term is a product with some variable left over, "
        "so its mean is 0.",
    )[moment.number - 1]
    cut = f" These are the {len(sets)} largest of {count:,}." if count > len(sets) else ""
    return illustration(caption + cut, shapes, heading="f's products, and their coefficients")


def _product(f: Function, row: int) -> str:
    """Name the product that a row of the coefficients stands for."""
    names = [words.short(name) for name, value in zip(f.names, cube.point(f.n, row), strict=True) if value > 0]
    text = "·".join(names) or "1"
    return text if len(text) <= 19 else f"{len(names)} variables"


def _cells(name: str, y: float, values: Sequence[int], counts: Sequence[int]) -> Iterator[Content]:
    """Draw a row that has each value `counts` times. Where they are too many, equal neighbours merge."""
    yield label(name, _CELLS.start - 8, y + 17, "before")
    for value, count, part in zip(values, counts, _parts(counts), strict=True):
        cells = count if sum(counts) <= _MOST_CELLS else min(count, 1)
        for across in end_to_end([1] * cells, part.start, part.length / max(cells, 1)):
            yield sign_cell(value, across, Span(y, 34))


def _parts(counts: Sequence[int]) -> Iterator[Span]:
    return end_to_end(counts, _CELLS.start, _CELLS.length / sum(counts))


def _squared_values(f: Function) -> Illustration:
    counts = [int((f.values == value).sum()) for value in (-1, 1)]
    return illustration(
        "Whichever sign f has, its square is +1.",
        _cells("f", 100, (-1, 1), counts),
        _cells("f^2", 160, (1, 1), counts),
        heading="The inputs, sorted by f",
    )


def pairs(at: Fixing, moment: Moment) -> Illustration:
    """Sort the pairs along x_i into those that agree, rise and fall, and multiply each value by x_i."""
    name, (low, high) = words.short(at.f.names[at.variable]), cube.halves(at.f.values, at.variable)
    lows, highs = (-1, 1, -1, 1), (-1, 1, 1, -1)
    counts = [int(((low == a) & (high == b)).sum()) for a, b in zip(lows, highs, strict=True)]
    rises, falls, total = counts[2], counts[3], sum(counts)
    shapes: list[Content] = [_cells("f, at x_i = +1", 30, highs, counts), _cells("f, at x_i = −1", 98, lows, counts)]
    for part, sign, mean in zip(_parts(counts), "==↑↓", ("0", "0", "+1", "−1"), strict=True):
        if moment.number > 1:
            shapes += [None if sign == "=" else rect("in-influence.pale", part, Span(64, 34)), fitted(sign, part, 81)]
        if moment.number > 2:
            shapes.append(fitted(mean, part, 288, "strong"))
    if moment.number > 2:
        shapes += [
            label("The same, times x_i", WHOLE.start, 170, "strong"),
            _cells("at x_i = +1", 190, highs, counts),
            _cells("at x_i = −1", 226, [-value for value in lows], counts),
            stroke("", (_CELLS.start, 270), (_CELLS.end, 270)),
            label("mean", _CELLS.start - 8, 288, "before"),
        ]
    caption = (
        "A pair stands one above the other, and like pairs stand together. "
        "A fresh draw of x_i stays, or moves to the other input of the pair.",
        f"f differs on {rises + falls:,} of the {words.counted(total, 'pair')}: it rises with x_i on {rises:,}, "
        f"and falls on {falls:,}.",
        "A pair that agrees counts 0, and one that rises counts +1. "
        + ("One that falls counts −1, so the mean misses the influence." if falls else "None falls, so none cancels."),
    )[moment.number - 1]
    return illustration(caption, shapes, heading=f"The pairs along x_i = {name}")


def monotone_roots(at: Filtering, moment: Moment) -> Illustration:
    """Draw a square for each variable, and pour the squares into a frame of area ¼."""
    f, roots, quarter = at.f, at.roots, Fraction(1, 4)
    order = [*roots, *(i for i in range(f.n) if i not in roots and f.influence(i))]
    influences = [f.influence(i) for i in order]
    # The frame is one unit long, and a quarter high, so that its areas are on the squares' scale.
    extent = max(sum(influences), 4 * sum(influence**2 for influence in influences), 1)
    unit = min((WHOLE.length - _GAP * len(order)) / float(extent), _LONGEST_UNIT)
    shapes: list[Content] = []
    poured = []
    for variable, influence, place in zip(
        order, influences, end_to_end((each * unit + _GAP for each in influences), WHOLE.start, 1), strict=True
    ):
        name, is_root, whole = words.short(f.names[variable]), variable in roots, float(influence) * unit
        side, kind = influence, "kept" if is_root else "influence"
        if moment.number == 1:
            side, kind = at.tau, "tau"
        elif moment.number > 3:
            side, kind = abs(float(correlation(f, variable))) / 2, "bound"
        if is_root or moment.number > 2:
            length = float(side) * unit
            shapes.append(rect(f"in-{kind}", Span(place.start, length), Span(_FLOOR - length, length), data_key=name))
            poured.append(Bar(name, {kind: side**2}))
        shapes += [
            rect("allowed", Span(place.start, whole), Span(_FLOOR - whole, whole)),
            fitted(name, Span(place.start - _GAP / 2, place.length), _FLOOR + 12),
        ]
    if moment.number > 4:
        poured.append(Bar("other sets", {"bound.pale": quarter - sum(row.value for row in poured)}))
    caption = (
        f"Each variable has an outline of side Inf_i. A square of side τ fits into those of S, and |S| = {len(roots)}.",
        "Each square of S grows to its outline. The frame holds the same areas.",
        "The squares of the variables below τ join them.",
        "Now each side is half the size of the variable's own coefficient. If f is monotone, that fills its outline.",
        "Every other set A adds a square whose side is half the size of its coefficient.",
        "By Parseval, all the sets together fill the frame exactly. So it has room for at most "
        f"{words.counted(math.floor(quarter / at.tau**2), 'square')} of side τ.",
    )[moment.number - 1]
    down = Span(230, unit / 4)
    frame = label("Poured into a frame of area ¼", WHOLE.start, 214, "soft"), framed(poured, quarter, 4 * unit, down)
    ring = rect("ringed", Span(WHOLE.start, unit), down) if moment.number == 6 else None
    return illustration(caption, shapes, frame, ring, heading="A square for each variable that matters")
