"""Line 4 of the argument: few variables reach τ, on a tree, on a monotone function and on a smoothed one."""

import math
from collections.abc import Iterator

import numpy as np

from properdt.algorithms.build_dt import BuildRun, run_build_dt
from properdt.boolean import cube
from properdt.boolean.function import Function
from properdt.boolean.numbers import Number, log2
from properdt.boolean.tree import Node, Tree
from properdt.limits import Meter
from properdt.theorems.checks.draws import any_case, exact_case, gently_smoothed_case, monotone_case
from properdt.theorems.checks.hypotheses import (
    ASKS,
    CLEARS_SMOOTHING,
    COMPUTES_F,
    FILTERS,
    MONOTONE,
    SEARCHES,
    SMALL_TREE,
    SMOOTHS,
)
from properdt.theorems.statement import Case, Comparison, Statement, tightest

# No search comes near this many restrictions, and a sum that went on could overflow a float.
_ENORMOUS = 10**12


def _run(f: Function, case: Case, meter: Meter) -> BuildRun:
    return run_build_dt(f, case.size, case.depth, case.tau, meter)


def _roots(run: BuildRun, name: str, bound: Number) -> Comparison:
    most = max(len(subproblem.roots or ()) for subproblem in run.seen.values())
    return Comparison("the largest S of any call", most, "≤", name, bound)


def _total_influence(case: Case, _: Meter) -> Iterator[Comparison]:
    depth = case.tree.average_depth
    yield Comparison("Σ Inf", sum(case.f.influences()), "≤", "Δ/2", depth / 2)
    yield Comparison("Δ", depth, "≤", "log size(T)", log2(case.tree.size))


def _few_roots(case: Case, meter: Meter) -> Iterator[Comparison]:
    run, ratio = _run(case.f, case, meter), log2(case.size) / case.tau
    yield _roots(run, "(log s)/τ", ratio)
    last, total = 0, ratio**0
    while last < case.depth and total < _ENORMOUS:
        last += 1
        total += ratio**last
    yield Comparison("restrictions visited", len(run.seen), "≤", f"Σ ((log s)/τ)^k for k = 0 to {last}", total)


def _parseval(case: Case, meter: Meter) -> Iterator[Comparison]:
    meter.spend(4 * case.f.cost)
    yield Comparison("the sum of the squared coefficients", sum(case.f.weights()), "=", "E[f²]", 1)


def _monotone_roots(case: Case, meter: Meter) -> Iterator[Comparison]:
    yield _roots(_run(case.f, case, meter), "1/(4τ²)", 1 / (4 * case.tau**2))


def _smoothed_influence(case: Case, meter: Meter) -> Iterator[Comparison]:
    """Compare the squared influences on f_δ with their bound. Rerandomising a bit changes it half of the time."""
    meter.spend(8 * case.f.cost)
    f = case.f.smooth(case.delta)
    pairs = (cube.halves(f.table, position) for position in range(len(f.free)))
    total = sum(float(np.square(high - low).mean()) / 2 for low, high in pairs)
    yield Comparison("Σ E[(f_δ(x) − f_δ(x^i))²]", total, "≤", "1/(eδ)", 1 / (math.e * case.delta))


def _along_paths(f: Function, smoothed: Function, tree: Tree, asked: int) -> Iterator[tuple[int, Function, Function]]:
    """Give |π|, f_π and (f_δ)_π for each path π that leaves the root."""
    if isinstance(tree, Node):
        for value, subtree in ((-1, tree.low), (1, tree.high)):
            pair = f.fix(tree.variable, value), smoothed.fix(tree.variable, value)
            yield asked + 1, *pair
            yield from _along_paths(*pair, subtree, asked + 1)


def _commuting(case: Case, meter: Meter) -> Iterator[Comparison]:
    values, influences = [], []
    for length, restricted, late in _along_paths(case.f, case.f.smooth(case.delta), case.tree, 0):
        meter.spend(4 * late.cost)
        early, allowed = restricted.smooth(case.delta), case.delta * length
        gap = float(np.abs(early.table - late.table).max()) / 2
        shift = max(abs(float(a - b)) for a, b in zip(early.influences(), late.influences(), strict=True))
        where = f"at |π| = {length}"
        values.append(Comparison(f"half the largest gap in value, {where}", gap, "≤", "δ|π|/2", allowed / 2))
        influences.append(Comparison(f"the largest gap in influence, {where}", shift, "≤", "δ|π|", allowed))
    yield tightest(values)
    yield tightest(influences)


def _smoothed_roots(case: Case, meter: Meter) -> Iterator[Comparison]:
    bound = 1 / (4 * math.e * case.delta * (case.tau - case.delta * case.depth) ** 2)
    yield _roots(_run(case.f.smooth(case.delta), case, meter), "1 / (4eδ(τ − δd)²)", bound)


STATEMENTS = (
    Statement(
        key="total-influence",
        name="Total influence",
        line=4,
        labels=("claim: runtime",),
        claim="The influences of a tree sum to at most Δ, in fact Δ/2, and Δ is at most log size(T).",
        compare=_total_influence,
        draw=exact_case,
        hypotheses=(COMPUTES_F,),
    ),
    Statement(
        key="few-roots",
        name="Few roots: a tree",
        line=4,
        labels=("claim: runtime",),
        claim="At every call at most (log s)/τ variables reach τ, "
        "so BuildDT visits at most Σ ((log s)/τ)^k restrictions, for k from 0 to d.",
        compare=_few_roots,
        draw=exact_case,
        hypotheses=(FILTERS, SEARCHES, SMALL_TREE),
    ),
    Statement(
        key="parseval",
        name="Parseval",
        line=4,
        labels=("fact:Parseval",),
        claim="The squares of a Boolean function's Fourier coefficients sum to 1.",
        compare=_parseval,
        draw=any_case,
    ),
    Statement(
        key="monotone-roots",
        name="Few roots: monotone",
        line=4,
        labels=("cor: monotone influential vars", "lem: runtime monotone"),
        claim="At every call on a monotone f, at most 1/(4τ²) variables reach τ.",
        compare=_monotone_roots,
        draw=monotone_case,
        hypotheses=(FILTERS, SEARCHES, MONOTONE),
    ),
    Statement(
        key="smoothed-influence",
        name="Smoothed influence",
        line=4,
        labels=("fact:total influence smoothed",),
        claim="Measured by plain squared differences, the influences on f_δ sum to at most 1/(eδ), whatever n is.",
        compare=_smoothed_influence,
        draw=any_case,
        hypotheses=(SMOOTHS,),
    ),
    Statement(
        key="commuting",
        name="Smooth or restrict first",
        line=4,
        labels=("fact:similar infuence",),
        claim="The values of (f_π)_δ and (f_δ)_π differ by at most δ|π| at every input, and so do their influences. "
        "That is true of any π, and this check takes every path of T.",
        in_paper="The paper has δ|π| for the values too, and 2δ|π| for the influences.",
        compare=_commuting,
        draw=any_case,
        hypotheses=(ASKS,),
    ),
    Statement(
        key="smoothed-roots",
        name="Few roots: smoothed",
        line=4,
        labels=("claim:runtime on smoothed",),
        claim="At every call on f_δ, at most 1 / (4eδ(τ − δd)²) variables reach τ.",
        in_paper="The paper's τ on f_δ is twice ours, so it has 1 / (eδ(τ − 2δd)²), for τ > 2δd.",
        compare=_smoothed_roots,
        draw=gently_smoothed_case,
        hypotheses=(SMOOTHS, SEARCHES, CLEARS_SMOOTHING),
    ),
)
