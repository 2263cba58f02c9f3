"""BuildDT for every size at once, where the vectorised searches cannot go: on a wide tree, or under bias.

Restrictions that leave the same function are solved once. Each gets its frontier: the trees that are better than
every smaller one.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from copy import copy
from fractions import Fraction
from typing import NamedTuple

from properdt.algorithms.top_k import strongest
from properdt.boolean.function import Function
from properdt.boolean.measures import leaf_distance
from properdt.boolean.numbers import Number, above, sign
from properdt.boolean.tree import Leaf, Node, Tree
from properdt.limits import Meter

_LEAVES = {value: Leaf(value) for value in (-1, 1)}
_WORK_PER_PAIR = 400
_WORK_PER_RANK = 1500
_BYTES_PER_WORK = 1 / 3
# A forecast of the levels to come lets the growth slow by this much at each. Real searches slow less.
_SLOWING = 3


class Subfunction(NamedTuple):
    """A distinct f_π: its mean and, for each variable in S, the places of its two restrictions in the next level."""

    mean: Number
    splits: list[tuple[int, int, int]]


class Point(NamedTuple):
    """A tree on a frontier."""

    leaves: int
    distance: Number
    tree: Tree


def explore(
    f: Function,
    levels: int,
    roots: Callable[[Function], Sequence[int]],
    meter: Meter,
    key: Callable[[Function], Hashable] = lambda g: g.key,
) -> list[list[Subfunction]]:
    """List the distinct subfunctions at each level, from f down. `roots` gives the set S."""
    found: list[list[Subfunction]] = []
    # What a search works out stays with its function. That of a copy is freed when the search ends.
    level, start, work = [copy(f)], meter.spent, 0
    for remaining in range(levels, 0, -1):
        chosen = [roots(g) for g in level]
        earlier, work = work, sum(2 * len(variables) * g.cost for g, variables in zip(level, chosen, strict=True))
        ahead = _forecast(earlier, work, remaining)
        meter.check_work(ahead)
        meter.check_memory(int((meter.spent - start + ahead) * _BYTES_PER_WORK))
        below: dict[Hashable, tuple[int, Function]] = {}
        found.append([])
        for g, variables in zip(level, chosen, strict=True):
            meter.spend(2 * len(variables) * g.cost)
            splits = []
            for variable in variables:
                low, high = (below.setdefault(key(half), (len(below), half))[0] for half in g.split(variable))
                splits.append((variable, low, high))
            found[-1].append(Subfunction(g.mean(), splits))
        if not below:
            return found
        level = [g for _, g in below.values()]
    return [*found, [Subfunction(g.mean(), []) for g in level]]


def _forecast(earlier: int, work: int, remaining: int) -> int:
    """Reckon low on the work of this level and those to come, so that a hopeless search is refused early."""
    total, growth = float(work), work / earlier if earlier else 0.0
    step = float(work)
    for _ in range(remaining - 1):
        growth /= _SLOWING
        step *= growth
        total += step
    return int(total)


def solve(f: Function, size: int, depth: int, tau: Fraction, top_k: int | None, meter: Meter) -> list[Point]:
    """Find f's frontier. A variable that f does not depend on is never tried, since asking it only adds leaves."""

    def roots(g: Function) -> list[int]:
        variables = g.influential(tau) if tau else g.relevant()
        meter.spend(len(variables) * _WORK_PER_RANK if top_k else 0)
        return strongest(g, variables, top_k)

    below: list[list[Point]] = []
    for fixed, level in reversed(list(enumerate(explore(f, min(depth, size - 1), roots, meter)))):
        below = [list(_frontier(f, subfunction, below, size - fixed, meter)) for subfunction in level]
    return below[0]


def _frontier(
    f: Function, subfunction: Subfunction, below: list[list[Point]], size: int, meter: Meter
) -> Iterator[Point]:
    """Join the frontiers under each root. Ties go to the lower root, and then to fewer leaves on the left."""
    best: dict[int, tuple[Number, int, Tree, Tree]] = {}
    for variable, low, high in subfunction.splits:
        if below[low][-1].tree is below[high][-1].tree and len(below[low]) == 1:
            continue  # Both sides are best off with one and the same leaf, so the question gains nothing.
        meter.spend(len(below[low]) * len(below[high]) * _WORK_PER_PAIR)
        chance = f.chance(variable)
        rights = [Point(right.leaves, chance * right.distance, right.tree) for right in below[high]]
        against = 1 - chance
        for left in below[low]:
            on_the_left = against * left.distance
            for right in rights:
                if (leaves := left.leaves + right.leaves) > size:
                    break
                distance = on_the_left + right.distance
                if leaves not in best or above(best[leaves][0], distance):
                    best[leaves] = distance, variable, left.tree, right.tree
    value = sign(subfunction.mean)
    least = leaf_distance(subfunction.mean, value)
    yield Point(1, least, _LEAVES[value])
    for leaves, (distance, variable, low_tree, high_tree) in sorted(best.items()):
        if above(least, distance):
            least = distance
            yield Point(leaves, distance, Node(variable, low_tree, high_tree, f.names[variable]))
