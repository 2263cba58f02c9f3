"""A plot's drawing: its heading and legend as markup, and its curves for Plotly."""

import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from html import escape
from itertools import cycle
from typing import Any

from properdt.boolean.numbers import Number
from properdt.figures import palette, words
from properdt.figures.plots.overlap import layers
from properdt.figures.plots.plot import Plot, Series
from properdt.web.markup.controls import download
from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.panels import fold
from properdt.web.markup.typesetting import plot_typeset, spoken, typeset
from properdt.web.searches import Job, Value, notice

_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "star")
_SYMBOL_SIGNS = "●■◆▲✚★"
_MARKED_POINTS = 70
_STACKED_MARGIN = 52
_CLEAR = "rgba(0,0,0,0)"
# A curve that others lie on is paler, and this much wider for each layer, so that it shows on both sides of them.
_WIDER, _PALER = 6, 0.45
_DASHES = {"bound": "9px,7px", "best": "3px,4px"}


def chart(plot: Plot) -> Html:
    """Draw a plot, with its text alternative and a menu that saves it. It fills the room that it is given."""
    return movable_chart(plot)(plot.marked_x, plot.marked_y)


def movable_chart(plot: Plot) -> Callable[[Number | int | None, Number | int | None], Html]:
    """Draw a plot once for a whole slider, and give a function that puts its mark at any x and y.

    The client hands `data-plot` to Plotly. Each trace has a line of its own, so frames share those that do not change.
    """
    figure, name = plotly_figure(replace(plot, marked_x=None)), spoken(plot.title)
    curves, layout = list(map(_quoted, figure["data"])), figure["layout"]
    pictures = (
        tag("button", f"Picture as {kind.upper()}", type="button", data_picture=f"{name}.{kind}")
        for kind in ("svg", "png")
    )
    save = fold("Save", pictures, download("Data as CSV", f"{name}.csv", plot.csv()), kind="popup.menu.quiet")
    has_legend = len(plot.series) > 1 and not plot.stacked
    parts = [
        tag("div.heading", tag("h2", typeset(plot.title)), save),
        tag("div.legend", (_legend_entry(series, index) for index, series in enumerate(plot.series) if has_legend)),
        tag("div", data_key="plotly", aria_hidden="true"),
        tag("p.spoken", plot.description()),
    ]
    kind = "plot clickable" if _has_stairs_to_click(plot) else "plot"
    content, unmarked_layout = lines(parts), _quoted(layout)

    def marked(x: Number | int | None, y: Number | int | None) -> Html:
        moved = replace(plot, marked_x=x, marked_y=y)
        traces, shapes = ",\n".join([*curves, *map(_quoted, _dot(moved))]), [*_band(moved), *_line(moved)]
        marked_layout = _quoted(layout | {"shapes": shapes}) if shapes else unmarked_layout
        data = f'{{"data":[\n{traces}\n],"layout":{marked_layout}}}'
        return Html(f"""<div class="{kind}" data-plot='{data}'>{content}</div>""")

    return marked


def _legend_entry(series: Series, index: int) -> Html:
    sign = {"line": _SYMBOL_SIGNS[index % len(_SYMBOLS)], "dots": _SYMBOL_SIGNS[index % len(_SYMBOLS)], "rings": "○"}
    colour = "var(--ink)" if series.colour == palette.INK else series.colour
    sample = tag(f"i.sample.{series.style}", data_sign=sign.get(series.style), style=f"color:{colour}")
    return tag("span.key", sample, typeset(series.name))


def _quoted(value: object) -> str:
    """Write JSON for an attribute in single quotes."""
    return escape(json.dumps(value, separators=(",", ":"), ensure_ascii=False), quote=False).replace("'", "&#39;")


def plotly_figure(plot: Plot) -> dict[str, Any]:
    """Describe a plot in Plotly's terms. `meta` holds what a saved picture needs besides, since it has no page."""
    depths = layers(plot) if plot.widens_hidden else [0] * len(plot.series)
    traces = [_trace(plot, *each) for each in zip(plot.series, cycle(_SYMBOLS), depths)]
    xs = [x for series in plot.series for x in series.x]
    is_count = not plot.log_x and all(isinstance(x, int) for x in xs) and max(xs, default=0) <= 16
    saved = {
        "title": {"text": plot_typeset(plot.title)},
        "showlegend": True,
        "paper_bgcolor": "#fff",
        "margin": {"t": 60},
    }
    layout: dict[str, Any] = {
        "paper_bgcolor": _CLEAR,
        "plot_bgcolor": _CLEAR,
        "margin": {"l": 10, "r": 14, "t": 8, "b": 10},
        "font": {"size": 14, "family": "Source Sans, system-ui, sans-serif"},
        "showlegend": False,
        "hovermode": "closest",
        "dragmode": False,
        "xaxis": _axis(plot.x_label, plot.log_x, plot.x_ticks)
        | ({"dtick": 1} if is_count and not plot.x_ticks else {}),
        "yaxis": _axis(plot.y_label, plot.log_y, plot.y_ticks)
        | ({"range": [-0.03 * plot.y_top, plot.y_top]} if plot.y_top else {}),
        "shapes": [*_band(plot), *_line(plot)],
        "annotations": list(_annotations(plot)),
        "meta": saved,
    }
    if _has_stairs_to_click(plot):
        layout["xaxis"]["range"] = [float(min(xs)), float(max(xs))]
    if plot.stacked:
        _stack(plot, layout)
    return {"data": [*traces, *_dot(plot)], "layout": layout}


def _stack(plot: Plot, layout: dict[str, Any]) -> None:
    """Fix the margins and the range, so that an x lies at the same place in both plots."""
    is_upper, top = plot.stacked == "upper", plot.y_top or 1
    layout["margin"] = {"l": _STACKED_MARGIN, "r": 18, "t": 22 if is_upper else 4, "b": 10}
    layout["xaxis"] |= {"range": [0, float(plot.x_ticks[-1])], "showgrid": False, "visible": not is_upper}
    layout["yaxis"] |= {"title": {}, "automargin": False, "showgrid": is_upper}
    layout["yaxis"]["range"] = [(-0.04 if is_upper else -0.12) * top, top]


def _band(plot: Plot) -> Iterator[dict[str, Any]]:
    if plot.band:
        place = {"x0": float(plot.band.start), "x1": float(plot.band.end), "y0": 0, "y1": 1, "yref": "paper"}
        paint = {"fillcolor": palette.WORK, "line": {"color": palette.WORK, "width": 3}, "opacity": 0.16}
        yield {"type": "rect", "layer": "below", **place, **paint}


def _annotations(plot: Plot) -> Iterator[dict[str, Any]]:
    if plot.band and plot.band.label:
        # A label near an end of the axis moves inwards, to stay whole.
        first, last = float(plot.series[0].x[0]), float(plot.series[0].x[-1])
        middle = (float(plot.band.start + plot.band.end) / 2 - first) / (last - first)
        place = {"x": min(max(middle, 0.15), 0.8), "xref": "paper", "xanchor": "center"}
        place |= {"y": 1, "yref": "paper", "yanchor": "bottom"}
        yield {"text": plot_typeset(plot.band.label), "showarrow": False, **place}
    for series in plot.series[1:] if plot.stacked else ():
        place = {"x": 1, "xref": "paper", "xanchor": "right", "y": float(series.y[-1]), "yanchor": "top"}
        yield {"text": plot_typeset(series.name), "showarrow": False, **place}


def _has_stairs_to_click(plot: Plot) -> bool:
    return any(series.style == "stairs" and series.loads for series in plot.series)


def _axis(label: str, is_log: bool, ticks: Sequence[Number | int]) -> dict[str, Any]:
    scale = {"type": "log", "dtick": 1, "exponentformat": "power"} if is_log else {"rangemode": "tozero"}
    marks = {"tickvals": list(map(float, ticks)), "ticktext": list(map(words.number, ticks))} if ticks else {}
    title = {"text": plot_typeset(label), "standoff": 4}
    return {
        "title": title,
        "automargin": True,
        "zeroline": False,
        "fixedrange": True,
        "ticklabelstandoff": 4,
        **scale,
        **marks,
    }


def _mark_colour(plot: Plot) -> str:
    return palette.TAU if plot.x_label.endswith("τ") else palette.BOUND


def _line(plot: Plot) -> Iterator[dict[str, Any]]:
    if plot.marked_x is not None and plot.marked_y is None:
        place = {"x0": float(plot.marked_x), "x1": float(plot.marked_x), "y0": 0, "y1": 1, "yref": "paper"}
        yield {"type": "line", "line": {"color": _mark_colour(plot), "width": 2}, **place}


def _dot(plot: Plot) -> Iterator[dict[str, Any]]:
    if plot.marked_x is not None and plot.marked_y is not None:
        place = {"x": [float(plot.marked_x)], "y": [float(plot.marked_y)], "cliponaxis": False}
        marker = {"size": 14, "color": _mark_colour(plot)}
        yield {"type": "scatter", "name": "now", "mode": "markers", "marker": marker, "hoverinfo": "skip", **place}


def _trace(plot: Plot, series: Series, symbol: str, layer: int) -> dict[str, Any]:
    is_scatter = series.style in ("dots", "rings")
    has_markers = series.style == "line" and (len(series.x) <= _MARKED_POINTS or bool(series.loads))
    labels = series.labels or [""] * len(series.x)
    hover = [
        "<br>".join(
            plot_typeset(line)
            for line in (
                label or series.name,
                f"{plot.x_label}: {words.number(x)}",
                f"{plot.y_label}: {words.number(y)}",
            )
        )
        for x, y, label in zip(series.x, series.y, labels, strict=True)
    ]
    colour = _paler(series.colour) if layer else series.colour
    marker = {
        "size": 7 + _WIDER * layer,
        "symbol": symbol,
        "color": colour,
        "opacity": 0.7 if series.style == "dots" else 1,
    }
    if series.style == "rings":
        marker |= {"size": 15, "symbol": "circle-open", "line": {"width": 3}}
    return {
        "type": "scatter",
        "name": plot_typeset(series.name),
        "x": [float(x) for x in series.x],
        "y": [float(y) for y in series.y],
        "mode": "markers" if is_scatter else "lines+markers" if has_markers or len(series.x) == 1 else "lines",
        "line": {
            "color": colour,
            "width": (2 if series.style == "bound" else 2.5) + _WIDER * layer,
            "shape": {"stairs": "hv", "stairs-to": "vh"}.get(series.style, "linear"),
            "dash": _DASHES.get(series.style, "solid"),
        },
        "marker": marker,
        "cliponaxis": series.style == "bound",
        "hovertext": hover,
        "hoverinfo": "text",
        "customdata": [[event.action, dict(event.fields)] for event in series.loads],
        **({"error_y": _whiskers(series)} if series.intervals else {}),
    }


def _paler(colour: str) -> str:
    return "#" + bytes(round(level + _PALER * (255 - level)) for level in bytes.fromhex(colour[1:])).hex()


def _whiskers(series: Series) -> dict[str, Any]:
    spans = [(float(y) - low, high - float(y)) for y, (low, high) in zip(series.y, series.intervals, strict=True)]
    below, above = zip(*spans, strict=True)
    return {"type": "data", "array": above, "arrayminus": below, "color": series.colour, "width": 8}


def chart_of(job: Job[Value], plot: Callable[[Value], Plot]) -> Html:
    """Draw the plot of a search's result, or what stands in for it."""
    return notice(job) if job.value is None else chart(plot(job.value))
