"""The Prune page: the stepper, and the result against τ."""

from functools import lru_cache
from typing import Any

import streamlit as st

from properdt.algorithms.sweep import prune_sweep
from properdt.boolean.function import Function
from properdt.boolean.tree import Tree
from properdt.figures.film import packed
from properdt.figures.prune_film import prune_film, prune_previews, prune_steps
from properdt.figures.staircase import error_staircase, size_staircase, stage_strip
from properdt.ui.board import board
from properdt.ui.charts import chart
from properdt.ui.screen import Screen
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
        prune_film(prune_steps(f, tree, workspace.tau)),
        controls=[smooth_switch(workspace), tau_slider(workspace, prune_scale(f, tree))],
        jumps=[("drop", "Next drop")],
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
    left, right = st.columns(2)
    with left:
        chart(error_staircase(workspace, sweep.value), _load_tau)
    with right:
        chart(size_staircase(workspace, sweep.value), _load_tau)
    board("stairs", stage_strip(workspace, sweep.value))


def _load_tau(text: str) -> None:
    current = session()
    current.change(with_setting(current.workspace, "tau", text))
    current.seek(LAST_STEP)
