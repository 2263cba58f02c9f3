"""BuildDT finds the best of all the trees that it searches."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import product

from properdt.algorithms.build_dt import Answers, BuildRun, run_build_dt
from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.prune import prune
from properdt.algorithms.prunings import cut
from properdt.boolean.function import Function
from properdt.boolean.measures import distance
from properdt.boolean.numbers import Number, equal
from properdt.boolean.tree import Node, Path, Tree
from properdt.limits import Meter
from properdt.theorems.proof import Chain, Line, Proof, Relation, Step
from properdt.theorems.results.draws import any_case
from properdt.theorems.results.hypotheses import FEW_VARIABLES
from properdt.theorems.statement import Case, Comparison, Statement

_WORK_PER_PAIR = 20
# Few trees are equally far from f_δ, so nearly every pair is kept.
_WORK_PER_SMOOTHED_PAIR = 200


@dataclass(frozen=True)
class Rivalry:
    """A run of BuildDT, and a `rival` U that is everywhere τ-influential and within its limits."""

    f: Function
    run: BuildRun
    rival: Tree

    def swapped_at(self, depth: int) -> Tree:
        """Give U with each subtree at this depth swapped for what BuildDT returned there."""
        return self._swapped(self.rival, frozenset(), self.run.size, depth)

    def mean_error_of_sides(self, tree: Tree) -> Number:
        assert isinstance(tree, Node)
        low, high = self.f.split(tree.variable)
        return (distance(low, tree.low) + distance(high, tree.high)) / 2

    def _swapped(self, tree: Tree, pi: Answers, size: int, depth: int) -> Tree:
        if isinstance(tree, Node) and len(pi) < depth:
            low = self._swapped(tree.low, pi | {(tree.variable, -1)}, tree.low.size, depth)
            return tree.over(low, self._swapped(tree.high, pi | {(tree.variable, 1)}, size - tree.low.size, depth))
        if len(pi) < depth:
            return tree
        # A call at depth d, or with one leaf, returns its best leaf and stores nothing.
        entry = self.run.memo.get((pi, size))
        return (entry.best if entry else self.run.seen[pi].leaf).tree


def _rivalry(case: Case, meter: Meter, _: Path) -> Rivalry:
    """Prune and cut T, or the best tree of s leaves if T cannot be one of BuildDT's."""
    f = case.studied
    fits = case.tree.size <= case.size and not case.tree.is_real
    start = case.tree if fits else build_dt(f, case.size, budget=meter).tree
    rival = cut(f, prune(f, start, case.tau).tree, case.depth)
    return Rivalry(f, run_build_dt(f, case.size, case.depth, case.tau, meter), rival)


_BUILT: Step[Rivalry] = Step.first(
    "dist(M[π, s], f_π)",
    "The error of the tree that BuildDT returns.",
    lambda at: {"error": distance(at.f, at.run.best.tree)},
)


def _rival(relation: Relation, idea: str, reason: str, cites: tuple[str, ...] = ()) -> Step[Rivalry]:
    return Step(relation, "dist(U, f_π)", idea, reason, lambda at: {"error": distance(at.f, at.rival)}, cites)


_WITH_A_ROOT: tuple[Step[Rivalry], ...] = (
    _BUILT,
    Step(
        "≤",
        "mean dist(M[π_b, s_b], f_{π_b})",
        "It tries U's root",
        "U's root reaches τ. So BuildDT tries it, with U's split of the leaves, and keeps its best candidate.",
        lambda at: {"error": at.mean_error_of_sides(at.swapped_at(1))},
    ),
    Step(
        "≤",
        "mean dist(U_b, f_{π_b})",
        "Induction",
        "By induction, each of the two entries is at least as good as U's subtree there.",
        lambda at: {"error": at.mean_error_of_sides(at.rival)},
    ),
    _rival("=", "Subtrees average", "A tree's error is the mean of its subtrees' errors.", ("subtrees",)),
)


def _exhaustive(case: Case, meter: Meter) -> Callable[[Answers, int], Number]:
    """Find the least error at π and s from the size and mistakes of every allowed tree, dropping none as worse."""
    work = _WORK_PER_SMOOTHED_PAIR if case.smooth or case.has_real_f else _WORK_PER_PAIR

    @cache
    def every_tree(pi: Answers) -> set[tuple[int, float]]:
        f = case.studied.restrict(tuple(pi))
        meter.spend(2 * f.cost)
        found = {(1, float(abs(f.table - value).sum()) / 2) for value in (-1, 1)}
        for i in f.influential(case.tau) if len(pi) < min(case.depth, case.size - 1) else ():
            low, high = every_tree(pi | {(i, -1)}), every_tree(pi | {(i, 1)})
            meter.spend(work * len(low) * len(high))
            found |= {(a + b, x + y) for (a, x), (b, y) in product(low, high) if a + b <= case.size}
        return found

    def least(pi: Answers, size: int) -> Number:
        mistakes = min(wrong for leaves, wrong in every_tree(pi) if leaves <= size)
        return case.studied.number(mistakes / (1 << (case.f.n - len(pi))))

    return least


def _compare(case: Case, at: Rivalry, lines: tuple[Line, ...], meter: Meter) -> Iterator[Comparison]:
    least, memo = _exhaustive(case, meter), at.run.memo
    matches = sum(equal(entry.best.distance, least(*key)) for key, entry in memo.items())
    yield Comparison(
        "BuildDT's error", lines[0].value, "=", "the least of all such trees", least(frozenset(), case.size)
    )
    yield Comparison("memo entries that are optimal", matches, "=", "memo entries", len(memo))


OPTIMAL = Statement(
    key="optimal",
    name="BuildDT is optimal",
    line=3,
    labels=("claim: BuildDT optimal",),
    claim="Let U be everywhere τ-influential for f_π, with at most s leaves of ±1, and within depth d in all. "
    "Then the memo's tree M[π, s] is at least as good:",
    formula="dist(M[π, s], f_π) ≤ dist(U, f_π)",
    proof=Proof(
        "By induction on U. π_b adds the answer b at its root. s_{−1} counts its left leaves, and s_{+1} is the rest "
        "of s. Here π is empty.",
        _rivalry,
        (
            Chain(_WITH_A_ROOT, "U has a root.", lambda at: isinstance(at.rival, Node)),
            Chain(
                (_BUILT, _rival("≤", "A leaf is a candidate", "The better leaf is always a candidate.")), "U is a leaf."
            ),
        ),
        "Swapping U's subtrees for the memo's, from the leaves up, never raises the error.",
    ),
    compare=_compare,
    for_any_values=True,
    draw=any_case,
    hypotheses=(FEW_VARIABLES,),
    in_paper="The paper's BuildDT does not offer the leaf at every call, and is undefined where S is empty.",
)
