"""BuildDT for every size at once, by whichever vectorised search is cheaper."""

from bisect import bisect_right
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial

from properdt import limits
from properdt.algorithms.fast import frontiers, subcubes, subfunctions
from properdt.algorithms.fast.curves import Level
from properdt.algorithms.fast.plan import Plan, best_steps
from properdt.algorithms.fast.problem import Problem, searchable_table
from properdt.algorithms.fast.share import Share
from properdt.algorithms.result import Arguments, BuildResult
from properdt.algorithms.top_k import as_top_k
from properdt.algorithms.visits import visits
from properdt.boolean.biased import Bias
from properdt.boolean.function import Function
from properdt.boolean.numbers import Number, Numeric, threshold
from properdt.boolean.tree import Tree
from properdt.boolean.tree_function import as_function
from properdt.errors import BudgetError
from properdt.limits import Budget, Meter, Progress, parse_int

# Below this much work, looking for equal subfunctions takes longer than it could save.
_SMALL = 20_000_000
# Above this much, the subcubes fill more than a gigabyte, so the other search deserves a longer try.
_LARGE = 3_000_000_000


def build_dt(
    f: Function | Tree,
    size: int,
    depth: int | None = None,
    tau: Numeric = 0,
    *,
    top_k: int | None = None,
    p: Bias = None,
    budget: Budget = None,
    progress: Progress | None = None,
) -> BuildResult:
    """Find the closest everywhere τ-influential tree of at most `size` leaves and `depth` levels.

    The steppable BuildDT finds the same tree, ties included. At τ = 0 it is optimal for its limits.
    With `top_k`, each node may ask only one of the k most influential variables there.
    `p` is the chance that a variable is +1, or a list with a chance for each.

    >>> from properdt.boolean.families import majority
    >>> result = build_dt(majority(3), size=4)
    >>> str(result.tree), [str(distance) for distance in result.distances]
    ('x1(-1, x2(x3(-1, 1), 1))', ['1/2', '1/4', '1/4', '1/8'])
    """
    f, size = as_function(f, p=p), parse_int(size, "The size", 1, limits.LEAVES)
    depth = f.n if depth is None else parse_int(depth, "The depth", 0)
    tau, top_k, meter = threshold(tau), as_top_k(top_k), Meter.of(budget, progress)
    if table := searchable_table(f):
        tree_at, distances = _on_a_table(table, size, depth, tau, top_k, meter)
    else:
        tree_at, distances = _by_frontiers(f, size, depth, tau, top_k, meter)
    count = partial(_restrictions, f, size, depth, tau, top_k, meter.budget, meter.memory)
    result = BuildResult.of(tree_at, distances, size, count if tau or top_k else count())
    return result if top_k else replace(result, arguments=Arguments(f, size, depth, tau))


# For each size from 1, up to the last that gains anything: the tree at that index, and its distance.
_Curve = tuple[Callable[[int], Tree], list[Number]]


def _on_a_table(f: Function, size: int, depth: int, tau: Fraction, top_k: int | None, meter: Meter) -> _Curve:
    meter.spend(f.cost)
    problem = Problem.of(f, size, depth, tau, top_k)
    levels = _solve(problem, meter)
    plan = Plan(best_steps(problem, levels, meter), problem.variables, f.names)
    return plan.tree, [f.number(error / problem.total(0)) for error in levels[0].errors[:, 0].tolist()]


def _by_frontiers(f: Function, size: int, depth: int, tau: Fraction, top_k: int | None, meter: Meter) -> _Curve:
    frontier = frontiers.solve(f, size, depth, tau, top_k, meter)
    sizes = [point.leaves for point in frontier]
    best = [frontier[bisect_right(sizes, leaves) - 1] for leaves in range(1, sizes[-1] + 1)]
    return [point.tree for point in best].__getitem__, [point.distance for point in best]


def _restrictions(
    f: Function, size: int, depth: int, tau: Fraction, top_k: int | None, budget: int, memory: float
) -> int:
    """Count what the plain BuildDT visits. Under a filter that is a search of its own, with a budget of its own."""
    return visits(f, size, depth, tau, top_k=top_k, budget=Meter(budget, memory=memory))


def _solve(problem: Problem, meter: Meter) -> list[Level]:
    """Run whichever search is cheaper.

    Only the subcube search knows its work in advance, so the other gets a share of that to beat it.
    """
    work = subcubes.work(problem)
    spare = meter.budget - meter.spent - work
    if spare < work // 4 or subcubes.memory(problem) > meter.memory:
        return subfunctions.solve(problem, meter)
    share = min(work, spare) if work > _LARGE else work // 4
    if work > _SMALL:
        with suppress(BudgetError):
            return subfunctions.solve(problem, Share(meter, share))
    return subcubes.solve(problem, meter)
