"""The five learners, each run on one target and measured in the same way."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from properdt.algorithms.baselines.greedy import cart, greedy
from properdt.algorithms.baselines.rank import ehrenfeucht_haussler
from properdt.algorithms.curves import Search
from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.visits import visits
from properdt.boolean.function import BooleanFunction
from properdt.boolean.measures import distance
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Node, Path, Tree
from properdt.limits import Budget, Meter

LEARNERS = {
    "builddt": "BuildDT",
    "greedy": "Greedy",
    "mr": "Mehta–Raghavan",
    "cart": "CART",
    "eh": "Ehrenfeucht–Haussler",
}
_LONGEST_CURVE = 32


@dataclass(frozen=True)
class Evaluation:
    """One learner's tree at the size that was asked for, and its error at each size in `curve`.

    `visited` is its work: the distinct restrictions of f that it looks at.
    """

    tree: Tree
    error: Number
    visited: int
    curve: Sequence[tuple[int, Number]]

    @property
    def exact_size(self) -> int | None:
        """The least size on the curve with no error."""
        return next((size for size, error in self.curve if error == 0), None)


def evaluate(learner: str, f: BooleanFunction, search: Search, *, budget: Budget = None) -> Evaluation:
    """Run one of `LEARNERS`. Its curve goes on past s, to where greedy becomes exact, if that is near."""
    meter, (size, depth, tau) = Meter.of(budget), search
    if learner == "eh":
        found = ehrenfeucht_haussler(f, budget=meter)
        error = distance(f, found.tree)
        return Evaluation(found.tree, error, found.restrictions, [(found.tree.size, error)])
    grown = greedy(f, _LONGEST_CURVE, budget=meter)
    longest = max(size, grown.tree.size if grown.distance == 0 else 0)
    if learner in ("greedy", "cart"):
        result = (greedy if learner == "greedy" else cart)(f, longest, budget=meter)
        visited = 2 * result.trees[size - 1].size - 1
    else:
        tau = tau if learner == "builddt" else Fraction(0)
        result = build_dt(f, longest, depth, tau, budget=meter)
        (visited,) = visits(f, size, depth, [tau], budget=meter)
    return Evaluation(result.trees[size - 1], result.distances[size - 1], visited, list(enumerate(result.distances, 1)))


def parting(a: Tree, b: Tree) -> Path | None:
    """The highest place, and of those the leftmost, where two trees differ."""
    pairs: list[tuple[Path, Tree, Tree]] = [("", a, b)]
    for path, left, right in pairs:
        if isinstance(left, Node) and isinstance(right, Node) and left.variable == right.variable:
            pairs += [(path + "L", left.low, right.low), (path + "R", left.high, right.high)]
        elif left != right:
            return path
    return None
