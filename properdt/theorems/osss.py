"""The OSSS inequality, its Jain–Zhang form, and the chain that proves both."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from properdt.boolean.display import Displayed
from properdt.boolean.function import BooleanFunction, Function, as_function
from properdt.boolean.measures import distance, function_of, query_probabilities
from properdt.boolean.numbers import Number, log2
from properdt.boolean.tree import Tree, bound_to


@dataclass(frozen=True)
class OsssReport(Displayed):
    """`chain` is bias − dist ≤ Cov(f, T)/2 ≤ Σ q_i·Inf_i ≤ Δ·max Inf ≤ log s·max Inf."""

    tree: Tree
    chain: tuple[Number, Number, Number, Number, Number]
    influences: tuple[Number, ...]
    query_probabilities: tuple[Fraction, ...]
    max_influence: Number
    variance: Number
    bias: Number
    distance: Number

    @property
    def osss_bound(self) -> Number | None:
        """Var(f) / (2 log s), or None unless the tree computes f and has at least two leaves."""
        if self.distance != 0 or self.tree.size < 2:
            return None
        return self.variance / (2 * log2(self.tree.size))

    @property
    def jz_bound(self) -> Number | None:
        """(bias − dist) / Δ, or None for a single leaf."""
        return self.chain[0] / self.tree.average_depth if self.tree.size > 1 else None


def osss(f: Function, tree: Tree) -> OsssReport:
    """Check that some variable of f is influential, with T as the witness.

    >>> from properdt import parse, parse_tree
    >>> report = osss(parse("x1 & x2"), parse_tree("x1(-1, x2(-1, 1))"))
    >>> report.max_influence, report.jz_bound, round(report.osss_bound, 4)
    (Fraction(1, 4), Fraction(1, 6), 0.2366)

    References: O'Donnell, Saks, Schramm and Servedio 2005; Jain and Zhang 2011.
    """
    tree = bound_to(tree, as_function(f).names)
    computed = function_of(tree, f.names)
    influences, asked = tuple(f.influences()), tuple(query_probabilities(tree, f.n))
    zero, gap = f.number(0.0), distance(f, computed)
    largest = max(influences, default=zero)
    chain = (
        f.bias() - gap,
        _covariance(f, computed) / 2,
        sum((q * influence for q, influence in zip(asked, influences, strict=True)), zero),
        tree.average_depth * largest,
        log2(tree.size) * largest,
    )
    return OsssReport(tree, chain, influences, asked, largest, f.variance(), f.bias(), gap)


def _covariance(f: Function, g: BooleanFunction) -> Number:
    return f.number(float(np.mean(f.values * g.values))) - f.mean() * g.mean()
