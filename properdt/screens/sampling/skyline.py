"""The estimates of all n variables as one row of columns: those of the hidden tree wide, and the others in a crowd."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from properdt.algorithms.sampling.simulation import Estimate
from properdt.boolean.names import Names
from properdt.boolean.numbers import Number
from properdt.figures import words
from properdt.figures.bars import HALF
from properdt.figures.export.pictures import standalone
from properdt.figures.linking import bar_link
from properdt.web.markup.html import Html, lines, percent, tag
from properdt.web.markup.typesetting import spoken, svg_typeset, typeset

_SIGNS = {"in": " ✓", "out": "", "undecided": " ?"}
# The columns are drawn in a square of this side, which is stretched over the room that the picture has.
_SIDE = 1000
_SLOT, _MOST_SLOTS, _GAP = 90, 680, 20
# With more columns or longer names than this, the names alternate between two lines.
_LEVEL_COLUMNS, _LEVEL_LETTERS = 8, 6


@dataclass(frozen=True)
class Skyline:
    """Estimates on an axis from `floor`. `exact` holds what they estimate, and `places` the variables of T."""

    title: str
    row: Sequence[Estimate]
    exact: Sequence[Number]
    names: Names
    places: Sequence[int]
    tau: Fraction
    floor: Fraction

    def y(self, value: Number) -> int:
        """Find how far down a value lies."""
        return round(_SIDE * min(max((0.5 - float(value)) / (0.5 - float(self.floor)), 0), 1))


def skyline_svg(sky: Skyline) -> Html:
    """Draw the picture for a page. It takes any width and height, and its text keeps its size."""
    reaching = [words.short(sky.names[i]) for i, each in enumerate(sky.row) if each.verdict(sky.tau) == "in"]
    label = f"{sky.title} of {len(sky.row):,} variables. In S: {words.listed(reaching, 8) or 'none'}."
    return tag("div.skyline", tag("svg", _shapes(sky), role="img", aria_label=spoken(label)))


def skyline_file(sky: Skyline) -> str:
    """Write the picture as an SVG file."""
    title = tag("text", svg_typeset(sky.title), x=12, y=22, font_weight=600)
    body = tag("svg", _shapes(sky), x=52, y=44, width=880, height=260, overflow="visible")
    svg = tag("svg", title, tag("g.skyline", body), viewBox="0 0 960 350", font_size=15)
    return standalone(svg, Path(__file__).with_name("skyline.css"))


def _shapes(sky: Skyline) -> Html:
    slot = min(_SLOT, _MOST_SLOTS // max(len(sky.places), 1))
    wide = {variable: (index + 0.5) * slot for index, variable in enumerate(sky.places)}
    others, start = [i for i in range(len(sky.row)) if i not in wide], slot * len(wide) + _GAP
    pitch = (_SIDE - start) / len(others)
    crowd = {variable: start + (index + 0.5) * pitch for index, variable in enumerate(others)}
    low, high = sky.y(sky.tau / 2), sky.y(3 * sky.tau / 2)
    stretched = [
        tag("rect.band", y=high, width=_SIDE, height=low - high),
        tag("path.ground", d=f"M0 0V{_SIDE}M0 {sky.y(0)}H{_SIDE}"),
        *(_wide_column(sky, variable, x, slot) for variable, x in wide.items()),
        *_crowd(sky, crowd, pitch),
        tag("path.exact", d=f"M{start} {sky.y(sky.exact[others[0]])}H{_SIDE}"),
        tag("path.threshold", d=f"M0 {sky.y(sky.tau)}H{_SIDE}" if sky.tau <= HALF else ""),
    ]
    box = tag("svg", lines(stretched), viewBox=f"0 0 {_SIDE} {_SIDE}", preserveAspectRatio="none", overflow="visible")
    rest = f"{words.counted(len(others), 'other')}, not in T"
    return lines([box, *_axis(sky), *_names(sky, wide), _below("text.rest", rest, (start + _SIDE) / 2)])


def _wide_column(sky: Skyline, variable: int, x: float, slot: int) -> Html:
    estimate, zero = sky.row[variable], sky.y(0)
    low, high = estimate.interval
    tip = f"{words.short(sky.names[variable])}: {words.number(estimate.value)} (95%: {low:z.3f} to {high:z.3f})"
    return tag(
        f"g.estimate.{estimate.verdict(sky.tau)}",
        tag("path.post", d=f"M{x:g} {zero}V{sky.y(estimate.value)}", stroke_width=f"{0.5 * slot:g}"),
        tag("path.exact", d=f"M{x - 0.32 * slot:g} {zero}V{sky.y(sky.exact[variable])}h{0.64 * slot:g}V{zero}"),
        tag("path.interval", d=f"M{x - 5:g} {sky.y(low)}h10h-5V{sky.y(high)}h-5h10"),
        data_tip=typeset(tip.replace("-0.", "−0.")),
        **bar_link(variable),
    )


def _crowd(sky: Skyline, crowd: Mapping[int, float], pitch: float) -> Iterator[Html]:
    """Draw a path for each verdict. Each has a stroke for every variable, so that a change can be animated."""
    zero = sky.y(0)
    columns = [(f"M{x:.4g} ", sky.row[variable], sky.row[variable].verdict(sky.tau)) for variable, x in crowd.items()]
    spans = (f"{at}{sky.y(each.interval.low)}V{sky.y(each.interval.high)}" for at, each, _ in columns)
    yield tag("path.intervals", d="".join(spans), stroke_width=f"{min(0.25 * pitch, 1.5):.2f}")
    for verdict in _SIGNS:
        posts = (f"{at}{zero}V{sky.y(each.value) if own == verdict else zero}" for at, each, own in columns)
        yield tag(f"g.{verdict}", tag("path.post", d="".join(posts), stroke_width=f"{0.7 * pitch:.2f}"))


def _axis(sky: Skyline) -> Iterator[Html]:
    """Label the axis. A number gives way when τ would touch it."""
    marks = [("text.level", words.number(value), sky.y(value)) for value in sorted({sky.floor, Fraction(0), HALF})]
    if sky.tau <= HALF:
        at = sky.y(sky.tau)
        marks = [*(mark for mark in marks if abs(mark[2] - at) > _SIDE / 9), ("text.level.tau", "τ", at)]
    return (tag(kind, text, x=-8, y=percent(y / _SIDE), dy="0.3em") for kind, text, y in marks)


def _names(sky: Skyline, wide: Mapping[int, float]) -> Iterator[Html]:
    is_level = len(wide) <= _LEVEL_COLUMNS and all(len(sky.names[variable]) <= _LEVEL_LETTERS for variable in wide)
    for index, (variable, x) in enumerate(wide.items()):
        name = words.short(sky.names[variable]) + _SIGNS[sky.row[variable].verdict(sky.tau)]
        yield _below("text.odd" if is_level and index % 2 else "text", name, x, 0 if is_level else index % 2)


def _below(kind: str, text: str, x: float, line: int = 0) -> Html:
    return tag(kind, svg_typeset(text), x=percent(x / _SIDE), y="100%", dy=f"{1.15 + line:g}em")
