"""The conditions under which statements apply, each with its reason when it is not met."""

from collections.abc import Callable
from fractions import Fraction
from typing import Literal

from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.parameters import paper_parameters
from properdt.boolean.numbers import above
from properdt.limits import Meter
from properdt.theorems.case import Case, Hypothesis

_EXHAUSTIVE_VARIABLES = 6
_LEAST_TAU = Fraction(1, 100)


def _plain(
    text: str, is_met: Callable[[Case], bool], reason: str, role: Literal["argument", "values", "check"] = "values"
) -> Hypothesis:
    return Hypothesis(text, lambda case, _: None if is_met(case) else reason, role)


def _not_computed(case: Case, _: Meter) -> str | None:
    if not case.error:
        return None
    return f"T differs from f on {int(case.error * (1 << case.f.n)):,} of the {1 << case.f.n:,} inputs."


def _not_small(case: Case, meter: Meter) -> str | None:
    """Object if no tree of s leaves computes f. One asks at most s − 1 variables, which often saves the search."""
    if not case.error and case.tree.size <= case.size:
        return None
    relevant = sum(influence > 0 for influence in case.f.influences())
    if relevant < case.size and not build_dt(case.f, case.size, budget=meter).distance:
        return None
    way_out = "" if case.error else f" T does it with {case.tree.size:,} leaves, so try s = {case.tree.size}."
    return f"No tree of size s = {case.size} computes f.{way_out}"


def _too_coarse(case: Case, _: Meter) -> str | None:
    paper = paper_parameters(case.size, case.eps)
    faults = {
        "d is below log(s/ε)": case.depth < paper.depth,
        "τ is above ε / log s": above(case.tau, paper.tau),
        "δ is above the paper's τ/(4d)": above(case.delta, paper.delta),
    }
    found = [fault for fault, is_found in faults.items() if is_found]
    return f"Here {', and '.join(found)}." if found else None


COMPUTES_F = Hypothesis("T computes f", _not_computed)
SMALL_TREE = Hypothesis("some tree of at most s leaves computes f", _not_small)
ASKS = _plain("T is not a leaf", lambda case: case.tree.size > 1, "T is a single leaf, so it asks nothing and Δ = 0.")
SIGNED_LEAVES = _plain(
    "T's leaves are ±1",
    lambda case: not case.tree.is_real,
    "T has real leaves, and bias compares it only with the constants −1 and +1.",
)
HAS_VARIABLE = _plain("n ≥ 1", lambda case: case.f.n > 0, "f has no variables.")
MONOTONE = _plain(
    "f is monotone",
    lambda case: case.f.is_monotone(),
    "f is not monotone: somewhere, raising an input from −1 to +1 lowers it.",
    "argument",
)
FILTERS = _plain("τ > 0", lambda case: case.tau > 0, "The bound divides by τ, which is 0.")
SMOOTHS = _plain("δ > 0", lambda case: case.delta > 0, "The bound divides by δ, which is 0.")
SPLITS = _plain("s ≥ 2", lambda case: case.size > 1, "The paper's τ divides by log s, which is 0 at s = 1.")
SEARCHES = _plain(
    "s ≥ 2 and d ≥ 1",
    lambda case: case.size > 1 and case.depth > 0,
    "At s = 1 or d = 0, BuildDT returns a leaf at once and never forms S.",
)
CLEARS_SMOOTHING = _plain(
    "τ > δd",
    lambda case: case.tau > case.delta * case.depth,
    "τ is not above δd. Lower δ or d, or raise τ.",
    "argument",
)
FEW_VARIABLES = _plain(
    f"n ≤ {_EXHAUSTIVE_VARIABLES}, for the check only",
    lambda case: case.f.n <= _EXHAUSTIVE_VARIABLES,
    f"The claim is true for every n, but the exhaustive search that checks it stops at n = {_EXHAUSTIVE_VARIABLES}.",
    "check",
)
MODERATE_TAU = _plain(
    f"τ ≥ {_LEAST_TAU}, for the numbers only",
    lambda case: case.tau >= _LEAST_TAU,
    f"The claim is true for every τ > 0, but its numbers are worked out only from τ = {_LEAST_TAU} up.",
)
PAPERS_SETTINGS = Hypothesis("the paper's d, τ and δ, or finer ones", _too_coarse, "last line")
