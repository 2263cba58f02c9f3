"""A small tree hidden among many variables, as an oracle."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from properdt.boolean.chance import Dice
from properdt.boolean.cube import Signs
from properdt.boolean.function import BooleanFunction, as_boolean
from properdt.boolean.measures import function_of
from properdt.boolean.names import Names, default_names
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Leaf, Tree, relabelled, without_repeats
from properdt.lazy import cached_property


@dataclass(frozen=True)
class Hidden:
    """`small`, a tree over `names`, with its variables scattered among n. Noise flips a share η of the labels."""

    small: Tree
    names: Names
    n: int
    eta: Fraction = Fraction(0)
    seed: int = 0

    @cached_property
    def places(self) -> list[int]:
        """Where each of the small tree's variables went. They keep their order."""
        dice, free = Dice("hiding places", self.seed), list(range(self.n))
        return sorted(free.pop(dice.below(len(free))) for _ in self.names)

    @cached_property
    def tree(self) -> Tree:
        return relabelled(self.small, dict(enumerate(self.places)), default_names(self.n))

    @cached_property
    def function(self) -> BooleanFunction:
        """What the small tree computes."""
        return as_boolean(function_of(self.small, self.names))

    def _scattered(self, values: Iterable[Number]) -> list[Number]:
        """A value for each of the small tree's variables, at its place among zeros."""
        placed = dict(zip(self.places, values, strict=True))
        return [placed.get(variable, Fraction(0)) for variable in range(self.n)]

    def influences(self) -> list[Number]:
        """Each variable's influence. Under noise it is the mean over all seeds, and a large n leaves little spread."""
        exact = self._scattered(self.function.influences())
        differ = float(2 * self.eta * (1 - self.eta))
        return [value * (1 - 2 * differ) + differ / 2 for value in exact] if self.eta else exact

    def half_correlations(self) -> list[Number]:
        """E[label · x_i] / 2 for each variable. Under noise it is the mean over all seeds."""
        sides = map(self.function.split, range(len(self.names)))
        return self._scattered((high.mean() - low.mean()) / 4 * (1 - 2 * self.eta) for low, high in sides)

    def distance(self, other: Tree) -> Fraction:
        """The share of inputs on which a tree over the n variables differs from the hidden tree, noise aside."""
        return _disagreement(self.tree, other)

    def __call__(self, points: Signs) -> Signs:
        labels = self.tree(points)
        if not self.eta:
            return labels
        return np.where(self._hashes(points) >> np.uint64(32) < round(self.eta * 2**32), -labels, labels)

    @cached_property
    def _keys(self) -> NDArray[np.uint64]:
        dice = Dice("noisy labels", self.seed)
        return np.array([dice.below(2**64) for _ in range(0, self.n, 64)], dtype=np.uint64)

    def _hashes(self, points: Signs) -> NDArray[np.uint64]:
        """A hash of the whole input, so that asking again gives the same noisy label."""
        packed = np.zeros((len(points), 8 * len(self._keys)), dtype=np.uint8)
        packed[:, : (self.n + 7) // 8] = np.packbits(points > 0, axis=1)
        return _mixed(_mixed(packed.view("<u8") ^ self._keys).sum(axis=1, dtype=np.uint64))


def _disagreement(a: Tree, b: Tree) -> Fraction:
    if isinstance(a, Leaf):
        return Fraction(a.value != b.value) if isinstance(b, Leaf) else _disagreement(b, a)
    low, high = (without_repeats(b, ((a.variable, value),)) for value in (-1, 1))
    return (_disagreement(a.low, low) + _disagreement(a.high, high)) / 2


def _mixed(words: NDArray[np.uint64]) -> NDArray[np.uint64]:
    """SplitMix64's finaliser."""
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        words = (words ^ (words >> np.uint64(shift))) * np.uint64(factor)
    return words ^ (words >> np.uint64(31))
