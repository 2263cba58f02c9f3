"""A plot as data, and its drawing with Plotly."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from html import escape
from typing import Any, Literal

from properdt.boolean.numbers import Number
from properdt.client import palette
from properdt.figures import words
from properdt.figures.controls import download
from properdt.figures.events import Event
from properdt.figures.html import Html, lines, tag
from properdt.formats.sheets import csv_text

# "stairs" hold a value from its x onwards, and "stairs-to" hold it up to and at its x.
Style = Literal["line", "stairs", "stairs-to", "dots", "rings", "bound", "best"]
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "star")
_MARKED_POINTS = 70


@dataclass(frozen=True)
class Series:
    """`labels` describe the points. `loads` holds the event that a click on each point sends.

    `intervals` holds each point's 95% interval, where y is an estimate.
    """

    name: str
    x: Sequence[Number | int]
    y: Sequence[Number | int]
    style: Style = "line"
    colour: str = palette.SERIES[0]
    labels: Sequence[str] = ()
    loads: Sequence[Event] = ()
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


def chart(plot: Plot) -> Html:
    """Draw a plot, with its text alternative and its data to download. It fills the room that it is given.

    The client hands `data-plot` to Plotly. Each trace has a line of its own, so frames share those that do not change.
    """
    figure = plotly_figure(plot)
    traces = ",\n".join(map(_quoted, figure["data"]))
    rest = f'"layout":{_quoted(figure["layout"])},\n"config":{_quoted(figure["config"])}'
    data = download("Data as CSV", f"{plot.title}.csv", plot.csv(), "link")
    inside = lines(
        [tag("div", data_key="plotly"), tag("p.spoken", plot.description()), tag("p.caption.plot-data", data)]
    )
    return Html(f"""<div class="plot" data-plot='{{"data":[\n{traces}\n],{rest}}}'>{inside}</div>""")


def _quoted(value: object) -> str:
    """Write JSON for an attribute in single quotes."""
    return escape(json.dumps(value, separators=(",", ":"), ensure_ascii=False), quote=False).replace("'", "&#39;")


def plotly_figure(plot: Plot) -> dict[str, Any]:
    """Describe a plot in Plotly's terms: its `data`, `layout` and `config`."""
    traces = [_trace(plot, series, _SYMBOLS[index % len(_SYMBOLS)]) for index, series in enumerate(plot.series)]
    xs = [x for series in plot.series for x in series.x]
    is_count = not plot.log_x and all(isinstance(x, int) for x in xs) and max(xs, default=0) <= 20
    layout = {
        "title": {"text": escape(plot.title, quote=False), "font": {"size": 16}, "y": 0.9},
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "margin": {"l": 10, "r": 10, "t": 58, "b": 10},
        "font": {"size": 14, "family": "Source Sans, system-ui, sans-serif"},
        "legend": {"orientation": "h", "y": -0.24, "yanchor": "top", "font": {"size": 14}},
        "showlegend": True,
        "hovermode": "closest",
        "xaxis": _axis(plot.x_label, plot.log_x) | ({"dtick": 1} if is_count else {}),
        "yaxis": _axis(plot.y_label, plot.log_y) | ({"range": [-0.03 * plot.y_top, plot.y_top]} if plot.y_top else {}),
        "shapes": [] if plot.here is None else [_here(plot)],
    }
    config = {
        "displaylogo": False,
        "modeBarButtonsToRemove": ["select2d", "lasso2d", "autoScale2d", "sendChartToCloud"],
        "toImageButtonOptions": {"filename": plot.title, "scale": 2},
    }
    return {"data": traces, "layout": layout, "config": config}


def _axis(label: str, is_log: bool) -> dict[str, Any]:
    scale = {"type": "log", "dtick": 1} if is_log else {"rangemode": "tozero"}
    return {"title": {"text": label, "standoff": 6}, "automargin": True, "zeroline": False, **scale}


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
        "customdata": [[event.action, dict(event.fields)] for event in series.loads],
        **({"error_y": _whiskers(series)} if series.intervals else {}),
    }


def _whiskers(series: Series) -> dict[str, Any]:
    spans = [(float(y) - low, high - float(y)) for y, (low, high) in zip(series.y, series.intervals, strict=True)]
    below, above = zip(*spans, strict=True)
    return {"type": "data", "array": above, "arrayminus": below, "color": series.colour, "width": 8}
