"""What the rows of the strip show at a moment of Prune: input by input from a table, or as shares from a tree.

A tree that is partway pruned tosses coins. Each is a node that asks one of the variables after f's own.
"""

from functools import lru_cache

import numpy as np

from properdt import limits
from properdt.boolean.function import Function, Restriction
from properdt.boolean.measures import function_of, number_of
from properdt.boolean.numbers import Number
from properdt.boolean.parts import Comparison, agreeing
from properdt.boolean.subtrees import Subtree
from properdt.boolean.tree import Leaf, Path, Tree, follow
from properdt.boolean.tree_function import TreeFunction
from properdt.figures.areas.strip import SHARED_LEVELS, Table
from properdt.lazy import cached_property


class TableInputs:
    """A number for each row of f's table. The step's call works on the inputs that agree with `pi`."""

    def __init__(self, f: Function, given: Tree, pi: Restriction) -> None:
        self.f, self.given, self.pi = f, given, pi

    @cached_property
    def among(self) -> Table:
        """1 for each input that the call works on."""
        among, answers = np.zeros((2,) * self.f.n), dict(self.pi)
        among[tuple(int(answers[each] > 0) if each in answers else slice(None) for each in range(self.f.n))] = 1
        return among.ravel()

    def wrong(self, tree: Tree) -> Table:
        return _wrong(self.f, tree)

    def error(self, tree: Tree) -> Number:
        mean = float(self.wrong(tree).mean())
        sources = [function_of(self.given, self.f.names)] if self.given.is_real else []
        return number_of(mean, self.f, *sources)

    def tried(self, side: Tree) -> Table:
        """Mark the inputs of the call that a side gets wrong, when it answers for all of them."""
        wrong: Table = self.among * np.abs(self.f.values - function_of(side, self.f.names).values) / 2
        return wrong

    def gaps(self, variable: int) -> Table:
        """For each input of the call, how much flipping the variable changes f: 0 to 1."""
        table = self.f.values.reshape((2,) * self.f.n)
        gaps: Table = self.among * np.abs(table - np.flip(table, variable)).ravel() / 2
        return gaps


@lru_cache(maxsize=4)
def _wrong(f: Function, tree: Tree) -> Table:
    """Give the tree's mean distance from f over its coins: on ±1, the chance that it is wrong."""
    wrong = np.zeros((2,) * f.n)
    values = f.values.reshape(wrong.shape)

    def add(tree: Tree, region: tuple[slice, ...], chance: float) -> None:
        if isinstance(tree, Leaf):
            wrong[region] += np.abs(values[region] - float(tree.value)) * (chance / 2)
        elif tree.variable < f.n:
            before, after = region[: tree.variable], region[tree.variable + 1 :]
            add(tree.low, (*before, slice(0, 1), *after), chance)
            add(tree.high, (*before, slice(1, 2), *after), chance)
        else:
            add(tree.low, region, chance / 2)
            add(tree.high, region, chance / 2)

    add(tree, (slice(None),) * f.n, 1.0)
    return wrong.ravel()


class SharedInputs:
    """The means of those numbers over each column of a strip of shares, under the node of `given` at `window`."""

    def __init__(self, f: TreeFunction, given: Tree, pi: Restriction, window: Path) -> None:
        self.comparison, self.pi = _comparison(f), pi
        self.shown, self.answers = follow(given, window)

    @cached_property
    def among(self) -> Table:
        further = dict(self.pi[len(self.answers) :])
        return np.array(agreeing(further, self.shown, SHARED_LEVELS), dtype=float)

    def wrong(self, tree: Tree) -> Table:
        return self._by_column(self.comparison.pair(tree), self.answers)

    def error(self, tree: Tree) -> Number:
        """Give the tree's error on all inputs. The columns may hold only some, so they are of no use."""
        return self.comparison.distance(tree)

    def tried(self, side: Tree) -> Table:
        return self.among * self._by_column(self.comparison.pair(side), self.pi)

    def gaps(self, variable: int) -> Table:
        return self.among * self._by_column(self.comparison.sides(variable), self.pi)

    def _by_column(self, pair: tuple[Subtree, ...], answers: Restriction) -> Table:
        return np.array([float(gap) for gap in self.comparison.gaps(pair, answers, self.shown, SHARED_LEVELS)])


@lru_cache(maxsize=2)
def _comparison(f: TreeFunction) -> Comparison:
    """Compare with f, with a variable to spare for a coin on each level."""
    return Comparison(f.tree, f.n + limits.NESTING)
