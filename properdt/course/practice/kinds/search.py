"""BuildDT by hand: the set S of one call, and what goes into its memo cell."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from properdt.algorithms.build_dt import run_build_dt
from properdt.algorithms.prune import prune
from properdt.algorithms.replay import Call
from properdt.boolean.chance import Dice
from properdt.boolean.function import Restriction
from properdt.boolean.measures import distance, weak_nodes
from properdt.boolean.names import default_names
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Leaf, Node, Tree, bound_to, follow, without_repeats
from properdt.course.practice import answers
from properdt.course.practice.answers import TREE_FORMAT, Answer, Verdict
from properdt.course.practice.model import COMPUTES, Part, Question, drawn_target, picture_of
from properdt.course.practice.reading import unnamed
from properdt.course.practice.slips import Slip
from properdt.course.practice.targets import CannotAskError, on_paper
from properdt.figures import words
from properdt.formats.typed.trees import parse_tree
from properdt.screens.builddt.public import cell_name, error_text, replay_of
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace

_VARIABLES, _SIZE, _DEPTH = 5, 3, 2
# Trees whose most influential variable is not the best root of 3 leaves, each with a τ that admits the best root.
# Chance draws too few of them to wait for one.
_GREEDY_TRAPS = (
    ("x3(x1(x5(-1, 1), x4(x5(1, -1), -1)), x2(-1, x4(-1, 1)))", Fraction(3, 16)),
    ("x2(x4(x3(1, -1), x1(-1, 1)), x3(x5(1, -1), x1(1, -1)))", Fraction(1, 4)),
)


def search_question(dice: Dice, is_hard: bool) -> Question | None:
    return _first_call(dice) if is_hard else _call_below_root(dice)


def search_about(target: Workspace, dice: Dice, is_hard: bool) -> Question:
    """The first call, with 3 leaves."""
    target = on_paper(target)
    if not target.f.influential(target.tau):
        raise CannotAskError(f"No influence reaches {words.stated('τ', target.tau)}, so BuildDT has no root to try.")
    return _Cell(target, ()).question()


def _call_below_root(dice: Dice) -> Question | None:
    """A cell of 2 leaves, where S is not what the whole of f would suggest."""
    target = drawn_target(dice, _VARIABLES, 7)
    pi = follow(target.tree, dice.choice("LR"))[1]
    f = target.f.restrict(pi)
    tau = Fraction(dice.choice([f.influence(variable) for variable in f.free]))
    if not (0 < tau <= target.f.influence(pi[0][0]) and 1 < len(f.influential(tau)) < len(f.free)):
        return None
    cell = _Cell(replace(target, tau=tau), pi)
    question = cell.question()
    return question if cell.call.result.tree.size > 1 and question.reveals(Slip.WHOLE_F) else None


def _first_call(dice: Dice) -> Question | None:
    """A cell of 3 leaves that greed gets wrong, and then the same at a τ that shuts the best root out."""
    text, tau = dice.choice(_GREEDY_TRAPS)
    unused = list(range(_VARIABLES))
    disguise = [(unused.pop(dice.below(len(unused))), dice.choice((-1, 1))) for _ in range(_VARIABLES)]
    target = Workspace(_disguised(parse_tree(text), disguise, dice.choice((-1, 1))), default_names(_VARIABLES), tau=tau)
    raised = _Cell(replace(target, tau=Fraction(max(target.f.influences()))), ())
    ask = f"Start again at {words.stated('τ', raised.tau)}. What is the error in the same cell now?"
    question = _Cell(target, ()).question(replace(raised.error_part(), ask=ask, name="the error at a larger τ"))
    return question if question.reveals(Slip.GREEDY_ROOT, Slip.LEARNER_PRUNES, Slip.ALL_TREES) else None


def _disguised(tree: Tree, disguise: Sequence[tuple[int, int]], sign: int) -> Tree:
    """`disguise` gives each variable another number and a sign, and `sign` multiplies the leaves."""
    if isinstance(tree, Leaf):
        return Leaf(sign * tree.value)
    variable, direction = disguise[tree.variable]
    low, high = (_disguised(side, disguise, sign) for side in (tree.low, tree.high)[::direction])
    return Node(variable, low, high)


class _Cell:
    """The call on f_π that has all the leaves which π leaves over."""

    def __init__(self, target: Workspace, pi: Restriction) -> None:
        target = replace(target, size=_SIZE, depth=_DEPTH)
        self.target, self.tau, self.f = target, target.tau, target.f.restrict(pi)
        self.replay = replay_of(target)
        self.call = self._call_on(pi)
        self.error = self.f.number(self.call.result.distance)
        self.pruned = prune(self.f, without_repeats(target.tree, pi), self.tau)
        self.greedy_roots = self.f.influential(max(self.f.influences()))

    def _call_on(self, pi: Restriction) -> Call:
        top = self.replay.top
        calls = [top, *(side for each in self.replay.candidates(top) for side in (each.low, each.high))]
        return next(call for call in calls if (call.pi, call.size) == (pi, _SIZE - len(pi)))

    def question(self, *more: Part) -> Question:
        setup = (
            f"{COMPUTES} BuildDT runs on f with {words.stated('τ', self.tau)} and depth d = {_DEPTH}. "
            f"It is at the memo cell for {cell_name(self.f, self.call.pi, self.call.size)}."
        )
        return Question(setup, picture_of(self.target), [self.roots_part(), self.error_part(), self.tree_part(), *more])

    def greedy_error(self) -> Number:
        """The least error under a root of the largest influence."""
        fits = (each.fit for each in self.replay.candidates(self.call) if each.variable in self.greedy_roots)
        return self.f.number(min(fit.distance for fit in fits))

    def roots_part(self) -> Part:
        f, tau, roots = self.f, self.tau, self.replay.roots(self.call)
        traps = {
            Slip.FLIPS: f.influential(tau / 2),
            Slip.STRICT_S: [variable for variable in roots if f.influence(variable) > tau],
            Slip.WHOLE_F: [variable for variable in self.target.f.influential(tau) if variable in f.free],
        }
        answer, restricted = answers.variable_set(roots, traps, f.names), words.given(f, self.call.pi)
        names = list(map(words.short, f.names))
        each = ", ".join(f"{names[variable]} has {words.number(f.influence(variable))}" for variable in f.free)
        return Part(
            "Which variables are in S, the roots that it tries?",
            answer,
            f"Find each free variable's influence on {restricted}, and compare it with τ.",
            [
                f"The influences on {restricted}: {each}.",
                f"S holds those that are at least τ: {', '.join(names[root] for root in roots)}.",
            ],
            Bookmark(self.target, "builddt", self.call.first),
            name="the roots",
        )

    def error_part(self) -> Part:
        best = run_build_dt(self.f, self.call.size, _DEPTH - len(self.call.pi), Fraction(0)).best
        traps = {
            Slip.GREEDY_ROOT: self.greedy_error(),
            Slip.LEARNER_PRUNES: self.pruned.distance,
            Slip.ALL_TREES: self.f.number(best.distance),
        }
        return Part(
            "What is the error of the tree that it stores in this cell?",
            answers.number(self.error, traps),
            "Try a single leaf, and each root in S with each split of the leaves. A root's error is its sides' mean.",
            self._working(),
            Bookmark(self.target, "builddt", self.call.last),
            name="the error",
        )

    def tree_part(self) -> Part:
        return Part(
            "Give a tree for this cell. Any that ties with BuildDT's own is right.",
            Answer(str(self.call.result.tree), self._grade, TREE_FORMAT),
            "Take the root with the least error. Each leaf answers with the more common value of f there.",
            [
                f"BuildDT stores {words.code(self.call.result.tree)}. "
                "Each leaf has the sign of the mean of f there, and +1 at 0."
            ],
            Bookmark(self.target, "builddt", self.call.last),
            name="the tree",
        )

    def _working(self) -> list[str]:
        f, call, candidates = self.f, self.call, self.replay.candidates(self.call)
        lines = [f"A single leaf errs by {error_text(f, self.replay.leaf(call))}."]
        for root in self.replay.roots(call):
            errors = (
                f"{error_text(f, each.fit)} with {each.low.size} + {each.high.size} leaves"
                for each in candidates
                if each.variable == root
            )
            lines.append(f"The root {words.short(f.names[root])} errs by {', and by '.join(errors)}.")
        return [*lines, f"The least of these is {words.fraction_and_decimal(self.error)}."]

    def _grade(self, text: str) -> Verdict:
        tree = bound_to(parse_tree(unnamed(text)), self.f.names)
        error, is_weak = distance(self.f, tree), bool(weak_nodes(self.f, tree, self.tau))
        if tree.size > self.call.size:
            remark = f"It has {words.leaves(tree.size)}, and the cell allows {self.call.size}."
        elif is_weak:
            remark = "One of its nodes has an influence below τ where it is asked."
        elif error > self.error:
            remark = f"It errs by {words.number(error)}, and BuildDT finds a closer one."
        else:
            return Verdict(True)
        return Verdict(False, remark, self._slips(tree, error, is_weak))

    def _slips(self, tree: Tree, error: Number, is_weak: bool) -> tuple[Slip, ...]:
        fits = tree.size <= self.call.size
        is_greedy = isinstance(tree, Node) and tree.variable in self.greedy_roots and error == self.greedy_error()
        signs = {
            Slip.GREEDY_ROOT: fits and is_greedy and not is_weak,
            Slip.LEARNER_PRUNES: tree == self.pruned.tree,
            Slip.ALL_TREES: fits and is_weak and error <= self.error,
        }
        return tuple(slip for slip, shows in signs.items() if shows)
