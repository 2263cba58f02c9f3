from fractions import Fraction
from typing import get_args

import pytest
from plotly.graph_objects import Figure

from properdt.figures.plots.charts import plotly_figure
from properdt.figures.plots.plot import Plot, Series, Style


@pytest.mark.parametrize("style", get_args(Style))
@pytest.mark.parametrize("is_log", [False, True])
def test_plotly_accepts_every_style_and_names_stay_text(style, is_log):
    series = Series("<b>", [1, 2], [Fraction(1, 3), 0.5], style, labels=["<u>", ""])
    plot = Plot("Title", "threshold τ", "error", [series], marked_x=1, y_top=0.6, log_x=is_log, log_y=is_log)
    figure = plotly_figure(plot)
    (trace,) = Figure(figure["data"], figure["layout"]).data
    assert (trace.name, list(trace.y)) == ("&lt;b&gt;", [1 / 3, 0.5])
    assert trace.hovertext[0] == "&lt;u&gt;<br>threshold τ: 1<br>error: 1/3"


@pytest.mark.parametrize("style", ["line", "stairs", "stairs-to", "dots", "bound"])
@pytest.mark.parametrize("is_log", [False, True])
def test_no_curve_hides_another(style, is_log):
    def drawn(*heights):
        series = [Series("curve", [1, 2, 3, 4], each, style) for each in heights]
        traces = plotly_figure(Plot("Title", "x", "y", series, log_x=is_log, log_y=is_log))["data"]
        return [trace["marker"]["size"] if style == "dots" else trace["line"]["width"] for trace in traces]

    bottom, middle, top, apart = drawn([1, 2, 2, 3], [1, 2, 2, 3], [1, 2, 2, 3], [4, 5, 6, 7])
    assert bottom > middle > top == apart
    assert drawn([1, 1, 9, 9], [9, 9, 1, 1]) == [apart, apart]
    assert (drawn([1, 2, 2, 3], [5, 2, 2, 9])[0] > apart) == (style != "dots")


def test_a_plots_data_is_exact_and_safe_in_a_spreadsheet():
    plot = Plot("Title", "x", "y", [Series("=name", [Fraction(3, 16)], [0.25])])
    assert plot.csv() == "series,x,y,exact x,exact y\n'=name,0.1875,0.25,3/16,\n"
