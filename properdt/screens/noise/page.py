"""The Noise page: label noise, smoothing, and the learner that runs on f_δ."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from properdt.algorithms.fast.build import build_dt
from properdt.figures.export.tree_image import tree_picture
from properdt.figures.table_map import CELL_VARIABLES
from properdt.figures.trees.drawing import drawing, scored_tree
from properdt.screens.noise.findings import DELTAS, Findings, findings, searches, story, why_hidden
from properdt.screens.noise.growth import growth_figure
from properdt.screens.noise.picture import Extras, influence_sentence, noise_picture, noise_stage
from properdt.screens.noise.plots import LABELS, error_chart, work_and_error
from properdt.screens.noise.weights import weight_panels
from properdt.screens.proof_links import proofs_tab
from properdt.screens.settings import preview, setting_box, setting_slider
from properdt.screens.snippets import search_arguments
from properdt.screens.workspace_actions import example_offer
from properdt.web.actions import action
from properdt.web.common_actions import set_setting
from properdt.web.film import Frame
from properdt.web.markup.controls import Scale, button, even_scale, field
from properdt.web.markup.html import Content, Html, join, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.typesetting import typeset
from properdt.web.page import Context, Page, Screen, Tab
from properdt.web.searches import Job, Search, notice, quick_search
from properdt.workspace.examples import example
from properdt.workspace.model import Workspace
from properdt.workspace.options import Nothing

_Context = Context[Nothing, Nothing]

_QUESTION = "Why smooth a noisy function?"
_SCALES = {"eta": even_scale(Fraction(3, 10), 12), "delta": DELTAS}
_SIZES = Scale((*range(1, 25), 28, 32, 48, 64))
_DEPTHS = Scale(tuple(range(17)))
_LET_GO: Job[None] = Job("done", refusal="Let go of the slider to run the search.")


@action
def step_smoothed(context: _Context, route: str) -> _Context:
    """Go to an algorithm's page, and run it on f_δ."""
    return replace(context, workspace=replace(context.workspace, smooth=True), next_page=route)


def _screen(context: _Context) -> Screen:
    workspace = context.workspace
    if context.size != "page":
        return Screen(_QUESTION, _frame(context.search, workspace, has_controls=False))
    # A drag of δ reads the page's own searches, so its frames wait for those. A drag of η needs new ones.
    is_pending = any(job.is_pending for job in searches(workspace, context.search))
    followers: dict[str, Search] = {"eta": quick_search} | ({} if is_pending else {"delta": context.search})
    return Screen(
        _QUESTION,
        _frame(context.search, workspace),
        more=field("Noise seed", workspace.seed, set_setting.partly(name="seed")),
        previews={
            name: preview(workspace, name, _SCALES[name], partial(_frame, search, is_dragged=True))
            for name, search in followers.items()
        },
    )


def _frame(search: Search, workspace: Workspace, has_controls: bool = True, is_dragged: bool = False) -> Frame:
    """Draw the stage. On a large target, the searches wait until a dragged slider is let go."""
    found = _LET_GO if is_dragged and workspace.n > CELL_VARIABLES else findings(workspace, search)
    sentence: Content
    if isinstance(found, Findings):
        why = why_hidden(workspace, found) if has_controls else None
        sentence = join(story(workspace, found), join(" ", example_offer(why)) if why else None)
        extras = Extras(visited=found.visited, plots=tag("div.stack", work_and_error(workspace, found)))
    else:
        sentence, extras = influence_sentence(workspace), Extras(plots=tag("div.stack", notice(found)))
    if has_controls:
        eta, delta = (setting_slider(workspace, name, scale) for name, scale in _SCALES.items())
        extras = extras._replace(eta=eta, delta=delta, tau=setting_box(workspace, "tau"))
    return Frame(sentence, noise_stage(workspace, extras, is_dragged), pictures=[noise_picture(workspace)])


def _learner(context: _Context) -> Frame:
    workspace = context.workspace
    controls = tag(
        "div.row.spaced.wraps",
        setting_slider(workspace, "size", _SIZES, kind="short"),
        setting_slider(workspace, "depth", _DEPTHS, kind="short"),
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
    plots = (error_chart(context.workspace, context.search, name) for name in LABELS)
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
        "print(result.tree, pdt.distance(f, result.tree), result.restrictions)",
    ]


NOISE = Page(
    "noise",
    "Noise",
    _screen,
    Nothing,
    Nothing,
    (step_smoothed,),
    tabs=(
        Tab("learner", "BuildDT on f_δ", _learner),
        Tab("growth", "At the paper's own δ", lambda context: growth_figure()),
        Tab("plots", "Error against η, and the guarantee", _guarantee),
        Tab("weight", "Fourier weight", lambda context: weight_panels(context.workspace)),
        proofs_tab("smoothed-influence", "noise-sensitivity", "agnostic"),
    ),
    snippet=_snippet,
    example=lambda options: replace(example("random-noise"), delta=Fraction(1, 5)),
)
