"""The Sampling page: the tree T, hidden among many variables and seen only through queries or examples."""

from fractions import Fraction
from functools import partial

import streamlit as st

from properdt import limits
from properdt.algorithms.sampling import simulation
from properdt.algorithms.sampling.hidden import Hidden
from properdt.algorithms.sampling.simulation import (
    FEWEST_VARIABLES,
    FINEST_EPS,
    MOST_LEAVES,
    MOST_VARIABLES,
    USUAL_VARIABLES,
    Experiment,
)
from properdt.figures import sampling
from properdt.figures.controls import button, field, setting_box, switch
from properdt.figures.film import Film
from properdt.figures.html import Html, fold, tag
from properdt.ui.board import Fields
from properdt.ui.charts import chart_of
from properdt.ui.screen import Screen
from properdt.ui.session import LAST_STEP, session
from properdt.ui.waiting import notice, search
from properdt.workspace.examples import example
from properdt.workspace.model import Workspace

_ACCESS = {"queries": "Queries", "examples": "Examples"}
_CASES = {"majority-3": "majority", "parity-3": "parity"}


def _experiment(workspace: Workspace) -> Experiment:
    current = session()
    hidden = Hidden(
        workspace.tree,
        workspace.names,
        current.count("among", USUAL_VARIABLES, FEWEST_VARIABLES, MOST_VARIABLES),
        workspace.eta,
        workspace.seed,
    )
    return Experiment(hidden, current.choice("access", _ACCESS) == "queries", workspace.eps, workspace.delta)


def sampling_stage(experiment: Experiment, tau: Fraction) -> Film | Html:
    if experiment.hidden.small.size > MOST_LEAVES:
        return tag("p.notice", f"This page hides a tree of at most {MOST_LEAVES} leaves. Choose a smaller one.")
    rows = search(simulation.estimates, experiment.hidden, experiment.by_queries)
    learner = search(simulation.learn, experiment)
    if rows.value is None:
        return notice(rows)
    return sampling.sampling_film(experiment, rows.value, tau, learner.value or notice(learner))


def sampling_screen() -> Screen:
    workspace = session().workspace
    experiment = _experiment(workspace)
    more = tag(
        "div.row.spaced.wraps",
        (setting_box(name, getattr(workspace, name)) for name in ("tau", "eps", "delta")),
        field("Seed", "seed", workspace.seed, action="set"),
        tag(
            "p.caption",
            f"τ is for the bars: the learner picks its own. It takes ε ≥ {FINEST_EPS}. ",
            "With queries, it uses δ under noise.",
        ),
    )
    controls = [
        switch("The learner sees", "access", _ACCESS, "queries" if experiment.by_queries else "examples"),
        field("Hide T among", "among", experiment.hidden.n, action="among"),
        setting_box("eta", workspace.eta),
        tag("span.row", "Try", (button(label, "case", name, "link") for name, label in _CASES.items())),
        fold("More", more, kind="popup"),
    ]
    actions = {"among": _among, "case": _load_case}
    return Screen(
        "Can we find a small tree among many variables?",
        sampling_stage(experiment, workspace.tau),
        lead=tag("div.row.spaced", sampling.hidden_line(experiment.hidden, workspace.clean), controls),
        actions=actions,
    )


def _among(fields: Fields) -> None:
    count = limits.whole(fields["among"].replace(",", ""), "The number of variables", FEWEST_VARIABLES, MOST_VARIABLES)
    session().options["among"] = str(count)


def _load_case(fields: Fields) -> None:
    current = session()
    if fields["value"] in _CASES:
        current.change(example(fields["value"]))
        current.seek(LAST_STEP)


def growth_tab() -> None:
    experiment = _experiment(session().workspace)
    if experiment.hidden.small.size > MOST_LEAVES:
        return
    by_samples, by_variables = search(simulation.by_samples, experiment), search(simulation.by_variables, experiment)
    left, right = st.columns(2)
    with left:
        chart_of(by_samples, partial(sampling.error_against_samples, experiment), "by samples")
    with right:
        chart_of(by_variables, sampling.queries_against_n, "by variables")
