"""Where ProperDT departs from the printed paper, each with an example that is computed."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from properdt.algorithms.build_dt import run_build_dt
from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.parameters import paper_parameters
from properdt.algorithms.prune import prune, pruned
from properdt.boolean import cube
from properdt.boolean.families import conjunction, dictator, parity
from properdt.boolean.measures import distance, function_of
from properdt.boolean.names import default_names
from properdt.boolean.numbers import Number, log2
from properdt.boolean.tree import Leaf, Node, route, without_repeats
from properdt.theorems.osss import osss

Evidence = dict[str, Number | int]

PREFACE = "The paper's main results stand. These are the small points at which ProperDT reads it differently, and why."

_NO, _YES = Leaf(-1), Leaf(1)
_X1 = Node(0, _NO, _YES)
REPEATING = Node(
    0,
    Node(1, _NO, Node(0, _YES, _NO)),
    Node(1, _NO, Node(0, _NO, Node(2, _YES, Node(3, _NO, _YES)))),
)


@dataclass(frozen=True)
class Departure:
    """What the paper prints, what we do, and an example whose numbers `evidence` computes."""

    title: str
    printed: str
    ours: str
    example: str
    evidence: Callable[[], Evidence]


def _empty_set() -> Evidence:
    run = run_build_dt(dictator(1), 3, 2, Fraction(1, 4))
    empty = sum(subproblem.roots == () for subproblem in run.seen.values())
    return {"restrictions whose S is empty": empty, "the error with the leaf": Fraction(run.best.distance)}


def _strictness() -> Evidence:
    f, tau = dictator(1), Fraction(1, 2)
    return {"Prune's leaves": prune(f, _X1, tau).tree.size, "BuildDT's leaves": build_dt(f, 2, 1, tau).tree.size}


def _derivation() -> Evidence:
    report = osss(conjunction(2), Node(0, _NO, Node(1, _NO, _YES)))
    assert report.jz_bound is not None and report.osss_bound is not None
    return {
        "the Jain–Zhang bound": report.jz_bound,
        "the OSSS bound": report.osss_bound,
        "max Inf": report.max_influence,
    }


def _metrics() -> Evidence:
    f, eps = parity(2), Fraction(1, 16)
    best = build_dt(f, 2)
    ours = Fraction(distance(f.smooth(eps), best.tree))
    return {
        "dist(T, f_δ) under |a − b|": 2 * ours,
        "opt_s + ε": best.distance + eps,
        "dist(T, f_δ) in our metric": ours,
    }


def _repeats() -> Evidence:
    f, tau = function_of(without_repeats(REPEATING), default_names(4)), Fraction(1, 16)
    depth = Fraction(sum(len(route(REPEATING, point)) for point in cube.inputs(f.n).tolist()), 1 << f.n)
    return {"Δ": depth, "Prune's error": pruned(f, REPEATING, tau).distance, "τΔ": tau * depth}


def _signs() -> Evidence:
    f = dictator(1)
    g = f.flipped(range(2))
    return {"Inf on f": f.influence(0), "Inf on g": g.influence(0), "dist(f, g)": distance(f, g)}


def _estimator() -> Evidence:
    restricted = dictator(1).fix(0, 1)
    return {"E[f·x1 | π] / 2": restricted.mean() / 2, "the influence of x1 on f_π": restricted.influence(0)}


def _closeness() -> Evidence:
    f, delta = parity(3), Fraction(1, 4)
    return {"dist(f_δ, f) in our metric": Fraction(distance(f.smooth(delta), f)), "δ log s": delta * log2(2)}


def _rescaling() -> Evidence:
    size = 4
    paper = paper_parameters(size, Fraction(1, 8))
    pruning, cutting = paper.tau * log2(size), Fraction(size, 1 << paper.depth)
    return {"τ log s": pruning, "s·2^−d": cutting, "their sum": pruning + cutting}


DEPARTURES = (
    Departure(
        "When no variable reaches τ",
        "BuildDT returns the best candidate rooted in S, which leaves it undefined when S is empty.",
        "The best leaf is always a candidate. Skipping such a call would lose good trees.",
        "f = x1, s = 3, d = 2 and τ = 1/4. Either split hands two leaves to a constant side.",
        _empty_set,
    ),
    Departure(
        "An influence of exactly τ",
        "Prune keeps a node above τ, while BuildDT and the definition of τ-influential accept τ itself.",
        "Both stay as printed. The proof of the Jain–Zhang bound needs the strict test.",
        "f = x1 and τ = 1/2.",
        _strictness,
    ),
    Departure(
        "From Jain–Zhang to OSSS",
        "OSSS is derived by 2·bias ≤ Var. The step needs a lower bound on the bias instead, "
        "which gives only Var / (4 log s).",
        "The printed bound is true and tight. We prove it through the covariance, taking T = f.",
        "The AND of two variables, with its tree of 3 leaves.",
        _derivation,
    ),
    Departure(
        "Two metrics in one proof",
        "The agnostic lemma measures opt_s by disagreement and smoothed functions by |a − b|, which is twice as large.",
        "We use |a − b| / 2 throughout, and then the lemma's first chain holds. "
        "So our errors and influences on f_δ are half the paper's.",
        "The XOR of two variables, its best tree T of s = 2 leaves, and δ = ε = 1/16.",
        _metrics,
    ),
    Departure(
        "A variable asked twice on a path",
        "The pruning lemma assumes, without saying so, that no path repeats a variable.",
        "We refuse such a tree, and offer the same function without the repeats.",
        f"T = f = {REPEATING} and τ = 1/16.",
        _repeats,
    ),
    Departure(
        "What sampling must estimate",
        "The sampling argument estimates the influences only.",
        "The leaves' signs and the candidates' distances need estimates too.",
        "f = x1 and its negation g, which influences cannot tell apart.",
        _signs,
    ),
    Departure(
        "The estimator for monotone f",
        "E[f·x_i | π] / 2 is given as the influence on f_π of any variable.",
        "It is right for the variables that π leaves free. A fixed one has influence 0.",
        "f = x1, where π fixes x1 = +1.",
        _estimator,
    ),
    Departure(
        "How far smoothing moves f",
        "The overview says that f_δ is within δ log s of f.",
        "That is guaranteed when f is a tree of s leaves. The proof applies it only to trees.",
        "The parity of three variables, s = 2 and δ = 1/4.",
        _closeness,
    ),
    Departure(
        "ε before rescaling",
        "The theorems promise ε, and their proofs reach 2ε or 4ε, leaving the usual rescaling to the reader.",
        "We keep the paper's d and τ, and so state 2ε.",
        "s = 4 and ε = 1/8.",
        _rescaling,
    ),
)
