"""A proof as data: a chain of expressions, in which each link has one reason and each line has a value.

Formulas are written as in all our sentences, such as `dist(T_b, f) + τΔ(T_b)`. `as_tex` turns one into TeX.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Generic, Literal, TypeVar

from properdt.boolean.numbers import Number, above, equal
from properdt.boolean.tree import Path
from properdt.limits import Meter
from properdt.theorems.case import Case, Hypothesis

# What a proof talks about on one case, such as its trees. Its pictures are drawn from the same objects.
Objects = TypeVar("Objects")
# What one term of a line measures. Each kind has its colour.
Kind = Literal["error", "tau", "dropped", "influence", "smoothing", "bound", "work"]
Relation = Literal["", "≤", "="]

_TEX_SIGNS = {
    **{"α": r"\alpha ", "γ": r"\gamma "},
    **{"Δ": r"\Delta ", "δ": r"\delta ", "τ": r"\tau ", "ε": r"\varepsilon ", "π": r"\pi ", "Σ": r"\sum "},
    **{"·": r"\cdot ", "≠": r"\ne ", "≤": r"\le ", "≥": r"\ge ", "∈": r"\in ", "−": "-", "²": "^2"},
    **{"½": r"\tfrac{1}{2}", "¼": r"\tfrac{1}{4}", "f̂": r"\hat{f}", "x̃": r"\tilde{x}"},
}
_TEX_PART = re.compile("|".join([r"(?P<words> ?[A-Za-z]{2,}(?: [A-Za-z]{2,})* ?)", *_TEX_SIGNS]))


def as_tex(formula: str) -> str:
    r"""Write one of our formulas in TeX.

    >>> print(as_tex("dist(T_b, f) + τΔ(T_b)"))
    \text{dist}(T_b, f) + \tau \Delta (T_b)
    """
    return _TEX_PART.sub(lambda part: rf"\text{{{part[0]}}}" if part["words"] else _TEX_SIGNS[part[0]], formula)


@dataclass(frozen=True)
class Step(Generic[Objects]):
    """One line of a proof as it is written.

    `idea` is the reason in two or three words. `terms` works the formula out on a case, one term for each kind.
    `cites` holds the keys of the results that the reason uses, and `needs` the hypothesis that it rests on.
    """

    relation: Relation
    formula: str
    idea: str
    reason: str
    terms: Callable[[Objects], Mapping[Kind, Number | int]]
    cites: tuple[str, ...] = ()
    needs: Hypothesis | None = None

    @staticmethod
    def first(formula: str, meaning: str, terms: Callable[[Objects], Mapping[Kind, Number | int]]) -> Step[Objects]:
        """Write a proof's first line. It has no `relation` and no `idea`, and its reason says what it measures."""
        return Step("", formula, "", meaning, terms)

    def line(self, objects: Objects | None) -> Line:
        """Work the line out. With no objects, it has no terms."""
        terms = () if objects is None else tuple(self.terms(objects).items())
        needs = self.needs.text if self.needs else ""
        return Line(self.relation, self.formula, self.idea, self.reason, terms, self.cites, needs)


@dataclass(frozen=True)
class Line:
    """One line of a proof, worked out on a case. `relation` ties it to the line before."""

    relation: Relation
    formula: str
    idea: str
    reason: str
    terms: tuple[tuple[Kind, Number | int], ...]
    cites: tuple[str, ...]
    needs: str

    @property
    def expression(self) -> str:
        """The formula in TeX."""
        return as_tex(self.formula)

    @property
    def value(self) -> Number | int:
        return sum(value for _, value in self.terms)

    def term(self, kind: Kind) -> Number | int:
        return dict(self.terms)[kind]

    def follows_from(self, earlier: Line) -> bool:
        """Say whether this line's value stands to the one before as its relation says."""
        return equal(earlier.value, self.value) if self.relation == "=" else not above(earlier.value, self.value)


def is_sound(lines: tuple[Line, ...]) -> bool:
    """Say whether every link of a chain holds."""
    return all(later.follows_from(earlier) for earlier, later in pairwise(lines))


@dataclass(frozen=True)
class Chain(Generic[Objects]):
    """The lines of a proof, or of one of its cases, which `condition` then names and `applies` recognises."""

    steps: tuple[Step[Objects], ...]
    condition: str = ""
    applies: Callable[[Objects], bool] = lambda objects: True


@dataclass(frozen=True)
class Proof(Generic[Objects]):
    """`setup` names the objects in words, and `objects` finds them on a case. `conclusion` follows the last line.

    A proof about one node of T, or about the path to it, is given that node's path. All others ignore it.
    """

    setup: str
    objects: Callable[[Case, Meter, Path], Objects]
    chains: tuple[Chain[Objects], ...]
    conclusion: str

    def chain_for(self, objects: Objects) -> Chain[Objects]:
        return next(chain for chain in self.chains if chain.applies(objects))
