"""The Compare page: BuildDT against the learners before it."""

from dataclasses import replace

import streamlit as st

from properdt.algorithms.learners import LEARNERS, Evaluation, evaluate
from properdt.algorithms.visits import visits
from properdt.figures import comparison
from properdt.figures.controls import button, menu
from properdt.figures.film import Frame
from properdt.figures.html import Html, join, tag
from properdt.screens.settings import depth_slider, size_slider, tau_slider
from properdt.ui.board import Fields, board
from properdt.ui.charts import chart
from properdt.ui.jobs import Job
from properdt.ui.screen import Screen
from properdt.ui.session import session
from properdt.ui.waiting import notice, search
from properdt.workspace.examples import example
from properdt.workspace.model import Workspace

_CASES = ("greedy-trap", "fallback-2", "cart-trap")


def _evaluation(workspace: Workspace, learner: str) -> Job[Evaluation]:
    return search(evaluate, learner, workspace.f, workspace.search)


def _pair() -> tuple[str, str]:
    current = session()
    return current.choice("left", LEARNERS), current.choice(
        "right", ("greedy", *(name for name in LEARNERS if name != "greedy"))
    )


def _plotted() -> list[str]:
    """The two that stand side by side, and those that were added."""
    current = session()
    added = set(filter(None, current.options.get("also", "").split(",")))
    if not added <= LEARNERS.keys():
        current.refuse("also", f"It must list some of {', '.join(LEARNERS)}.")
        added = set()
    return [name for name in LEARNERS if name in (*_pair(), *added)]


def duel(workspace: Workspace, pair: tuple[str, str], has_menus: bool = False) -> Frame | Html:
    sides = []
    for name in pair:
        job = _evaluation(workspace, name)
        if job.value is None:
            return join(tag("div.row", _menus(pair)) if has_menus else None, notice(job))
        sides.append((name, job.value))
    return comparison.duel_frame(workspace, sides, _menus(pair) if has_menus else ())


def _menus(pair: tuple[str, str]) -> list[Html]:
    sides = zip(("left", "right"), pair, strict=True)
    return [menu(f"Learner on the {side}", side, LEARNERS, name, "option") for side, name in sides]


def compare_screen() -> Screen:
    """The controls and the sentence. The pictures follow in `contest`, since one of them is a plot."""
    workspace, plotted = session().workspace, _plotted()
    toggles = (
        button(
            label,
            "option",
            ",".join(sorted((set(plotted) - set(_pair())) ^ {name})),
            data_name="also",
            aria_pressed=str(name in plotted).lower(),
            disabled=name in _pair(),
            kind="toggle",
        )
        for name, label in LEARNERS.items()
    )
    cases = (button(name, "case", name, "link") for name in _CASES)
    choices = tag("div.row.spaced", tag("span.row.grows", "Plot", toggles), tag("span.row", "Try", cases))
    shown = duel(workspace, _pair())
    frame = shown if isinstance(shown, Frame) else Frame("", shown)
    return Screen(
        "How does BuildDT compare with the other learners?",
        replace(frame, stage=Html(), sentence=frame.sentence or "No result yet."),
        [size_slider(workspace), depth_slider(workspace), tau_slider(workspace, kind="medium")],
        below=choices,
        actions={"case": _load_case},
    )


def _load_case(fields: Fields) -> None:
    current, name = session(), fields["value"]
    if name in _CASES:
        current.change(example(name))
        current.options |= {"left": "builddt", "right": "cart" if name == "cart-trap" else "greedy"}


def contest() -> None:
    workspace = session().workspace
    jobs = {name: _evaluation(workspace, name) for name in _plotted()}
    left, right = st.columns([2, 3])
    with left:
        chart(comparison.error_curves(workspace, {name: job.value for name, job in jobs.items() if job.value}))
        if refused := [f"{LEARNERS[name]}: {job.refusal}" for name, job in jobs.items() if job.refusal]:
            board("refused", (tag("p.faint", text) for text in refused))
    with right:
        shown = duel(workspace, _pair(), has_menus=True)
        board("duel", shown.stage if isinstance(shown, Frame) else shown)


def saving_tab() -> None:
    workspace = session().workspace
    taus = comparison.visit_thresholds(workspace)
    job = search(visits, workspace.f, workspace.size, workspace.depth, taus)
    if job.value is None:
        board("saving", notice(job))
        return
    left, right = st.columns(2)
    with left:
        chart(comparison.visits_against_tau(workspace, job.value))
    with right:
        chart(comparison.visits_against_n(workspace, job.value[taus.index(workspace.tau)]))


def table_tab() -> None:
    jobs = {name: _evaluation(session().workspace, name) for name in LEARNERS}
    results = {name: job.value or job.refusal or "working…" for name, job in jobs.items()}
    board("table", comparison.learners_table(results))
