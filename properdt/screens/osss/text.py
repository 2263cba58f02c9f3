"""What a report promises about the largest influence, in words, and why a bound may not apply."""

from collections.abc import Sequence
from typing import NamedTuple

from properdt.boolean.biased import is_fair
from properdt.boolean.numbers import Number, above, equal, log2
from properdt.figures import words
from properdt.theorems.osss import OsssReport

_LEAF = "T is a single leaf."
_SHALLOW = "Δ ≤ log s".replace(" ", "\N{NO-BREAK SPACE}")


class Bound(NamedTuple):
    """A lower bound on the largest influence. `verdict` has its two sides here, or why it does not apply."""

    name: str
    formula: str
    verdict: str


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
    return f"Here {words.number(largest)} ≥ {words.number(bound)}{', with no slack' if equal(largest, bound) else ''}."


def why_not_osss(report: OsssReport) -> str:
    """Name the hypothesis that fails, for a report that has no OSSS bound."""
    if report.tree.size < 2:
        return _LEAF
    if report.distance:
        return f"T must compute f, and its error is {words.number(report.distance)}."
    depth, most = report.average_depth, log2(report.tree.size)
    if above(depth, most):
        return f"It needs {_SHALLOW}, and here {words.number(depth)} > {words.number(most)}."
    return f"It needs {_SHALLOW}, which only fair coins guarantee."


def promise(report: OsssReport, names: Sequence[str]) -> str:
    """Say which variables are the most influential, and how much influence T guarantees."""
    largest = report.max_influence
    if not largest:
        why = "f is constant" if is_fair(report.p) else "f has one value on all inputs that can occur"
        return f"{why}, so every influence is 0, and OSSS has nothing to promise."
    strongest = [words.short(name) for name, each in zip(names, report.influences, strict=True) if each == largest]
    shown = largest if is_fair(report.p) else words.brief(largest)
    found = f"The largest [[influence]] is {words.number(shown)}, that of {words.listed(strongest)}."
    if report.osss_bound is not None:
        return (
            f"{found} The [[OSSS]] theorem promises {words.number(report.osss_bound)}, "
            f"just because a tree of {words.leaves(report.tree.size)} computes f."
        )
    if not report.distance:
        return (
            f"{found} With biased inputs [[OSSS]] promises [[Var]](f) / (2Δ), which is "
            f"{words.number(report.chain[1] / report.average_depth)}."
        )
    if report.jz_bound is not None and report.jz_bound > 0:
        return (
            f"{found} T errs by {words.number(report.distance)} and the best constant by {words.number(report.bias)}, "
            f"so Jain and Zhang's form of OSSS promises {words.number(report.jz_bound)}."
        )
    return f"{found} T is no closer to f than the best constant is, so the paper's bound promises nothing."
