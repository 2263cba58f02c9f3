"""The pruning lemma, and the two facts that its induction uses."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction

from properdt.algorithms.prune import AtLeaf, Dropped, Kept, PruneCall, PruneRun, prune
from properdt.boolean.function import Function
from properdt.boolean.measures import distance, local_influences, query_probabilities
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Node, Path, Tree
from properdt.limits import Meter
from properdt.theorems.proof import Chain, Line, Proof, Step
from properdt.theorems.results.draws import any_case, borderline_case
from properdt.theorems.results.hypotheses import ASKS, HAS_VARIABLE
from properdt.theorems.statement import Case, Comparison, Statement, tightest

WORK_PER_LEAF = 8000


@dataclass(frozen=True)
class Side:
    """One answer b at a root: the subtree T_b, f_b with that answer fixed, and what Prune made of T_b."""

    tree: Tree
    f: Function
    pruned: Tree


@dataclass(frozen=True)
class Induction:
    """One call of a run of Prune, on the node of T at `path`. `f` and `tree` are those that the call is given."""

    run: PruneRun
    path: Path
    call: PruneCall
    sides: tuple[Side, ...]

    @property
    def f(self) -> Function:
        return self.call.f

    @property
    def tree(self) -> Tree:
        return self.call.given

    @property
    def root_influence(self) -> Number:
        assert isinstance(self.tree, Node)
        return self.f.influence(self.tree.variable)

    def mean(self, value: Callable[[Side], Number]) -> Number:
        """Average over b = −1 and b = +1."""
        low, high = self.sides
        return (value(low) + value(high)) / 2

    @property
    def error_of_sides(self) -> Number:
        """The mean of dist(T_b, f_b)."""
        return self.mean(lambda side: distance(side.f, side.tree))

    @property
    def allowance_of_sides(self) -> Number:
        """The mean of τ·Δ(T_b)."""
        return self.mean(lambda side: self.run.tau * side.tree.average_depth)


def _induction(case: Case, meter: Meter, path: Path) -> Induction:
    meter.spend(WORK_PER_LEAF * case.tree.size)
    run = prune(case.studied, case.tree, case.tau)
    calls = dict(run.calls())
    path = path if path in calls else ""
    if isinstance(call := calls[path], AtLeaf):
        return Induction(run, path, call, ())
    halves = zip((call.low, call.high), call.f.split(call.given.variable), strict=True)
    return Induction(run, path, call, tuple(Side(below.given, f, below.tree) for below, f in halves))


_PRUNED: Step[Induction] = Step.first(
    "dist(Prune(f, T), f)", "The error of the pruned tree.", lambda at: {"error": distance(at.f, at.call.tree)}
)


def _goal(idea: str, reason: str) -> Step[Induction]:
    return Step(
        "≤",
        "dist(T, f) + τΔ(T)",
        idea,
        reason,
        lambda at: {"error": distance(at.f, at.tree), "tau": at.run.tau * at.tree.average_depth},
    )


_ROOT_GOES: tuple[Step[Induction], ...] = (
    _PRUNED,
    Step(
        "≤",
        "mean dist(Prune(f, T_b), f)",
        "The better side",
        "Prune returns the better of the two pruned sides, which is no worse than their mean.",
        lambda at: {"error": at.mean(lambda side: distance(at.f, side.pruned))},
    ),
    Step(
        "≤",
        "mean [dist(T_b, f) + τΔ(T_b)]",
        "Induction",
        "By induction, the lemma holds for f and the smaller tree T_b.",
        lambda at: {"error": at.mean(lambda side: distance(at.f, side.tree)), "tau": at.allowance_of_sides},
    ),
    Step(
        "≤",
        "mean [dist(T_b, f_b) + dist(f_b, f) + τΔ(T_b)]",
        "Triangle inequality",
        "The triangle inequality: go from T_b to f by way of f_b.",
        lambda at: {
            "error": at.error_of_sides,
            "dropped": at.mean(lambda side: distance(side.f, at.f)),
            "tau": at.allowance_of_sides,
        },
    ),
    Step(
        "=",
        "dist(T, f) + Inf_i(f) + τ(Δ(T) − 1)",
        "Influence is a distance",
        "dist(f_b, f) = Inf_i(f), dist(T, f) = mean dist(T_b, f_b), and Δ(T) = 1 + mean Δ(T_b).",
        lambda at: {
            "error": distance(at.f, at.tree),
            "dropped": at.root_influence,
            "tau": at.run.tau * (at.tree.average_depth - 1),
        },
        cites=("fixing", "subtrees"),
    ),
    _goal("The root is weak", "The root was dropped because Inf_i(f) ≤ τ: its fill fits in its box."),
)
_ROOT_STAYS: tuple[Step[Induction], ...] = (
    _PRUNED,
    Step(
        "=",
        "mean dist(Prune(f_b, T_b), f_b)",
        "Half go each way",
        "Half of the inputs go each way, and Prune works on T_b with f_b there.",
        lambda at: {"error": at.mean(lambda side: distance(side.f, side.pruned))},
    ),
    Step(
        "≤",
        "mean [dist(T_b, f_b) + τΔ(T_b)]",
        "Induction",
        "By induction, the lemma holds for f_b and the smaller tree T_b.",
        lambda at: {"error": at.error_of_sides, "tau": at.allowance_of_sides},
    ),
    Step(
        "=",
        "dist(T, f) + τ(Δ(T) − 1)",
        "Subtrees average",
        "dist(T, f) = mean dist(T_b, f_b), and T asks one more question than its sides do.",
        lambda at: {"error": distance(at.f, at.tree), "tau": at.run.tau * (at.tree.average_depth - 1)},
        cites=("subtrees",),
    ),
    _goal("A τ to spare", "Adding τ can only raise the bound: the root's box stays empty."),
)


def _compare_pruning(case: Case, at: Induction, lines: tuple[Line, ...], _: Meter) -> Iterator[Comparison]:
    pruned = at.run.tree
    yield Comparison("the pruned tree's error", lines[0].value, "≤", f"dist(T, {case.symbol}) + τΔ", lines[-1].value)
    yield Comparison("its size", pruned.size, "≤", "size(T)", case.tree.size)
    yield Comparison("its depth", pruned.depth, "≤", "T's depth", case.tree.depth)
    if influences := local_influences(at.f, pruned):
        yield Comparison("τ", case.tau, "≤", "the least influence at its nodes", min(influences.values()))


PRUNING = Statement(
    key="pruning",
    name="The pruning lemma",
    line=1,
    labels=("thm:pruning intro", "thm:pruning general"),
    claim="Take any f and τ, and a tree T that repeats no variable on a path. Prune's tree is everywhere "
    "τ-influential, no larger and no deeper, with",
    formula="dist(Prune(f, T), f) ≤ dist(T, f) + τΔ(T)",
    proof=Proof(
        "By induction on T. Prune returns a leaf as it is, and its Δ is 0. Any other T asks some x_i first. "
        "For b = ±1, T_b is its subtree on that side, and f_b is f with x_i = b. Each mean is over b.",
        _induction,
        (
            Chain(_ROOT_GOES, "Case 1: Inf_i(f) ≤ τ, so the root goes.", lambda at: isinstance(at.call, Dropped)),
            Chain(_ROOT_STAYS, "Case 2: Inf_i(f) > τ, so the root stays.", lambda at: isinstance(at.call, Kept)),
            Chain(
                (_PRUNED, _goal("A leaf stays", "Prune returns a leaf as it is, and its Δ is 0.")),
                "The base case: T is a leaf.",
            ),
        ),
        "No call adds a node, so size and depth cannot grow. A node stays only if its influence exceeds τ, given the "
        "answers to the kept nodes above it.",
    ),
    compare=_compare_pruning,
    for_any_values=True,
    draw=borderline_case,
)


@dataclass(frozen=True)
class Fixing:
    """A function, and one of its variables."""

    f: Function
    variable: int


def _most_influential(case: Case, meter: Meter, _: Path) -> Fixing:
    f = case.studied
    meter.spend(f.n * f.cost)
    return Fixing(f, max(range(f.n), key=lambda variable: round(float(f.influence(variable)), 9)))


_FIXING: tuple[Step[Fixing], ...] = (
    Step.first(
        "dist(f, f_b)",
        "How far f moves when x_i is fixed.",
        lambda at: {"error": distance(at.f, at.f.fix(at.variable, -1))},
    ),
    Step(
        "=",
        "½ dist(f_{−1}, f_{+1})",
        "Half have x_i = b",
        "Half of the inputs already have x_i = b. Each of the others takes its partner's value.",
        lambda at: {"error": distance(*at.f.split(at.variable)) / 2},
    ),
    Step(
        "=",
        "Inf_i(f)",
        "What influence is",
        "A fresh draw of x_i also takes an input to its partner half of the time.",
        lambda at: {"influence": at.f.influence(at.variable)},
    ),
)


def _compare_fixing(case: Case, at: Fixing, lines: tuple[Line, ...], _: Meter) -> Iterator[Comparison]:
    def of(variable: int) -> Comparison:
        moved, _, influence = (step.line(Fixing(at.f, variable)).value for step in _FIXING)
        name, f = at.f.names[variable], case.symbol
        return Comparison(f"Inf of {name}", influence, "=", f"dist({f}, {f} with {name} fixed)", moved)

    yield tightest(map(of, range(at.f.n)))


FIXING = Statement(
    key="fixing",
    name="Influence is a distance",
    line=1,
    labels=("fact:influence with distance",),
    claim="Fixing a variable x_i to either value b moves f by exactly that variable's influence:",
    formula="dist(f, f_b) = Inf_i(f)",
    proof=Proof(
        "f_b is f with x_i = b. An input's partner differs from it only in x_i.",
        _most_influential,
        (Chain(_FIXING),),
        "Nothing here depends on which value b is.",
    ),
    compare=_compare_fixing,
    for_any_values=True,
    draw=any_case,
    hypotheses=(HAS_VARIABLE,),
)


def _questions(at: Induction) -> Fraction:
    """Find Δ by another way than from the subtrees: as the sum of the chances of asking each variable."""
    return sum(query_probabilities(at.tree), Fraction(0))


_SUBTREES: tuple[Step[Induction], ...] = (
    Step.first(
        "dist(T, f) + τΔ(T)",
        "The pruning lemma's bound for T.",
        lambda at: {"error": distance(at.f, at.tree), "tau": at.run.tau * _questions(at)},
    ),
    Step(
        "=",
        "mean dist(T_b, f_b) + τΔ(T)",
        "Half go each way",
        "Half of the inputs have x_i = b. On those, T is T_b and f is f_b.",
        lambda at: {"error": at.error_of_sides, "tau": at.run.tau * _questions(at)},
    ),
    Step(
        "=",
        "mean dist(T_b, f_b) + τ(1 + mean Δ(T_b))",
        "One more question",
        "Every input answers the root, and then the questions of its own side.",
        lambda at: {"error": at.error_of_sides, "tau": at.run.tau + at.allowance_of_sides},
    ),
)


def _compare_subtrees(case: Case, at: Induction, lines: tuple[Line, ...], _: Meter) -> Iterator[Comparison]:
    error, mean_error = lines[0].term("error"), lines[-1].term("error")
    mean_depth = at.mean(lambda side: side.tree.average_depth)
    yield Comparison(f"dist(T, {case.symbol})", error, "=", "the subtrees' mean error", mean_error)
    yield Comparison("Δ, as Σ q", _questions(at), "=", "1 + their mean Δ", 1 + mean_depth)


SUBTREES = Statement(
    key="subtrees",
    name="Subtrees average",
    line=1,
    labels=("eq:avg depth splits",),
    claim="A tree's error and its average depth Δ come from those of its two subtrees:",
    formula="dist(T, f) = mean dist(T_b, f_b), and Δ(T) = 1 + mean Δ(T_b)",
    proof=Proof(
        "T's root asks x_i. For b = ±1, T_b is the subtree on that side, and f_b is f with x_i = b.",
        lambda case, meter, _: _induction(case, meter, ""),
        (Chain(_SUBTREES),),
        "So T's bound is one τ more than the mean of its subtrees' bounds.",
    ),
    compare=_compare_subtrees,
    for_any_values=True,
    draw=any_case,
    hypotheses=(ASKS,),
)
