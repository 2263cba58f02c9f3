"""An inequality between the quantities of a function and its tree, and the verdict on one specimen."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from properdt.boolean.numbers import Number
from properdt.limits import Meter
from properdt.theorems.conjectures.enclosures import NoValue, Real, as_number, calculate, sign_of
from properdt.theorems.conjectures.identities import ADVICE, Formula, is_zero
from properdt.theorems.quantities import Specimen

Relation = Literal["<", "≤", "≥", ">"]
_WORK = {"^": 15_000, "log": 5_000}
_PLAIN_WORK = 1_500


@dataclass(frozen=True)
class Conjecture:
    left: Formula
    relation: Relation
    right: Formula


@dataclass(frozen=True)
class Decided:
    """A verdict that rounding cannot have caused. `slack` is by how much the inequality holds."""

    specimen: Specimen
    left: Number
    right: Number
    slack: Number
    holds: bool

    @property
    def is_tight(self) -> bool:
        return isinstance(self.slack, Fraction) and self.slack == 0

    @property
    def looseness(self) -> tuple[float, float]:
        """The slack as a share of the larger side, and then the slack itself, for when one side is 0."""
        larger = max(self.left, -self.left, self.right, -self.right)
        return float(self.slack / (larger or 1)), float(self.slack)


@dataclass(frozen=True)
class Undecided:
    """A specimen that counts neither for nor against. `reason` ends the sentence "There it …"."""

    specimen: Specimen
    reason: str


def judge(conjecture: Conjecture, specimen: Specimen, meter: Meter) -> Decided | Undecided:
    """Work out both sides on one specimen.

    >>> from properdt import census
    >>> decision = judge(Conjecture("max_inf", "<", "bias"), census(1)[1].first, Meter(10**6))
    >>> decision.is_tight, decision.holds
    (True, False)
    """
    values = specimen.quantities
    try:
        left, right = _value(conjecture.left, values, meter), _value(conjecture.right, values, meter)
        slack = calculate("-", left, right) if conjecture.relation in "≥>" else calculate("-", right, left)
    except NoValue as error:
        return Undecided(specimen, str(error))
    sign = sign_of(slack)
    if sign is None:
        if not is_zero(("-", conjecture.left, conjecture.right), values, meter):
            return Undecided(specimen, "has sides too close to call")
        sign, slack = 0, Fraction(0)
    holds = sign > 0 or (sign == 0 and conjecture.relation in "≤≥")
    return Decided(specimen, as_number(left), as_number(right), as_number(slack), holds)


def _value(formula: Formula, values: Mapping[str, Fraction], meter: Meter) -> Real:
    if not isinstance(formula, tuple):
        return values[formula] if isinstance(formula, str) else formula
    meter.spend(_WORK.get(formula[0], _PLAIN_WORK), ADVICE)
    return calculate(formula[0], *(_value(operand, values, meter) for operand in formula[1:]))
