"""The share of trials that changed f, as it settles on the influence."""

import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from properdt.figures import words
from properdt.figures.influence.trials import MOST_TRIALS, Trials
from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.typesetting import svg_typeset

_WIDTH, _HEIGHT = 330, 170
_POINTS_IN_A_DECADE = 30
_DECADES = round(math.log10(MOST_TRIALS))
_SAMPLED = sorted({round(10 ** (at / _POINTS_IN_A_DECADE)) for at in range(_DECADES * _POINTS_IN_A_DECADE + 1)})


def tally_svg(trials: Trials, counts: Sequence[int]) -> Html:
    """Plot the share against the number of trials. The curve has a stretch up to each of `counts`, drawn in turn."""
    influence = trials.f.influence(trials.variable)
    is_high = any(2 * trials.changes(count) > count for count in _SAMPLED)
    top = Fraction(1) if is_high else Fraction(1, 2)

    def point(count: int) -> tuple[float, float]:
        return _across(count), _up(trials.changes(count) / count, top)

    def line(through: Iterable[int]) -> str:
        return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in map(point, through))

    stretches = (
        tag(
            "path.stretch",
            d=line((start, *(count for count in _SAMPLED if start < count < end), end)),
            pathLength=1,
            data_key=f"up to {end}",
        )
        for start, end in pairwise(counts)
    )
    level = _up(float(influence), top)
    goal = tag(
        "g",
        tag("path.goal", d=f"M0 {level:.1f}H{_WIDTH}"),
        tag("text.goal.end", words.stated("influence", influence), x=_WIDTH, y=f"{level - 12:.1f}"),
    )
    dot, said = None, "No trial is finished"
    if counts:
        x, y = point(counts[-1])
        dot = tag("circle.latest", r=5, style=f"transform:translate({x:.1f}px,{y:.1f}px)", data_key="latest")
        said = f"After {words.counted(counts[-1], 'trial')} the share is {words.decimal(trials.share(counts[-1]))}"
    return tag(
        "svg.tally",
        lines([tag("g", _axes(top)), goal, *stretches, dot]),
        viewBox=f"-36 -28 {_WIDTH + 64} {_HEIGHT + 72}",
        role="img",
        aria_label=f"The share of trials that changed f. {said}. The influence is {words.number(influence)}.",
    )


def _across(count: int) -> float:
    return _WIDTH * math.log10(count) / _DECADES


def _up(share: float, top: Fraction) -> float:
    return _HEIGHT * (1 - share / float(top))


def _axes(top: Fraction) -> Iterator[Html]:
    yield tag("path.axes", d=f"M0 0V{_HEIGHT}H{_WIDTH}")
    for share in (Fraction(0), top / 2, top):
        yield tag("text.end", words.number(share), x=-9, y=f"{_up(float(share), top) + 5:g}")
    for decade in range(_DECADES + 1):
        yield tag("text", f"{10**decade:,}", x=f"{_across(10**decade):g}", y=_HEIGHT + 21)
    yield tag("text", svg_typeset("trials"), x=_WIDTH // 2, y=_HEIGHT + 40)
