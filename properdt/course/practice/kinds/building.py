"""Build a tree with a property. Any tree that has the property is right."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from properdt.algorithms.prune import Dropped, prune
from properdt.boolean.chance import Dice
from properdt.course.practice.answers import TREE_FORMAT, Answer, Verdict
from properdt.course.practice.model import Part, Question, drawn_target
from properdt.course.practice.reading import unnamed
from properdt.figures import words
from properdt.figures.trees.drawing import drawing
from properdt.formats.typed.trees import names_for, parse_tree
from properdt.theorems.osss import osss
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace

_MOST_VARIABLES = 10
_SAMPLE = "x1(-1, x2(-1, 1))"
_MULTIPLEXER = "x1(x2(-1, 1), x3(-1, 1))"
_SETUP = (
    "f is the function that your tree computes. Write a variable, then its −1 side and its +1 side in brackets, "
    f"as in {words.code(_SAMPLE)}."
)


def building_question(dice: Dice, is_hard: bool) -> Question:
    goals = (_root_goes, _root_goes, _lemma_tight) if is_hard else (_osss_tight, _total_tight)
    return dice.choice(goals)(dice)


def building_about(target: Workspace, dice: Dice, is_hard: bool) -> Question:
    """The student brings the tree, so the target makes no difference."""
    return building_question(dice, is_hard)


def _question(
    ask: str, hint: str, check: Callable[[Workspace], Verdict], witness: Workspace, page: str, least_leaves: int = 3
) -> Question:
    """`check` says what a tree does, and `witness` is one that does what is asked."""

    def grade(text: str) -> Verdict:
        built = _target(unnamed(text), witness.tau)
        if built.tree.size < least_leaves:
            verdict = Verdict(False, f"It has {words.leaves(built.tree.size)}, and needs {least_leaves} or more.")
        else:
            verdict = check(built)
        return replace(verdict, picture=drawing(built.tree, "Your tree"))

    answer = Answer(str(witness.tree), grade, TREE_FORMAT)
    solution = [f"One such tree is {words.code(witness.tree)}.", check(witness).remark]
    part = Part(ask, answer, hint, solution, Bookmark(witness, page), after=drawing(witness.tree, "One such tree"))
    return Question(_SETUP, drawing(parse_tree(_SAMPLE), f"How {words.code(_SAMPLE)} reads"), [part])


def _target(text: str, tau: Fraction = Workspace.tau) -> Workspace:
    tree = parse_tree(text)
    return Workspace(tree, names_for(tree, most=_MOST_VARIABLES), tau=tau)


def _osss_tight(dice: Dice) -> Question:
    def check(built: Workspace) -> Verdict:
        if not built.f.variance():
            return Verdict(False, "Its f is constant.")
        report = osss(built.f, built.tree)
        largest, bound = report.max_influence, report.osss_bound or Fraction(0)
        remark = f"Its largest influence is {words.number(largest)}, and the bound is {words.number(bound)}."
        return Verdict(largest == bound, remark)

    return _question(
        "Build a tree of at least 3 leaves that meets OSSS exactly: max Inf = Var(f) / (2 log s) > 0.",
        "Try 4 leaves at one depth. Make f balanced, and share the influence out evenly among three variables.",
        check,
        _target(_MULTIPLEXER),
        "osss",
    )


def _total_tight(dice: Dice) -> Question:
    def check(built: Workspace) -> Verdict:
        total, half = sum(built.f.influences()), built.tree.average_depth / 2
        remark = f"Its influences add up to {words.number(total)}, and {words.stated('Δ/2', half)}."
        return Verdict(total == half, remark)

    depth = dice.choice((2, 3))
    least = (1 << depth - 1) + 1
    return _question(
        f"The influences add up to at most Δ/2. Build a tree of at least {least} leaves that meets this bound exactly.",
        "Whenever the tree asks a variable, flipping that variable must change the answer.",
        check,
        _target(_parity(depth, -1)),
        "target",
        least,
    )


def _parity(depth: int, value: int) -> str:
    return f"x{depth}({_parity(depth - 1, value)}, {_parity(depth - 1, -value)})" if depth else str(value)


def _lemma_tight(dice: Dice) -> Question:
    def check(built: Workspace) -> Verdict:
        run = prune(built.f, built.tree, built.tau)
        remark = f"Prune returns {words.code(run.tree)}, with error {words.number(run.distance)}, and "
        return Verdict(run.distance == run.bound, f"{remark}{words.stated('τΔ', run.bound)}.")

    witness = _target(_MULTIPLEXER, Fraction(1, 4))
    return _question(
        f"Build a tree on which Prune at {words.stated('τ', witness.tau)} meets the pruning lemma exactly: "
        "its error is τΔ. Use at least 3 leaves.",
        "Every node must be dropped at an influence of exactly τ. Four leaves are enough.",
        check,
        witness,
        "prune",
    )


def _root_goes(dice: Dice) -> Question:
    tau = Fraction(dice.choice((1, 2, 3, 4)), 16)
    witness = replace(drawn_target(dice, 4, 6), tau=tau)
    while not _check_root_goes(witness).is_right:
        witness = replace(drawn_target(dice, 4, 6), tau=tau)
    return _question(
        f"Build a tree whose root has some influence, yet Prune at {words.stated('τ', tau)} drops the root "
        "and returns more than a single leaf.",
        "Let both sides of the root start with the same strong variable, and differ only on a few inputs.",
        _check_root_goes,
        witness,
        "prune",
    )


def _check_root_goes(built: Workspace) -> Verdict:
    run = prune(built.f, built.tree, built.tau)
    root = run.root
    if not isinstance(root, Dropped):
        return Verdict(False, "Its root has an influence above τ, so Prune keeps it.")
    remark = f"Its root has influence {words.number(root.influence)} and goes. Prune returns {words.code(run.tree)}."
    return Verdict(root.influence > 0 and run.tree.size > 1, remark)
