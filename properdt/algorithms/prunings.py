"""Other ways than Prune to shorten a tree: the best of all its prunings, and a cut at a depth."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import reduce

from properdt.algorithms.prune import AtLeaf
from properdt.boolean.biased import Bias
from properdt.boolean.function import Function
from properdt.boolean.numbers import Number, Numeric, above, at_least, equal, sign, threshold
from properdt.boolean.tree import Leaf, Path, Tree, bound_to
from properdt.boolean.tree_function import as_function
from properdt.limits import Budget, Meter, Progress, parse_int

_ADVICE = "Use a tree with fewer leaves, or raise τ."
_BYTES_PER_CALL = 600


@dataclass(frozen=True)
class Pruning:
    """A pruned tree, and its distance to f."""

    tree: Tree
    distance: Number


def best_pruning(
    f: Function | Tree,
    tree: Tree,
    tau: Numeric,
    *,
    p: Bias = None,
    budget: Budget = None,
    progress: Progress | None = None,
) -> Pruning:
    """Find the pruning of `tree` that is closest to f, among those whose nodes all have influence at least τ.

    A pruning replaces any nodes by one of their sides. Ties go to fewer leaves. Prune's own tree is a candidate.

    >>> from properdt import parse, parse_tree
    >>> best_pruning(parse("x2", n=3), parse_tree("x1(x3(-1, 1), x2(-1, 1))"), "1/4")
    Pruning(tree=parse_tree('x2(-1, 1)'), distance=Fraction(0, 1))
    """
    f, tau, meter = as_function(f, tree, p=p), threshold(tau), Meter.of(budget, progress)
    known: dict[tuple[Hashable, Path], Pruning] = {}

    def best(g: Function, subtree: Tree, path: Path) -> Pruning:
        if isinstance(subtree, Leaf):
            return Pruning(subtree, AtLeaf(g, subtree).distance)
        if (key := (g.key, path)) not in known:
            meter.spend(g.cost, _ADVICE)
            meter.check_memory(len(known) * _BYTES_PER_CALL, _ADVICE)
            candidates = [best(g, subtree.low, path + "L"), best(g, subtree.high, path + "R")]
            if at_least(g.influence(subtree.variable), tau):
                low_f, high_f = g.split(subtree.variable)
                low, high = best(low_f, subtree.low, path + "L"), best(high_f, subtree.high, path + "R")
                distance = g.mix(subtree.variable, low.distance, high.distance)
                candidates.append(Pruning(subtree.over(low.tree, high.tree), distance))
            known[key] = reduce(_better, candidates)
        return known[key]

    return best(f, bound_to(tree, f.names), "")


def _better(first: Pruning, second: Pruning) -> Pruning:
    if equal(first.distance, second.distance):
        return second if second.tree.size < first.tree.size else first
    return second if above(first.distance, second.distance) else first


def cut(f: Function | Tree, tree: Tree, depth: int, *, p: Bias = None) -> Tree:
    """Replace each subtree below `depth` by the leaf, −1 or +1, that is closer to f there.

    >>> from properdt import parse, parse_tree
    >>> str(cut(parse("x1 & x2 & x3"), parse_tree("x1(-1, x2(-1, x3(-1, 1)))"), 1))
    'x1(-1, -1)'
    """
    f = as_function(f, tree, p=p)
    return _cut(f, bound_to(tree, f.names), parse_int(depth, "The depth", 0))


def _cut(f: Function, tree: Tree, depth: int) -> Tree:
    if isinstance(tree, Leaf) or tree.depth <= depth:
        return tree
    if depth == 0:
        return Leaf(sign(f.mean()))
    low, high = f.split(tree.variable)
    return tree.over(_cut(low, tree.low, depth - 1), _cut(high, tree.high, depth - 1))
