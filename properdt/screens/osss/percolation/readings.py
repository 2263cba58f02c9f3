"""What percolation's numbers look like: the two maps, the inequality, and the threshold's plot."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from properdt.figures import palette, words
from properdt.figures.bars import HALF
from properdt.figures.comparing import alike
from properdt.figures.plots.charts import chart
from properdt.figures.plots.plot import Plot, Series, bound
from properdt.screens.osss.percolation.board import map_svg
from properdt.theorems.percolation.measures import BOARDS, Estimate, Percolation
from properdt.theorems.percolation.thresholds import CHANCES, CURVE_BOARDS, Threshold
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.panels import panel, paragraph, table

# On larger boards, a cell's own numbers are in the download alone.
_LARGEST_WITH_TIPS = 16


def estimated(estimate: Estimate) -> str:
    """Write an exact value as it is, and an estimate with its interval, rounded outwards.

    >>> estimated(Estimate(0.5998, 0.5797, 0.6195))
    '≈0.600 (0.579 to 0.620)'
    """
    value, low, high = estimate
    if low == high:
        return words.number(value) if isinstance(value, Fraction) else f"{value:g}"
    digits = max(1 - math.floor(math.log10(high - low)), 0)
    low, high = math.floor(low * 10**digits) / 10**digits, math.ceil(high * 10**digits) / 10**digits
    return f"≈{float(value):.{digits}f} ({low:.{digits}f} to {high:.{digits}f})"


@lru_cache(maxsize=16)
def maps(report: Percolation, is_random: bool) -> Html:
    """Draw revealment and influence on the board, each with the number that OSSS takes from it."""
    walk = report.random if is_random else report.corner
    strongest = float(max(each.value for each in report.influences))
    revealment = _map(report.k, walk.cells, 1, "revealment", "How often the walk asks each cell")
    influence = _map(report.k, report.influences, strongest, "influence", "The influence of each cell")
    largest = paragraph(f"max q: {estimated(walk.largest)}")
    total = paragraph(f"Σ Inf: {estimated(report.total_influence)}")
    return join(
        panel("Revealment [[q]]", revealment, largest, aside=_scale("revealment", "1")),
        panel("Each cell's [[influence]]", influence, total, aside=_scale("influence", f"≈{strongest:.2g}")),
    )


def _map(k: int, cells: Sequence[Estimate], top: float, kind: str, label: str) -> Html:
    tips = [f"{kind} {estimated(each)}" for each in cells] if k <= _LARGEST_WITH_TIPS else []
    return map_svg([float(each.value) / (top or 1) for each in cells], kind, label, tips)


def _scale(kind: str, top: str) -> Html:
    return join("0", tag(f"i.ramp.{kind}"), top)


def inequality(report: Percolation, is_random: bool) -> Html:
    """State OSSS for this walk, and where the numbers come from."""
    largest = (report.random if is_random else report.corner).largest
    sides = report.variance.value / 2, largest.value * report.total_influence.value
    left, right = alike(*(map(float, sides) if report.boards else sides), are_shares=False)
    source = (
        f"From {report.boards:,} random boards, with 95% intervals."
        if report.boards
        else f"Exact, from all {2**report.k**2:,} boards."
    )
    return join(
        paragraph(
            f"[[OSSS]]: [[Var]](f)/2 ≤ max q · Σ Inf, here {'about ' if report.boards else ''}{left} ≤ {right}",
            kind="verdict",
        ),
        paragraph(f"Chance of a crossing: {estimated(report.crossing)}. {source}", kind="caption"),
    )


def threshold_plot(found: Sequence[Threshold]) -> Plot:
    """Plot the chance of a crossing for each size, with the slope that OSSS guarantees for the last."""
    curves = [
        Series(
            f"{each.k}×{each.k}",
            CHANCES,
            [point.value for point in each.curve],
            colour=colour,
            intervals=[(float(point.low), float(point.high)) for point in each.curve],
        )
        for each, colour in zip(found, palette.SERIES, strict=False)
    ]
    k, slope, reach = found[-1].k, float(found[-1].guaranteed_slope.low), Fraction(1, 5)
    ends = [HALF - reach, HALF + reach]
    line = bound(f"least slope at 1/2 for {k}×{k}, by OSSS", ends, [0.5 + slope * float(p - HALF) for p in ends])
    ticks = [Fraction(quarter, 4) for quarter in range(5)]
    title = "The larger the board, the sharper the threshold"
    axes = "p", "chance of a crossing"
    return Plot(title, *axes, [*curves, line], y_top=1.03, x_ticks=ticks, y_ticks=ticks, widens_hidden=False)


def threshold_view(found: Sequence[Threshold]) -> Html:
    rows = ((f"{each.k}×{each.k}", *map(_cell, (each.revealment, each.guaranteed_slope, each.slope))) for each in found)
    why = (
        "At p = 1/2 the curve's slope is 2 Σ Inf, so OSSS makes it at least 1 / max q. The walk from the corner always "
        "asks its first cell, and guarantees only 1. The walk from a random row asks no cell as often, and guarantees "
        "more as the board grows."
    )
    source = f"4×4 is exact. The rest have 95% intervals: {CURVE_BOARDS:,} boards a curve, {BOARDS:,} a row."
    explanation = panel(
        "Why it must be steep",
        paragraph(why),
        table(("Board", "max q", "Guaranteed slope", "Slope"), rows),
        paragraph(source, kind="caption"),
    )
    return tag("div.beside.threshold", chart(threshold_plot(found)), explanation)


def _cell(estimate: Estimate) -> Html:
    if estimate.low == estimate.high:
        return join(words.decimal(estimate.value))
    value, _, interval = estimated(estimate).partition(" ")
    return join(value, tag("small", interval))
