"""Learners side by side: their errors, their trees, and their work."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from properdt.algorithms.learners import LEARNERS, Evaluation, parting
from properdt.algorithms.visits import unfiltered_visits
from properdt.boolean.tree import Leaf, Tree, follow
from properdt.client import palette
from properdt.figures import words
from properdt.figures.bars import HALF
from properdt.figures.film import Frame
from properdt.figures.glyphs import glyphs, selection
from properdt.figures.html import Content, Html, join, lines, panel, raised, table, tag
from properdt.figures.plot import Plot, Series
from properdt.figures.tree_svg import Drawing, canvas
from properdt.workspace.model import Workspace

_COLOURS = dict(zip(LEARNERS, palette.SERIES, strict=True))
_MORE_VARIABLES = 40

# What is proved of each learner: its time, its tree's size, what it sees of f, and whether it copes with noise.
_PROVED = {
    "eh": ("1989", "n^O(log s)", "n^O(log s)", "random examples", "no"),
    "mr": ("2002", "n^O(log s)", "s", "random examples", "yes"),
    "greedy": ("Blanc, Lange, Tan 2020", "poly(n) · s^O(log s)", "s^O(log s)", "queries", "no"),
    "builddt": ("this paper", "poly(n) · s^O(log log s)", "s", "queries", "yes"),
    "cart": ("a heuristic", "no such guarantee", "no such guarantee", "random examples", "no such guarantee"),
}


def _limited(name: str, workspace: Workspace) -> str:
    """The settings that hold a learner back, whatever its size."""
    depth = words.stated("d", workspace.depth)
    return {"builddt": f" at {depth}, {words.stated('τ', workspace.tau)}", "mr": f" at {depth}"}.get(name, "")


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


def duel_frame(
    workspace: Workspace, sides: Sequence[tuple[str, Evaluation]], headings: Sequence[Content] = ()
) -> Frame:
    """Two learners' trees, with the first place where they part."""
    (left_name, left), (right_name, right) = sides
    place = parting(left.tree, right.tree)
    marks = selection(place)
    pictures = [Drawing(glyphs(each.tree, focus=place or ""), LEARNERS[name], marks) for name, each in sides]
    panels = (
        panel(
            heading,
            canvas(picture),
            _score(evaluation, _limited(name, workspace)),
            aside=words.leaves(evaluation.tree.size),
        )
        for heading, picture, (name, evaluation) in zip(
            headings or [each.title for each in pictures], pictures, sides, strict=True
        )
    )
    if place is None:
        sentence = (
            f"{LEARNERS[left_name]} and {LEARNERS[right_name]} return the same tree here. "
            "The cases under Try make learners part."
        )
    else:
        (here, pi), (there, _) = follow(left.tree, place), follow(right.tree, place)
        where = f"after {words.answers(workspace.names, pi)}" if pi else "at the root"
        sentence = (
            f"The trees part {where}: {LEARNERS[left_name]} {_does(here)}, and {LEARNERS[right_name]} {_does(there)}."
        )
    if "builddt" in (left_name, right_name):
        sentence += " A rival can beat BuildDT only by going outside s, d or τ."
    return Frame(sentence, tag("div.stage.even.duel", lines(panels)), drawings=pictures)


def _does(tree: Tree) -> str:
    return f"answers {words.signed(tree.value)}" if isinstance(tree, Leaf) else f"asks {words.short(tree.name)}"


def _score(evaluation: Evaluation, limits: str) -> Html:
    needs = evaluation.exact_size
    exact = f"Exact with {words.leaves(needs)}" if needs else f"Not exact by {words.leaves(evaluation.curve[-1][0])}"
    return join(tag("p", "Error ", tag("b", words.both(evaluation.error))), tag("p.caption", exact, limits))


def learners_table(evaluations: Mapping[str, Evaluation | str]) -> Html:
    """The paper's first table, with what each learner does here. A learner with no result has a reason instead."""
    rows = []
    for name, (source, *proved) in _PROVED.items():
        evaluation = evaluations[name]
        measured = (
            (evaluation, "", "")
            if isinstance(evaluation, str)
            else map(words.number, (evaluation.tree.size, evaluation.error, evaluation.visited))
        )
        rows.append([join(LEARNERS[name], " ", tag("small", source)), *map(raised, proved), *measured])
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
