"""Plots on a page."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from properdt.errors import InputError
from properdt.figures.controls import download
from properdt.figures.html import tag
from properdt.figures.plot import Plot, plotly_figure
from properdt.ui.board import board
from properdt.ui.jobs import Job, Value
from properdt.ui.session import session
from properdt.ui.waiting import notice

_CONFIG = {"displaylogo": False, "modeBarButtonsToRemove": ["select2d", "lasso2d", "autoScale2d"]}


def chart(plot: Plot, on_click: Callable[[str], object] | None = None) -> None:
    """Show `plot`. A click on a point calls `on_click` with what the point loads."""
    key = f"plot {plot.title} {session().notes.get('plot clicks', 0)}"
    config = _CONFIG | {"toImageButtonOptions": {"filename": plot.title, "scale": 2}}
    with st.container(gap=None):
        if on_click:
            select = partial(_clicked, key, plot, on_click)
            st.plotly_chart(plotly_figure(plot), key=key, config=config, on_select=select, selection_mode="points")
        else:
            st.plotly_chart(plotly_figure(plot), key=key, config=config)
        data = download("Data as CSV", f"{plot.title}.csv", plot.csv(), "link")
        board(f"data of {plot.title}", tag("p.spoken", plot.description()), tag("p.caption.plot-data", data))


def _clicked(key: str, plot: Plot, on_click: Callable[[str], object]) -> None:
    """The plot then gets a new key, so that it forgets its selection and the same point works again."""
    current = session()
    for point in st.session_state[key]["selection"]["points"][:1]:
        loads = plot.series[point["curve_number"]].loads
        try:
            if loads:
                on_click(loads[point["point_index"]])
        except InputError as error:
            current.complain(str(error))
    current.notes["plot clicks"] = current.notes.get("plot clicks", 0) + 1


def chart_of(job: Job[Value], plot: Callable[[Value], Plot], key: str) -> None:
    """The plot of a search's result, or what stands in for it."""
    if job.value is None:
        board(key, notice(job))
    else:
        chart(plot(job.value))
