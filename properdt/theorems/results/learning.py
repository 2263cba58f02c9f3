"""How close BuildDT comes: on a tree, on any function, and on a monotone one. All three follow four trees."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.parameters import Parameters, paper_parameters
from properdt.algorithms.prune import PruneRun, prune
from properdt.algorithms.prunings import cut
from properdt.boolean.function import Function
from properdt.boolean.measures import distance
from properdt.boolean.numbers import Number, log2
from properdt.boolean.tree import Path, Tree
from properdt.limits import Meter
from properdt.theorems.proof import Chain, Line, Proof, Step
from properdt.theorems.results.cutting import cut_allowance
from properdt.theorems.results.draws import any_case, exact_case, monotone_case
from properdt.theorems.results.hypotheses import MONOTONE, PAPERS_SETTINGS, SMALL_TREE, SPLITS
from properdt.theorems.results.roots import small_tree
from properdt.theorems.statement import Case, Comparison, Statement, ends

_TIME = "Õ(n²)·(s/ε)^{O(log((log s)/ε))}"


@dataclass(frozen=True)
class FourTrees:
    """U is the `best` tree of s leaves for f. It is pruned to P and then `cut` to C, and B is what BuildDT `built`.

    All but U are made for `studied`, which is f_δ, or f itself where nothing is smoothed.
    """

    f: Function
    studied: Function
    size: int
    eps: Fraction
    settings: Parameters
    best: Tree
    pruning: PruneRun
    cut: Tree
    built: Tree

    @property
    def pruned(self) -> Tree:
        return self.pruning.tree

    @property
    def optimum(self) -> Number:
        """opt_s."""
        return distance(self.f, self.best)

    @property
    def smoothing_cost(self) -> Number:
        """α = (δ log s)/2."""
        return self.settings.delta * log2(self.size) / 2

    @property
    def pruning_cost(self) -> Number:
        """τ log s."""
        return self.settings.tau * log2(self.size)

    @property
    def cut_cost(self) -> Fraction:
        """γ = s·2^−(d+1)."""
        return cut_allowance(self.size, self.settings.depth)


def _four_trees(case: Case, studied: Function, settings: Parameters, best: Tree, meter: Meter) -> FourTrees:
    built = build_dt(studied, case.size, settings.depth, settings.tau, budget=meter).tree
    pruning = prune(studied, best, settings.tau)
    shortened = cut(studied, pruning.tree, settings.depth)
    return FourTrees(case.f, studied, case.size, case.eps, settings, best, pruning, shortened, built)


def _without_smoothing(case: Case, meter: Meter, _: Path) -> FourTrees:
    """Follow the four trees on f itself, at the paper's d and τ."""
    paper = paper_parameters(case.size, case.eps)
    return _four_trees(case, case.f, Parameters(paper.depth, paper.tau, Fraction(0)), small_tree(case, meter), meter)


def _with_smoothing(case: Case, meter: Meter, _: Path) -> FourTrees:
    """Follow the four trees on f_δ, at the case's own d, τ and δ."""
    best = build_dt(case.f, case.size, budget=meter).tree
    return _four_trees(case, case.f.smooth(case.delta), Parameters(case.depth, case.tau, case.delta), best, meter)


_BUILT: Step[FourTrees] = Step.first(
    "dist(B, f)", "The error on f of the tree that BuildDT returns.", lambda at: {"error": distance(at.f, at.built)}
)
_IN_THE_SEARCH = "C is everywhere τ-influential, with at most s leaves and depth d. So BuildDT's search includes it."
_CUT_COSTS = "P has at most s leaves, so cutting it at depth d costs at most γ."
_PRUNING_COSTS = "Pruning costs at most τΔ(U), and Δ(U) ≤ log s by Jensen's inequality."
_AT_THE_PAPERS = "The paper's τ makes τ log s = ε, and its d makes γ at most ε/2."
_UP_TO_PRUNING: tuple[Step[FourTrees], ...] = (
    _BUILT,
    Step(
        "≤",
        "dist(C, f)",
        "BuildDT is optimal",
        _IN_THE_SEARCH,
        lambda at: {"error": distance(at.f, at.cut)},
        cites=("optimal",),
    ),
    Step(
        "≤",
        "dist(P, f) + γ",
        "Deep leaves are rare",
        _CUT_COSTS,
        lambda at: {"error": distance(at.f, at.pruned), "bound": at.cut_cost},
        cites=("cut",),
    ),
)
_UNSMOOTHED_SETUP = (
    "U is the best tree of s leaves. P is U pruned, C is P cut at depth d, and B is BuildDT's tree. "
    "Write γ = s·2^−(d+1)."
)
_AT_PAPER_NAME = "the error at the paper's d and τ"

_REALIZABLE: tuple[Step[FourTrees], ...] = (
    *_UP_TO_PRUNING,
    Step(
        "≤",
        "τ log s + γ",
        "The pruning lemma",
        f"U makes no error. {_PRUNING_COSTS}",
        lambda at: {"tau": at.pruning_cost, "bound": at.cut_cost},
        cites=("pruning",),
        needs=SMALL_TREE,
    ),
    Step("≤", "2ε", "The choice of d and τ", _AT_THE_PAPERS, lambda at: {"bound": 2 * at.eps}),
)

REALIZABLE = Statement(
    key="realizable",
    name="Learning a tree",
    line=3,
    labels=("lem: main realizable",),
    claim="If f is a tree of s leaves, then BuildDT, with d = ⌈log(s/ε)⌉ and τ = ε / log s, returns a tree B with",
    formula="dist(B, f) ≤ 2ε",
    proof=Proof(
        _UNSMOOTHED_SETUP,
        _without_smoothing,
        (Chain(_REALIZABLE),),
        "The learner never runs Prune. P and C only show that a good tree lies inside its search.",
    ),
    compare=lambda case, at, lines, meter: [ends(lines, _AT_PAPER_NAME, "2ε")],
    draw=exact_case,
    hypotheses=(SPLITS, SMALL_TREE),
    in_paper="The paper states ε, which comes from running it with ε/2.",
)

_MONOTONE: tuple[Step[FourTrees], ...] = (
    *_UP_TO_PRUNING,
    Step(
        "≤",
        "opt_s + τ log s + γ",
        "The pruning lemma",
        f"U's error is opt_s. {_PRUNING_COSTS}",
        lambda at: {"error": at.optimum, "tau": at.pruning_cost, "bound": at.cut_cost},
        cites=("pruning",),
    ),
    Step(
        "≤",
        "opt_s + 2ε",
        "The choice of d and τ",
        _AT_THE_PAPERS,
        lambda at: {"error": at.optimum, "bound": 2 * at.eps},
    ),
)

MONOTONE_THEOREM = Statement(
    key="monotone",
    name="Theorem 2: monotone f",
    line=5,
    labels=("thm:monotone", "lem: analysis monotone"),
    claim="For a monotone f, Theorem 1 needs only random examples, and no queries. BuildDT runs on f itself, with the "
    "paper's d and τ, and returns a tree B with",
    formula="dist(B, f) ≤ opt_s + 2ε",
    proof=Proof(
        f"{_UNSMOOTHED_SETUP} These lines read f exactly: sampling adds O(ε), with high probability.",
        _without_smoothing,
        (Chain(_MONOTONE),),
        "A smaller ε gives opt_s + ε. No line needs a monotone f: that keeps the search small, and lets examples "
        "estimate the influences.",
    ),
    compare=lambda case, at, lines, meter: [ends(lines, _AT_PAPER_NAME, "opt_s + 2ε")],
    draw=monotone_case,
    hypotheses=(SPLITS, MONOTONE),
    also_uses=("monotone-roots", "correlation", "running-time", "estimates"),
)

_SMOOTHING = ("noise-sensitivity", "self-adjoint")
_UP_TO_THE_GUARANTEE: tuple[Step[FourTrees], ...] = (
    _BUILT,
    Step(
        "≤",
        "dist(B, f_δ) + α",
        "Smooth the tree instead",
        "B is within α of its smoothing B_δ, and dist(B_δ, f) = dist(B, f_δ).",
        lambda at: {"error": distance(at.studied, at.built), "smoothing": at.smoothing_cost},
        cites=_SMOOTHING,
    ),
    Step(
        "≤",
        "dist(C, f_δ) + α",
        "BuildDT is optimal",
        _IN_THE_SEARCH,
        lambda at: {"error": distance(at.studied, at.cut), "smoothing": at.smoothing_cost},
        cites=("optimal",),
    ),
    Step(
        "≤",
        "dist(P, f_δ) + γ + α",
        "Deep leaves are rare",
        _CUT_COSTS,
        lambda at: {"error": distance(at.studied, at.pruned), "bound": at.cut_cost, "smoothing": at.smoothing_cost},
        cites=("cut",),
    ),
    Step(
        "≤",
        "dist(U, f_δ) + τ log s + γ + α",
        "The pruning lemma",
        _PRUNING_COSTS,
        lambda at: {
            "error": distance(at.studied, at.best),
            "tau": at.pruning_cost,
            "bound": at.cut_cost,
            "smoothing": at.smoothing_cost,
        },
        cites=("pruning",),
    ),
    Step(
        "≤",
        "opt_s + (δ + τ) log s + γ",
        "Smooth the tree instead",
        "dist(U, f_δ) = dist(U_δ, f), and U_δ is within α of U. U's error is opt_s.",
        lambda at: {
            "error": at.optimum,
            "tau": at.pruning_cost,
            "bound": at.cut_cost,
            "smoothing": 2 * at.smoothing_cost,
        },
        cites=_SMOOTHING,
    ),
)
_AT_MOST_TWO_EPS: Step[FourTrees] = Step(
    "≤",
    "opt_s + 2ε",
    "The choice of d, τ and δ",
    "At the paper's d, τ and δ: τ log s = ε, δ log s ≤ ε/4, and γ ≤ ε/2.",
    lambda at: {"error": at.optimum, "bound": 2 * at.eps},
    needs=PAPERS_SETTINGS,
)


def _compare_agnostic(case: Case, at: FourTrees, lines: tuple[Line, ...], meter: Meter) -> Iterator[Comparison]:
    guaranteed = lines[: len(_UP_TO_THE_GUARANTEE)]
    yield ends(guaranteed, "the error at your d, τ and δ", "the bound there")
    if case.size > 1:
        paper = paper_parameters(case.size, case.eps)
        trees = _four_trees(case, case.f.smooth(paper.delta), paper, at.best, meter)
        at_paper = tuple(step.line(trees) for step in (*_UP_TO_THE_GUARANTEE, _AT_MOST_TWO_EPS))
        yield ends(at_paper[:-1], "the error at the paper's d, τ and δ", "the bound there")
        yield ends(at_paper[-2:], "that bound", "opt_s + 2ε")


AGNOSTIC = Statement(
    key="agnostic",
    name="Theorem 1: the main theorem",
    line=3,
    labels=("lemma:correctness on smoothed", "thm:main"),
    claim="This is agnostic learning: f is any Boolean function, and s ≥ 2. Run on f_δ with d = ⌈log(s/ε)⌉, "
    f"τ = ε / log s and δ = τ/(4d), BuildDT takes time {_TIME}, "
    "and returns a tree B of at most s leaves with",
    formula="dist(B, f) ≤ opt_s + 2ε",
    proof=Proof(
        "U is the best tree of s leaves for f. On f_δ, P is U pruned, C is P cut at depth d, and B is BuildDT's tree. "
        "Write α = (δ log s)/2 and γ = s·2^−(d+1).",
        _with_smoothing,
        (Chain((*_UP_TO_THE_GUARANTEE, _AT_MOST_TWO_EPS)),),
        "Smoothing is there to keep the search small. Sampling f adds O(ε), with high probability. A smaller ε then "
        "gives opt_s + ε.",
    ),
    compare=_compare_agnostic,
    draw=any_case,
    in_paper="The paper's lemma has 4ε for our 2ε. Its distances from f_δ are twice ours.",
    also_uses=("smoothed-roots", "running-time", "estimates"),
)
