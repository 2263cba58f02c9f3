"""Trees, functions and results as a notebook shows them, in the app's own drawing and bars."""

from functools import singledispatch

from properdt.algorithms.baselines.rank import RankResult
from properdt.algorithms.prune import PruneRun
from properdt.algorithms.result import BuildResult
from properdt.algorithms.sampling.learners import Learned
from properdt.algorithms.sweep import Stage, Stages
from properdt.boolean.function import BooleanFunction, Function
from properdt.boolean.numbers import above
from properdt.boolean.tree import Tree
from properdt.boolean.tree_function import TreeFunction
from properdt.errors import InputError
from properdt.figures import words
from properdt.figures.bars import Bar, bar_chart, influence_bars
from properdt.figures.export.offline import offline_file
from properdt.figures.influence.cells import Pairs
from properdt.figures.influence.pairs import pairs_panel
from properdt.figures.styles import notebook_stylesheet
from properdt.figures.trees.drawing import canvas, drawing
from properdt.limits import QUICK_BUDGET
from properdt.screens.builddt.public import BUILD_JUMPS
from properdt.screens.osss.public import report_panel
from properdt.screens.prune.public import PRUNE_JUMPS, PruneSteps, result_sheet
from properdt.screens.runs import film_of_run
from properdt.theorems.osss import OsssReport
from properdt.web.markup.html import Content, Html, join, tag
from properdt.web.markup.panels import fold, panel, paragraph

_MOST_STAGES = 12
_PAIRED_VARIABLES = 5
# Every step is stored in the notebook.
_MOST_STEPS = 400


def html_of(value: object) -> str:
    """A fragment that needs no network, and whose styles apply only inside it. Only its stepper has a script."""
    return str(tag("div.properdt", tag("style", Html(notebook_stylesheet())), _panels(value)))


@singledispatch
def _panels(value: object) -> Content:
    raise TypeError(f"A {type(value).__name__} has no picture.")


def _tree_panel(title: str, tree: Tree, *facts: str) -> Html:
    return panel(title, canvas(drawing(tree, title)), map(paragraph, facts), aside=words.shape(tree))


def _stepper(run: PruneRun | BuildResult) -> Html:
    """Fold the run's offline file under its result, in a frame that keeps its script and its keys to itself."""
    try:
        film = film_of_run(run, QUICK_BUDGET)
    except InputError as refusal:
        return paragraph(str(refusal), kind="steps.faint")
    if film.total > _MOST_STEPS:
        long = f"This run has {film.total:,} steps, and a notebook steps through at most {_MOST_STEPS}."
        return tag("p.steps.faint", long, " ", tag("code", "to_svg(run, step)"), " draws any one of them.")
    name, jumps = ("Prune", PRUNE_JUMPS) if isinstance(run, PruneRun) else ("BuildDT", BUILD_JUMPS)
    file = offline_file(name, film, jumps, is_wide=True)
    frame = tag("iframe", srcdoc=file, title=f"The steps of {name}", sandbox="allow-scripts")
    return fold(f"Step through this run ({words.counted(film.total, 'step')})", frame, kind="steps")


@_panels.register
def _tree(tree: Tree) -> Content:
    return _tree_panel("Tree", tree)


@_panels.register
def _function(f: Function) -> Content:
    facts = words.counted(f.n, "variable"), words.stated("mean", f.mean()), words.stated("bias", f.bias())
    bars = influence_bars(f, is_tall=True) if f.n else None
    influences = panel(f"Influence on {words.symbol(f)}", bars, kind="wide", aside=" · ".join(facts))
    if isinstance(f, TreeFunction):
        return influences, _tree_panel("Tree", f.tree)
    if not isinstance(f, BooleanFunction) or not 1 <= len(f.free) == f.n <= _PAIRED_VARIABLES:
        return influences
    return influences, pairs_panel(Pairs(f, max(range(f.n), key=f.influence)))


@_panels.register
def _prune_run(run: PruneRun) -> Content:
    after, before = words.stated(words.error_on(run.root.f), run.distance), words.number(run.given_distance)
    error = f"{after}, and before pruning {before}"
    charges = f"{words.stated('charges', run.charges)}, of at most {words.stated('τ·Δ(T)', run.allowance)}"
    pruned = _tree_panel("Pruned", run.tree, error, charges)
    if run.root.f.chances:  # Prune's area picture is drawn for fair coins.
        return pruned, _stepper(run)
    picture = result_sheet(PruneSteps(run), "before").figure()
    return panel(f"Prune at {words.stated('τ', run.tau)}", picture), pruned, _stepper(run)


@_panels.register
def _stage(stage: Stage) -> Content:
    facts = f"{words.stated('error', stage.distance)} · {words.stated('charges', stage.charges)}"
    return _tree_panel(f"From {words.stated('τ', stage.from_tau)}", stage.tree, facts)


@_panels.register
def _stages(stages: Stages) -> Content:
    rest = len(stages) - _MOST_STAGES
    more = tag("p", f"The list has {words.counted(rest, 'more stage')}. Index it to see one.") if rest > 0 else None
    return map(_stage, stages[:_MOST_STAGES]), more


@_panels.register
def _build_result(result: BuildResult) -> Content:
    errors = result.distances
    bars = [
        Bar(words.leaves(size), error, words.fraction_and_decimal(error))
        for size, error in enumerate(errors, 1)
        if size == 1 or above(errors[size - 2], error)
    ]
    chart = bar_chart(bars, errors[0], "Error by size", kind="tall")
    return (
        _tree_panel("Learned", result.tree, words.stated("error", result.distance)),
        panel("Error by size", chart, kind="wide", aside="at each size that lowers it"),
        _stepper(result) if result.arguments else None,
    )


@_panels.register
def _rank_result(result: RankResult) -> Content:
    return _tree_panel("Learned", result.tree, words.stated("error", result.distance), f"rank {result.rank}")


@_panels.register
def _osss_report(report: OsssReport) -> Content:
    return report_panel(report)


@_panels.register
def _learned(learned: Learned) -> Content:
    low, high = map(words.number, learned.interval)
    error = f"{words.stated('error', learned.error)} on {learned.inputs}, with a 95% interval from {low} to {high}"
    used = f"{words.number(learned.queries)} labels used"
    return _tree_panel("Learned", learned.tree, error, used, *map(join, learned.warnings))
