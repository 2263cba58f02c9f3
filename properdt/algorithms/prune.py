"""Prune, line for line, with its tree of calls as the result."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from properdt.boolean.biased import Bias
from properdt.boolean.display import Displayed
from properdt.boolean.function import Function
from properdt.boolean.measures import distance, leaf_distance, reached
from properdt.boolean.numbers import Number, Numeric, above, threshold
from properdt.boolean.tree import Leaf, Node, Path, Tree, bound_to
from properdt.boolean.tree_function import as_function
from properdt.errors import InputError
from properdt.lazy import cached_property


def prune(f: Function | Tree, tree: Tree, tau: Numeric, *, p: Bias = None) -> PruneRun:
    """Make `tree` everywhere τ-influential for f, at a cost of at most τ·Δ(tree) in distance.

    `p` is the chance that a variable is +1, or a list with a chance for each. It weighs distances, influences and Δ.

    >>> from properdt import parse, parse_tree
    >>> run = prune(parse("x1 & (x2 | x3)"), parse_tree("x1(-1, x2(x3(-1, 1), 1))"), "1/4")
    >>> str(run.tree), run.distance
    ('x1(-1, 1)', Fraction(1, 8))

    Reference: Blanc, Lange, Qiao and Tan, the figure of the pruning lemma.
    """
    f, tau = as_function(f, tree, p=p), threshold(tau)
    return PruneRun(pruned(f, bound_to(tree, f.names), tau), tau)


def pruned(f: Function, tree: Tree, tau: Fraction) -> PruneCall:
    """Make one call of Prune. It trusts that the tree is bound to f, and asks no variable twice on a path."""
    if isinstance(tree, Leaf):  # line 1
        return AtLeaf(f, tree)
    influence = f.influence(tree.variable)  # line 2
    if above(influence, tau):  # line 3: restrict f
        low, high = f.split(tree.variable)
        return Kept(f, tree, influence, pruned(low, tree.low, tau), pruned(high, tree.high, tau))
    left, right = pruned(f, tree.low, tau), pruned(f, tree.high, tau)  # line 4: the same f on both sides
    closer = right if above(left.distance, right.distance) else left  # a tie goes left
    return Dropped(f, tree, influence, left, right, winner=closer)


@dataclass(frozen=True, eq=False)
class AtLeaf:
    """A call on a leaf, which stays."""

    f: Function
    given: Leaf

    @property
    def tree(self) -> Tree:
        return self.given

    @cached_property
    def distance(self) -> Number:
        if self.given.is_real:
            return distance(self.f, self.given, p=self.f.chances)
        return leaf_distance(self.f.mean(), self.given.value)

    @property
    def given_distance(self) -> Number:
        return self.distance

    @property
    def charges(self) -> Number:
        return self.f.number(0.0)


@dataclass(frozen=True, eq=False)
class _AtNode:
    f: Function
    given: Node
    influence: Number
    low: PruneCall
    high: PruneCall

    @cached_property
    def given_distance(self) -> Number:
        """The distance from this call's f to its subtree before pruning."""
        return distance(self.f, self.given, p=self.f.chances)

    def _mean(self, low: Number, high: Number) -> Number:
        return self.f.mix(self.given.variable, low, high)


class Kept(_AtNode):
    """A call that keeps its root, and prunes each subtree against its own restriction of f."""

    @cached_property
    def tree(self) -> Tree:
        return self.given.over(self.low.tree, self.high.tree)

    @cached_property
    def distance(self) -> Number:
        return self._mean(self.low.distance, self.high.distance)

    @cached_property
    def charges(self) -> Number:
        return self._mean(self.low.charges, self.high.charges)


@dataclass(frozen=True, eq=False)
class Dropped(_AtNode):
    """A call that drops its root, prunes both subtrees against the same f, and returns the closer one."""

    winner: PruneCall

    @property
    def tree(self) -> Tree:
        return self.winner.tree

    @property
    def distance(self) -> Number:
        return self.winner.distance

    @cached_property
    def charges(self) -> Number:
        return self.influence + self._mean(self.low.charges, self.high.charges)

    def charge(self, depth: int) -> Number:
        """This node's own line in the ledger, if it sits at `depth` in the given tree."""
        if self.f.chances:
            raise InputError("Under bias a charge depends on the whole path. The run's .charges has their total.")
        return self.influence / (1 << depth)


PruneCall = AtLeaf | Kept | Dropped


@dataclass(frozen=True, eq=False, repr=False)
class PruneRun(Displayed):
    """A whole run. Everything in it derives from `root`, the first call."""

    root: PruneCall
    tau: Fraction

    @property
    def tree(self) -> Tree:
        """The pruned tree."""
        return self.root.tree

    @property
    def distance(self) -> Number:
        """The pruned tree's distance to f."""
        return self.root.distance

    @property
    def charges(self) -> Number:
        """The ledger's total: each dropped node's influence at its call, times the chance of reaching it."""
        return self.root.charges

    @cached_property
    def allowance(self) -> Fraction:
        """τ·Δ(T): the most that the charges can be."""
        tree, chances = self.root.given, self.root.f.chances
        return self.tau * (sum(chance for _, chance in reached(tree, chances)) if chances else tree.average_depth)

    @property
    def given_distance(self) -> Number:
        """The distance to f before pruning."""
        return self.root.given_distance

    @cached_property
    def bound(self) -> Number:
        """The pruning lemma's bound on `distance`."""
        return self.given_distance + self.allowance

    def calls(self) -> Iterator[tuple[Path, PruneCall]]:
        """All 2s − 1 calls in the order that they start, each with its node's path in the given tree."""
        stack: list[tuple[Path, PruneCall]] = [("", self.root)]
        while stack:
            path, call = stack.pop()
            yield path, call
            if not isinstance(call, AtLeaf):
                stack += [(path + "R", call.high), (path + "L", call.low)]

    @cached_property
    def changes_at(self) -> Number | None:
        """The least influence that the run kept. Every call is the same for each τ from this run's up to there."""
        return min((call.influence for _, call in self.calls() if isinstance(call, Kept)), default=None)

    def __repr__(self) -> str:
        return f"PruneRun(tree={self.tree}, distance={self.distance}, charges={self.charges})"
