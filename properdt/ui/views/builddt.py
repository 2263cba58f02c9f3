"""The BuildDT page: the debugger, its error plots and its memo."""

from dataclasses import replace
from functools import lru_cache, partial
from itertools import islice

import streamlit as st

from properdt.algorithms.build_dt import BuildRun, run_build_dt
from properdt.algorithms.curves import errors_by_size, trees_by_tau
from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.replay import Replay
from properdt.figures import words
from properdt.figures.controls import field, form, submit, typed
from properdt.figures.error_plots import against_size, against_tau
from properdt.figures.film import Film, Frame
from properdt.figures.html import Html, fold, raised, table, tag
from properdt.screens.builddt.film import build_film
from properdt.screens.builddt.memo_graph import memo_graph
from properdt.screens.builddt.result import result_frame
from properdt.screens.builddt.steps import error_text
from properdt.screens.settings import depth_slider, size_slider, smooth_switch, tau_slider
from properdt.ui.board import Fields, board, editing
from properdt.ui.charts import chart_of
from properdt.ui.jobs import Job
from properdt.ui.screen import Screen, is_predicting
from properdt.ui.session import session
from properdt.ui.waiting import notice, search
from properdt.workspace.edits import with_paper_parameters
from properdt.workspace.model import Workspace
from properdt.workspace.settings import with_setting

_JUMPS = (("over", "Step over"), ("out", "Step out"), ("root", "Next root"), ("hit", "Next memo hit"))
_LISTED_ENTRIES = 200
_PLOTTED_SIZES = 8


def _run(workspace: Workspace) -> Job[BuildRun]:
    return search(run_build_dt, workspace.studied, *workspace.search)


def builddt_screen() -> Screen:
    workspace = session().workspace
    paper = form(
        "paper",
        field("Accuracy ε", "eps", typed(workspace.eps)),
        submit("Set the paper's values", "primary"),
        tag("p.caption", "d = ⌈log(s/ε)⌉, τ = ε / log s, and on f_δ also δ = τ / 4d"),
        kind="wraps",
    )
    controls = [
        smooth_switch(workspace),
        size_slider(workspace),
        depth_slider(workspace),
        tau_slider(workspace, kind="short"),
        fold("From ε", paper, kind="popup"),
    ]
    actions = {"paper": editing(_paper)}
    return Screen("How does BuildDT find its tree?", builddt_stage(workspace), controls, jumps=_JUMPS, actions=actions)


def _paper(workspace: Workspace, fields: Fields) -> Workspace:
    return with_paper_parameters(with_setting(workspace, "eps", fields["eps"]))


def builddt_stage(workspace: Workspace) -> Film | Frame | Html:
    """The steps. Until they are there, or if there are too many, the result alone."""
    run = _run(workspace)
    if run.value is not None:
        return _film(workspace, run.value, is_predicting())
    result = search(build_dt, workspace.studied, *workspace.search)
    if result.value is None:
        return notice(result)
    frame = result_frame(workspace, result.value.tree)
    why = (
        f"Only the result can be shown, not the steps. {run.refusal}" if run.refusal else "The steps are on their way."
    )
    return replace(frame, sentence=f"{frame.sentence} {why}")


@lru_cache(maxsize=8)
def _film(workspace: Workspace, run: BuildRun, asks: bool) -> Film:
    f = workspace.studied
    return build_film(f, Replay(run, f.names), result_frame(workspace, run.best.tree), asks)


def error_plots_tab() -> None:
    workspace = session().workspace
    f, studied = workspace.f, workspace.studied
    sizes = max(workspace.size, _PLOTTED_SIZES if workspace.n <= 8 else 0)
    by_size = search(errors_by_size, f, studied, workspace.search._replace(size=sizes))
    by_tau = search(trees_by_tau, studied, workspace.size, workspace.depth)
    best = search(build_dt, f, sizes)
    optima = best.value.distances if best.value else None
    left, right = st.columns(2)
    with left:
        chart_of(by_size, partial(against_size, workspace, optima=optima), "by size")
    with right:
        chart_of(
            by_tau, partial(against_tau, workspace, optimum=optima[workspace.size - 1] if optima else None), "by tau"
        )
    board("guarantee", guarantee_note(best.refusal))


def guarantee_note(refusal: str | None) -> Html:
    """What the dashed line is, or why it is missing."""
    if refusal:
        return tag("p.faint", "Finding opt_s is too much work here, so it and the guarantee are left out. Lower s.")
    return tag(
        "p.faint",
        raised("opt_s is the error of the best tree of s leaves. The guarantee is opt_s + τ log s + s·2^−(d+1), "),
        "and δ log s more on f_δ. The paper's values bring it within 2ε of opt_s.",
    )


def memo_tab() -> None:
    workspace = session().workspace
    job, f = _run(workspace), workspace.studied
    if (run := job.value) is None:
        board("memo", notice(job))
        return
    rows = [
        (
            words.given(f, tuple(sorted(pi))),
            str(size),
            tag("code", str(entry.best.tree)),
            error_text(f, entry.best),
            words.number(run.reused[pi, size]),
        )
        for (pi, size), entry in islice(run.memo.items(), _LISTED_ENTRIES)
    ]
    summary = f"The whole run makes {words.counted(run.tally.calls, 'call')}, stores "
    summary += f"{words.counted(run.tally.stored, 'entry', 'entries')} and has {words.counted(run.tally.hits, 'hit')}."
    if len(rows) < run.tally.stored:
        summary += f" These are the first {len(rows)}."
    board("memo", tag("p", summary), table(("Restriction", "Leaves", "Best tree", "Error", "Hits"), rows))


def shared_tab() -> None:
    workspace = session().workspace
    job = _run(workspace)
    if job.value is None:
        board("shared", notice(job))
        return
    graph, shown = memo_graph(workspace.studied, job.value)
    count = len(job.value.seen)
    summary = f"The run visits {words.counted(count, 'restriction')}. A bold one is reached in more than one order."
    board("shared", tag("p", summary, f" {shown} of them are drawn." if shown < count else None))
    st.graphviz_chart(graph, alt=graph.name)
