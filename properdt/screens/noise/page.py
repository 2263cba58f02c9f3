"""The Noise page: label noise, smoothing, and the learner that runs on f_δ."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from properdt.algorithms.curves import optima, smoothed_errors
from properdt.algorithms.fast.build import build_dt
from properdt.figures.bars import HALF
from properdt.figures.interaction.controls import button, even_scale, field
from properdt.figures.interaction.film import Frame
from properdt.figures.plots.charts import chart
from properdt.figures.plots.error_plots import against_noise, guarantee_note
from properdt.figures.text.html import Html, join, tag
from properdt.figures.tree_svg import drawing, scored_tree
from properdt.screens.actions import action
from properdt.screens.common import set_setting
from properdt.screens.noise.stage import noise_frame
from properdt.screens.options import Nothing
from properdt.screens.page import Context, Page, Screen, Tab
from properdt.screens.searches import notice
from properdt.screens.settings import delta_scale, depth_slider, preview, setting_slider, size_slider, tau_slider
from properdt.screens.snippets import search_arguments
from properdt.workspace.model import Workspace

_Context = Context[Nothing, Nothing]

_ETAS = even_scale(HALF, 50)
_PLOTTED = 10


@action
def step_smoothed(context: _Context, route: str) -> _Context:
    """Go to an algorithm's page, and run it on f_δ."""
    return replace(context, workspace=replace(context.workspace, smooth=True), next_page=route)


def _screen(context: _Context) -> Screen:
    workspace = context.workspace
    deltas = delta_scale(workspace)
    return Screen(
        "What do label noise and smoothing do to f?",
        noise_frame(workspace),
        controls=[
            setting_slider(workspace, "eta", _ETAS, "Label noise η", "medium"),
            setting_slider(workspace, "delta", deltas, "Smoothing δ", "medium"),
        ],
        previews={"delta": preview(workspace, "delta", deltas, partial(noise_frame, is_dragged=True))},
    )


def _learner(context: _Context) -> Frame:
    workspace = context.workspace
    controls = tag(
        "div.row.spaced.wraps",
        size_slider(workspace),
        depth_slider(workspace),
        tau_slider(workspace, kind="medium"),
        field("Noise seed", workspace.seed, set_setting.partly(name="seed")),
        button("Step Prune on f_δ", step_smoothed("prune"), "link"),
        button("Step BuildDT on f_δ", step_smoothed("builddt"), "link"),
    )
    functions = {"BuildDT on f_δ": workspace.smoothed, "BuildDT on f, to compare": workspace.f}
    jobs = {title: context.search(build_dt, f, *workspace.search) for title, f in functions.items()}
    trees = [
        scored_tree(title, job.value.tree, workspace.f) if job.value else notice(job) for title, job in jobs.items()
    ]
    drawings = [drawing(job.value.tree, title) for title, job in jobs.items() if job.value]
    return Frame("", join(controls, tag("div.beside.tall", trees)), drawings=drawings)


def _plots(context: _Context) -> Html:
    workspace, plots, refusal = context.workspace, [], None
    for setting, top in (("delta", Fraction(1)), ("eta", HALF)):
        values = sorted({top * index / _PLOTTED for index in range(_PLOTTED + 1)} | {getattr(workspace, setting)})
        cases = [workspace.where(setting, value) for value in values]
        errors = context.search(smoothed_errors, tuple((case.f, case.delta) for case in cases), workspace.search)
        best = context.search(optima, tuple(case.f for case in cases), workspace.size)
        refusal = refusal or best.refusal
        plot = errors.value and against_noise(workspace, setting, values, errors.value, best.value)
        plots.append(chart(plot) if plot else notice(errors))
    return join(tag("div.beside", plots), guarantee_note(refusal))


def _snippet(workspace: Workspace, options: Nothing) -> list[str]:
    return [
        f"smoothed = f.smooth('{workspace.delta}')",
        "print(pdt.distance(f, smoothed), smoothed.influences(), smoothed.weights())",
        f"result = pdt.build_dt(smoothed, {search_arguments(workspace)})",
        "print(result.tree, pdt.distance(f, result.tree))",
    ]


NOISE = Page(
    "noise",
    "Noise",
    _screen,
    Nothing,
    Nothing,
    (step_smoothed,),
    tabs=(Tab("learner", "BuildDT on f_δ", _learner), Tab("plots", "Error plots", _plots)),
    snippet=_snippet,
)
