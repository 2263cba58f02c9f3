"""The Noise page: label noise, smoothing, and the learner that runs on f_δ."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from properdt.algorithms.fast.build import build_dt
from properdt.boolean.names import default_names
from properdt.figures.bars import HALF
from properdt.figures.export.tree_image import tree_picture
from properdt.figures.trees.drawing import drawing, scored_tree
from properdt.screens.noise.picture import Extras, noise_frame
from properdt.screens.noise.plots import LABELS, error_chart
from properdt.screens.noise.weights import weight_panels
from properdt.screens.settings import delta_scale, depth_slider, preview, setting_box, setting_slider, size_slider
from properdt.screens.snippets import search_arguments
from properdt.web.actions import action
from properdt.web.common_actions import set_setting
from properdt.web.film import Frame
from properdt.web.markup.controls import Scale, button, even_scale, field
from properdt.web.markup.html import Html, join, lines, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.typesetting import typeset
from properdt.web.page import Context, Page, Screen, Tab
from properdt.web.searches import Search, notice
from properdt.workspace.examples import example
from properdt.workspace.model import Workspace
from properdt.workspace.options import Nothing

_Context = Context[Nothing, Nothing]

_QUESTION = "What do label noise and smoothing do to f?"
_ETAS = even_scale(HALF, 20)


@action
def load_noisy(context: _Context) -> _Context:
    """Take a small tree among idle variables, all of which reach τ under label noise, until it is smoothed."""
    tree = example("exactly-tight").tree
    noisy = Workspace(tree=tree, names=default_names(8), eta=Fraction(3, 20), tau=Fraction(1, 10))
    return replace(context, workspace=noisy)


@action
def step_smoothed(context: _Context, route: str) -> _Context:
    """Go to an algorithm's page, and run it on f_δ."""
    return replace(context, workspace=replace(context.workspace, smooth=True), next_page=route)


def _screen(context: _Context) -> Screen:
    workspace = context.workspace
    if context.size != "page":
        return Screen(_QUESTION, noise_frame(workspace))
    scales = {"eta": _ETAS, "delta": delta_scale(workspace)}
    draw = partial(_frame, context.search, scales)
    return Screen(
        _QUESTION,
        draw("", workspace),
        more=field("Noise seed", workspace.seed, set_setting.partly(name="seed")),
        previews={name: preview(workspace, name, scale, partial(draw, name)) for name, scale in scales.items()},
    )


def _frame(search: Search, scales: dict[str, Scale], dragged: str, workspace: Workspace) -> Frame:
    """Draw the stage. While the slider `dragged` is held, the other setting's plot waits, dimmed."""
    plots = (
        tag("div.room", error_chart(workspace, search, name, is_dragged=bool(dragged)))
        if dragged in ("", name)
        else tag("div.room.stale")
        for name in scales
    )
    honest = paragraph("Smoothing cannot beat the best tree.", kind="caption")
    extras = Extras(
        eta=setting_slider(workspace, "eta", scales["eta"]),
        delta=setting_slider(workspace, "delta", scales["delta"]),
        tau=setting_box(workspace, "tau"),
        offer=(paragraph("No label is flipped yet."), button("Show a noisy example", load_noisy(), "primary")),
        plots=tag("div.stack", lines([*plots, honest])),
    )
    return noise_frame(workspace, extras, bool(dragged))


def _learner(context: _Context) -> Frame:
    workspace = context.workspace
    controls = tag(
        "div.row.spaced.wraps",
        size_slider(workspace),
        depth_slider(workspace),
        button(tag("span", typeset("Step Prune on f_δ")), step_smoothed("prune"), "link"),
        button(tag("span", typeset("Step BuildDT on f_δ")), step_smoothed("builddt"), "link"),
    )
    functions = {"BuildDT on f_δ": workspace.smoothed, "BuildDT on f, to compare": workspace.f}
    jobs = {title: context.search(build_dt, f, *workspace.search) for title, f in functions.items()}
    trees = [
        scored_tree(title, job.value.tree, workspace.f) if job.value else notice(job) for title, job in jobs.items()
    ]
    pictures = [tree_picture(drawing(job.value.tree, title)) for title, job in jobs.items() if job.value]
    return Frame("", join(controls, tag("div.beside.tall", trees)), pictures=pictures)


def _guarantee(context: _Context) -> Html:
    plots = (error_chart(context.workspace, context.search, name, with_guarantee=True) for name in LABELS)
    note = paragraph(
        "The guarantee is [[opt_s]] + (δ + τ) log s + s·2^−(d+1), so smoothing only adds to it. "
        "The paper's values bring it within 2ε of opt_s. Where opt_s is too much work to find, both are left out."
    )
    return join(note, tag("div.beside", plots))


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
    (load_noisy, step_smoothed),
    tabs=(
        Tab("learner", "BuildDT on f_δ", _learner),
        Tab("weight", "Fourier weight", lambda context: weight_panels(context.workspace)),
        Tab("plots", "The guarantee", _guarantee),
    ),
    snippet=_snippet,
)
