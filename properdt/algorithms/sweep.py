"""Prune's result as an exact step function of τ."""

from dataclasses import dataclass
from fractions import Fraction

from properdt.algorithms.prune import PruneRun, pruned
from properdt.boolean.display import Displayed
from properdt.boolean.function import Function
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Tree, bound_to
from properdt.boolean.tree_function import TreeFunction, as_function
from properdt.limits import Budget, Meter, Progress

_WORK_PER_LEAF = 4000


@dataclass(frozen=True)
class Stage(Displayed):
    """Prune returns `tree` from `from_tau` up to, but not at, the next stage. `charges` is at `from_tau`."""

    from_tau: Number
    tree: Tree
    distance: Number
    charges: Number


class Stages(list[Stage], Displayed):
    """A list of stages that a notebook shows side by side."""


def prune_sweep(f: Function | Tree, tree: Tree, *, budget: Budget = None, progress: Progress | None = None) -> Stages:
    """Every result that Prune can give, in order of τ.

    A run stays the same until τ reaches the least influence that it kept, so only those values are tried.

    >>> from properdt import parse, parse_tree
    >>> stages = prune_sweep(parse("x1 & (x2 | x3)"), parse_tree("x1(-1, x2(x3(-1, 1), 1))"))
    >>> [(str(stage.from_tau), stage.tree.size) for stage in stages]
    [('0', 4), ('1/4', 2), ('3/8', 1)]
    """
    f = as_function(f, tree)
    tree, meter = bound_to(tree, f.names), Meter.of(budget, progress)
    per_leaf = _WORK_PER_LEAF + (f.cost if isinstance(f, TreeFunction) else f.table.size) // 64
    stages = Stages()
    tau: Number | None = f.number(0.0)
    while tau is not None:
        meter.spend(tree.size * per_leaf, "Use a tree with fewer leaves.")
        run = PruneRun(pruned(f, tree, Fraction(tau)), Fraction(tau))
        if not stages or run.tree != stages[-1].tree:
            stages.append(Stage(tau, run.tree, run.distance, run.charges))
        tau = run.changes_at
    return stages
