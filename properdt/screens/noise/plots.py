"""The error of BuildDT on f_δ against each of the two kinds of noise, over the least error of any tree."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from properdt.algorithms.curves import optima, smoothed_errors
from properdt.figures import palette, words
from properdt.figures.bars import HALF
from properdt.figures.plots.charts import chart
from properdt.figures.plots.error_plots import guarantee_curve
from properdt.figures.plots.plot import Plot, Series
from properdt.web.markup.html import Html
from properdt.web.searches import Search, notice
from properdt.workspace.model import Workspace

LABELS = {"eta": "label noise η", "delta": "smoothing δ"}
_TOPS = {"eta": HALF, "delta": Fraction(1)}
_STEPS = 10


def error_chart(
    workspace: Workspace, search: Search, setting: str, *, is_dragged: bool = False, with_guarantee: bool = False
) -> Html:
    """Draw the error against "eta" or "delta". The setting's own value is a point too, unless it is being dragged."""
    grid = {_TOPS[setting] * index / _STEPS for index in range(_STEPS + 1)}
    values = sorted(grid if is_dragged else grid | {getattr(workspace, setting)})
    cases = [workspace.with_value(setting, value) for value in values]
    errors = search(smoothed_errors, tuple((case.f, case.delta) for case in cases), workspace.search)
    best = search(optima, tuple(case.f for case in cases), workspace.size)
    if errors.value is None:
        return notice(errors)
    series = [Series("BuildDT on f_δ", values, errors.value)]
    if best.value:
        name = f"best tree of {words.leaves(workspace.size)}"
        series.append(Series(name, values, best.value, "best", palette.SERIES[1]))
    if best.value and with_guarantee:
        series.append(guarantee_curve(replace(workspace, smooth=True), setting, values, best.value))
    return chart(_plot(setting, series, getattr(workspace, setting)))


def _plot(setting: str, series: Sequence[Series], current: Fraction) -> Plot:
    """The y axis reaches 1/2, or 1 where a bound or an error needs it."""
    top = HALF if all(each.style != "bound" and max(each.y) <= HALF for each in series) else Fraction(1)
    label, end = LABELS[setting], _TOPS[setting]
    return Plot(
        f"Error against {label}",
        label,
        "error on f",
        series,
        current,
        y_top=1.06 * float(top),
        x_ticks=(0, end / 2, end),
        y_ticks=(0, top / 2, top),
    )
