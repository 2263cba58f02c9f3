"""OSSS on many trees at once."""

import streamlit as st

from properdt.figures import survey_plots
from properdt.figures.html import tag
from properdt.limits import whole
from properdt.screens.osss.specimens import Loaded, census_summary, census_table, specimens_download
from properdt.theorems.census import census
from properdt.theorems.survey import family_specimens, random_specimens
from properdt.ui.board import Actions, board
from properdt.ui.charts import chart
from properdt.ui.session import session
from properdt.ui.waiting import notice, search
from properdt.workspace import edits


def load_specimen(address: str) -> None:
    """Make a specimen the target, with nothing flipped."""
    current, (n, _, tree) = session(), address.partition(" ")
    current.change(edits.following_tree(edits.with_typed(current.workspace, tree, whole(n, "n", 1))))
    current.options.pop("witness", None)


LOADING: Actions = {"load": lambda fields: load_specimen(fields["value"])}


def loaded() -> Loaded:
    workspace = session().workspace
    return workspace.f, workspace.tree


def random_trees_tab() -> None:
    job = search(random_specimens)
    if job.value is None:
        board("random", notice(job))
        return
    chart(survey_plots.random_scatter(job.value), load_specimen)
    data = specimens_download("random trees", (), ((each, ()) for each in job.value))
    board("random", tag("div.row.spaced", data, survey_plots.random_picker(job.value, loaded())), actions=LOADING)


def census_tab() -> None:
    job = search(census)
    if job.value is None:
        board("census", notice(job))
        return
    left, right = st.columns([3, 2])
    with left:
        chart(survey_plots.census_scatter(job.value), load_specimen)
    with right:
        board("census", census_summary(job.value, loaded()), actions=LOADING)
    board("classes", census_table(job.value, loaded()), actions=LOADING)


def families_tab() -> None:
    job = search(family_specimens)
    if job.value is None:
        board("families", notice(job))
        return
    chart(survey_plots.family_curves(job.value), load_specimen)
    rows = ((specimen, (name,)) for name, members in job.value.items() for specimen in members)
    hint = tag("span.faint", "Click a point to load that function with its smallest tree.")
    data, picker = specimens_download("families", ("family",), rows), survey_plots.family_picker(job.value, loaded())
    board("families", hint, tag("div.row.spaced", data, picker), actions=LOADING)
