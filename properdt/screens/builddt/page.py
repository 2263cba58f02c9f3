"""The BuildDT page: the stepper through the search space, with its controls and its error plot."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache, partial

from properdt.algorithms.build_dt import BuildRun
from properdt.algorithms.curves import errors_by_size, trees_by_tau
from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.replay import Replay
from properdt.algorithms.visits import level_sizes, visits_by_level
from properdt.boolean.numbers import Number, at_least
from properdt.boolean.tree import Tree
from properdt.figures import words
from properdt.figures.bars import HALF
from properdt.figures.plots.charts import chart, chart_of
from properdt.figures.plots.error_plots import against_size, against_tau
from properdt.figures.target_line import studied_subject
from properdt.screens.builddt.example import load_wide_example
from properdt.screens.builddt.picture import space_picture
from properdt.screens.builddt.previews import preview_frame
from properdt.screens.builddt.result import counted_frame, result_frame
from properdt.screens.builddt.runs import TOO_LONG, stepped_run
from properdt.screens.builddt.steps import BUILD_JUMPS, build_film
from properdt.screens.builddt.tabs import guarantee_tab, memo_tab
from properdt.screens.proof_links import proofs_tab
from properdt.screens.settings import TAUS, predict_box, preview, setting_box, smooth_switch, tau_slider, withheld
from properdt.screens.snippets import search_arguments, studied
from properdt.web.actions import action
from properdt.web.film import Film, Frame
from properdt.web.markup.controls import field, form, submit, typed
from properdt.web.markup.html import Html, tag
from properdt.web.markup.panels import paragraph
from properdt.web.page import Context, Page, Screen, Stage, Tab
from properdt.web.searches import notice
from properdt.workspace.edits import with_paper_parameters
from properdt.workspace.model import Workspace
from properdt.workspace.options import Nothing, on_or_off, option, with_option

_QUARTERS = (Fraction(0), HALF / 2, HALF)


@dataclass(frozen=True)
class Options:
    predict: bool = option(False, on_or_off)


BuildContext = Context[Options, Nothing]


@action
def set_paper_values(context: BuildContext, eps: str) -> BuildContext:
    """Set ε, and the d, τ and δ that the paper derives from it."""
    return replace(context, workspace=with_paper_parameters(with_option(context.workspace, "eps", eps)))


def _screen(context: BuildContext) -> Screen:
    workspace, asks = context.workspace, context.options.predict
    paper = form(
        set_paper_values.partly(),
        field("From accuracy ε", typed(workspace.eps), "eps"),
        submit("Set the paper's values"),
    )
    formulas = paragraph("d = ⌈log(s/ε)⌉, τ = ε / log s, and on [[f_δ]] also δ = τ / 4d", kind="caption")
    boxes = setting_box(workspace, "size"), setting_box(workspace, "depth")
    stage = _stage(context)

    def dragged(each: Workspace) -> Frame:
        if each == workspace and isinstance(stage, Frame):
            return stage
        return preview_frame(each, _tau_plot(context, each), context.is_narrow)

    smoothing = None if workspace.is_wide else smooth_switch(workspace)
    return Screen(
        "How does BuildDT find its tree without trying them all?",
        stage,
        controls=[tag("span.row.spaced", boxes), tau_slider(workspace)],
        jumps=BUILD_JUMPS,
        more=[predict_box(asks), smoothing, paper, formulas],
        subject=studied_subject(workspace),
        previews={} if asks else {"tau": preview(workspace, "tau", TAUS, dragged)},
    )


def _stage(context: BuildContext) -> Stage:
    """Draw the steps. Until they are there, or if there are too many, draw the end of the run."""
    workspace, asks = context.workspace, context.options.predict
    run = stepped_run(context)
    if run.value is not None:
        return _film(workspace, run.value, asks, None if asks else _plot(context), context.is_narrow)
    if asks:
        return notice(run) if run.is_pending else withheld(f"There are no steps to predict. {run.refusal}")
    if not run.refusal:
        return _finished(context, "The steps are on their way.")
    return _finished(context, run.refusal if workspace.is_wide or run.state == "failed" else TOO_LONG)


def _finished(context: BuildContext, why_no_steps: str) -> Frame | Html:
    """Draw the result and the counts, which two quicker searches find without the steps."""
    workspace = context.workspace
    result = context.search(build_dt, workspace.studied, *workspace.search)
    if result.is_pending:
        return notice(result)
    if result.value is None:
        everything = None if workspace.tau else level_sizes(workspace.n, workspace.size, workspace.depth)
        frame = counted_frame(workspace, everything, None, str(result.refusal), None, context.is_narrow)
        return frame if everything else replace(frame, sentence=_branching(workspace))
    counts = context.search(visits_by_level, workspace.studied, *workspace.search)
    if counts.is_pending and workspace.is_wide:
        return notice(counts)
    why = f"Its restrictions cannot be counted. {counts.refusal}" if counts.refusal else why_no_steps
    return counted_frame(workspace, counts.value, result.value.tree, why, _plot(context), context.is_narrow)


def _branching(workspace: Workspace) -> str:
    """Say what makes a refused search so large."""
    roots = len(workspace.studied.influential(workspace.tau))
    levels = words.counted(len(level_sizes(workspace.n, workspace.size, workspace.depth)) - 1, "level")
    passing = f"{words.stated('τ', workspace.tau)} lets in {roots:,} of the {workspace.n:,} variables at the top"
    return f"{passing}, and the search branches for up to {levels}."


@lru_cache(maxsize=8)
def _film(workspace: Workspace, run: BuildRun, asks: bool, plot: Html | None, is_narrow: bool) -> Film:
    replay = Replay(run, workspace.names)
    result = partial(result_frame, workspace, replay, plot, is_narrow)
    return build_film(space_picture(workspace.studied, replay, is_narrow), result, asks, plot)


def _plot(context: BuildContext) -> Html | None:
    """Plot the error against τ. That needs the search at τ = 0, so failing it, plot the error against the size."""
    workspace = context.workspace
    if context.size != "page" or workspace.is_wide:
        return None
    if plot := _tau_plot(context, workspace):
        return plot
    by_size = context.search(errors_by_size, workspace.f, workspace.studied, workspace.search)
    return chart_of(by_size, partial(against_size, workspace, optima=None))


def _tau_plot(context: BuildContext, workspace: Workspace) -> Html | None:
    if workspace.is_wide:
        return None
    stairs = context.search(trees_by_tau, workspace.studied, workspace.size, workspace.depth).value
    return _staircase(workspace, tuple(stairs)) if stairs else None


@lru_cache(maxsize=256)
def _staircase(workspace: Workspace, stairs: tuple[tuple[Number, Tree], ...]) -> Html:
    plot = against_tau(workspace, stairs, None)
    (errors,) = plot.series
    error = next((y for x, y in zip(errors.x, errors.y, strict=True) if at_least(x, workspace.tau)), None)
    return chart(replace(plot, marked_y=error, x_ticks=_QUARTERS, y_ticks=_QUARTERS))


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
    (set_paper_values, load_wide_example),
    tabs=(
        Tab("errors", "Guarantee and other trees", guarantee_tab),
        Tab("memo", "Memo", memo_tab),
        proofs_tab("optimal", "running-time", "realizable"),
    ),
    snippet=_snippet,
    is_predicting=lambda options: options.predict,
)
