"""How far two trees are from each other in each part of the inputs, exactly and with no table."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from properdt.boolean.biased import as_chances
from properdt.boolean.function import Restriction
from properdt.boolean.subtrees import Subtree, Subtrees
from properdt.boolean.tree import Leaf, Tree


class Comparison:
    """Compares trees with the function of the tree `f`, on `n` fair coins. Work is shared between comparisons."""

    def __init__(self, f: Tree, n: int) -> None:
        self._subtrees = Subtrees(as_chances(None, n))
        self._f = self._subtrees.stored(f)

    def distance(self, tree: Tree) -> Fraction:
        """Give the distance from f to a tree."""
        return Fraction(self._subtrees.gap(self._f, self._subtrees.stored(tree)), self._subtrees.whole)

    def pair(self, tree: Tree) -> tuple[Subtree, ...]:
        """Give f and a tree, to be compared by `gaps`."""
        return self._f, self._subtrees.stored(tree)

    def sides(self, variable: int) -> tuple[Subtree, ...]:
        """Give f at both answers to a variable, to be compared by `gaps`."""
        return self._subtrees.split(self._f, variable)

    def gaps(self, pair: tuple[Subtree, ...], answers: Restriction, parts: Tree, levels: int) -> Iterator[Fraction]:
        """Give the pair's distance in each of 2^levels equal parts of the inputs that agree with the answers.

        The parts follow the top levels of the tree `parts`. All those under one leaf get that leaf's distance.
        """
        for variable, answer in answers:
            pair = tuple(self._subtrees.split(each, variable)[answer > 0] for each in pair)
        return self._gaps(pair, parts, levels)

    def _gaps(self, pair: tuple[Subtree, ...], parts: Tree, levels: int) -> Iterator[Fraction]:
        if isinstance(parts, Leaf) or not levels or pair[0] is pair[1]:
            yield from [Fraction(self._subtrees.gap(*pair), self._subtrees.whole)] * (1 << levels)
            return
        lows, highs = zip(*(self._subtrees.split(each, parts.variable) for each in pair), strict=True)
        yield from self._gaps(lows, parts.low, levels - 1)
        yield from self._gaps(highs, parts.high, levels - 1)


def agreeing(answers: Mapping[int, int], parts: Tree, levels: int) -> list[Fraction]:
    """Give the share of each of the parts of `Comparison.gaps` that agrees with the answers.

    >>> from properdt import parse_tree
    >>> print(*agreeing({0: 1, 2: 1}, parse_tree("x1(-1, x2(-1, 1))"), 2))
    0 0 1/2 1/2
    """
    if isinstance(parts, Leaf) or not levels:
        return [Fraction(1, 1 << len(answers))] * (1 << levels)
    shares, others = [], {variable: answer for variable, answer in answers.items() if variable != parts.variable}
    for answer, side in ((-1, parts.low), (1, parts.high)):
        agrees = answers.get(parts.variable, answer) == answer
        shares += agreeing(others, side, levels - 1) if agrees else [Fraction(0)] * (1 << levels - 1)
    return shares
