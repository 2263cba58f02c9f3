"""The one list of learners, each run on a target and measured in the same way."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from properdt.algorithms.baselines.greedy import cart, greedy
from properdt.algorithms.baselines.rank import ehrenfeucht_haussler
from properdt.algorithms.curves import Search
from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.fast.share import Share
from properdt.algorithms.result import BuildResult
from properdt.algorithms.top_k import most_influential
from properdt.algorithms.visits import visits
from properdt.boolean.function import BooleanFunction
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Node, Path, Tree
from properdt.errors import InputError
from properdt.limits import QUICK_BUDGET, Budget, Meter, quoted

_LONGEST_CURVE = 32
_UNPROVED = "no such guarantee"


@dataclass(frozen=True)
class Evaluation:
    """One learner's tree at the size that was asked for, and its error at each size in `curve`.

    `visited` is its work: the distinct restrictions of f that it looks at. `top_k` is the k that it was held to.
    """

    tree: Tree
    error: Number
    visited: int
    curve: Sequence[tuple[int, Number]]
    top_k: int | None = None

    @classmethod
    def of(cls, result: BuildResult, size: int, visited: int) -> "Evaluation":
        """Take the tree of `size` leaves from a result that may go on to larger sizes."""
        return cls(result.trees[size - 1], result.distances[size - 1], visited, list(enumerate(result.distances, 1)))

    @property
    def exact_size(self) -> int | None:
        """The least size on the curve with no error."""
        return next((size for size, error in self.curve if error == 0), None)


class Proved(NamedTuple):
    """What is proved of a learner, for a target of s leaves: its row in the paper's first table."""

    time: str = _UNPROVED
    size: str = _UNPROVED
    learns_from: str = "random examples"
    copes_with_noise: str = _UNPROVED


@dataclass(frozen=True)
class Learner:
    """One way to learn a tree. `key` stands for it in links and programs.

    `year` dates what is proved of it, and `limited_by` names the settings that hold it back, whatever its size.
    """

    key: str
    title: str
    run: Callable[[BooleanFunction, Search, Meter], Evaluation]
    source: str = "a heuristic"
    year: int | None = None
    proved: Proved = field(default_factory=Proved)
    limited_by: tuple[str, ...] = ()


def _curve_length(f: BooleanFunction, size: int, meter: Meter) -> int:
    """Choose the last size on a curve: past s, to where greedy becomes exact, if that is near."""
    grown = greedy(f, _LONGEST_CURVE, budget=meter)
    return max(size, grown.tree.size if grown.distance == 0 else 0)


def _build_dt(f: BooleanFunction, search: Search, meter: Meter, top_k: int | None = None) -> Evaluation:
    size, depth, tau = search
    result = build_dt(f, _curve_length(f, size, meter), depth, tau, top_k=top_k, budget=meter)
    visited = visits(f, size, depth, tau, top_k=top_k, budget=meter)
    return replace(Evaluation.of(result, size, visited), top_k=top_k)


def _mehta_raghavan(f: BooleanFunction, search: Search, meter: Meter) -> Evaluation:
    return _build_dt(f, search._replace(tau=Fraction(0)), meter)


def _top_down(grow: Callable[..., BuildResult], f: BooleanFunction, search: Search, meter: Meter) -> Evaluation:
    result = grow(f, _curve_length(f, search.size, meter), budget=meter)
    return Evaluation.of(result, search.size, 2 * result.trees[search.size - 1].size - 1)


def _ehrenfeucht_haussler(f: BooleanFunction, _: Search, meter: Meter) -> Evaluation:
    found = ehrenfeucht_haussler(f, budget=meter)
    return Evaluation(found.tree, found.distance, found.restrictions, [(found.tree.size, found.distance)])


ALL_LEARNERS = (
    Learner(
        "builddt",
        "BuildDT",
        _build_dt,
        source="this paper",
        year=2021,
        proved=Proved("poly(n) · s^O(log log s)", "s", "queries", "yes"),
        limited_by=("depth", "tau"),
    ),
    Learner(
        "greedy",
        "Greedy",
        partial(_top_down, greedy),
        source="Blanc, Lange, Tan 2020",
        year=2020,
        proved=Proved("poly(n) · s^O(log s)", "s^O(log s)", "queries", "no"),
    ),
    Learner(
        "mr",
        "Mehta–Raghavan",
        _mehta_raghavan,
        source="2002",
        year=2002,
        proved=Proved("n^O(log s)", "s", "random examples", "yes"),
        limited_by=("depth",),
    ),
    Learner("cart", "CART", partial(_top_down, cart)),
    Learner(
        "eh",
        "Ehrenfeucht–Haussler",
        _ehrenfeucht_haussler,
        source="1989",
        year=1989,
        proved=Proved("n^O(log s)", "n^O(log s)", "random examples", "no"),
    ),
)

# Each learner's title, by its key.
LEARNERS = {learner.key: learner.title for learner in ALL_LEARNERS}


def learner_named(key: str) -> Learner:
    """Find the learner with this key, or refuse the key."""
    for learner in ALL_LEARNERS:
        if isinstance(key, str) and learner.key == key:
            return learner
    raise InputError(f"The learner must be one of {', '.join(LEARNERS)}, not {quoted(key)}.")


def evaluate(
    learner: str, f: BooleanFunction, search: Search, top_k: int | None = None, *, budget: Budget = None
) -> Evaluation:
    """Run the learner with this key on f, and measure its error and its work. Only BuildDT heeds `top_k`."""
    if top_k and learner == "builddt":
        return _build_dt(f, search, Meter.of(budget), top_k)
    return learner_named(learner).run(f, search, Meter.of(budget))


def at_any_depth(
    learner: str, f: BooleanFunction, size: int, tau: Fraction, top_k: int | None = None, *, budget: Budget = None
) -> Evaluation:
    """Run a learner with no limit on its depth, as the top-down ones have none. Give up unless that is quick."""
    return evaluate(learner, f, Search(size, f.n, tau), top_k, budget=Share(Meter.of(budget), QUICK_BUDGET // 2))


def keeps_to_top_k(f: BooleanFunction, tree: Tree, k: int) -> bool:
    """Whether every node asks one of the k most influential variables of f restricted to its path."""
    if not isinstance(tree, Node):
        return True
    low, high = f.split(tree.variable)
    is_top = tree.variable in most_influential(f, Fraction(0), k)
    return is_top and keeps_to_top_k(low, tree.low, k) and keeps_to_top_k(high, tree.high, k)


def first_difference(a: Tree, b: Tree) -> Path | None:
    """Find the highest place, and of those the leftmost, where two trees differ."""
    pairs: list[tuple[Path, Tree, Tree]] = [("", a, b)]
    for path, left, right in pairs:
        if isinstance(left, Node) and isinstance(right, Node) and left.variable == right.variable:
            pairs += [(path + "L", left.low, right.low), (path + "R", left.high, right.high)]
        elif left != right:
            return path
    return None
