"""The Prune page: the stepper, and the result against τ."""

from functools import lru_cache
from typing import Any

import streamlit as st

from properdt.algorithms.curves import best_at_prune_size
from properdt.algorithms.sweep import prune_sweep
from properdt.boolean.function import Function
from properdt.boolean.numbers import reaching
from properdt.boolean.tree import Tree
from properdt.figures.controls import button, typed
from properdt.figures.film import packed
from properdt.figures.html import tag
from properdt.figures.ledger import is_at_max_influence, jain_zhang_proof
from properdt.figures.prune_film import PRUNE_JUMPS, prune_film, prune_previews, prune_steps
from properdt.figures.staircase import error_staircase, size_staircase, stage_strip
from properdt.ui.board import board
from properdt.ui.charts import chart
from properdt.ui.screen import Screen, is_predicting
from properdt.ui.session import LAST_STEP, session
from properdt.ui.views.settings import prune_scale, smooth_switch, tau_slider
from properdt.ui.waiting import notice, search
from properdt.workspace.settings import with_setting

# Past this many leaves the result follows the slider on release.
_LIVE_LEAVES = 128


def prune_screen() -> Screen:
    workspace = session().workspace
    f, tree = workspace.studied, workspace.tree
    return Screen(
        "Which nodes does Prune drop, and why?",
        prune_film(prune_steps(f, tree, workspace.tau), is_predicting()),
        controls=[smooth_switch(workspace), tau_slider(workspace, prune_scale(f, tree))],
        jumps=PRUNE_JUMPS,
        previews={"tau": _previews(f, tree)} if tree.size <= _LIVE_LEAVES else {},
    )


@lru_cache(maxsize=32)
def _previews(f: Function, tree: Tree) -> dict[str, Any]:
    return packed(prune_previews(f, tree, prune_scale(f, tree).stops))


def staircase_tab() -> None:
    workspace = session().workspace
    sweep = search(prune_sweep, workspace.studied, workspace.tree)
    if sweep.value is None:
        board("stairs", notice(sweep))
        return
    best = search(best_at_prune_size, workspace.studied, workspace.tree)
    left, right = st.columns(2)
    with left:
        chart(error_staircase(workspace, sweep.value, best.value or ()), _load_tau)
    with right:
        chart(size_staircase(workspace, sweep.value), _load_tau)
    note = (
        "Finding the best τ-influential tree of each size is too much work here."
        if best.refusal
        else "Prune's tree is one of the τ-influential trees, so the best of them, which BuildDT finds, is never worse."
    )
    board("stairs", tag("p.faint", "Click a stair to load its τ. ", note), stage_strip(workspace, sweep.value))


def jain_zhang_tab() -> None:
    workspace = session().workspace
    run = prune_steps(workspace.studied, workspace.tree, workspace.tau).run
    largest = typed(reaching(max(workspace.studied.influences())))
    intro = tag("p", "At τ = max Inf, Prune drops every node, and its ledger proves the Jain–Zhang form of OSSS.")
    if workspace.tree.size == 1:
        body = tag("p.faint", "This does not apply here: T is a single leaf, so Δ = 0.")
    elif is_at_max_influence(run):
        body = jain_zhang_proof(run)
    else:
        body = tag("div", button("Set τ to the largest influence", "largest", kind="primary"))
    board("jain-zhang", intro, body, actions={"largest": lambda fields: _load_tau(largest)})


def _load_tau(text: str) -> None:
    current = session()
    current.change(with_setting(current.workspace, "tau", text))
    current.seek(LAST_STEP)
