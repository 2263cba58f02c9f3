"""BuildDT's work and its error against the smoothing, and its error against either kind of noise."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from properdt.algorithms.curves import optima, smoothed_errors
from properdt.boolean.numbers import Number
from properdt.figures import palette, words
from properdt.figures.bars import HALF
from properdt.figures.plots.charts import chart
from properdt.figures.plots.error_plots import guarantee_curve
from properdt.figures.plots.plot import Band, Plot, Series
from properdt.screens.noise.findings import Findings
from properdt.web.markup.html import Html, lines
from properdt.web.searches import Search, notice
from properdt.workspace.model import Workspace

LABELS = {"eta": "label noise η", "delta": "smoothing δ"}
_TOPS = {"eta": HALF, "delta": Fraction(1)}
_STEPS = 10


def work_and_error(workspace: Workspace, found: Findings) -> Html:
    """Draw the restrictions visited over the error, on one axis of δ, with a dot at the workspace's own δ."""
    deltas = sorted(found.outcomes)
    visited, errors = zip(*(found.outcomes[delta] for delta in deltas), strict=True)
    band = Band(found.stretch[0], found.stretch[-1]) if found.stretch else None
    axis = [Fraction(fifths, 5) for fifths in range(int(5 * deltas[-1]) + 1)]
    work = Plot(
        "Restrictions that BuildDT visits",
        LABELS["delta"],
        "restrictions visited",
        [Series("BuildDT on f_δ", deltas, visited, "curve", palette.WORK)],
        marked_x=workspace.delta,
        marked_y=found.smoothed.visited,
        x_ticks=axis,
        y_ticks=(0, max(visited)),
        y_top=1.06 * max(visited),
        band=band and band._replace(label="small, at no cost"),
        stacked="upper",
    )
    series = [Series("BuildDT on f_δ", deltas, errors, "curve", palette.INK)]
    if found.optimum is not None:
        series.append(_best(workspace, [deltas[0], deltas[-1]], [found.optimum] * 2))
    error = replace(
        _plot("delta", series, workspace.delta),
        title="Error of its tree on f",
        marked_y=found.smoothed.error,
        x_ticks=axis,
        band=band,
        stacked="lower",
    )
    return lines([chart(work), chart(error)])


def error_chart(workspace: Workspace, search: Search, setting: str) -> Html:
    """Draw the error against "eta" or "delta", between the best tree's and the guarantee."""
    grid = {_TOPS[setting] * index / _STEPS for index in range(_STEPS + 1)}
    values = sorted(grid | {getattr(workspace, setting)})
    cases = [workspace.with_value(setting, value) for value in values]
    errors = search(smoothed_errors, tuple((case.f, case.delta) for case in cases), workspace.search)
    best = search(optima, tuple(case.f for case in cases), workspace.size)
    if errors.value is None:
        return notice(errors)
    series = [Series("BuildDT on f_δ", values, errors.value, colour=palette.INK)]
    if best.value:
        series.append(_best(workspace, values, best.value))
        series.append(guarantee_curve(replace(workspace, smooth=True), setting, values, best.value))
    return chart(_plot(setting, series, getattr(workspace, setting)))


def _best(workspace: Workspace, values: Sequence[Fraction], errors: Sequence[Number]) -> Series:
    return Series(f"best tree of {words.leaves(workspace.size)}", values, errors, "best", palette.BOUND)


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
