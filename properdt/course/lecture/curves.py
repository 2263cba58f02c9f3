"""A plot of a few curves for a projector or for paper: large type, names at the curves' ends, and no script."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.panels import panel
from properdt.web.markup.typesetting import spoken, svg_typeset

_LEFT, _RIGHT, _TOP, _BOTTOM, _WIDTH, _HEIGHT = 70, 700, 24, 370, 1000, 440
_LINE = 24


class Axis(NamedTuple):
    """The horizontal axis, which runs from its least tick to its greatest."""

    name: str
    ticks: Mapping[float, str]


class Curve(NamedTuple):
    """`remark` stands under the curve's name. `kind` gives it a colour."""

    name: str
    remark: str
    points: Sequence[tuple[float, float]]
    kind: str = ""


def curves_panel(title: str, across: Axis, levels: Mapping[float, str], curves: Sequence[Curve]) -> Html:
    """Draw the curves, the highest first. `levels` labels the vertical axis, which starts at 0."""
    least, most, top = min(across.ticks), max(across.ticks), max(levels)

    def x(value: float) -> float:
        return round(_LEFT + (value - least) / (most - least) * (_RIGHT - _LEFT), 1)

    def y(value: float) -> float:
        return round(_BOTTOM - value / top * (_BOTTOM - _TOP), 1)

    def parts() -> Iterator[Html]:
        for level, text in levels.items():
            yield tag("path.level", d=f"M{_LEFT} {y(level)}H{_RIGHT}")
            yield tag("text.mark", svg_typeset(text), x=_LEFT - 10, y=y(level) + 6, text_anchor="end")
        for tick, text in across.ticks.items():
            yield tag("text.mark", svg_typeset(text), x=x(tick), y=_BOTTOM + 30, text_anchor="middle")
        yield tag("text.mark", svg_typeset(across.name), x=(_LEFT + _RIGHT) // 2, y=_HEIGHT - 8, text_anchor="middle")
        first_free_y = 0.0
        for curve in curves:
            end = max(y(curve.points[-1][1]), first_free_y)
            first_free_y = end + 2 * _LINE + 4
            yield tag(
                f"g.{curve.kind}",
                tag("path.curve", d="M" + "L".join(f"{x(a)} {y(b)}" for a, b in curve.points)),
                tag("text", svg_typeset(curve.name), x=_RIGHT + 14, y=end, font_weight=650),
                tag("text", svg_typeset(curve.remark), x=_RIGHT + 14, y=end + _LINE),
            )

    description = spoken(f"{title}. " + " ".join(f"{curve.name}: {curve.remark}." for curve in curves))
    svg = tag("svg.curves", lines(parts()), viewBox=f"0 0 {_WIDTH} {_HEIGHT}", role="img", aria_label=description)
    return panel(title, tag("div.scrolls.curved", svg))
