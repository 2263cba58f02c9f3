"""Learners side by side: their errors, their trees, and their work."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import cycle
from math import inf

from properdt.algorithms.learners import ALL_LEARNERS, LEARNERS, Evaluation, learner_named, parting
from properdt.algorithms.visits import unfiltered_visits
from properdt.boolean.tree import Leaf, Path, Tree, follow
from properdt.client import palette
from properdt.figures import words
from properdt.figures.bars import HALF
from properdt.figures.interaction.film import Frame
from properdt.figures.plots.charts import chart
from properdt.figures.plots.plot import Plot, Series
from properdt.figures.text.html import Content, Html, join, lines, tag
from properdt.figures.text.panels import panel, table
from properdt.figures.tree_svg import Drawing, canvas
from properdt.figures.trees.glyphs import glyphs, selection
from properdt.screens.searches import Job, notice
from properdt.workspace.model import Workspace
from properdt.workspace.settings import SETTINGS

_COLOURS = dict(zip(LEARNERS, cycle((*palette.SERIES, palette.PLAIN)), strict=False))
_MORE_VARIABLES = 40


def _limited(name: str, workspace: Workspace) -> str:
    """State the settings that hold a learner back, whatever its size."""
    stated = [words.stated(SETTINGS[each].symbol, getattr(workspace, each)) for each in learner_named(name).limited_by]
    return f" at {', '.join(stated)}" if stated else ""


def error_curves(workspace: Workspace, evaluations: Mapping[str, Evaluation]) -> Plot:
    series = [
        Series(
            LEARNERS[name] + _limited(name, workspace),
            [x for x, _ in each.curve],
            [y for _, y in each.curve],
            colour=_COLOURS[name],
        )
        for name, each in evaluations.items()
    ]
    return Plot("Error against the number of leaves", "leaves", "error on f", series, workspace.size)


def comparison_frame(
    workspace: Workspace, runs: Mapping[str, Job[Evaluation]], pair: tuple[str, str], headings: Sequence[Content]
) -> Frame:
    """Draw the errors of all the `runs`, beside the trees of a `pair` of them and the first place where those part."""
    results = {name: job.value for name, job in runs.items() if job.value}
    trees = [results[name].tree for name in pair if name in results]
    place = parting(*trees) if len(trees) == 2 else None
    refused = (f"{LEARNERS[name]}: {job.refusal}" for name, job in runs.items() if job.refusal and name not in pair)
    parts = [tag("div.stack", chart(error_curves(workspace, results)), (tag("p.faint", text) for text in refused))]
    pictures = []
    for name, heading in zip(pair, headings, strict=True):
        if result := results.get(name):
            pictures.append(Drawing(glyphs(result.tree, focus=place or ""), LEARNERS[name], selection(place)))
            score = _score(result, _limited(name, workspace))
            parts.append(panel(heading, canvas(pictures[-1]), score, aside=words.leaves(result.tree.size)))
        else:
            parts.append(panel(heading, notice(runs[name])))
    sentence = _sentence(workspace, pair, trees, place) if len(trees) == 2 else "No result yet."
    return Frame(sentence, tag("div.stage.compare", lines(parts)), drawings=pictures)


def _sentence(workspace: Workspace, pair: tuple[str, str], trees: Sequence[Tree], place: Path | None) -> str:
    left, right = (LEARNERS[name] for name in pair)
    if place is None:
        sentence = f"{left} and {right} return the same tree here. The cases under Try make learners part."
    else:
        (here, pi), (there, _) = (follow(tree, place) for tree in trees)
        where = f"after {words.answers(workspace.names, pi)}" if pi else "at the root"
        sentence = f"The trees part {where}: {left} {_does(here)}, and {right} {_does(there)}."
    return sentence + (" A rival can beat BuildDT only by going outside s, d or τ." if "builddt" in pair else "")


def _does(tree: Tree) -> str:
    return f"answers {words.signed(tree.value)}" if isinstance(tree, Leaf) else f"asks {words.short(tree.name)}"


def _score(evaluation: Evaluation, limits: str) -> Html:
    needs = evaluation.exact_size
    exact = f"Exact with {words.leaves(needs)}" if needs else f"Not exact by {words.leaves(evaluation.curve[-1][0])}"
    return join(tag("p", "Error ", tag("b", words.both(evaluation.error))), tag("p.caption", exact, limits))


def learners_table(evaluations: Mapping[str, Evaluation | str]) -> Html:
    """The paper's first table, with what each learner does here. A learner with no result has a reason instead."""
    rows = []
    for learner in sorted(ALL_LEARNERS, key=lambda learner: learner.year or inf):
        evaluation = evaluations[learner.key]
        measured = (
            (evaluation, "", "")
            if isinstance(evaluation, str)
            else map(words.number, (evaluation.tree.size, evaluation.error, evaluation.visited))
        )
        rows.append([join(learner.title, " ", tag("small", learner.source)), *learner.proved, *measured])
    header = ("Learner", "Time", "Size of its tree", "Learns from", "Copes with noise", "Leaves", "Error", "Work")
    note = (
        "The first four columns are proved for a target of s leaves, at constant ε and uniform inputs. The last "
        "three are measured on this target. Work counts the restrictions of f that a learner looks at. It is no "
        "claim about speed, which cannot show at this n."
    )
    return join(table(header, rows), tag("p.faint.prose", note))


def visit_thresholds(workspace: Workspace) -> tuple[Fraction, ...]:
    return tuple(sorted({HALF * index / 32 for index in range(33)} | {workspace.tau}))


def visits_against_tau(workspace: Workspace, counts: Sequence[int]) -> Plot:
    """`counts` goes with `visit_thresholds`."""
    series = Series("BuildDT", visit_thresholds(workspace), counts, colour=_COLOURS["builddt"])
    return Plot("Work against τ", "threshold τ", "restrictions visited", [series], workspace.tau, log_y=True)


def visits_against_n(workspace: Workspace, count: int) -> Plot:
    """A variable that does not matter has influence 0, so it adds nothing to `count` unless τ is 0."""
    ns = range(workspace.n, workspace.n + _MORE_VARIABLES + 1)
    unfiltered = [unfiltered_visits(n, workspace.size, workspace.depth) for n in ns]
    series = [
        Series("with the filter", ns, [count] * len(ns) if workspace.tau else unfiltered, colour=_COLOURS["builddt"]),
        Series("without it (Mehta–Raghavan)", ns, unfiltered, colour=_COLOURS["mr"]),
    ]
    return Plot("Work as irrelevant variables are added", "variables n", "restrictions visited", series, log_y=True)
