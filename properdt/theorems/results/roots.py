"""On a small tree, few variables reach τ, and so BuildDT visits few restrictions."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from properdt.algorithms.build_dt import BuildRun, run_build_dt
from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.visits import most_visits
from properdt.boolean.function import Function
from properdt.boolean.measures import query_probabilities
from properdt.boolean.numbers import Number, log2
from properdt.boolean.tree import Path, Tree
from properdt.limits import Meter
from properdt.theorems.proof import Chain, Line, Proof, Step
from properdt.theorems.results.draws import exact_case
from properdt.theorems.results.hypotheses import COMPUTES_F, FILTERS, MODERATE_TAU, SEARCHES, SMALL_TREE
from properdt.theorems.statement import Case, Comparison, Statement, ends

# No search comes near this many restrictions, and a sum that went on could overflow a float.
_ENORMOUS = 10**12


def small_tree(case: Case, meter: Meter) -> Tree:
    """Give a best tree of at most s leaves for f: T itself, if it is that small and computes f."""
    return (
        case.tree if case.tree.size <= case.size and not case.error else build_dt(case.f, case.size, budget=meter).tree
    )


def most_roots(run: BuildRun) -> int:
    """Count the largest set S of any call."""
    return max(len(subproblem.roots or ()) for subproblem in run.seen.values())


def compare_roots(run: BuildRun, name: str, bound: Number) -> Comparison:
    return Comparison("the largest S of any call", most_roots(run), "≤", name, bound)


@dataclass(frozen=True)
class Filtering:
    """A function, and the threshold τ for its influences."""

    f: Function
    tau: Fraction

    @property
    def roots(self) -> list[int]:
        """The set S."""
        return self.f.influential(self.tau)


@dataclass(frozen=True)
class Influences(Filtering):
    """The same, with a tree of at most `size` leaves that should compute f."""

    tree: Tree
    size: int

    @property
    def query_probabilities(self) -> list[Fraction]:
        return query_probabilities(self.tree, names=self.f.names)


_TOTAL: Step[Influences] = Step.first(
    "Σ_i Inf_i", "All the influences, laid end to end.", lambda at: {"influence": sum(at.f.influences())}
)
_ASKED: Step[Influences] = Step(
    "≤",
    "Σ_i q_i / 2",
    "Only asked variables matter",
    "T computes f, so x_i matters only where T asks it. There a fresh draw changes x_i half of the time.",
    lambda at: {"bound": sum(at.query_probabilities, Fraction(0)) / 2},
    needs=COMPUTES_F,
)
_DEPTH: Step[Influences] = Step(
    "=",
    "Δ(T)/2",
    "The q add up to Δ",
    "The chances of asking each variable add up to the average number of questions.",
    lambda at: {"bound": at.tree.average_depth / 2},
)
_JENSEN: Step[Influences] = Step(
    "≤",
    "(log s)/2",
    "Jensen's inequality",
    "A leaf's depth is log(1/Pr[leaf]). By Jensen's inequality its mean is at most log s.",
    lambda at: {"bound": log2(at.size) / 2},
)


def _compare_total(case: Case, at: Influences, lines: tuple[Line, ...], _: Meter) -> Iterator[Comparison]:
    total, _asked, half_depth, half_log = (line.value for line in lines)
    yield Comparison("Σ Inf", total, "≤", "Δ/2", half_depth)
    yield Comparison("Δ", 2 * half_depth, "≤", "log size(T)", 2 * half_log)


TOTAL_INFLUENCE = Statement(
    key="total-influence",
    name="Total influence",
    line=4,
    labels=("claim: runtime",),
    claim="A function with a tree T of s leaves has little influence to share out:",
    formula="Σ_i Inf_i ≤ Δ(T)/2 ≤ (log s)/2",
    proof=Proof(
        "Here s is T's number of leaves, and q_i is the chance that T asks x_i.",
        lambda case, meter, _: Influences(case.f, case.tau, case.tree, case.tree.size),
        (Chain((_TOTAL, _ASKED, _DEPTH, _JENSEN)),),
        "The bound does not depend on the number of variables.",
    ),
    compare=_compare_total,
    draw=exact_case,
    hypotheses=(COMPUTES_F,),
    in_paper="The paper has Δ(T) and log s, which are twice ours.",
)

_FEW_ROOTS: tuple[Step[Influences], ...] = (
    Step.first("τ·|S|", "One τ for each variable in S.", lambda at: {"tau": at.tau * len(at.roots)}),
    Step(
        "≤",
        "Σ_{i∈S} Inf_i",
        "Each reaches τ",
        "Each variable in S has influence at least τ.",
        lambda at: {"influence": sum(map(at.f.influence, at.roots), Fraction(0))},
    ),
    replace(_TOTAL, relation="≤", idea="Add the others", reason="No influence is negative, so add the others."),
    replace(_ASKED, needs=SMALL_TREE, cites=("total-influence",)),
    _DEPTH,
    _JENSEN,
)


def _compare_few_roots(case: Case, at: Influences, lines: tuple[Line, ...], meter: Meter) -> Iterator[Comparison]:
    run, printed = run_build_dt(case.f, case.size, case.depth, case.tau, meter), 2 * lines[-1].value / case.tau
    yield compare_roots(run, "(log s)/τ", printed)
    last, total = 0, printed**0
    while last < case.depth and total < _ENORMOUS:
        last += 1
        total += printed**last
    yield Comparison("restrictions visited", len(run.seen), "≤", f"Σ ((log s)/τ)^k for k = 0 to {last}", total)


FEW_ROOTS = Statement(
    key="few-roots",
    name="Few roots: a tree",
    line=4,
    labels=("claim: runtime",),
    claim="If f is a tree of s leaves, then the set S of variables that reach τ is small at every call of BuildDT:",
    formula="|S| ≤ (log s)/(2τ)",
    proof=Proof(
        "T is a tree of at most s leaves for f, and q_i is the chance that it asks x_i. This is the first call.",
        lambda case, meter, _: Influences(case.f, case.tau, small_tree(case, meter), case.size),
        (Chain(_FEW_ROOTS),),
        "Divide by τ. Fixing variables leaves a tree of at most s leaves, so the same holds at every call.",
    ),
    compare=_compare_few_roots,
    draw=exact_case,
    hypotheses=(FILTERS, SEARCHES, SMALL_TREE),
    in_paper="The paper has (log s)/τ, which is twice ours.",
)


@dataclass(frozen=True)
class Counting:
    """A run of BuildDT, whose restrictions fix at most `levels` variables."""

    run: BuildRun
    levels: int


def _counting(case: Case, meter: Meter, _: Path) -> Counting:
    return Counting(run_build_dt(case.f, case.size, case.depth, case.tau, meter), min(case.depth, case.f.n))


_RUNNING_TIME: tuple[Step[Counting], ...] = (
    Step.first("restrictions visited", "What BuildDT's time is measured in.", lambda at: {"work": len(at.run.seen)}),
    Step(
        "≤",
        "Σ_k (2m)^k",
        "Two answers for each root",
        "A call tries at most m roots, each with two answers. So level k has at most (2m)^k restrictions.",
        lambda at: {"bound": most_visits(2 * most_roots(at.run), at.levels)},
    ),
    Step(
        "≤",
        "Σ_k ((log s)/τ)^k",
        "Few roots",
        "f is a tree of s leaves, so m ≤ (log s)/(2τ).",
        lambda at: {"bound": most_visits(log2(at.run.size) / at.run.tau, at.levels)},
        cites=("few-roots",),
        needs=SMALL_TREE,
    ),
)

RUNNING_TIME = Statement(
    key="running-time",
    name="The search is small",
    line=4,
    labels=("claim: runtime",),
    claim="If f is a tree of s leaves, the number of restrictions that BuildDT visits has a bound with no n in it:",
    formula="restrictions visited ≤ Σ_{k≤d} ((log s)/τ)^k",
    proof=Proof(
        "m is the size of the largest S of any call. Level k holds the restrictions of k variables, for k from 0 to d, "
        "or to n if that is less.",
        _counting,
        (Chain(_RUNNING_TIME),),
        "At the paper's d and τ this is (s/ε)^{O(log((log s)/ε))}. The other bounds on S give the same.",
    ),
    compare=lambda case, at, lines, meter: [ends(lines, "restrictions visited", "Σ ((log s)/τ)^k")],
    draw=exact_case,
    hypotheses=(FILTERS, MODERATE_TAU, SEARCHES, SMALL_TREE),
)
