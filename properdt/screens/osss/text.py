"""What a report promises about the largest influence, in words, and why a bound may not apply."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from properdt.boolean.biased import is_fair
from properdt.boolean.numbers import Number, above, equal, log2
from properdt.figures import words
from properdt.figures.comparing import alike
from properdt.theorems.osss import OsssReport

_LEAF = "T is a single leaf."
_SHALLOW = "Δ ≤ log s".replace(" ", "\N{NO-BREAK SPACE}")


class Bound(NamedTuple):
    """A lower bound on the largest influence. `verdict` has its two sides here, or why it does not apply."""

    name: str
    formula: str
    verdict: str

    @property
    def sentence(self) -> str:
        return f"{self.name}: {self.formula}. {self.verdict}"


def paper_form(report: OsssReport) -> Bound:
    """State OSSS as the paper prints it."""
    verdict = _verdict(report, report.osss_bound, why_not_osss(report))
    return Bound("The paper's form of OSSS", "max Inf ≥ Var(f) / (2 log s)", verdict)


def jain_zhang_form(report: OsssReport) -> Bound:
    """State the form for a tree that may err."""
    return Bound("Jain and Zhang's form", "max Inf ≥ (bias − error) / Δ", _verdict(report, report.jz_bound, _LEAF))


def _verdict(report: OsssReport, bound: Number | None, why_not: str) -> str:
    if bound is None:
        return f"It does not apply. {why_not}"
    largest = report.max_influence
    # An exact influence may be far below the tolerance of floats.
    is_tight = equal(largest, bound if isinstance(largest, float) else Fraction(bound))
    return f"Here {' ≥ '.join(alike(largest, bound))}{', with no slack' if is_tight else ''}."


def why_not_osss(report: OsssReport) -> str:
    """Name the hypothesis that fails, for a report that has no OSSS bound."""
    if report.tree.size < 2:
        return _LEAF
    if report.distance:
        return f"T must compute f, and its error is {words.number(report.distance)}."
    depth, most = report.average_depth, log2(report.tree.size)
    if above(depth, most):
        return f"It needs {_SHALLOW}, and here {' > '.join(alike(depth, most, are_shares=False))}."
    return f"It needs {_SHALLOW}, which only fair coins guarantee."


def promise(report: OsssReport, names: Sequence[str]) -> str:
    """Say what the picture's inequality means for the influences, and which variables have the most."""
    largest = report.max_influence
    if not largest:
        why = "f is constant" if is_fair(report.p) else "f has one value on all inputs that can occur"
        return f"{why}, so every influence is 0, and OSSS has nothing to promise."
    strongest = [words.short(name) for name, each in zip(names, report.influences, strict=True) if each == largest]
    found = f"largest [[influence]] is {words.number(words.brief(largest))}, that of {words.listed(strongest)}."
    if not report.distance:
        return (
            "By [[OSSS]] the fills cover at least [[Var]](f) / 2. A shallow tree has few rows, "
            f"so some fill must be high: the {found}"
        )
    errs = f"T errs by {words.number(words.brief(report.distance))}"
    if above(report.chain[1], 0):
        return f"{errs}, so [[OSSS]] says only that the fills cover at least [[Cov]](f, T) / 2. The {found}"
    return f"{errs} and does not vary with f, so [[OSSS]] promises nothing. The {found}"
