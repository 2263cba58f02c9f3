"""Lines 3 and 5 of the argument: how close BuildDT comes, on a tree, on any function and on a monotone one."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import product

from properdt.algorithms.build_dt import Answers, run_build_dt
from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.parameters import Parameters, guarantee, paper_parameters
from properdt.boolean import cube
from properdt.boolean.measures import distance
from properdt.boolean.numbers import Number, equal
from properdt.limits import Meter
from properdt.theorems.checks.draws import any_case, exact_case, monotone_case
from properdt.theorems.checks.hypotheses import FEW_VARIABLES, HAS_VARIABLE, MONOTONE, SMALL_TREE, SPLITS
from properdt.theorems.statement import Case, Comparison, Statement, tightest

_WORK_PER_PAIR = 20
# Few trees are equally far from f_δ, so nearly every pair is kept.
_WORK_PER_SMOOTHED_PAIR = 200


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


def _optimal(case: Case, meter: Meter) -> Iterator[Comparison]:
    f = case.studied
    run, least = run_build_dt(f, case.size, case.depth, case.tau, meter), _exhaustive(case, meter)
    best = least(frozenset(), case.size)
    matches = sum(equal(entry.best.distance, least(*key)) for key, entry in run.memo.items())
    yield Comparison("BuildDT's error", distance(f, run.best.tree), "=", "the least of all such trees", best)
    yield Comparison("memo entries that are optimal", matches, "=", "memo entries", len(run.memo))


def _error_at_paper(case: Case, meter: Meter) -> Number:
    paper = paper_parameters(case.size, case.eps)
    return build_dt(case.f, case.size, paper.depth, paper.tau, budget=meter).distance


def _realizable(case: Case, meter: Meter) -> Iterator[Comparison]:
    yield Comparison("the error at the paper's d and τ", _error_at_paper(case, meter), "≤", "2ε", 2 * case.eps)


def _monotone(case: Case, meter: Meter) -> Iterator[Comparison]:
    bound = build_dt(case.f, case.size, budget=meter).distance + 2 * case.eps
    yield Comparison("the error at the paper's d and τ", _error_at_paper(case, meter), "≤", "opt_s + 2ε", bound)


def _agnostic(case: Case, meter: Meter) -> Iterator[Comparison]:
    optimum = build_dt(case.f, case.size, budget=meter).distance

    def learned(where: str, at: Parameters) -> Comparison:
        tree = build_dt(case.f.smooth(at.delta), case.size, at.depth, at.tau, budget=meter).tree
        bound = guarantee(optimum, case.size, at.depth, at.tau, at.delta).total
        return Comparison(f"the error at {where} d, τ and δ", distance(case.f, tree), "≤", "the bound there", bound)

    yield learned("your", Parameters(case.depth, case.tau, case.delta))
    if case.size > 1:
        yield (paper := learned("the paper's", paper_parameters(case.size, case.eps)))
        yield Comparison("that bound", paper.right, "≤", "opt_s + 2ε", optimum + 2 * case.eps)


def _noise_sensitivity(case: Case, meter: Meter) -> Iterator[Comparison]:
    meter.spend(4 * case.f.cost)
    moved = distance(case.computed.smooth(case.delta), case.computed)
    yield Comparison("dist(T_δ, T)", moved, "≤", "Δδ/2", case.tree.average_depth * case.delta / 2)


def _self_adjoint(case: Case, meter: Meter) -> Iterator[Comparison]:
    meter.spend(8 * case.f.cost)
    f, g, delta = case.f, case.computed, case.delta
    yield Comparison("dist(f_δ, T)", distance(f.smooth(delta), g), "=", "dist(f, T_δ)", distance(f, g.smooth(delta)))


def _correlation(case: Case, meter: Meter) -> Iterator[Comparison]:
    f = case.f
    meter.spend(2 * f.cost)
    halves = (f.number(float((f.values * cube.coordinate(f.n, i)).mean())) / 2 for i in range(f.n))
    yield tightest(
        Comparison(f"Inf of {name}", influence, "=", f"E[f·{name}] / 2", half)
        for name, influence, half in zip(f.names, f.influences(), halves, strict=True)
    )


STATEMENTS = (
    Statement(
        key="optimal",
        name="BuildDT is optimal",
        line=3,
        labels=("claim: BuildDT optimal",),
        claim="Within s leaves of ±1 and depth d, no everywhere τ-influential tree beats BuildDT's, at any memo entry.",
        compare=_optimal,
        for_any_values=True,
        draw=any_case,
        hypotheses=(FEW_VARIABLES,),
    ),
    Statement(
        key="realizable",
        name="Learning a tree",
        line=3,
        labels=("lem: main realizable",),
        claim="With d = ⌈log(s/ε)⌉ and τ = ε / log s, BuildDT learns a tree of s leaves to within 2ε.",
        compare=_realizable,
        draw=exact_case,
        hypotheses=(SPLITS, SMALL_TREE),
    ),
    Statement(
        key="noise-sensitivity",
        name="Trees resist smoothing",
        line=3,
        labels=("fact:NS-DT",),
        claim="dist(T_δ, T) is at most Δδ/2, since only a flip on an input's own path can change its answer.",
        in_paper="The paper's bound is Δδ.",
        compare=_noise_sensitivity,
        draw=exact_case,
    ),
    Statement(
        key="self-adjoint",
        name="Smooth either side",
        line=3,
        labels=("fact:self-adjoint",),
        claim="Two Boolean functions, here f and T, are equally far apart whichever of them is smoothed.",
        in_paper="Both sides are twice as large in the paper.",
        compare=_self_adjoint,
        draw=any_case,
    ),
    Statement(
        key="agnostic",
        name="The main theorem",
        line=3,
        labels=("lemma:correctness on smoothed", "thm:main"),
        claim="Run on f_δ, BuildDT errs on f by at most opt_s + (δ + τ) log s + s·2^−(d+1). "
        "At the paper's parameters, which need s ≥ 2, that is at most opt_s + 2ε.",
        in_paper="The paper's lemma has opt_s + 4ε, and the same τ lets more variables pass there.",
        compare=_agnostic,
        draw=any_case,
    ),
    Statement(
        key="correlation",
        name="Influence from examples",
        line=5,
        labels=("fact: influence correlation",),
        claim="A variable's influence on a monotone f is half its Fourier coefficient, which examples can estimate.",
        compare=_correlation,
        draw=monotone_case,
        hypotheses=(HAS_VARIABLE, MONOTONE),
    ),
    Statement(
        key="monotone",
        name="Learning a monotone f",
        line=5,
        labels=("thm:monotone", "lem: analysis monotone"),
        claim="With the paper's d and τ and no smoothing, BuildDT errs by at most opt_s + 2ε. "
        "This check uses exact influences. From random examples the bound holds with high probability.",
        compare=_monotone,
        draw=monotone_case,
        hypotheses=(SPLITS, MONOTONE),
    ),
)
