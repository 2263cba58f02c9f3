"""A shallow tree forces an influential variable: Jain–Zhang from the pruning lemma, and OSSS from its own chain."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from properdt.algorithms.prune import PruneRun, prune
from properdt.boolean.function import Function
from properdt.boolean.measures import distance
from properdt.boolean.numbers import Number, log2, round_up_threshold
from properdt.boolean.tree import Path, Tree
from properdt.limits import Meter
from properdt.theorems.osss import OsssReport, osss
from properdt.theorems.proof import Chain, Line, Proof, Step
from properdt.theorems.results.draws import any_case, exact_case
from properdt.theorems.results.hypotheses import ASKS, COMPUTES_F, SIGNED_LEAVES
from properdt.theorems.results.pruning import WORK_PER_LEAF
from properdt.theorems.statement import Case, Comparison, Statement

_CHAIN_NAMES = ("bias − dist(T, {f})", "Cov({f}, T)/2", "Σ q·Inf", "Δ · max Inf", "log size(T) · max Inf")


@dataclass(frozen=True)
class Collapse:
    """A run of Prune on `tree` at τ = max Inf, in which every node goes."""

    f: Function
    tree: Tree
    max_influence: Number
    run: PruneRun


def _collapse(case: Case, meter: Meter, _: Path) -> Collapse:
    meter.spend(WORK_PER_LEAF * case.tree.size)
    f = case.studied
    largest = max(f.influences())
    return Collapse(f, case.tree, largest, prune(f, case.tree, round_up_threshold(largest)))


_JAIN_ZHANG: tuple[Step[Collapse], ...] = (
    Step.first("bias(f)", "The error of the better constant, −1 or +1.", lambda at: {"error": at.f.bias()}),
    Step(
        "≤",
        "dist(Prune(f, T), f)",
        "One leaf is left",
        "No variable is above τ, so every node goes. One leaf is left, and that is a constant.",
        lambda at: {"error": distance(at.f, at.run.tree)},
    ),
    Step(
        "≤",
        "dist(T, f) + Δ(T)·max Inf",
        "The pruning lemma",
        "Pruning costs at most τΔ(T), and τ is max Inf.",
        lambda at: {"error": distance(at.f, at.tree), "tau": at.tree.average_depth * at.max_influence},
        cites=("pruning",),
    ),
)


def _compare_jain_zhang(case: Case, at: Collapse, lines: tuple[Line, ...], _: Meter) -> Iterator[Comparison]:
    gain, depth = lines[0].value - lines[-1].term("error"), at.tree.average_depth
    yield Comparison(f"(bias − dist(T, {case.symbol})) / Δ", gain / depth, "≤", "max Inf", at.max_influence)


JAIN_ZHANG = Statement(
    key="jain-zhang",
    name="Jain–Zhang",
    line=1,
    labels=("thm:JZ OSSS",),
    claim="If a shallow tree T beats the best constant, then f has an influential variable:",
    formula="max Inf ≥ (bias(f) − dist(T, f)) / Δ(T)",
    proof=Proof(
        "Run Prune with τ = max Inf, the largest influence on f.",
        _collapse,
        (Chain(_JAIN_ZHANG),),
        "Take away dist(T, f), and divide by Δ(T).",
    ),
    compare=_compare_jain_zhang,
    for_any_values=True,
    draw=any_case,
    hypotheses=(ASKS, SIGNED_LEAVES),
)

_ASKED = "q_i is the chance that T asks x_i."
_FROM_COVARIANCE: tuple[Step[OsssReport], ...] = (
    Step(
        "≤",
        "Σ_i q_i Inf_i",
        "Redraw one at a time",
        "Redraw what T asks, in its order, until f is independent of T. The step for x_i moves f by q_i Inf_i.",
        lambda report: {"influence": report.chain[2]},
    ),
    Step(
        "≤",
        "Δ(T)·max Inf",
        "The q add up to Δ",
        "No influence exceeds the largest, and the q_i add up to the average number of questions.",
        lambda report: {"bound": report.chain[3]},
    ),
    Step(
        "≤",
        "log size(T)·max Inf",
        "Jensen's inequality",
        "A leaf's depth is log(1/Pr[leaf]). By Jensen's inequality its mean is at most log size(T).",
        lambda report: {"bound": report.chain[4]},
    ),
)
_CHAIN: tuple[Step[OsssReport], ...] = (
    Step.first(
        "bias(f) − dist(T, f)",
        "What T gains over the best constant.",
        lambda report: {"error": report.bias - report.distance},
    ),
    Step(
        "≤",
        "Cov(f, T)/2",
        "A mean is at most 1",
        "The gain is (E[f·T] − |E[f]|)/2, and |E[f]| is at least E[f]·E[T].",
        lambda report: {"error": report.chain[1]},
    ),
    *_FROM_COVARIANCE,
)


def _compare_chain(case: Case, report: OsssReport, lines: tuple[Line, ...], _: Meter) -> Iterator[Comparison]:
    links = [(name.format(f=case.symbol), line.value) for name, line in zip(_CHAIN_NAMES, lines, strict=True)]
    for left, right in [(links[0], links[-1]), *pairwise(links)]:
        yield Comparison(*left, "≤", *right)


CHAIN = Statement(
    key="chain",
    name="The chain behind both",
    line=1,
    labels=(),
    claim="This goes beyond the paper. For any f, and any tree T with leaves ±1:",
    formula="bias(f) − dist(T, f) ≤ log size(T)·max Inf",
    proof=Proof(
        _ASKED,
        lambda case, meter, _: osss(case.studied, case.tree),
        (Chain(_CHAIN),),
        "Its first and fourth lines are Jain–Zhang, and its second and last give OSSS.",
    ),
    compare=_compare_chain,
    for_any_values=True,
    draw=any_case,
    hypotheses=(SIGNED_LEAVES,),
)

_OSSS: tuple[Step[OsssReport], ...] = (
    Step.first(
        "Var(f)/2",
        "The chance that f differs on two independent inputs.",
        lambda report: {"error": report.variance / 2},
    ),
    Step(
        "=",
        "Cov(f, T)/2",
        "T computes f",
        "T computes f, and a function's covariance with itself is its variance.",
        lambda report: {"error": report.chain[1]},
        cites=("chain",),
        needs=COMPUTES_F,
    ),
    *_FROM_COVARIANCE,
)


def _compare_osss(case: Case, report: OsssReport, lines: tuple[Line, ...], _: Meter) -> Iterator[Comparison]:
    floor = lines[0].value / log2(case.tree.size)
    yield Comparison("Var(f) / (2 log size(T))", floor, "≤", "max Inf", report.max_influence)


OSSS = Statement(
    key="osss",
    name="OSSS",
    line=1,
    labels=("thm:OSSS",),
    claim="The more f varies, and the smaller its tree T, the more some one variable must matter:",
    formula="max Inf ≥ Var(f) / (2 log size(T))",
    proof=Proof(_ASKED, lambda case, meter, _: osss(case.f, case.tree), (Chain(_OSSS),), "Divide by log size(T)."),
    compare=_compare_osss,
    draw=exact_case,
    hypotheses=(COMPUTES_F, ASKS),
    in_paper="The paper derives this from Jain–Zhang, which gives only Var(f) / (4 log size(T)).",
)
