"""What a statement is, what its proof comes to on a case, and what a check can say."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields
from enum import StrEnum
from itertools import takewhile
from typing import Any, Generic, Literal

from properdt.boolean.chance import Dice
from properdt.boolean.display import printable
from properdt.boolean.numbers import Number, above, equal
from properdt.boolean.tree import Path
from properdt.limits import Budget, Meter, Progress
from properdt.theorems.case import Case, Hypothesis
from properdt.theorems.proof import Line, Objects, Proof, is_sound

__all__ = ["Case", "Comparison", "Outcome", "Statement", "Verdict", "Worked", "ends", "tightest"]

_WORK_PER_LEAF = 1000
_NOT_BOOLEAN = "It is checked only where the values of f and the leaves of T are all ±1, and here some are not."
_BOOLEAN = Hypothesis(
    "all values are ±1", lambda case, _: _NOT_BOOLEAN if case.has_real_f or case.tree.is_real else None, "values"
)


class Verdict(StrEnum):
    HOLDS = "holds"
    TIGHT = "tight"
    DOES_NOT_APPLY = "does not apply"
    # The statements are theorems, so this one means a fault in the code.
    FAILS = "check failed"


def _printable_repr(record: "Comparison | Outcome") -> str:
    values = ", ".join(f"{each.name}={getattr(record, each.name)!r}" for each in fields(record) if each.repr)
    return printable(f"{type(record).__name__}({values})")


@dataclass(frozen=True)
class Comparison:
    """Two named values, and how they should stand to each other.

    >>> from fractions import Fraction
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
    """The comparisons, with the statement's main one first, and its proof; or else why it does not apply."""

    comparisons: tuple[Comparison, ...] = ()
    reason: str = ""
    proof: tuple[Line, ...] = field(default=(), repr=False)

    __repr__ = _printable_repr

    @property
    def verdict(self) -> Verdict:
        """Every comparison and every link of the proof must hold. The main comparison decides whether it is tight."""
        if not self.comparisons:
            return Verdict.DOES_NOT_APPLY
        verdicts = [comparison.verdict for comparison in self.comparisons]
        return Verdict.FAILS if Verdict.FAILS in verdicts or not is_sound(self.proof) else verdicts[0]


@dataclass(frozen=True)
class Worked(Generic[Objects]):
    """A proof on one case. `unmet` says, under each hypothesis that the case does not meet, why not.

    Where that leaves the values undefined, there are no `objects`, and the lines have no terms.
    """

    case: Case
    objects: Objects | None
    condition: str
    lines: tuple[Line, ...]
    unmet: Mapping[str, str]


@dataclass(frozen=True)
class Statement:
    """A result of the paper. `claim` states it in words, and `formula` is what that leads up to.

    `line` is the line of the argument that it serves, and `labels` find it in the paper's source. `compare` reads the
    check off the proof's objects and lines. `draw` gives random cases that mostly meet the hypotheses.
    One `for_any_values` holds for f_δ and a real f too. `in_paper` says what the paper prints instead, if that differs.
    `also_uses` names results that it rests on, though no line cites them.
    """

    key: str
    name: str
    line: int
    labels: tuple[str, ...]
    claim: str
    formula: str
    proof: Proof[Any]
    compare: Callable[[Case, Any, tuple[Line, ...], Meter], Iterable[Comparison]]
    draw: Callable[[Dice], Case]
    hypotheses: tuple[Hypothesis, ...] = ()
    for_any_values: bool = False
    in_paper: str = ""
    also_uses: tuple[str, ...] = ()

    @property
    def uses(self) -> tuple[str, ...]:
        """The keys of the results that its proof rests on."""
        cited = (key for chain in self.proof.chains for step in chain.steps for key in step.cites)
        return tuple(dict.fromkeys([*cited, *self.also_uses]))

    def prove(self, case: Case, path: Path = "", *, budget: Budget = None) -> Worked[Any]:
        """Work the proof out on a case, as far as it can be, whether or not the hypotheses hold."""
        meter, unmet = Meter.of(budget), {}
        meter.spend(case.f.cost + _WORK_PER_LEAF * case.tree.size)
        of_steps = (step.needs for chain in self.proof.chains for step in chain.steps if step.needs)
        for hypothesis in dict.fromkeys([*self._all_hypotheses, *of_steps]):
            if hypothesis.role != "check" and (reason := hypothesis.objection(case, meter)):
                unmet[hypothesis.text] = reason
                if hypothesis.role == "values":
                    return self._worked(case, None, unmet)
        return self._worked(case, self.proof.objects(case, meter, path), unmet)

    def check(self, case: Case, *, budget: Budget = None, progress: Progress | None = None) -> Outcome:
        """Prove the statement on this case, if it meets every hypothesis, and compare the two sides."""
        meter = Meter.of(budget, progress)
        meter.spend(case.f.cost + _WORK_PER_LEAF * case.tree.size)
        for hypothesis in self._all_hypotheses:
            if reason := hypothesis.objection(case, meter):
                return Outcome(reason=reason)

        def is_justified(needs: Hypothesis | None) -> bool:
            return needs is None or needs.role != "last line" or not needs.objection(case, meter)

        objects = self.proof.objects(case, meter, "")
        steps = takewhile(lambda step: is_justified(step.needs), self.proof.chain_for(objects).steps)
        lines = tuple(step.line(objects) for step in steps)
        return Outcome(tuple(self.compare(case, objects, lines, meter)), proof=lines)

    @property
    def _all_hypotheses(self) -> tuple[Hypothesis, ...]:
        return self.hypotheses if self.for_any_values else (_BOOLEAN, *self.hypotheses)

    def _worked(self, case: Case, objects: object, unmet: Mapping[str, str]) -> Worked[Any]:
        chain = self.proof.chains[0] if objects is None else self.proof.chain_for(objects)
        return Worked(case, objects, chain.condition, tuple(step.line(objects) for step in chain.steps), unmet)


def ends(lines: tuple[Line, ...], left_name: str, right_name: str) -> Comparison:
    """Compare a chain's first line with its last."""
    is_identity = all(line.relation == "=" for line in lines[1:])
    return Comparison(left_name, lines[0].value, "=" if is_identity else "≤", right_name, lines[-1].value)
