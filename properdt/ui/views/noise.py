"""The Noise page: label noise, smoothing, and the learner that runs on f_δ."""

from dataclasses import replace
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any

import streamlit as st

from properdt.algorithms.curves import optima, smoothed_errors
from properdt.algorithms.fast.build import build_dt
from properdt.figures.bars import HALF
from properdt.figures.controls import button, even_scale, field, slider
from properdt.figures.error_plots import against_noise
from properdt.figures.film import packed
from properdt.figures.html import join, tag
from properdt.figures.tree_svg import drawing, scored_tree
from properdt.screens.noise.stage import noise_frames
from properdt.screens.settings import delta_scale, depth_slider, size_slider, tau_slider
from properdt.ui.board import Fields, board
from properdt.ui.charts import chart_of
from properdt.ui.screen import Screen
from properdt.ui.session import session
from properdt.ui.sharing import offer_trees
from properdt.ui.views.builddt import guarantee_note
from properdt.ui.waiting import notice, search
from properdt.workspace.model import Workspace

_ETAS = even_scale(HALF, 50)
_PLOTTED = 10


def noise_screen() -> Screen:
    workspace = session().workspace
    controls = [
        slider("eta", workspace.eta, _ETAS, "Label noise η", "medium"),
        slider("delta", workspace.delta, delta_scale(workspace), "Smoothing δ", "medium"),
    ]
    frame = noise_frames(workspace, [workspace.delta])[0]
    return Screen(
        "What do label noise and smoothing do to f?", frame, controls, previews={"delta": _previews(workspace)}
    )


@lru_cache(maxsize=16)
def _previews(workspace: Workspace) -> dict[str, Any]:
    return packed(noise_frames(workspace, delta_scale(workspace).stops))


def learner_tab() -> None:
    workspace = session().workspace
    f, smoothed, settings = workspace.f, workspace.smoothed, workspace.search
    controls = tag(
        "div.row.spaced.wraps",
        size_slider(workspace),
        depth_slider(workspace),
        tau_slider(workspace, kind="medium"),
        field("Noise seed", "seed", workspace.seed, action="set"),
        button("Step Prune on f_δ", "step", "prune", "link"),
        button("Step BuildDT on f_δ", "step", "builddt", "link"),
    )
    on_smoothed, on_f = search(build_dt, smoothed, *settings), search(build_dt, f, *settings)
    jobs = {"BuildDT on f_δ": on_smoothed, "BuildDT on f, to compare": on_f}
    trees = [scored_tree(title, job.value.tree, f) if job.value else notice(job) for title, job in jobs.items()]
    offer_trees(*(drawing(job.value.tree, title) for title, job in jobs.items() if job.value))
    board("learner", join(controls, tag("div.beside.tall", trees)), actions={"step": _step})


def _step(fields: Fields) -> None:
    current = session()
    current.change(replace(current.workspace, smooth=True))
    current.go(fields["value"])


def noise_plots_tab() -> None:
    workspace = session().workspace
    refusals = []
    for column, setting, top in zip(st.columns(2), ("delta", "eta"), (Fraction(1), HALF), strict=True):
        values = sorted({top * index / _PLOTTED for index in range(_PLOTTED + 1)} | {getattr(workspace, setting)})
        cases = [workspace.where(setting, value) for value in values]
        errors = search(smoothed_errors, tuple((case.f, case.delta) for case in cases), workspace.search)
        best = search(optima, tuple(case.f for case in cases), workspace.size)
        refusals.append(best.refusal)
        with column:
            chart_of(errors, partial(against_noise, workspace, setting, values, optima=best.value), setting)
    board("guarantee", guarantee_note(refusals[0] or refusals[1]))
