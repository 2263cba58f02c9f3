"""Means, distances and influences of trees, with no table. Each distinct subtree is stored once, so work is shared.

A mean is kept as a `Total`: the mean times `Subtrees.whole`. For a Boolean tree that is a whole number, which adds
much faster than a fraction.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction

from properdt import limits
from properdt.boolean.biased import Chances
from properdt.boolean.tree import Leaf, Tree

Total = int | Fraction
_NO_VARIABLE = -1


@dataclass(slots=True, eq=False)
class Subtree:
    """A leaf, or a question with two different sides. Bit i of `support` says whether it asks variable i anywhere."""

    total: Total
    size: int = 1
    support: int = 0
    variable: int = _NO_VARIABLE
    sides: tuple[Subtree, ...] = ()

    @property
    def is_boolean(self) -> bool:
        return type(self.total) is int


class Subtrees:
    """The subtrees of one function and of all its restrictions, where variable i is +1 with chance `chances[i]`."""

    def __init__(self, chances: Chances) -> None:
        self._odds = [(chance.denominator - chance.numerator, chance.numerator) for chance in chances]
        denominators = [chance.denominator for chance in chances]
        # A path through two trees asks each variable at most once, and at most twice the deepest tree's questions.
        every = math.prod(denominators)
        self.whole = math.gcd(every, pow(math.lcm(*denominators), 2 * limits.NESTING, every))
        self._leaves: dict[Total, Subtree] = {}
        self._nodes: dict[tuple[int, Subtree, Subtree], Subtree] = {}
        self._splits: dict[tuple[Subtree, int], tuple[Subtree, ...]] = {}
        self._gaps: dict[tuple[Subtree, Subtree], Total] = {}
        self._flips: dict[tuple[Subtree, int], Total] = {}
        self._influential: dict[Fraction, dict[Subtree, tuple[int, ...]]] = {}

    def stored(self, tree: Tree) -> Subtree:
        """Store a tree that asks no variable twice on a path."""
        if isinstance(tree, Leaf):
            return self._leaves.setdefault(tree.value, Subtree(tree.value * self.whole))
        return self._node(tree.variable, self.stored(tree.low), self.stored(tree.high))

    def _node(self, variable: int, low: Subtree, high: Subtree) -> Subtree:
        if low is high:
            return low
        if known := self._nodes.get(key := (variable, low, high)):
            return known
        total, support = self._mix(variable, low.total, high.total), 1 << variable | low.support | high.support
        return self._nodes.setdefault(key, Subtree(total, low.size + high.size, support, variable, (low, high)))

    def _mix(self, variable: int, low: Total, high: Total) -> Total:
        """Average two totals over the answers to a variable that neither depends on."""
        against, towards = self._odds[variable]
        return _divided(against * low + towards * high, against + towards)

    def split(self, tree: Subtree, variable: int) -> tuple[Subtree, ...]:
        """Give the tree with the variable answered −1, and with it answered +1."""
        if tree.variable == variable:
            return tree.sides
        if not tree.support >> variable & 1:
            return tree, tree
        if not (halves := self._splits.get((tree, variable))):
            lows, highs = self.split(tree.sides[0], variable), self.split(tree.sides[1], variable)
            halves = self._node(tree.variable, lows[0], highs[0]), self._node(tree.variable, lows[1], highs[1])
            self._splits[tree, variable] = halves
        return halves

    def gap(self, one: Subtree, other: Subtree) -> Total:
        """Give the distance between two trees, as a total: follow the smaller one down, and restrict the other."""
        if one is other:
            return 0
        if not one.support & other.support and (one.is_boolean or other.is_boolean):
            # The two are independent, and |a − b| = 1 − ab if either is ±1.
            return _divided(self.whole - _divided(one.total * other.total, self.whole), 2)
        if not (one.sides or other.sides):
            return abs(Fraction(one.total - other.total, 2))
        if (gap := self._gaps.get((one, other))) is None:
            followed, restricted = (one, other) if 1 < one.size <= other.size or not other.sides else (other, one)
            low, high = self.split(restricted, followed.variable)
            gaps = self.gap(followed.sides[0], low), self.gap(followed.sides[1], high)
            gap = self._gaps[one, other] = self._mix(followed.variable, *gaps)
        return gap

    def _flip(self, tree: Subtree, variable: int) -> Total:
        """Give how far the tree's answer moves when the variable is flipped, as a total."""
        if not tree.support >> variable & 1:
            return 0
        if (flip := self._flips.get((tree, variable))) is None:
            low, high = tree.sides
            if tree.variable == variable:
                flip = self.gap(low, high)
            else:
                flip = self._mix(tree.variable, self._flip(low, variable), self._flip(high, variable))
            self._flips[tree, variable] = flip
        return flip

    def _influence(self, tree: Subtree, variable: int) -> tuple[Total, int]:
        """Give an influence's numerator and denominator. A redraw flips a variable with chance 2p(1 − p)."""
        against, towards = self._odds[variable]
        return 2 * against * towards * self._flip(tree, variable), (against + towards) ** 2 * self.whole

    def influence(self, tree: Subtree, variable: int) -> Fraction:
        """Give how far the tree's answer moves, on average, when the variable is redrawn."""
        return Fraction(*self._influence(tree, variable))

    def influential(self, tree: Subtree, tau: Fraction) -> tuple[int, ...]:
        """List the variables whose influence is at least τ, which must be above 0.

        Below the root, an influence is an average of those on the two sides. So it reaches τ only if one of them does.
        """
        known, (least, among) = self._influential.setdefault(tau, {}), tau.as_integer_ratio()

        def reaches_tau(subtree: Subtree, variable: int) -> bool:
            numerator, denominator = self._influence(subtree, variable)
            return numerator * among >= least * denominator

        def found(subtree: Subtree) -> tuple[int, ...]:
            if subtree.sides and subtree not in known:
                candidates = {subtree.variable, *found(subtree.sides[0]), *found(subtree.sides[1])}
                known[subtree] = tuple(each for each in sorted(candidates) if reaches_tau(subtree, each))
            return known.get(subtree, ())

        return found(tree)


def _divided(total: Total, divisor: int) -> Total:
    """Divide a total. A whole one stays whole, because `Subtrees.whole` has every factor that is needed."""
    return total // divisor if type(total) is int else Fraction(total, divisor)
