"""The OSSS inequality, its Jain–Zhang form, and the chain that proves both."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from properdt.boolean.biased import FAIR, Bias, Chances, entropy, expectation, is_fair
from properdt.boolean.display import Displayed
from properdt.boolean.function import Function
from properdt.boolean.measures import distance, function_of, query_probabilities
from properdt.boolean.numbers import Number, log2
from properdt.boolean.tree import Leaf, Tree, as_boolean_tree, as_trees, bound_to
from properdt.boolean.tree_function import TreeFunction, as_function


@dataclass(frozen=True)
class OsssReport(Displayed):
    """`chain` is bias − dist ≤ Cov(f, T)/2 ≤ Σ q_i·Inf_i ≤ Δ·max Inf ≤ log s·max Inf.

    T is drawn evenly from `trees`. `tree` is the largest of them, and s is its size. `p` has each variable's
    chance of +1. Under bias the last value is divided by the least entropy H(p_i), which keeps the chain in order.
    """

    tree: Tree
    chain: tuple[Number, Number, Number, Number, Number]
    influences: tuple[Number, ...]
    query_probabilities: tuple[Fraction, ...]
    max_influence: Number
    variance: Number
    bias: Number
    distance: Number
    trees: tuple[Tree, ...] = ()
    p: Chances = ()

    @property
    def average_depth(self) -> Fraction:
        """Δ: the expected number of questions."""
        return sum(self.query_probabilities, Fraction(0))

    @property
    def osss_bound(self) -> Number | None:
        """Var(f) / (2 log s), or None unless inputs are uniform, and the tree computes f with at least two leaves."""
        if self.distance != 0 or self.tree.size < 2 or not is_fair(self.p):
            return None
        return self.variance / (2 * log2(self.tree.size))

    @property
    def jz_bound(self) -> Number | None:
        """(bias − dist) / Δ, or None for a single leaf."""
        return self.chain[0] / self.average_depth if self.tree.size > 1 else None


def osss(f: Function | Tree, tree: Tree | Iterable[Tree], p: Bias = None) -> OsssReport:
    """Check that some variable of f is influential, with T as the witness.

    A list of trees is a randomised tree, drawn from evenly. `p` is the chance that a variable is +1, or a list
    with a chance for each.

    >>> from properdt import parse, parse_tree
    >>> report = osss(parse("x1 & x2"), parse_tree("x1(-1, x2(-1, 1))"))
    >>> report.max_influence, report.jz_bound, round(report.osss_bound, 4)
    (Fraction(1, 4), Fraction(1, 6), 0.2366)

    References: O'Donnell, Saks, Schramm and Servedio 2005; Jain and Zhang 2011.
    """
    trees = as_trees(tree)
    f = as_function(f, *trees, p=p)
    trees, chances = tuple(bound_to(as_boolean_tree(each), f.names) for each in trees), tuple(map(f.chance, range(f.n)))
    mean, mean_square, tree_mean, agreement = _means(f, trees, chances)
    variance, bias, error = mean_square - mean**2, (1 - max(mean, -mean)) / 2, (1 - agreement) / 2

    influences, asked = tuple(f.influences()), tuple(query_probabilities(trees, f.n, chances, names=f.names))
    zero, largest_tree = f.number(0.0), max(trees, key=lambda each: each.size)
    largest = max(influences, default=zero)
    chain = (
        bias - error,
        (agreement - mean * tree_mean) / 2,
        sum((q * influence for q, influence in zip(asked, influences, strict=True)), zero),
        sum(asked) * largest,
        depth_bound(largest_tree.size, chances) * largest if largest else log2(largest_tree.size) * zero,
    )
    return OsssReport(largest_tree, chain, influences, asked, largest, variance, bias, error, trees, chances)


def _means(f: Function, trees: Sequence[Tree], chances: Chances) -> tuple[Number, Number, Number, Number]:
    """Give the means of f, of f², of T and of f·T, where T is drawn evenly from the trees."""
    if isinstance(f, TreeFunction):
        # For T = ±1, E[f·T] is 1 − 2·dist(f, T). The constant +1 in f's place gives T's own mean.
        def agreement(g: Function) -> Number:
            return sum(1 - 2 * distance(g, each, p=g.chances) for each in trees) / len(trees)

        one = TreeFunction(Leaf(1), names=f.names).under(f.chances)
        return f.mean(), f.variance() + f.mean() ** 2, agreement(one), agreement(f)
    votes = np.zeros(1 << f.n, dtype=np.int32)
    for each in trees:
        votes += function_of(each, f.names).values
    mean, mean_square = expectation(f.values, chances), expectation(np.square(f.values), chances)
    tree_mean, product_mean = (expectation(table, chances) / len(trees) for table in (votes, f.values * votes))
    return mean, mean_square, tree_mean, product_mean


def depth_bound(size: int, chances: Chances) -> Number:
    """The most that Δ can be for a tree of this size: log s, over the least entropy of an answer."""
    least = entropy(min(chances, key=lambda chance: min(chance, 1 - chance), default=FAIR))
    return log2(size) / least if least else math.inf
