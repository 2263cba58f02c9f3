"""The Compare page: BuildDT against the learners before it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache

from properdt.algorithms.learners import LEARNERS, Evaluation, at_any_depth, evaluate, learner_named
from properdt.algorithms.visits import visits
from properdt.figures.interaction.controls import button, menu
from properdt.figures.interaction.film import Frame
from properdt.figures.plots.charts import chart
from properdt.figures.text.html import Html, tag
from properdt.figures.text.mathematics import typeset
from properdt.figures.text.target_line import target_changes
from properdt.figures.trees.thumbnails import thumbnail
from properdt.screens.actions import action
from properdt.screens.common import set_option
from properdt.screens.compare import comparison, curves
from properdt.screens.options import Nothing, one_of, option, some_of
from properdt.screens.page import Context, Page, Screen, Tab
from properdt.screens.searches import Job, notice
from properdt.screens.settings import setting_box, tau_slider
from properdt.screens.snippets import search_arguments
from properdt.workspace.examples import EXAMPLES, example, example_name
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
    """Take an example that sets learners apart. If it does not set the present two apart, show two that it does."""
    case = one_of(_CASES)(name)
    left, right = context.options.pair if _sets_apart(case, context.options.pair) else ("builddt", _CASES[case])
    return replace(context, workspace=example(case)).with_options(left=left, right=right)


@cache
def _sets_apart(case: str, pair: tuple[str, str]) -> bool:
    left, right = (evaluate(name, example(case).f, example(case).search) for name in pair)
    return left.error != right.error


def _offer(context: CompareContext) -> Html:
    """Offer the trap that is loaded already, if it is set for another learner, or else one for a learner on show."""
    pair, loaded = context.options.pair, example_name(context.workspace)
    name = next((case for case, rival in _CASES.items() if rival in pair), next(iter(_CASES)))
    if loaded in _CASES and _CASES[loaded] not in pair:
        name = loaded
    title, lesson = EXAMPLES[name].title, EXAMPLES[name].lesson
    content = thumbnail(example(name).tree), tag("b", typeset(title)), tag("small", typeset(lesson))
    return button(content, load_case(name), "card", aria_label=title)


def _runs(context: CompareContext, learners: Iterable[str]) -> dict[str, Job[Evaluation]]:
    return {name: context.search(evaluate, name, context.workspace.f, context.workspace.search) for name in learners}


def _unlimited(context: CompareContext) -> dict[str, Evaluation]:
    """Run the plotted learners that are held to depth d without that limit, where it is quick."""
    workspace = context.workspace
    held = (name for name in context.options.plotted if "depth" in learner_named(name).limited_by)
    jobs = {name: context.search(at_any_depth, name, workspace.f, workspace.size, workspace.tau) for name in held}
    return {name: job.value for name, job in jobs.items() if job.value}


def _screen(context: CompareContext) -> Screen:
    workspace, options = context.workspace, context.options
    toggles = (
        button(
            f"Plot {label}",
            toggle_curve(name),
            "toggle.done" if name in options.plotted else "toggle",
            aria_pressed=str(name in options.plotted).lower(),
            disabled=name in options.pair,
        )
        for name, label in LEARNERS.items()
    )
    return Screen(
        "How does BuildDT compare with the other learners?",
        _stage(context),
        [setting_box(workspace, "size"), setting_box(workspace, "depth"), tau_slider(workspace)],
        more=list(toggles),
        subject=", ".join(filter(None, (target_changes(workspace), "not smoothed on this page" * workspace.smooth))),
    )


def _stage(context: CompareContext) -> Frame:
    options, is_page = context.options, context.size == "page"
    headings = [
        menu(f"Learner on the {side}", LEARNERS, name, set_option.partly(name=side)) if is_page else LEARNERS[name]
        for side, name in zip(("left", "right"), options.pair, strict=True)
    ]
    runs, offer = _runs(context, options.plotted), _offer(context) if is_page else None
    return comparison.comparison_frame(context.workspace, runs, _unlimited(context), options.pair, headings, offer)


def _saving(context: CompareContext) -> Html:
    workspace = context.workspace
    taus = curves.visit_thresholds(workspace)
    job = context.search(visits, workspace.f, workspace.size, workspace.depth, taus)
    if job.value is None:
        return notice(job)
    against_n = curves.visits_against_n(workspace, job.value[taus.index(workspace.tau)])
    return tag("div.beside", chart(curves.visits_against_tau(workspace, job.value)), chart(against_n))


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
