"""Why smoothing costs little error: it hardly moves a tree, and it can be moved from f to the tree."""

from dataclasses import dataclass
from fractions import Fraction

from properdt.boolean import cube
from properdt.boolean.function import Function
from properdt.boolean.measures import distance
from properdt.boolean.tree import Leaf, Path, Tree, walk
from properdt.limits import Meter
from properdt.theorems.proof import Chain, Proof, Step
from properdt.theorems.results.draws import any_case, exact_case
from properdt.theorems.statement import Case, Statement, ends

_NOISY_COPY = "x̃ is the input x with each bit drawn afresh with chance δ, which flips it with chance δ/2."


@dataclass(frozen=True)
class Smoothing:
    """The target f, and a tree with the function g that it computes."""

    f: Function
    tree: Tree
    g: Function
    delta: Fraction

    @property
    def chance_of_another_leaf(self) -> float:
        """The chance that the noise flips some bit that the tree asks."""
        depths = (len(path) for path, subtree in walk(self.tree) if isinstance(subtree, Leaf))
        return sum((1 - float(1 - self.delta / 2) ** depth) / 2**depth for depth in depths)

    def chance_of_differing(self, at_copy: Function, at_input: Function) -> float:
        """The chance that one function's value at x̃ is not the other's at x."""
        copy_is_plus = cube.smoothed(at_copy.values > 0, float(self.delta))
        return float(abs(copy_is_plus - (at_input.values > 0)).mean())


def _smoothing(case: Case, meter: Meter, _: Path) -> Smoothing:
    meter.spend(8 * case.f.cost)
    return Smoothing(case.f, case.tree, case.computed, case.delta)


_NOISE_SENSITIVITY: tuple[Step[Smoothing], ...] = (
    Step.first(
        "dist(T_δ, T)",
        "How far smoothing moves T: the chance that it answers differently on x̃ and on x.",
        lambda at: {"error": distance(at.g.smooth(at.delta), at.g)},
    ),
    Step(
        "≤",
        "Pr[x̃ reaches another leaf than x]",
        "Same leaf, same answer",
        "If x̃ reaches the same leaf as x, it gets the same answer.",
        lambda at: {"smoothing": at.chance_of_another_leaf},
    ),
    Step(
        "≤",
        "Δ(T)·δ/2",
        "Union bound",
        "Each question on x's path is flipped with chance δ/2, and there are Δ(T) of them on average.",
        lambda at: {"smoothing": at.tree.average_depth * at.delta / 2},
    ),
)

NOISE_SENSITIVITY = Statement(
    key="noise-sensitivity",
    name="Trees resist smoothing",
    line=3,
    labels=("fact:NS-DT",),
    claim="Smoothing hardly moves a shallow tree T:",
    formula="dist(T_δ, T) ≤ Δ(T)·δ/2",
    proof=Proof(
        _NOISY_COPY,
        _smoothing,
        (Chain(_NOISE_SENSITIVITY),),
        "For a tree of s leaves, that is at most (δ log s)/2.",
    ),
    compare=lambda case, at, lines, meter: [ends(lines, "dist(T_δ, T)", "Δδ/2")],
    draw=exact_case,
    in_paper="Both sides are twice as large in the paper, whose bound is Δδ.",
)

_SELF_ADJOINT: tuple[Step[Smoothing], ...] = (
    Step.first(
        "dist(f_δ, g)",
        "The distance when f is the one that is smoothed.",
        lambda at: {"error": distance(at.f.smooth(at.delta), at.g)},
    ),
    Step(
        "=",
        "Pr[f(x̃) ≠ g(x)]",
        "What f_δ is",
        "f_δ(x) is the mean of f(x̃). Half its gap to the sign g(x) is the chance that f(x̃) has the other sign.",
        lambda at: {"error": at.chance_of_differing(at.f, at.g)},
    ),
    Step(
        "=",
        "Pr[f(x) ≠ g(x̃)]",
        "The pair is symmetric",
        "The noise takes x to x̃ just as often as it takes x̃ to x, so the two can swap places.",
        lambda at: {"error": at.chance_of_differing(at.g, at.f)},
    ),
    Step(
        "=",
        "dist(f, g_δ)",
        "What g_δ is",
        "The first step again, with f and g exchanged.",
        lambda at: {"error": distance(at.f, at.g.smooth(at.delta))},
    ),
)

SELF_ADJOINT = Statement(
    key="self-adjoint",
    name="Smooth either side",
    line=3,
    labels=("fact:self-adjoint",),
    claim="Two Boolean functions f and g are equally far apart whichever of them is smoothed:",
    formula="dist(f_δ, g) = dist(f, g_δ)",
    proof=Proof(
        f"{_NOISY_COPY} Here g is what T computes.",
        _smoothing,
        (Chain(_SELF_ADJOINT),),
        "So smoothing can be moved from f, which may be wild, to a tree, which resists it.",
    ),
    compare=lambda case, at, lines, meter: [ends(lines, "dist(f_δ, T)", "dist(f, T_δ)")],
    draw=any_case,
    in_paper="Both sides are twice as large in the paper.",
)
