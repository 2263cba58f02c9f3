"""A tree with the function that it computes, and the numbers by which the two are described."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from properdt.boolean.function import BooleanFunction
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Tree
from properdt.lazy import cached_property
from properdt.theorems.osss import OsssReport, osss
from properdt.theorems.shuffling import evened_out, swappable_groups


@dataclass(frozen=True)
class Quantity:
    """`aliases` are other ways to type its name."""

    meaning: str
    read: Callable[[Specimen], Number | int]
    aliases: tuple[str, ...] = ()


QUANTITIES = {
    "variance": Quantity("Var(f) = 1 − E[f]².", lambda it: it.report.variance, ("var",)),
    "bias": Quantity("The error of the best constant.", lambda it: it.report.bias),
    "max_inf": Quantity("The largest influence. A dictator has 1/2.", lambda it: it.report.max_influence),
    "total_inf": Quantity("The sum of the influences.", lambda it: sum(it.report.influences)),
    "q_inf": Quantity("Σ q·Inf: each influence times how often T asks its variable.", lambda it: it.report.chain[2]),
    "max_q": Quantity(
        "The largest revealment q, when the variables that f treats alike are shuffled before T runs.",
        lambda it: max(evened_out(it.report.query_probabilities, swappable_groups(it.f, may_negate=True)), default=0),
        ("revealment",),
    ),
    "avg_depth": Quantity("Δ: the average depth of T.", lambda it: it.tree.average_depth, ("Δ",)),
    "depth": Quantity("The most questions on one path of T.", lambda it: it.tree.depth, ("d",)),
    "size": Quantity("The number of leaves of T.", lambda it: it.tree.size, ("s",)),
    "n": Quantity("The number of variables, used or not.", lambda it: it.f.n),
}


@dataclass(frozen=True)
class Specimen:
    """A Boolean function and a tree that computes it."""

    f: BooleanFunction
    report: OsssReport

    @classmethod
    def of(cls, f: BooleanFunction, tree: Tree) -> Specimen:
        """Measure f with its tree.

        >>> from properdt import parse, parse_tree
        >>> Specimen.of(parse("x1 & x2"), parse_tree("x1(-1, x2(-1, 1))")).quantities["q_inf"]
        Fraction(3, 8)
        """
        return cls(f, osss(f, tree))

    @property
    def tree(self) -> Tree:
        return self.report.tree

    @property
    def max_influence(self) -> Number:
        return self.report.max_influence

    @cached_property
    def quantities(self) -> dict[str, Fraction]:
        """Every one of `QUANTITIES`, exactly."""
        return {name: Fraction(quantity.read(self)) for name, quantity in QUANTITIES.items()}

    @property
    def unused(self) -> int:
        """How many variables f does not depend on."""
        return self.report.influences.count(0)

    @property
    def tightness(self) -> Number | None:
        """The OSSS bound over the largest influence, so at most 1. A constant has none."""
        bound, largest = self.report.osss_bound, self.max_influence
        return bound / largest if bound is not None and largest else None
