"""Scripts about trees and influence, which prepare the pruning lemma."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction

from properdt.boolean.function import as_boolean
from properdt.boolean.numbers import equal, log2
from properdt.boolean.tree import Leaf, walk
from properdt.course.lecture.choices import numbers, shuffled
from properdt.course.lecture.scene import TO_COME, Stop, figure, whole_figure
from properdt.course.lecture.views import bars, given_tree, noted_tree
from properdt.figures import words
from properdt.figures.bars import Bar, bar_chart
from properdt.figures.influence.cells import Pairs
from properdt.figures.influence.pairs import pairs_panel, values_panel
from properdt.limits import Meter
from properdt.screens.osss.public import osss_figure, why_not_osss
from properdt.theorems.osss import osss
from properdt.web.markup.panels import panel
from properdt.workspace.examples import example
from properdt.workspace.model import Workspace

_LISTED_DEPTHS = 4


def average_depth(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    tree, question = workspace.tree, "On a random input, how many questions does this tree ask on average?"
    paths = [path for path, subtree in walk(tree) if isinstance(subtree, Leaf)]
    plain_mean, shallowest = Fraction(sum(map(len, paths)), tree.size), min(map(len, paths))
    choices = numbers(tree.average_depth, plain_mean, tree.depth, shallowest, tree.size - 1, tree.size)
    yield Stop(question, "", figure(given_tree(workspace), TO_COME), choices=choices)
    chances = noted_tree("The chance of each leaf", tree, {path: str(Fraction(1, 1 << len(path))) for path in paths})
    depths = sorted(Counter(map(len, paths)).items())
    counts = words.listed([f"{count} at depth {depth}" for depth, count in depths], _LISTED_DEPTHS)
    if len(depths) > _LISTED_DEPTHS:
        counts = f"at depths from {depths[0][0]} to {tree.depth}"
    answer = f"Each question halves the chance of getting there. The leaves are {counts}."
    yield Stop(question, answer, figure(chances, TO_COME))
    values = {"Δ": tree.average_depth, "log s": log2(tree.size), "depth": Fraction(tree.depth)}
    rows = [Bar(name, value, words.fraction_and_decimal(value)) for name, value in values.items()]
    answer = (
        f"{words.stated('Δ', tree.average_depth)}. It is never more than log s, which is "
        f"{words.number(log2(tree.size))} for {words.leaves(tree.size)}, however deep the tree goes."
    )
    measures = panel("Three measures of depth", bar_chart(rows, tree.depth, "Depths"))
    yield Stop(question, answer, figure(chances, measures))


def cut_edges(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    question = f"Draw {words.short(workspace.names[0])} afresh. How often does f change?"
    yield from _edges(question, workspace)


def more_cut_edges(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    target = "the majority of three" if workspace.f == example("majority-3").f else "this f"
    question = f"And for {target}: what is the influence of {words.short(workspace.names[0])}?"
    yield from _edges(question, workspace)


def _edges(question: str, workspace: Workspace) -> Iterator[Stop]:
    f, tree = as_boolean(workspace.f), given_tree(workspace)
    pairs = Pairs(f, 0)
    choices = numbers(pairs.influence, 2 * pairs.influence, pairs.influence / 2, 1, 0, Fraction(1, 2))
    yield Stop(question, "", figure(tree, values_panel(f)), choices=choices)
    answer = (
        f"{pairs.summary} along {pairs.name}. A fresh draw switches the bit only half of the time, so the "
        f"influence is {words.number(pairs.influence)}"
    )
    ending = f", not {words.number(2 * pairs.influence)}." if pairs.influence else "."
    yield Stop(question, answer + ending, figure(tree, pairs_panel(pairs)))


def few_influential(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    f, tau = workspace.f, workspace.tau
    question = f"How many of f's {words.counted(f.n, 'variable')} have influence at least {words.stated('τ', tau)}?"
    count = len(f.influential(tau))
    choices = numbers(count, f.n, 0, (count + f.n) // 2, 1)
    yield Stop(question, "", figure(given_tree(workspace), TO_COME), choices=choices)
    total = words.fraction_and_decimal(sum(f.influences(), Fraction(0)))
    answer = (
        f"Here it is {count}. Together, the influences come to {total}. "
        "The variables that reach τ form a set S, and each call of the learner, BuildDT, will try only those."
    )
    yield Stop(question, answer, figure(given_tree(workspace), bars(f, tau)))


def osss_bound(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    f, tree, question = workspace.f, workspace.tree, "Can every influence of a small tree be tiny?"
    picture, report = given_tree(workspace), osss(f, tree)
    choices = shuffled("Only if it is nearly constant", "Yes, even if it is far from constant", "No, never")
    yield Stop(question, "", figure(picture, TO_COME), choices=choices)
    answer = f"Not unless it is nearly constant. But OSSS does not apply here: {why_not_osss(report)}"
    if report.osss_bound is not None:
        largest = report.max_influence
        verdict = (
            "Here that is exact." if equal(largest, report.osss_bound) else f"The largest is {words.number(largest)}."
        )
        answer = (
            "Not unless f is nearly constant: OSSS says that max Inf ≥ Var(f) / (2 log s). "
            f"With {words.stated('Var(f)', report.variance)} and {words.leaves(tree.size)}, it promises an influence "
            f"of {words.number(report.osss_bound)}. {verdict}"
        )
    yield Stop(question, answer, whole_figure(osss_figure(report)))
