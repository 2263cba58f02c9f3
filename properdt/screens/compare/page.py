"""The Compare page: BuildDT against the learners before it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, partial

from properdt import limits
from properdt.algorithms.baselines.gap import MOST_FALLBACKS, fallback_gaps
from properdt.algorithms.curves import visits_by_tau
from properdt.algorithms.fast.exact import smallest_tree
from properdt.algorithms.learners import LEARNERS, Evaluation, at_any_depth, evaluate, learner_named
from properdt.algorithms.saving import savings
from properdt.boolean.families import fallback
from properdt.boolean.function import as_boolean
from properdt.boolean.measures import local_influences
from properdt.figures.bars import HALF
from properdt.figures.plots.charts import chart, chart_of
from properdt.figures.target_line import target_changes
from properdt.figures.trees.drawing import thumbnail
from properdt.screens.compare import picture, plots
from properdt.screens.settings import setting_box, tau_slider
from properdt.screens.snippets import search_arguments
from properdt.web.actions import action
from properdt.web.common_actions import set_option
from properdt.web.film import Film, Frame
from properdt.web.markup.controls import Quantity, Scale, button, menu, rail, symbol
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.typesetting import typeset
from properdt.web.page import Context, Page, Screen, Tab
from properdt.web.searches import Job, Search, notice, quick_search
from properdt.workspace import edits
from properdt.workspace.examples import EXAMPLES, example, example_name
from properdt.workspace.model import Workspace
from properdt.workspace.options import Nothing, one_of, option, some_of, whole_from

# Each example, and the learner that it sets against BuildDT.
_CASES = {"greedy-trap": "greedy", "fallback-2": "greedy", "cart-trap": "cart"}
_ALL = limits.APP_VARIABLES
_READ_K = whole_from(1, _ALL, "k")


@dataclass(frozen=True)
class Options:
    """The two learners whose trees are shown, any that are only plotted, and BuildDT's k."""

    left: str = option("builddt", one_of(LEARNERS))
    right: str = option("greedy", one_of(LEARNERS))
    also: tuple[str, ...] = option((), some_of(LEARNERS))
    k: int = option(_ALL, _READ_K)

    def top_k(self, n: int) -> int | None:
        """k, if it holds BuildDT back on n variables."""
        return self.k if self.k < min(n, _ALL) else None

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


@action
def set_k(context: CompareContext, text: str) -> CompareContext:
    """Hold BuildDT to its k most influential variables. The slider's end means all, also on a later, larger target."""
    k = _READ_K(text)
    return context.with_options(k=k if k < context.workspace.n else _ALL)


@action
def load_fallback(context: CompareContext, h: int) -> CompareContext:
    """Take fallback(h), with settings under which BuildDT finds its smallest tree, and set greedy against it."""
    f = fallback(limits.parse_int(h, "h", 0, MOST_FALLBACKS))
    tree = smallest_tree(f)
    settings = Workspace(size=tree.size, depth=tree.depth, tau=Fraction(min(local_influences(f, tree).values())))
    workspace = edits.with_target(settings, tree, f.names, f"fallback({h})")
    return replace(context, workspace=workspace, options=Options())


@cache
def _sets_apart(case: str, pair: tuple[str, str]) -> bool:
    left, right = (evaluate(name, as_boolean(example(case).f), example(case).search) for name in pair)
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


def _unlimited(context: CompareContext) -> dict[str, Job[Evaluation]]:
    """Run the plotted learners that are held to depth d without that limit, where it is quick."""
    workspace = context.workspace
    held = (name for name in context.options.plotted if "depth" in learner_named(name).limited_by)
    return {name: context.search(at_any_depth, name, workspace.f, workspace.size, workspace.tau) for name in held}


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
    has_k = "builddt" in options.plotted and workspace.n > 1
    slider = _k_slider(options.k, workspace.n) if has_k else None
    return Screen(
        "How does BuildDT compare with the other learners?",
        _stage(context, context.search),
        [setting_box(workspace, "size"), setting_box(workspace, "depth"), tau_slider(workspace, kind="medium"), slider],
        more=list(toggles),
        previews=_previews(context) if has_k else {},
        subject=", ".join(
            filter(None, (target_changes(workspace), "not smoothed on this page" if workspace.smooth else ""))
        ),
    )


def _k_slider(k: int, n: int) -> Html:
    """Draw k from 1 to n, with a word for each end."""
    meaning = "At each node, BuildDT tries only the k most influential of the variables that reach τ."
    quantity, stops = Quantity("k", "Top", "k", meaning, set_k.partly()), tuple(range(1, n + 1))
    ends = tag("small", "greedy's choice"), rail(quantity, min(k, n), Scale(stops, stops)), tag("small", "all")
    return tag("span.slider.k.medium", symbol(quantity), ends)


def _previews(context: CompareContext) -> dict[str, Film]:
    """Make the film that follows the slider for k, once the searches that do not depend on k have ended."""
    n, searches = context.workspace.n, (_runs(context, context.options.plotted), _unlimited(context))
    if any(job.is_pending for jobs in searches for job in jobs.values()):
        return {}
    return {"k": Film(n, lambda k: _stage(context.with_options(k=k), quick_search), min(context.options.k, n))}


def _stage(context: CompareContext, search_top_k: Search) -> Frame:
    workspace, options, is_page = context.workspace, context.options, context.size == "page"
    headings = [
        menu(f"Learner on the {side}", LEARNERS, name, set_option.partly(name=side)) if is_page else LEARNERS[name]
        for side, name in zip(("left", "right"), options.pair, strict=True)
    ]
    runs, unlimited = _runs(context, options.plotted), _unlimited(context)
    all_roots = runs["builddt"].value if "builddt" in options.pair else None
    if "builddt" in runs and (k := options.top_k(workspace.n)):
        runs["builddt"] = search_top_k(evaluate, "builddt", workspace.f, workspace.search, k)
        unlimited["builddt"] = search_top_k(at_any_depth, "builddt", workspace.f, workspace.size, workspace.tau, k)
    found = {name: job.value for name, job in unlimited.items() if job.value}
    offer, most_work = _offer(context) if is_page else None, all_roots.visited if all_roots else 1
    return picture.comparison_frame(workspace, runs, found, options.pair, headings, offer, most_work)


def _unheeded(context: CompareContext) -> Html | None:
    """Say, over a tab that shows the paper's BuildDT, that the slider's k does not hold there."""
    k = context.options.top_k(context.workspace.n)
    return paragraph(f"Here BuildDT tries every variable that reaches τ, not only the top {k}.") if k else None


def _saving(context: CompareContext) -> Html:
    workspace = context.workspace
    taus = tuple(sorted({HALF * index / 32 for index in range(33)} | {workspace.tau}))
    job = context.search(visits_by_tau, workspace.f, workspace.size, workspace.depth, taus)
    against_tau = chart_of(job, partial(plots.visits_against_tau, workspace, taus))
    charts = tag("div.beside", against_tau, chart(plots.visits_against_size(savings())))
    return join(_unheeded(context), charts, picture.saving_story(savings()[-1]))


def _failure(context: CompareContext) -> Html:
    job = context.search(fallback_gaps)
    if job.value is None:
        return notice(job)
    plot = plots.sizes_against_h(job.value, [load_fallback(gap.h) for gap in job.value])
    return tag("div.beside", chart(plot), picture.gap_story(job.value[-1]))


def _table(context: CompareContext) -> Html:
    runs = _runs(context, LEARNERS)
    table = picture.learners_table({name: job.value or job.refusal or "working…" for name, job in runs.items()})
    return join(_unheeded(context), table)


def _snippet(workspace: Workspace, options: Options) -> list[str]:
    lines = [
        f"for learner in {list(LEARNERS)}:",
        f"    result = pdt.run_learner(learner, f, {search_arguments(workspace)})",
        "    print(learner, result.tree, result.distance, result.restrictions)",
    ]
    if k := options.top_k(workspace.n):
        lines.append(f"result = pdt.build_dt(f, {search_arguments(workspace)}, top_k={k})")
        lines.append(f"print('top-{k}', result.tree, result.distance, result.restrictions)")
    return lines


COMPARE = Page(
    "compare",
    "Compare",
    _screen,
    Options,
    Nothing,
    (toggle_curve, load_case, set_k, load_fallback),
    tabs=(
        Tab("saving", "Where the saving comes from", _saving),
        Tab("fallback", "Where greedy fails", _failure),
        Tab("learners", "All five learners", _table),
    ),
    snippet=_snippet,
    group="Explore",
    example=lambda options: example("greedy-trap"),
)
