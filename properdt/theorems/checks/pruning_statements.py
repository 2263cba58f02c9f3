"""Lines 1 and 2 of the argument: the pruning lemma, what it rests on, what follows from it, and the cut."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from properdt.algorithms.prune import prune
from properdt.boolean.function import Function
from properdt.boolean.measures import distance, local_influences, query_probabilities
from properdt.boolean.numbers import sign
from properdt.boolean.tree import Leaf, Node, Tree
from properdt.limits import Meter
from properdt.theorems.checks.draws import any_case, borderline_case, exact_case
from properdt.theorems.checks.hypotheses import ASKS, COMPUTES_F, HAS_VARIABLE, SIGNED_LEAVES
from properdt.theorems.osss import osss
from properdt.theorems.statement import Case, Comparison, Statement, tightest

_WORK_PER_LEAF = 8000
_CHAIN = ("bias − dist(T, {f})", "Cov({f}, T)/2", "Σ q·Inf", "Δ · max Inf", "log size(T) · max Inf")


def cut(f: Function, tree: Tree, depth: int) -> Tree:
    """Replace each subtree below `depth` by the leaf, −1 or +1, that is closer to f there.

    >>> from properdt import parse, parse_tree
    >>> str(cut(parse("x1 & x2 & x3"), parse_tree("x1(-1, x2(-1, x3(-1, 1)))"), 1))
    'x1(-1, -1)'
    """
    if isinstance(tree, Leaf) or tree.depth <= depth:
        return tree
    if depth == 0:
        return Leaf(sign(f.mean()))
    low, high = f.split(tree.variable)
    return tree.over(cut(low, tree.low, depth - 1), cut(high, tree.high, depth - 1))


def _pruning(case: Case, meter: Meter) -> Iterator[Comparison]:
    meter.spend(_WORK_PER_LEAF * case.tree.size)
    f = case.studied
    run = prune(f, case.tree, case.tau)
    yield Comparison("the pruned tree's error", distance(f, run.tree), "≤", f"dist(T, {case.symbol}) + τΔ", run.bound)
    yield Comparison("its size", run.tree.size, "≤", "size(T)", case.tree.size)
    yield Comparison("its depth", run.tree.depth, "≤", "T's depth", case.tree.depth)
    if influences := local_influences(f, run.tree):
        yield Comparison("τ", case.tau, "≤", "the least influence at its nodes", min(influences.values()))


def _fixing(case: Case, meter: Meter) -> Iterator[Comparison]:
    f, symbol = case.studied, case.symbol
    meter.spend(f.n * f.cost)
    yield tightest(
        Comparison(
            f"Inf of {name}", f.influence(i), "=", f"dist({symbol}, {symbol} with {name} fixed)", distance(f, fixed)
        )
        for i, name in enumerate(f.names)
        for fixed in f.split(i)
    )


def _subtrees(case: Case, meter: Meter) -> Iterator[Comparison]:
    tree = case.tree
    assert isinstance(tree, Node)
    meter.spend(_WORK_PER_LEAF * tree.size)
    low, high = case.studied.split(tree.variable)
    mean_error = (distance(low, tree.low) + distance(high, tree.high)) / 2
    mean_depth = (tree.low.average_depth + tree.high.average_depth) / 2
    yield Comparison(
        f"dist(T, {case.symbol})", distance(case.studied, case.computed), "=", "the subtrees' mean error", mean_error
    )
    yield Comparison("Δ, as Σ q", sum(query_probabilities(tree)), "=", "1 + their mean Δ", 1 + mean_depth)


def _chain(case: Case, _: Meter) -> Iterator[Comparison]:
    names = (name.format(f=case.symbol) for name in _CHAIN)
    links = list(zip(names, osss(case.studied, case.tree).chain, strict=True))
    for left, right in [(links[0], links[-1]), *pairwise(links)]:
        yield Comparison(*left, "≤", *right)


def _jain_zhang(case: Case, _: Meter) -> Iterator[Comparison]:
    report = osss(case.studied, case.tree)
    assert report.jz_bound is not None
    yield Comparison(f"(bias − dist(T, {case.symbol})) / Δ", report.jz_bound, "≤", "max Inf", report.max_influence)


def _osss(case: Case, _: Meter) -> Iterator[Comparison]:
    report = osss(case.f, case.tree)
    assert report.osss_bound is not None
    yield Comparison("Var(f) / (2 log size(T))", report.osss_bound, "≤", "max Inf", report.max_influence)


def _cutting(case: Case, meter: Meter) -> Iterator[Comparison]:
    meter.spend(_WORK_PER_LEAF * case.tree.size)
    f = case.studied
    error = distance(f, cut(f, case.tree, case.depth))
    bound = distance(f, case.computed) + Fraction(case.tree.size, 1 << case.depth)
    yield Comparison("the cut tree's error", error, "≤", f"dist(T, {case.symbol}) + size(T)·2^−d", bound)


STATEMENTS = (
    Statement(
        key="pruning",
        name="The pruning lemma",
        line=1,
        labels=("thm:pruning intro", "thm:pruning general"),
        claim="Prune makes T everywhere τ-influential, adds no size or depth, and adds at most τΔ to its error.",
        compare=_pruning,
        for_any_values=True,
        draw=borderline_case,
    ),
    Statement(
        key="fixing",
        name="Influence is a distance",
        line=1,
        labels=("fact:influence with distance",),
        claim="Fixing a variable to either value moves f by exactly that variable's influence.",
        compare=_fixing,
        for_any_values=True,
        draw=any_case,
        hypotheses=(HAS_VARIABLE,),
    ),
    Statement(
        key="subtrees",
        name="Subtrees average",
        line=1,
        labels=("eq:avg depth splits",),
        claim="T's error is the mean of its subtrees' errors on the two halves of f, and its Δ is 1 + their mean Δ.",
        compare=_subtrees,
        for_any_values=True,
        draw=any_case,
        hypotheses=(ASKS,),
    ),
    Statement(
        key="jain-zhang",
        name="Jain–Zhang",
        line=1,
        labels=("thm:JZ OSSS",),
        claim="If T beats the best constant, some variable's influence is at least that gain divided by Δ.",
        compare=_jain_zhang,
        for_any_values=True,
        draw=any_case,
        hypotheses=(ASKS, SIGNED_LEAVES),
    ),
    Statement(
        key="osss",
        name="OSSS",
        line=1,
        labels=("thm:OSSS",),
        claim="A function with a small tree has an influential variable: max Inf ≥ Var(f) / (2 log size(T)).",
        compare=_osss,
        draw=exact_case,
        hypotheses=(COMPUTES_F, ASKS),
    ),
    Statement(
        key="chain",
        name="The chain behind both",
        line=1,
        labels=(),
        claim="Four steps lead from bias − dist(T, f) up to log size(T) · max Inf, proving Jain–Zhang and OSSS.",
        compare=_chain,
        for_any_values=True,
        draw=any_case,
        hypotheses=(SIGNED_LEAVES,),
    ),
    Statement(
        key="cut",
        name="Deep leaves are rare",
        line=2,
        labels=("lem: main realizable",),
        claim="Few inputs go deeper than d, so cutting T off there adds at most size(T)·2^−d to its error.",
        compare=_cutting,
        for_any_values=True,
        draw=any_case,
    ),
)
