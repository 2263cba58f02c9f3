"""What a statement is, what it is checked on, and what a check can say."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields
from enum import StrEnum
from fractions import Fraction
from typing import Literal

from properdt.boolean.chance import Dice
from properdt.boolean.display import printable
from properdt.boolean.function import Function, RealFunction, Target
from properdt.boolean.measures import distance, function_of
from properdt.boolean.numbers import Number, above, equal
from properdt.boolean.tree import Tree
from properdt.lazy import cached_property
from properdt.limits import Budget, Meter, Progress

_WORK_PER_LEAF = 1000
_ONLY_BOOLEAN = "It is checked only where the values of f and the leaves of T are all ±1, and here some are not."


@dataclass(frozen=True)
class Case:
    """A target, a tree T over its variables, and the settings. `size` is BuildDT's s, not T's number of leaves.

    With `smooth`, the statements that hold for any values are checked on f_δ.
    """

    f: Target
    tree: Tree
    tau: Fraction
    size: int
    depth: int
    delta: Fraction
    eps: Fraction
    smooth: bool = False

    @cached_property
    def studied(self) -> Function:
        """f_δ or f."""
        return self.f.smooth(self.delta) if self.smooth else self.f

    @property
    def has_real_f(self) -> bool:
        return isinstance(self.f, RealFunction)

    @property
    def symbol(self) -> str:
        """What the studied function is called."""
        return "f_δ" if self.smooth else "f"

    @cached_property
    def computed(self) -> Target:
        """The function that T computes."""
        return function_of(self.tree, self.f.names)

    @cached_property
    def error(self) -> Number:
        """dist(T, f)."""
        return distance(self.f, self.computed)


class Verdict(StrEnum):
    HOLDS = "holds"
    TIGHT = "tight"
    DOES_NOT_APPLY = "does not apply"
    # The statements are theorems, so this one means a fault in the code.
    FAILS = "check failed"


def _printable_repr(record: "Comparison | Outcome") -> str:
    values = ", ".join(f"{each.name}={getattr(record, each.name)!r}" for each in fields(record))
    return printable(f"{type(record).__name__}({values})")


@dataclass(frozen=True)
class Comparison:
    """Two named values, and how they should stand to each other.

    >>> Comparison("error", Fraction(1, 8), "≤", "bound", Fraction(1, 2)).slack
    Fraction(3, 8)
    """

    left_name: str
    left: Number | int
    relation: Literal["≤", "="]
    right_name: str
    right: Number | int

    __repr__ = _printable_repr

    @property
    def slack(self) -> Number | int:
        return self.right - self.left

    @property
    def verdict(self) -> Verdict:
        """Only an inequality can be tight, and two floats are not tight just because both are tiny."""
        if self.relation == "=":
            return Verdict.HOLDS if equal(self.left, self.right) else Verdict.FAILS
        if above(self.left, self.right):
            return Verdict.FAILS
        agrees = self.right == 0 or math.isclose(self.left, self.right, rel_tol=1e-10)
        return Verdict.TIGHT if agrees and equal(self.left, self.right) else Verdict.HOLDS

    @property
    def strain(self) -> tuple[bool, float]:
        """Orders comparisons: a failure is highest, then the largest share of a bound, or the largest equal values."""
        share = self.left / self.right if self.relation == "≤" and self.right > 0 else self.left
        return self.verdict is Verdict.FAILS, round(float(share), 9)


def tightest(comparisons: Iterable[Comparison]) -> Comparison:
    """The one to show for a claim about every variable, path or call."""
    return max(comparisons, key=lambda comparison: comparison.strain)


@dataclass(frozen=True)
class Outcome:
    """The comparisons, with the statement's main one first; or else why the statement does not apply."""

    comparisons: tuple[Comparison, ...] = ()
    reason: str = ""

    __repr__ = _printable_repr

    @property
    def verdict(self) -> Verdict:
        """Every comparison must hold, and the main one decides whether the statement is tight."""
        if not self.comparisons:
            return Verdict.DOES_NOT_APPLY
        verdicts = [comparison.verdict for comparison in self.comparisons]
        return Verdict.FAILS if Verdict.FAILS in verdicts else verdicts[0]


@dataclass(frozen=True)
class Hypothesis:
    """A condition in words. `objection` says why a case does not meet it, or gives None."""

    text: str
    objection: Callable[[Case, Meter], str | None]


@dataclass(frozen=True)
class Statement:
    """`line` is the line of the argument that it serves, and `labels` find it in the paper's source.

    `draw` gives random cases that mostly meet the hypotheses. One `for_any_values` holds for f_δ and a real f too.
    `in_paper` says what the paper prints instead, where our metric halves its numbers.
    """

    key: str
    name: str
    line: int
    labels: tuple[str, ...]
    claim: str
    compare: Callable[[Case, Meter], Iterable[Comparison]]
    draw: Callable[[Dice], Case]
    hypotheses: tuple[Hypothesis, ...] = ()
    for_any_values: bool = False
    in_paper: str = ""

    @property
    def needs(self) -> str:
        return "; ".join(hypothesis.text for hypothesis in self.hypotheses) or "nothing"

    def check(self, case: Case, *, budget: Budget = None, progress: Progress | None = None) -> Outcome:
        """Both sides on this case, if it meets every hypothesis."""
        meter = Meter.of(budget, progress)
        meter.spend(case.f.cost + _WORK_PER_LEAF * case.tree.size)
        if not self.for_any_values and (case.has_real_f or case.tree.is_real):
            return Outcome(reason=_ONLY_BOOLEAN)
        for hypothesis in self.hypotheses:
            if reason := hypothesis.objection(case, meter):
                return Outcome(reason=reason)
        return Outcome(tuple(self.compare(case, meter)))
