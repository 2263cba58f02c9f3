"""Cutting a tree off at a depth costs little."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from properdt.algorithms.prunings import cut
from properdt.boolean.function import Function
from properdt.boolean.measures import distance
from properdt.boolean.tree import Path, Tree, nodes
from properdt.limits import Meter
from properdt.theorems.proof import Chain, Line, Proof, Step
from properdt.theorems.results.draws import any_case
from properdt.theorems.results.pruning import WORK_PER_LEAF
from properdt.theorems.statement import Case, Comparison, Statement


def cut_allowance(size: int, depth: int) -> Fraction:
    """Give s·2^−(d+1), the most that the cut can add to the error of a tree of s leaves."""
    return Fraction(size, 2 << depth)


@dataclass(frozen=True)
class Cutting:
    """A tree, and what is left of it above `depth`."""

    f: Function
    tree: Tree
    depth: int
    cut: Tree

    @property
    def chance_of_going_deeper(self) -> Fraction:
        return Fraction(sum(len(path) == self.depth for path, _ in nodes(self.tree)), 1 << self.depth)


def _cutting(case: Case, meter: Meter, _: Path) -> Cutting:
    meter.spend(WORK_PER_LEAF * case.tree.size)
    return Cutting(case.studied, case.tree, case.depth, cut(case.studied, case.tree, case.depth))


_CUT: tuple[Step[Cutting], ...] = (
    Step.first("dist(C, f)", "The error of the cut tree.", lambda at: {"error": distance(at.f, at.cut)}),
    Step(
        "≤",
        "dist(T, f) + Pr[depth > d]",
        "Only deep inputs change",
        "C answers as T does, except on the inputs that go deeper than d.",
        lambda at: {"error": distance(at.f, at.tree), "bound": at.chance_of_going_deeper},
    ),
    Step(
        "≤",
        "dist(T, f) + size(T)·2^{−(d+1)}",
        "Count the deep nodes",
        "A node at depth d gets 2^−d of the inputs. It has two leaves or more, so there are at most size(T)/2.",
        lambda at: {"error": distance(at.f, at.tree), "bound": cut_allowance(at.tree.size, at.depth)},
    ),
)


def _compare(case: Case, at: Cutting, lines: tuple[Line, ...], _: Meter) -> Iterator[Comparison]:
    printed = lines[-1].value + lines[-1].term("bound")
    yield Comparison("the cut tree's error", lines[0].value, "≤", f"dist(T, {case.symbol}) + size(T)·2^−d", printed)


CUT = Statement(
    key="cut",
    name="Deep leaves are rare",
    line=2,
    labels=("lem: main realizable",),
    claim="Cutting any tree T off at depth d gives a tree C that is hardly worse:",
    formula="dist(C, f) ≤ dist(T, f) + size(T)·2^{−(d+1)}",
    proof=Proof(
        "C has a leaf in the place of each node at depth d. It takes the better of −1 and +1 there.",
        _cutting,
        (Chain(_CUT),),
        "The nodes above the cut are as influential as before.",
    ),
    compare=_compare,
    for_any_values=True,
    draw=any_case,
    in_paper="The paper charges ε at d = log(s/ε), which is twice our term.",
)
