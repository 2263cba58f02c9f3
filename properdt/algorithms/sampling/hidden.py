"""A small tree hidden among many variables, as an oracle."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from properdt.boolean.chance import Dice
from properdt.boolean.cube import Signs
from properdt.boolean.measures import function_of
from properdt.boolean.names import Names, default_names
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Tree, relabelled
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

    def influences(self) -> list[Number]:
        """Each variable's influence. Under noise it is the mean over all seeds, and a large n leaves little spread."""
        clean = dict(zip(self.places, function_of(self.small, self.names).influences(), strict=True))
        exact = [clean.get(variable, Fraction(0)) for variable in range(self.n)]
        differ = float(2 * self.eta * (1 - self.eta))
        return [value * (1 - 2 * differ) + differ / 2 for value in exact] if self.eta else exact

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


def _mixed(words: NDArray[np.uint64]) -> NDArray[np.uint64]:
    """SplitMix64's finaliser."""
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        words = (words ^ (words >> np.uint64(shift))) * np.uint64(factor)
    return words ^ (words >> np.uint64(31))
