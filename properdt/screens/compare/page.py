"""The Compare page: BuildDT against the learners before it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from properdt.algorithms.learners import LEARNERS, Evaluation, evaluate
from properdt.algorithms.visits import visits
from properdt.figures.interaction.controls import button, menu
from properdt.figures.interaction.film import Frame
from properdt.figures.plots.charts import chart
from properdt.figures.text.html import Html, join, tag
from properdt.screens.actions import action
from properdt.screens.common import set_option
from properdt.screens.compare import comparison
from properdt.screens.options import Nothing, one_of, option, some_of
from properdt.screens.page import Context, Page, Screen, Tab
from properdt.screens.searches import Job, notice
from properdt.screens.settings import depth_slider, size_slider, tau_slider
from properdt.screens.snippets import search_arguments
from properdt.workspace.examples import example
from properdt.workspace.model import Workspace

# Each example, and the learner that it sets against BuildDT.
_CASES = {"greedy-trap": "greedy", "fallback-2": "greedy", "cart-trap": "cart"}


@dataclass(frozen=True)
class Options:
    """The two learners whose trees are shown, and any that are only plotted."""

    left: str = option("builddt", one_of(LEARNERS))
    right: str = option("greedy", one_of(LEARNERS))
    also: tuple[str, ...] = option((), some_of(LEARNERS))

    @property
    def pair(self) -> tuple[str, str]:
        return self.left, self.right

    @property
    def plotted(self) -> list[str]:
        return [name for name in LEARNERS if name in (*self.pair, *self.also)]


CompareContext = Context[Options, Nothing]


@action
def toggle_curve(context: CompareContext, learner: str) -> CompareContext:
    """Add a learner to the plot, or take it off."""
    also = {*context.options.also} ^ {one_of(LEARNERS)(learner)}
    return context.with_options(also=tuple(name for name in LEARNERS if name in also))


@action
def load_case(context: CompareContext, name: str) -> CompareContext:
    """Take an example on which two learners part, and show those two."""
    case = one_of(_CASES)(name)
    return replace(context, workspace=example(case)).with_options(left="builddt", right=_CASES[case])


def _runs(context: CompareContext, learners: Iterable[str]) -> dict[str, Job[Evaluation]]:
    return {name: context.search(evaluate, name, context.workspace.f, context.workspace.search) for name in learners}


def _screen(context: CompareContext) -> Screen:
    workspace, options = context.workspace, context.options
    sliders = size_slider(workspace), depth_slider(workspace), tau_slider(workspace, kind="medium")
    toggles = (
        button(
            label,
            toggle_curve(name),
            "toggle",
            aria_pressed=str(name in options.plotted).lower(),
            disabled=name in options.pair,
        )
        for name, label in LEARNERS.items()
    )
    cases = (button(name, load_case(name), "link") for name in _CASES)
    lead = join(
        tag("div.row.spaced", sliders),
        tag("div.row.spaced", tag("span.row.grows", "Plot", toggles), tag("span.row", "Try", cases)),
    )
    return Screen("How does BuildDT compare with the other learners?", _stage(context), lead=lead)


def _stage(context: CompareContext) -> Frame:
    options = context.options
    headings = [
        menu(f"Learner on the {side}", LEARNERS, name, set_option.partly(name=side))
        if context.size == "page"
        else LEARNERS[name]
        for side, name in zip(("left", "right"), options.pair, strict=True)
    ]
    return comparison.comparison_frame(context.workspace, _runs(context, options.plotted), options.pair, headings)


def _saving(context: CompareContext) -> Html:
    workspace = context.workspace
    taus = comparison.visit_thresholds(workspace)
    job = context.search(visits, workspace.f, workspace.size, workspace.depth, taus)
    if job.value is None:
        return notice(job)
    against_n = comparison.visits_against_n(workspace, job.value[taus.index(workspace.tau)])
    return tag("div.beside", chart(comparison.visits_against_tau(workspace, job.value)), chart(against_n))


def _table(context: CompareContext) -> Html:
    runs = _runs(context, LEARNERS)
    return comparison.learners_table({name: job.value or job.refusal or "working…" for name, job in runs.items()})


def _snippet(workspace: Workspace, options: Options) -> list[str]:
    return [
        f"for learner in {list(LEARNERS)}:",
        f"    result = pdt.run_learner(learner, f, {search_arguments(workspace)})",
        "    print(learner, result.tree, result.distance, result.restrictions)",
    ]


COMPARE = Page(
    "compare",
    "Compare",
    _screen,
    Options,
    Nothing,
    (toggle_curve, load_case),
    tabs=(Tab("saving", "Where the saving comes from", _saving), Tab("learners", "All five learners", _table)),
    snippet=_snippet,
    group="Go further",
)
