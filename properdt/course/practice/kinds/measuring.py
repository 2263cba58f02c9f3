"""Questions that measure a tree or its function: average depth, influence, and the two sides of OSSS."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction

from properdt.boolean.chance import Dice
from properdt.boolean.function import Function, Restriction
from properdt.boolean.measures import local_influences
from properdt.boolean.numbers import log2
from properdt.boolean.tree import Leaf, Path, follow, nodes, walk
from properdt.course.practice import answers
from properdt.course.practice.model import COMPUTES, Part, Question, drawn_target, picture_of
from properdt.course.practice.slips import Slip
from properdt.course.practice.targets import CannotAskError, at_most, on_paper
from properdt.figures import words
from properdt.screens.prune.public import steps_of
from properdt.theorems.osss import osss
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace

INFLUENCE_HINT = "Find how often flipping the variable changes the answer, over the other free variables. Halve that."
_MOST_LEAVES_TO_COUNT = 16


def depth_question(dice: Dice, is_hard: bool) -> Question | None:
    target = drawn_target(dice, 5, 9) if is_hard else drawn_target(dice, 4, 5 + dice.below(2))
    question = _depth(target)
    return question if question.reveals(Slip.UNWEIGHTED, Slip.DEEPEST) else None


def depth_about(target: Workspace, dice: Dice, is_hard: bool) -> Question:
    if target.tree.size == 1:
        raise CannotAskError("T is a constant: a single leaf, which asks no questions.")
    at_most(target.tree.size, _MOST_LEAVES_TO_COUNT, "T", "leaves")
    return _depth(target)


def _depth(target: Workspace) -> Question:
    tree = target.tree
    depths = [len(path) for path, subtree in walk(tree) if isinstance(subtree, Leaf)]
    counts = sorted(Counter(depths).items())
    traps = {Slip.UNWEIGHTED: Fraction(sum(depths), tree.size), Slip.DEEPEST: Fraction(tree.depth)}
    levels = [f"{words.leaves(count)} at depth {depth}" for depth, count in counts]
    terms = " + ".join(f"{depth}·{count}/{1 << depth}" for depth, count in counts)
    part = Part(
        "What is its average depth Δ: the expected number of questions?",
        answers.number(tree.average_depth, traps),
        "Each question sends half of the inputs each way. How likely is each leaf, and how deep is it?",
        [
            f"T has {words.listed(levels, most=len(levels))}.",
            f"Each level halves the chance of reaching a leaf, so Δ = {terms} = "
            f"{words.fraction_and_decimal(tree.average_depth)}.",
        ],
        Bookmark(target),
    )
    return Question("The tree T runs on a uniformly random input.", picture_of(target), [part])


def influence_question(dice: Dice, is_hard: bool) -> Question | None:
    """An easy one is on f. A harder one is on f given the root's answer."""
    target = drawn_target(dice, 5, 8) if is_hard else drawn_target(dice, 3 + dice.below(2), 5)
    path = dice.choice("LR") if is_hard else ""
    subtree, pi = follow(target.tree, path)
    if subtree.size < 5:
        return None
    variable = dice.choice([node.variable for _, node in nodes(subtree)])
    question, traps = _influence(target, path, variable), [Slip.FLIPS, Slip.WHOLE_F] if is_hard else [Slip.FLIPS]
    return question if question.reveals(*traps) and target.f.restrict(pi).influence(variable) < Fraction(1, 2) else None


def influence_about(target: Workspace, dice: Dice, is_hard: bool) -> Question:
    """A harder one fixes the root's answer, if the root matters and a node is left below it."""
    target = on_paper(target)
    sides = [path for path, _ in nodes(target.tree) if len(path) == 1]
    path = dice.choice(sides) if is_hard and sides and local_influences(target.f, target.tree)[""] else ""
    return _influence(target, path, dice.choice([node.variable for _, node in nodes(follow(target.tree, path)[0])]))


def _influence(target: Workspace, path: Path, variable: int) -> Question:
    f, pi = target.f, follow(target.tree, path)[1]
    right = f.restrict(pi).influence(variable)
    traps = {Slip.FLIPS: 2 * right} | ({Slip.WHOLE_F: f.influence(variable)} if pi else {})
    target = replace(target, tau=Fraction(0))
    part = Part(
        f"What is the influence of {words.short(f.names[variable])} on {words.given(f, pi)}?",
        answers.number(right, traps),
        INFLUENCE_HINT,
        influence_working(f, pi, variable),
        Bookmark(target, "prune", steps_of(target).calls[path][0]),
    )
    return Question(COMPUTES, picture_of(target), [part])


def influence_working(f: Function, pi: Restriction, variable: int) -> list[str]:
    """The cases in which the variable matters, with their chances, and the influence that they add up to."""
    restricted, name = f.restrict(pi), words.short(f.names[variable])
    influence, cases = restricted.influence(variable), _pivotal(restricted, variable)
    if not cases:
        return [f"Flipping {name} never changes {words.given(f, pi)}, so its influence is 0."]
    if cases == [()]:
        return [f"Flipping {name} always changes {words.given(f, pi)}. A redraw does so half of the time: 1/2."]
    when = "; or ".join(words.answers(f.names, case) for case in cases)
    chances = " + ".join(f"1/{1 << len(case)}" for case in cases)
    total = f"{chances} = {words.number(2 * influence)}" if len(cases) > 1 else chances
    return [
        f"On {words.given(f, pi)}, flipping {name} changes the answer exactly when {when}.",
        f"That has probability {total}. A redraw flips half of the time, so the influence is "
        f"{words.fraction_and_decimal(influence)}.",
    ]


def _pivotal(f: Function, variable: int) -> list[Restriction]:
    """As few disjoint restrictions as questions can find, which hold the inputs where flipping `variable` changes f."""
    influence = f.influence(variable)
    if influence in (0, Fraction(1, 2)):
        return [()] if influence else []
    splits = (
        [((other, value), *case) for value in (-1, 1) for case in _pivotal(f.fix(other, value), variable)]
        for other in f.free
        if other != variable
    )
    return [tuple(sorted(case)) for case in min(splits, key=len)]


def osss_question(dice: Dice, is_hard: bool) -> Question | None:
    """The tree has 4 or 8 leaves, so that log s is whole."""
    target = drawn_target(dice, 4, 8) if is_hard else drawn_target(dice, 3, 4)
    return None if target.f.mean() == 0 or max(target.f.influences()) == Fraction(1, 2) else _osss(target)


def osss_about(target: Workspace, dice: Dice, is_hard: bool) -> Question:
    return _osss(on_paper(target))


def _osss(target: Workspace) -> Question:
    """Where log s is irrational, the second part asks for Var(f) alone."""
    f, size = target.f, target.tree.size
    report = osss(f, target.tree)
    largest, bound = report.max_influence, report.osss_bound or Fraction(0)
    influences = ", ".join(f"{words.short(name)} has {words.number(f.influence(name))}" for name in f.names)
    left = Part(
        "What is the left side, the largest influence?",
        answers.number(largest, {Slip.FLIPS: 2 * largest}),
        f"Try each variable. {INFLUENCE_HINT}",
        [f"The influences: {influences}.", *influence_working(f, (), f.influences().index(largest))],
        Bookmark(target, "osss"),
        name="the left side",
    )
    right = Part(
        "What is the right side, Var(f) / (2 log s)?",
        answers.number(bound, {Slip.PLAIN_LOG: 2 * bound}),
        "f is −1 or +1, so Var(f) = 1 − E[f]². Add up the chances of the +1 leaves to find E[f].",
        [
            f"f is +1 with probability {words.number((1 + f.mean()) / 2)}, so {words.stated('E[f]', f.mean())} "
            f"and {words.stated('Var(f) = 1 − E[f]²', report.variance)}.",
            f"T has {size} leaves, so the right side is {words.number(report.variance)} divided by "
            f"{words.number(2 * log2(size))}, which is {words.fraction_and_decimal(bound)}.",
            f"The left side, {words.fraction_and_decimal(largest)}, is at least that.",
        ],
        Bookmark(target, "osss"),
        name="the right side",
    )
    if not isinstance(log2(size), Fraction):
        ask = "What is Var(f), the numerator of the right side?"
        right = replace(right, ask=ask, answer=answers.number(report.variance, {}))
    setup = f"{COMPUTES} OSSS says that max Inf ≥ Var(f) / (2 log s), where s counts the leaves and log is base 2."
    return Question(setup, picture_of(target), [left, right])
