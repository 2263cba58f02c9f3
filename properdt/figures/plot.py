"""A plot as data, and its drawing with Plotly."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from html import escape
from typing import TYPE_CHECKING, Any, Literal

from properdt.boolean.numbers import Number
from properdt.figures import palette, words
from properdt.formats.sheets import csv_text

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

# "stairs" hold a value from its x onwards, and "stairs-to" hold it up to and at its x.
Style = Literal["line", "stairs", "stairs-to", "dots", "rings", "bound", "best"]
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "star")
_MARKED_POINTS = 70


@dataclass(frozen=True)
class Series:
    """`labels` describe the points. `loads` holds what a click on each point loads.

    `intervals` holds each point's 95% interval, where y is an estimate.
    """

    name: str
    x: Sequence[Number | int]
    y: Sequence[Number | int]
    style: Style = "line"
    colour: str = palette.SERIES[0]
    labels: Sequence[str] = ()
    loads: Sequence[str] = ()
    intervals: Sequence[tuple[float, float]] = ()


@dataclass(frozen=True)
class Plot:
    """`here` marks the workspace's own value on the x axis."""

    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    here: Number | int | None = None
    y_top: float | None = None
    log_x: bool = False
    log_y: bool = False

    def csv(self) -> str:
        """Every point. Where a value is a fraction, an extra column holds it exactly. An interval takes two more."""
        ends = ("95% from", "95% to") if any(each.intervals for each in self.series) else ()
        blank = (None,) * len(ends)
        rows = (
            (each.name, x, y, _exact(x), _exact(y), *(each.intervals[index] if each.intervals else blank))
            for each in self.series
            for index, (x, y) in enumerate(zip(each.x, each.y, strict=True))
        )
        return csv_text(("series", self.x_label, self.y_label, "exact x", "exact y", *ends), rows)

    def description(self) -> str:
        """A text alternative: where each curve starts and ends."""
        spans = (
            f"{each.name}: from {words.number(each.y[0])} to {words.number(each.y[-1])}"
            if each.style not in ("dots", "rings")
            else f"{each.name}: {words.counted(len(each.x), 'point')}"
            for each in self.series
            if each.x
        )
        return f"{self.title}. {'; '.join(spans)}."


def _exact(value: Number | int) -> str | None:
    return str(value) if isinstance(value, Fraction) else None


def bound(name: str, x: Sequence[Number | int], y: Sequence[Number | int]) -> Series:
    """What a theorem guarantees, in the one style that bounds have."""
    return Series(name, x, y, "bound", palette.BOUND)


def plotly_figure(plot: Plot) -> Figure:
    from plotly.graph_objects import Figure  # `import properdt` must not load Plotly

    traces = [_trace(plot, series, _SYMBOLS[index % len(_SYMBOLS)]) for index, series in enumerate(plot.series)]
    xs = [x for series in plot.series for x in series.x]
    is_count = not plot.log_x and all(isinstance(x, int) for x in xs) and max(xs, default=0) <= 20
    layout = {
        "title": {"text": escape(plot.title, quote=False), "font": {"size": 16}, "y": 0.9},
        "height": 380,
        "margin": {"l": 10, "r": 10, "t": 58, "b": 10},
        "font": {"size": 14},
        "legend": {"orientation": "h", "y": -0.24, "yanchor": "top", "font": {"size": 14}},
        "showlegend": True,
        "hovermode": "closest",
        "xaxis": _axis(plot.x_label, plot.log_x) | ({"dtick": 1} if is_count else {}),
        "yaxis": _axis(plot.y_label, plot.log_y) | ({"range": [-0.03 * plot.y_top, plot.y_top]} if plot.y_top else {}),
        "shapes": [] if plot.here is None else [_here(plot)],
        "template": {},
    }
    # Plotly's validation takes longer than the rest of a page. The tests do it instead.
    return Figure(traces, layout, _validate=False)


def _axis(label: str, is_log: bool) -> dict[str, Any]:
    scale = {"type": "log", "dtick": 1} if is_log else {"rangemode": "tozero"}
    return {"title": {"text": label}, "automargin": True, "zeroline": False, **scale}


def _here(plot: Plot) -> dict[str, Any]:
    x, colour = float(plot.here or 0), palette.TAU if plot.x_label.endswith("τ") else palette.PLAIN
    place = {"x0": x, "x1": x, "y0": 0, "y1": 1, "yref": "paper"}
    return {"type": "line", "line": {"color": colour, "width": 2}, "name": "now", "showlegend": True, **place}


def _trace(plot: Plot, series: Series, symbol: str) -> dict[str, Any]:
    is_scatter = series.style in ("dots", "rings")
    has_markers = series.style not in ("bound", "best") and (len(series.x) <= _MARKED_POINTS or bool(series.loads))
    labels = series.labels or [""] * len(series.x)
    hover = [
        "<br>".join(
            escape(line, quote=False)
            for line in (
                label or series.name,
                f"{plot.x_label}: {words.number(x)}",
                f"{plot.y_label}: {words.number(y)}",
            )
        )
        for x, y, label in zip(series.x, series.y, labels, strict=True)
    ]
    marker = {
        "size": 8,
        "symbol": symbol,
        "color": series.colour,
        "opacity": 0.7 if series.style == "dots" else 1,
    }
    if series.style == "rings":
        marker |= {"size": 15, "symbol": "circle-open", "line": {"width": 3}}
    return {
        "type": "scatter",
        "name": escape(series.name, quote=False),
        "x": [float(x) for x in series.x],
        "y": [float(y) for y in series.y],
        "mode": "markers" if is_scatter else "lines+markers" if has_markers or len(series.x) == 1 else "lines",
        "line": {
            "color": series.colour,
            "width": 3.5 if series.style == "best" else 2,
            "shape": {"stairs": "hv", "stairs-to": "vh"}.get(series.style, "linear"),
            "dash": {"bound": "dash", "best": "dot"}.get(series.style, "solid"),
        },
        "marker": marker,
        "cliponaxis": series.style == "bound",
        "hovertext": hover,
        "hoverinfo": "text",
        **({"error_y": _whiskers(series)} if series.intervals else {}),
    }


def _whiskers(series: Series) -> dict[str, Any]:
    spans = [(float(y) - low, high - float(y)) for y, (low, high) in zip(series.y, series.intervals, strict=True)]
    below, above = zip(*spans, strict=True)
    return {"type": "data", "array": above, "arrayminus": below, "color": series.colour, "width": 8}
