"""The BuildDT page: the stepper, its error plots and its memo."""

from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import islice

from properdt.algorithms.build_dt import BuildRun, run_build_dt
from properdt.algorithms.curves import errors_by_size, trees_by_tau
from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.replay import Replay
from properdt.figures import words
from properdt.figures.interaction.controls import field, form, submit, typed
from properdt.figures.interaction.film import Film
from properdt.figures.plots.error_plots import against_size, against_tau, guarantee_note
from properdt.figures.text.html import Html, join, tag
from properdt.figures.text.panels import fold, table
from properdt.screens.actions import action
from properdt.screens.builddt.film import BUILD_JUMPS, build_film
from properdt.screens.builddt.memo_graph import memo_graph
from properdt.screens.builddt.result import result_frame
from properdt.screens.builddt.steps import error_text
from properdt.screens.options import Nothing, on_or_off, option
from properdt.screens.page import Context, Page, Screen, Size, Stage, Tab
from properdt.screens.searches import Job, chart_of, notice
from properdt.screens.settings import depth_slider, predict_box, size_slider, smooth_switch, tau_slider
from properdt.screens.snippets import search_arguments, studied
from properdt.workspace.edits import with_paper_parameters
from properdt.workspace.model import Workspace
from properdt.workspace.settings import with_setting

_LISTED_ENTRIES = 200
_PLOTTED_SIZES = 8


@dataclass(frozen=True)
class Options:
    predict: bool = option(False, on_or_off)


BuildContext = Context[Options, Nothing]


@action
def set_paper_values(context: BuildContext, eps: str) -> BuildContext:
    """Set ε, and the d, τ and δ that the paper derives from it."""
    return replace(context, workspace=with_paper_parameters(with_setting(context.workspace, "eps", eps)))


def _screen(context: BuildContext) -> Screen:
    workspace = context.workspace
    paper = form(
        set_paper_values.partly(),
        field("Accuracy ε", typed(workspace.eps), "eps"),
        submit("Set the paper's values", "primary"),
        tag("p.caption", "d = ⌈log(s/ε)⌉, τ = ε / log s, and on f_δ also δ = τ / 4d"),
        kind="wraps",
    )
    sliders = size_slider(workspace), depth_slider(workspace), tau_slider(workspace, kind="short")
    return Screen(
        "How does BuildDT find its tree?",
        _stage(context),
        controls=[smooth_switch(workspace), sliders, fold("From ε", paper, kind="popup")],
        jumps=BUILD_JUMPS,
        more=predict_box(context.options.predict),
    )


def _run(context: BuildContext) -> Job[BuildRun]:
    return context.search(run_build_dt, context.workspace.studied, *context.workspace.search)


def _stage(context: BuildContext) -> Stage:
    """Draw the steps. Until they are there, or if there are too many, draw the result alone."""
    workspace, run = context.workspace, _run(context)
    if run.value is not None:
        return _film(workspace, run.value, context.options.predict, context.size)
    result = context.search(build_dt, workspace.studied, *workspace.search)
    if result.value is None:
        return notice(result)
    frame = result_frame(workspace, result.value.tree)
    why = (
        f"Only the result can be shown, not the steps. {run.refusal}" if run.refusal else "The steps are on their way."
    )
    return replace(frame, sentence=f"{frame.sentence} {why}")


@lru_cache(maxsize=8)
def _film(workspace: Workspace, run: BuildRun, asks: bool, size: Size) -> Film:
    f, result = workspace.studied, result_frame(workspace, run.best.tree)
    return build_film(f, Replay(run, f.names), result, asks, has_footer=size != "slide")


def _error_plots(context: BuildContext) -> Html:
    workspace = context.workspace
    sizes = max(workspace.size, _PLOTTED_SIZES if workspace.n <= 8 else 0)
    by_size = context.search(errors_by_size, workspace.f, workspace.studied, workspace.search._replace(size=sizes))
    by_tau = context.search(trees_by_tau, workspace.studied, workspace.size, workspace.depth)
    best = context.search(build_dt, workspace.f, sizes)
    optima = best.value.distances if best.value else None
    left = chart_of(by_size, partial(against_size, workspace, optima=optima))
    right = chart_of(by_tau, partial(against_tau, workspace, optimum=optima[workspace.size - 1] if optima else None))
    return join(tag("div.beside", left, right), guarantee_note(best.refusal))


def _memo(context: BuildContext) -> Html:
    job, f = _run(context), context.workspace.studied
    if (run := job.value) is None:
        return notice(job)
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
    return join(tag("p", summary), table(("Restriction", "Leaves", "Best tree", "Error", "Hits"), rows))


def _shared_restrictions(context: BuildContext) -> Html:
    job = _run(context)
    if job.value is None:
        return notice(job)
    graph, shown = memo_graph(context.workspace.studied, job.value)
    count = len(job.value.seen)
    summary = f"The run visits {words.counted(count, 'restriction')}. A bold one is reached in more than one order."
    summary += f" {shown} of them are drawn." if shown < count else ""
    return tag("p", summary, data_graph=graph.source, data_description=graph.name)


def _snippet(workspace: Workspace, options: Options) -> list[str]:
    return [
        f"result = pdt.build_dt({studied(workspace)}, {search_arguments(workspace)})",
        "print(result.tree, result.distance, pdt.distance(f, result.tree))",
    ]


BUILDDT = Page(
    "builddt",
    "BuildDT",
    _screen,
    Options,
    Nothing,
    (set_paper_values,),
    tabs=(
        Tab("errors", "Error plots", _error_plots),
        Tab("memo", "Memo", _memo),
        Tab("shared", "Shared restrictions", _shared_restrictions),
    ),
    snippet=_snippet,
)
