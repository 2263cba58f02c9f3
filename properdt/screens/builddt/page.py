"""The BuildDT page: the stepper through the search space, with its controls and its error plot."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache, partial

from properdt.algorithms.build_dt import BuildRun, run_build_dt
from properdt.algorithms.curves import errors_by_size, trees_by_tau
from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.replay import Replay
from properdt.boolean.numbers import Number, at_least
from properdt.boolean.tree import Tree
from properdt.figures.bars import HALF
from properdt.figures.plots.charts import chart, chart_of
from properdt.figures.plots.error_plots import against_size, against_tau
from properdt.figures.target_line import studied_subject
from properdt.screens.builddt.picture import space_picture
from properdt.screens.builddt.previews import preview_frame
from properdt.screens.builddt.result import result_frame, undrawn_frame
from properdt.screens.builddt.steps import BUILD_JUMPS, build_film
from properdt.screens.builddt.tabs import guarantee_tab, memo_tab
from properdt.screens.proof_links import proofs_tab
from properdt.screens.settings import TAUS, predict_box, preview, setting_box, smooth_switch, tau_slider, withheld
from properdt.screens.snippets import search_arguments, studied
from properdt.web.actions import action
from properdt.web.film import Film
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
    live = preview(
        workspace, "tau", TAUS, lambda each: preview_frame(each, _tau_plot(context, each), context.is_narrow)
    )
    return Screen(
        "How does BuildDT find its tree without trying them all?",
        _stage(context),
        controls=[tag("span.row.spaced", boxes), tau_slider(workspace)],
        jumps=BUILD_JUMPS,
        more=[predict_box(asks), smooth_switch(workspace), paper, formulas],
        subject=studied_subject(workspace),
        previews={} if asks else {"tau": live},
    )


def _stage(context: BuildContext) -> Stage:
    """Draw the steps. Until they are there, or if there are too many, draw the result alone."""
    workspace, asks = context.workspace, context.options.predict
    run = context.search(run_build_dt, workspace.studied, *workspace.search)
    if run.value is not None:
        return _film(workspace, run.value, asks, None if asks else _plot(context), context.is_narrow)
    if asks:
        return notice(run) if run.is_pending else withheld(f"There are no steps to predict. {run.refusal}")
    result = context.search(build_dt, workspace.studied, *workspace.search)
    if result.value is None:
        return notice(result)
    why = (
        f"Only the result can be shown, not the steps. {run.refusal}" if run.refusal else "The steps are on their way."
    )
    return undrawn_frame(workspace, result.value.tree, why, _plot(context))


@lru_cache(maxsize=8)
def _film(workspace: Workspace, run: BuildRun, asks: bool, plot: Html | None, is_narrow: bool) -> Film:
    replay = Replay(run, workspace.names)
    result = partial(result_frame, workspace, replay, plot, is_narrow)
    return build_film(space_picture(workspace.studied, replay, is_narrow), result, asks, plot)


def _plot(context: BuildContext) -> Html | None:
    """Plot the error against τ. That needs the search at τ = 0, so failing it, plot the error against the size."""
    workspace = context.workspace
    if context.size != "page":
        return None
    if plot := _tau_plot(context, workspace):
        return plot
    by_size = context.search(errors_by_size, workspace.f, workspace.studied, workspace.search)
    return chart_of(by_size, partial(against_size, workspace, optima=None))


def _tau_plot(context: BuildContext, workspace: Workspace) -> Html | None:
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
    (set_paper_values,),
    tabs=(
        Tab("errors", "Guarantee and other trees", guarantee_tab),
        Tab("memo", "Memo", memo_tab),
        proofs_tab("optimal", "running-time", "realizable"),
    ),
    snippet=_snippet,
    is_predicting=lambda options: options.predict,
)
